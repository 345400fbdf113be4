package org.gridhold.analysis.commitment;

/** The patterns to guard against: in each hour, the product of the probabilities of the new failures must exceed a threshold. */
record Plausibility(Day day, double threshold) {
    /** Keeps the test strict despite the solver's tolerances. */
    private static final double MARGIN = 1e-4;

    /** How much surprise each hour allows. */
    double allowance() {
        return Math.max(0, -Math.log(threshold) - MARGIN);
    }

    double surprise(int branch, int hour) {
        return threshold >= 1 ? Double.POSITIVE_INFINITY : -Math.log(day.failure()[hour][branch]);
    }

    boolean mayFail(int branch, int hour) {
        return surprise(branch, hour) <= allowance();
    }

    /** Every branch, out from the first hour in which it may fail. This need not be plausible itself. */
    Outages earliest() {
        return Outages.of(day, this::mayFail);
    }
}
