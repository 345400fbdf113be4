package org.gridhold.geo.grib;

import java.util.Arrays;

/** Unpacks templates 5.2 and 5.3 of GRIB2: groups of values with a width each, perhaps as differences between neighbours. */
final class ComplexPacking {
    private ComplexPacking() {}

    /** The packed integers, with NaN for those that are missing. */
    static float[] unpack(Octets template, byte[] data, int count) {
        Bits bits = new Bits(data);
        int order = template.unsigned(10, 11) == 3 ? template.at(48) : 0;
        long[] firsts = new long[order];
        Arrays.setAll(firsts, i -> signed(bits, template.at(49)));
        long least = order == 0 ? 0 : signed(bits, template.at(49));

        int referenceBits = template.at(20);
        int groups = (int) template.unsigned(32, 35);
        if (groups < 0 || groups > count || order > 2) {
            throw new IllegalArgumentException("the groups do not fit the values");
        }
        int[] references = list(bits, groups, referenceBits);
        int[] widths = list(bits, groups, template.at(37));
        int[] lengths = list(bits, groups, template.at(47));

        // With management 1, a value of all ones is missing; with 2, so is the one below it.
        int missingCodes = template.at(23);
        float[] values = new float[count];
        int next = 0;
        long known = 0;
        long last = 0;
        long beforeLast = 0;
        for (int group = 0; group < groups; group++) {
            int width = template.at(36) + widths[group];
            long length = group == groups - 1
                    ? template.unsigned(43, 46)
                    : template.unsigned(38, 41) + (long) lengths[group] * template.at(42);
            for (long i = 0; i < length; i++) {
                long packed = bits.next(width);
                if (width == 0
                        ? references[group] >= (1L << referenceBits) - missingCodes
                        : packed >= (1L << width) - missingCodes) {
                    values[next++] = Float.NaN;
                    continue;
                }
                long value = known < order
                        ? firsts[(int) known]
                        : references[group] + packed + least + (order == 2 ? 2 * last - beforeLast : order * last);
                known++;
                beforeLast = last;
                last = value;
                values[next++] = value;
            }
        }
        if (groups > 0 && next != count) {
            throw new IllegalArgumentException("the groups do not fit the values");
        }
        return values;
    }

    private static long signed(Bits bits, int octets) {
        return octets == 0 ? 0 : (1 - 2 * bits.next(1)) * bits.next(8 * octets - 1);
    }

    private static int[] list(Bits bits, int count, int width) {
        int[] list = new int[count];
        Arrays.setAll(list, i -> (int) bits.next(width));
        bits.align();
        return list;
    }
}
