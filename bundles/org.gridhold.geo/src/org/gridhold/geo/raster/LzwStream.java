package org.gridhold.geo.raster;

import java.io.IOException;
import java.io.InputStream;

/** Unpacks TIFF's variant of LZW, whose codes come with the highest bit first and grow one code early. */
final class LzwStream extends RunStream {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int CODES = 1 << 12;

    private final InputStream packed;
    private final byte[] input = new byte[1 << 12];
    /** By code: the code of its string without the last byte, and that byte. */
    private final short[] prefix = new short[CODES];

    private final byte[] last = new byte[CODES];
    private int inputNext;
    private int inputEnd;
    private int bits;
    private int bitCount;
    private int free = END + 1;
    private int previous = -1;

    LzwStream(InputStream packed) {
        this.packed = packed;
    }

    @Override
    boolean refill() throws IOException {
        int code = nextCode();
        for (; code == CLEAR; code = nextCode()) {
            free = END + 1;
            previous = -1;
        }
        if (code == END || code > free || code == free && previous < 0) {
            return false;
        }
        // A string is found from its end. The code that is just being defined is the previous string and its first
        // byte.
        end = run.length;
        next = code == free ? end - 1 : end;
        int part = code == free ? previous : code;
        for (; part > END; part = prefix[part]) {
            run[--next] = last[part];
        }
        run[--next] = (byte) part;
        if (code == free) {
            run[end - 1] = (byte) part;
        }
        if (previous >= 0 && free < CODES) {
            prefix[free] = (short) previous;
            last[free++] = (byte) part;
        }
        previous = code;
        return true;
    }

    private int nextCode() throws IOException {
        int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
        while (bitCount < width) {
            if (inputNext == inputEnd) {
                inputNext = 0;
                inputEnd = packed.readNBytes(input, 0, input.length);
                if (inputEnd == 0) {
                    return END;
                }
            }
            bits = bits << 8 | input[inputNext++] & 0xFF;
            bitCount += 8;
        }
        bitCount -= width;
        return bits >>> bitCount & (1 << width) - 1;
    }
}
