package org.gridhold.api.result;

import java.util.stream.IntStream;

/**
 * One line, or one set of bars or points, of a {@link Chart}.
 *
 * @param name its entry in the legend
 * @param style how it is drawn
 * @param x the horizontal positions, rising
 * @param y the values; NaN leaves a gap
 * @param low the lower edge of a band or of error bars, or an empty array
 * @param high the upper edge, or an empty array
 * @param onSecondAxis whether it is read from the right-hand axis
 */
public record Series(
        String name, Style style, double[] x, double[] y, double[] low, double[] high, boolean onSecondAxis) {
    /** How a series is drawn. */
    public enum Style {
        /** Straight lines from point to point. */
        LINE,
        /** Each value holds until the next position. */
        STEP,
        /** Unjoined points. */
        POINTS,
        /** Bars, beside those of other series. */
        BARS,
        /** Bars, on top of those of earlier series with the same positions; negative values stack downwards. */
        STACKED_BARS
    }

    /** Checks the lengths. */
    public Series {
        if (x.length != y.length || low.length != high.length || low.length != 0 && low.length != x.length) {
            throw new IllegalArgumentException("the arrays of series " + name + " differ in length");
        }
    }

    /** A series with no band. */
    public static Series of(String name, Style style, double[] x, double[] y) {
        return new Series(name, style, x, y, new double[0], new double[0], false);
    }

    /** A series for an axis of categories: its values stand at 0, 1, 2 and so on. */
    public static Series ofCategories(String name, Style style, double[] y) {
        return of(name, style, IntStream.range(0, y.length).asDoubleStream().toArray(), y);
    }

    /** The same, with a band, which bars and points show as error bars. */
    public Series withBand(double[] lower, double[] upper) {
        return new Series(name, style, x, y, lower, upper, onSecondAxis);
    }

    /** The same, read from the right-hand axis. */
    public Series toSecondAxis() {
        return new Series(name, style, x, y, low, high, true);
    }

    /** The same, under another name. */
    public Series named(String newName) {
        return new Series(newName, style, x, y, low, high, onSecondAxis);
    }

    /** Whether it has a band. */
    public boolean hasBand() {
        return low.length > 0;
    }
}
