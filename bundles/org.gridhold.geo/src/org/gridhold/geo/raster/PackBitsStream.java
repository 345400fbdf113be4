package org.gridhold.geo.raster;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Unpacks TIFF's PackBits: a count, and then so many bytes or one byte to repeat. */
final class PackBitsStream extends RunStream {
    private final InputStream packed;

    PackBitsStream(InputStream packed) {
        this.packed = packed;
    }

    @Override
    boolean refill() throws IOException {
        int count = packed.read();
        next = 0;
        if (count < 128) {
            end = packed.readNBytes(run, 0, count + 1);
        } else {
            end = count == 128 ? 0 : 257 - count;
            Arrays.fill(run, 0, end, end == 0 ? 0 : (byte) packed.read());
        }
        return count >= 0;
    }
}
