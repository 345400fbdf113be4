package org.gridhold.feeder.storm;

/** When two times or two amounts count as equal, so that rounding decides no order. */
final class Tolerance {
    /** Times that are this close are one instant. */
    static final double INSTANT_H = 1e-9;

    private static final double RELATIVE = 1e-9;

    private Tolerance() {}

    /** As {@link Double#compare}, for amounts that are not negative. */
    static int compare(double a, double b) {
        return Math.abs(a - b) <= RELATIVE * Math.min(a, b) ? 0 : Double.compare(a, b);
    }

    static boolean isAtMost(double amount, double limit) {
        return compare(amount, limit) <= 0;
    }
}
