package org.gridhold.geo.grib;

/** Reads numbers of any width from a run of bits. */
final class Bits {
    private final byte[] bytes;
    private long position;

    Bits(byte[] bytes) {
        this.bytes = bytes;
    }

    Bits from(long bit) {
        position = bit;
        return this;
    }

    /** At most 32 bits. */
    long next(int width) {
        if (width > Integer.SIZE) {
            throw new IllegalArgumentException("a width of " + width);
        }
        long end = position + width;
        long window = 0;
        for (long index = position >> 3; width > 0 && index < end + 7 >> 3; index++) {
            window = window << 8 | bytes[Math.toIntExact(index)] & 0xFF;
        }
        position = end;
        return window >>> (-end & 7) & (1L << width) - 1;
    }

    /** How many zeros come before the next one. */
    long unary() {
        long start = position;
        while ((bytes[(int) (position >> 3)] << (position & 7) & 0x80) == 0) {
            position++;
        }
        return position++ - start;
    }

    /** Moves on to the start of an octet. */
    void align() {
        position = position + 7 & ~7L;
    }
}
