package org.gridhold.presentation;

import java.util.HexFormat;

/** The colours of every chart and map, as 0xRRGGBB. All stay apart for colour-blind readers. */
public final class Palette {
    /** An asset with nothing to show. */
    public static final int PLAIN = 0xB4BCC6;

    /** Okabe and Ito's set, less its yellow. */
    private static final int[] SERIES = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x7A5195, 0x6B6B6B
    };

    private static final int[] STATES = {0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x7A5195};

    /** A scale that grows steadily darker. */
    public enum Ramp {
        /** For harm and loading. */
        HEAT(0xF6C85F, 0xF08A3C, 0xD1402F, 0x8E1548, 0x4A0E4E),
        /** For a second quantity on the same map. */
        COOL(0xB7DDE8, 0x6BB8D6, 0x2E8BC0, 0x1D5A9E, 0x14286B);

        private final int[] stops;

        Ramp(int... stops) {
            this.stops = stops;
        }

        /** The colour at a share from 0 to 1. */
        public int at(double share) {
            double position = Math.clamp(share, 0, 1) * (stops.length - 1);
            int below = Math.min((int) position, stops.length - 2);
            return blend(stops[below], stops[below + 1], position - below);
        }
    }

    private Palette() {}

    /** The colour of a chart's series. Beyond the set's size it repeats, lighter. */
    public static int series(int index) {
        return blend(SERIES[index % SERIES.length], 0xFFFFFF, 0.25 * (index / SERIES.length % 3));
    }

    /** The colour of a named state. The first state is the ordinary one. */
    public static int state(int index) {
        return index == 0 ? PLAIN : STATES[(index - 1) % STATES.length];
    }

    /** A colour a share of the way to another. */
    public static int blend(int from, int to, double share) {
        int blended = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            blended |= (int) Math.round((from >> shift & 255) * (1 - share) + (to >> shift & 255) * share) << shift;
        }
        return blended;
    }

    /** As in #0072b2. */
    public static String hex(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour).substring(2);
    }
}
