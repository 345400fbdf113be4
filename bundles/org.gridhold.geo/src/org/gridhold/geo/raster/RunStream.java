package org.gridhold.geo.raster;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is unpacked one run of bytes at a time. */
abstract class RunStream extends InputStream {
    /** The present run lies from {@link #next} up to before {@link #end}. */
    final byte[] run = new byte[1 << 12];

    int next;
    int end;

    /** Unpacks the next run, and says whether there was one. */
    abstract boolean refill() throws IOException;

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
        int done = 0;
        while (done < most && (next < end || refill())) {
            int count = Math.min(most - done, end - next);
            System.arraycopy(run, next, into, offset + done, count);
            next += count;
            done += count;
        }
        return done == 0 && most > 0 ? -1 : done;
    }
}
