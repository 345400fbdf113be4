package org.gridhold.cyclones;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How far winds of 34, 50 and 64 knots reach in each quadrant.
 *
 * @param km for 34 knots to the NE, SE, SW and NW, then likewise for 50 and for 64; 0 is no such wind, and NaN unknown
 */
public record WindRadii(List<Double> km) implements Serializable {
    static final List<Integer> KNOTS = List.of(34, 50, 64);
    static final List<String> QUADRANTS = List.of("ne", "se", "sw", "nw");
    static final int COUNT = 12;

    /** Of a fix that gives none. */
    public static final WindRadii UNKNOWN = of(radius -> Double.NaN);

    static WindRadii of(IntToDoubleFunction km) {
        return new WindRadii(IntStream.range(0, COUNT).mapToDouble(km).boxed().toList());
    }

    /** For formats that leave a radius blank, rather than 0, where the storm has no such wind. */
    static WindRadii ofSparse(double[] km, double windMS) {
        return of(radius -> {
            int first = radius - radius % 4;
            boolean none = windMS < speedMS(radius)
                    || IntStream.range(first, first + 4).anyMatch(sibling -> km[sibling] > 0);
            return Double.isNaN(km[radius]) && none ? 0 : km[radius];
        });
    }

    /** As in r34_ne. */
    static String name(int radius) {
        return "r" + KNOTS.get(radius / 4) + "_" + QUADRANTS.get(radius % 4);
    }

    static double speedMS(int radius) {
        return KNOTS.get(radius / 4) * Cells.KNOT;
    }

    /** Whether any is known and above 0. */
    public boolean reachAnywhere() {
        return km.stream().anyMatch(radius -> radius > 0);
    }
}
