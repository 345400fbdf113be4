package org.gridhold.geo.grib;

import java.util.Arrays;

/** Unpacks template 5.42 of GRIB2, which is the adaptive Rice coding of the standard CCSDS 121.0. */
final class CcsdsPacking {
    private static final int SIGNED = 1;
    private static final int DIFFERENCES = 8;
    private static final int RESTRICTED = 16;
    private static final int PADDED = 32;
    /** A run of empty blocks ends with its segment, which has so many blocks. */
    private static final int SEGMENT = 64;

    private static final int REST_OF_SEGMENT = 5;

    private final Bits bits;
    private final int width;
    private final int flags;
    private final int blockSize;
    private final int blocks;
    /** The values from one reference sample to the next. */
    private final long[] interval;

    private int filled;

    private CcsdsPacking(Octets template, byte[] data) {
        bits = new Bits(data);
        width = template.at(20);
        flags = template.at(22);
        blockSize = template.at(23);
        blocks = (int) template.unsigned(24, 25);
        if (blockSize == 0 || blocks == 0 || blocks > 4096 || (flags & SIGNED) != 0) {
            throw new IllegalArgumentException("no valid options");
        }
        interval = new long[blocks * blockSize];
    }

    /** The packed integers. */
    static float[] unpack(Octets template, byte[] data, int count) {
        float[] values = new float[count];
        CcsdsPacking decoder = new CcsdsPacking(template, data);
        for (int done = 0; done < count && decoder.width > 0; ) {
            int wanted = Math.min(decoder.interval.length, count - done);
            decoder.readInterval(wanted);
            for (int i = 0; i < wanted; i++) {
                values[done++] = decoder.interval[i];
            }
        }
        return values;
    }

    private void readInterval(int wanted) {
        boolean differences = (flags & DIFFERENCES) != 0;
        filled = 0;
        while (filled < wanted) {
            readBlock(differences && filled == 0);
        }
        if ((flags & PADDED) != 0) {
            bits.align();
        }
        long most = (1L << width) - 1;
        for (int i = 1; differences && i < wanted; i++) {
            // Differences are folded: 0, -1, 1, -2 and so on, until one side runs out of room.
            long previous = interval[i - 1];
            long room = Math.min(previous, most - previous);
            long code = interval[i];
            interval[i] =
                    code <= 2 * room ? previous + (code >> 1 ^ -(code & 1)) : room == previous ? code : most - code;
        }
    }

    private void readBlock(boolean hasReference) {
        int optionBits = width > 16 ? 5 : width > 8 ? 4 : (flags & RESTRICTED) == 0 || width > 4 ? 3 : (width + 1) / 2;
        int option = (int) bits.next(optionBits);
        boolean pairs = option == 0 && bits.next(1) == 1;
        int block = filled / blockSize;
        int end = filled + blockSize;
        if (hasReference) {
            interval[filled++] = bits.next(width);
        }
        if (pairs) {
            readPairs(end);
        } else if (option == 0) {
            long run = bits.unary() + 1;
            long empty = run == REST_OF_SEGMENT
                    ? Math.min(blocks - block, SEGMENT - block % SEGMENT)
                    : run > REST_OF_SEGMENT ? run - 1 : run;
            end = Math.toIntExact((block + empty) * blockSize);
            Arrays.fill(interval, filled, end, 0);
        } else if (option == (1 << optionBits) - 1) {
            for (int i = filled; i < end; i++) {
                interval[i] = bits.next(width);
            }
        } else {
            for (int i = filled; i < end; i++) {
                interval[i] = bits.unary() << option - 1;
            }
            for (int i = filled; i < end; i++) {
                interval[i] |= bits.next(option - 1);
            }
        }
        filled = end;
    }

    /** The second extension codes two small values as one triangular number. */
    private void readPairs(int end) {
        for (int i = filled; i < end; ) {
            long code = bits.unary();
            long sum = (long) ((Math.sqrt(8.0 * code + 1) - 1) / 2);
            long second = code - sum * (sum + 1) / 2;
            if (i % 2 == 0) {
                interval[i++] = sum - second;
            }
            interval[i++] = second;
        }
    }
}
