package org.gridhold.network.dc;

/**
 * The exact line search of {@link BoxProgramme}. Along a direction, each variable's level moves at its own rate and
 * counts only between 0 and 1, so the gain is piecewise linear in the step. Its root is found by narrowing an interval
 * around it, in linear time and with no sum that later has terms taken out again.
 */
final class LineSearch {
    private static final int BATCH = 32;

    /** The variables that can be free somewhere along the last step, in rising order. No other has changed its value. */
    final int[] near;

    int nearCount;

    private final double[] distance;
    private final double[] enters;
    private final double[] leaves;
    private final double[] curvature;
    private int count;

    LineSearch(int capacity) {
        near = new int[capacity];
        distance = new double[capacity];
        enters = new double[capacity];
        leaves = new double[capacity];
        curvature = new double[capacity];
    }

    /** The step, at most {@code limit}, at which the variables have used up {@code slope}. It may be infinite. */
    double step(int variables, double[] size, double[] level, double[] rate, double slope, double limit) {
        findNear(variables, level, rate, limit);
        count = 0;
        double bound = limit;
        int full = BATCH;
        int kept = 0;
        for (int n = 0; n < nearCount; n++) {
            int j = near[n];
            double speed = Math.abs(rate[j]);
            double toLeave = rate[j] > 0 ? 1 - level[j] : level[j];
            if (toLeave >= 0 && (toLeave <= 1 || toLeave - 1 <= bound * speed)) {
                near[kept++] = j;
                enters[count] = Math.max(0, (toLeave - 1) / speed);
                leaves[count] = toLeave / speed;
                curvature[count] = size[j] * speed * speed;
                if (toLeave > 0 && speed > 0 && ++count == full) {
                    bound = narrow(slope, bound);
                    full = 8 * count;
                }
            }
        }
        nearCount = kept;
        return root(slope, bound);
    }

    /** The first loop has no branch, so the processor does several variables at once. With no limit, all are near. */
    private void findNear(int variables, double[] level, double[] rate, double limit) {
        double half = limit / 2;
        for (int j = 0; j < variables; j++) {
            distance[j] = Math.abs(level[j] + half * rate[j] - 0.5) - Math.abs(half * rate[j]);
        }
        int found = 0;
        for (int j = 0; j < variables; j++) {
            if (!(distance[j] > 1)) {
                near[found++] = j;
            }
        }
        nearCount = found;
    }

    /** More variables can only shorten the step, so those at hand give a bound beyond which none matters. */
    private double narrow(double slope, double limit) {
        int all = count;
        double step = root(slope, limit);
        count = all;
        double used = 0;
        for (int i = 0; i < count; i++) {
            used += curvature[i] * Math.max(0, Math.min(leaves[i], 2 * step) - enters[i]);
        }
        return used >= slope ? Math.min(limit, 2 * step) : limit;
    }

    private double root(double slope, double limit) {
        double low = 0;
        double high = limit;
        double leftAtLow = slope;
        // That of the variables that are free all the way from low to high.
        double steady = 0;
        // Newton's step is the best first guess.
        double probe = Math.min(1, limit);
        while (true) {
            double used = steady * (probe - low);
            for (int i = 0; i < count; i++) {
                double span = (leaves[i] < probe ? leaves[i] : probe) - (enters[i] > low ? enters[i] : low);
                used += span > 0 ? curvature[i] * span : 0;
            }
            if (used < leftAtLow) {
                leftAtLow -= used;
                low = probe;
            } else {
                high = probe;
            }
            steady += dropSettled(low, high);
            if (count == 0) {
                // With nothing left to move, a slope that is rounding error is no reason to go on.
                return steady == 0 && leftAtLow <= 1e-11 * slope ? low : Math.min(high, low + leftAtLow / steady);
            }
            probe = enters[count / 2] > low ? enters[count / 2] : leaves[count / 2];
        }
    }

    /** Keeps the variables that enter or leave inside the interval, and returns the curvature of those that span it. */
    private double dropSettled(double low, double high) {
        double spanning = 0;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (enters[i] <= low && leaves[i] >= high) {
                spanning += curvature[i];
            } else if (leaves[i] > low && enters[i] < high) {
                swap(enters, kept, i);
                swap(leaves, kept, i);
                swap(curvature, kept++, i);
            }
        }
        count = kept;
        return spanning;
    }

    private static void swap(double[] values, int i, int k) {
        double value = values[i];
        values[i] = values[k];
        values[k] = value;
    }
}
