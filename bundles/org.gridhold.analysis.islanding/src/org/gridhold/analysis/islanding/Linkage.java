package org.gridhold.analysis.islanding;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How far apart two clusters of points are, in hierarchical clustering. */
enum Linkage {
    /** The mean over all pairs. */
    AVERAGE,
    /** The farthest pair. */
    COMPLETE,
    /** The nearest pair. */
    SINGLE;

    /**
     * Merges the closest clusters until two are left, and returns the one that holds the first point. Following chains of
     * nearest neighbours gives the same tree in quadratic time; of equally near ones, the lowest is taken.
     */
    BitSet sideOfFirst(double[] x, double[] y) {
        double[][] below = new double[x.length][];
        for (int a = 0; a < x.length; a++) {
            below[a] = new double[a];
            for (int b = 0; b < a; b++) {
                below[a][b] = Math.sqrt((x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]));
            }
        }
        int[] alive = IntStream.range(0, x.length).toArray();
        int[] joined = alive.clone();
        int[] size = IntStream.generate(() -> 1).limit(x.length).toArray();
        int[] chain = new int[x.length];
        int length = 0;
        for (int count = x.length; count > 2; ) {
            if (length == 0) {
                chain[length++] = 0;
            }
            int last = chain[length - 1];
            int nearest = nearest(below, alive, count, last, length > 1 ? chain[length - 2] : -1);
            if (length == 1 || nearest != chain[length - 2]) {
                chain[length++] = nearest;
                continue;
            }
            length -= 2;
            int kept = Math.min(last, nearest);
            int gone = Math.max(last, nearest);
            int at = Arrays.binarySearch(alive, 0, count--, gone);
            System.arraycopy(alive, at + 1, alive, at, count - at);
            for (int i = 0; i < count; i++) {
                int other = alive[i];
                if (other != kept) {
                    below[Math.max(other, kept)][Math.min(other, kept)] =
                            merged(between(below, other, kept), size[kept], between(below, other, gone), size[gone]);
                }
            }
            size[kept] += size[gone];
            joined[gone] = kept;
        }
        BitSet side = new BitSet();
        for (int point = 0; point < x.length; point++) {
            side.set(point, point == 0 || side.get(joined[point]));
        }
        return side;
    }

    private double merged(double first, int firstSize, double second, int secondSize) {
        return switch (this) {
            case AVERAGE -> (firstSize * first + secondSize * second) / (firstSize + secondSize);
            case COMPLETE -> Math.max(first, second);
            case SINGLE -> Math.min(first, second);
        };
    }

    /** The chain's previous link wins a tie, so that the chain ends. */
    private static int nearest(double[][] below, int[] alive, int count, int of, int previous) {
        int best = previous;
        double least = previous < 0 ? Double.POSITIVE_INFINITY : between(below, of, previous);
        for (int i = 0; i < count; i++) {
            if (alive[i] != of && between(below, of, alive[i]) < least) {
                best = alive[i];
                least = between(below, of, best);
            }
        }
        return best;
    }

    private static double between(double[][] below, int a, int b) {
        return a > b ? below[a][b] : below[b][a];
    }
}
