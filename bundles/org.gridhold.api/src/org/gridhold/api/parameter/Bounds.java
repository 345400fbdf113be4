package org.gridhold.api.parameter;

import java.util.ArrayList;
import java.util.List;
import org.gridhold.api.Numbers;

/**
 * The numbers that a parameter or a column allows.
 *
 * @param min the lower end, or negative infinity
 * @param minExcluded whether the lower end itself is refused
 * @param max the upper end, or infinity
 * @param maxExcluded whether the upper end itself is refused
 */
public record Bounds(double min, boolean minExcluded, double max, boolean maxExcluded) {
    /** Any finite number. */
    public static final Bounds ANY = atLeast(Double.NEGATIVE_INFINITY);
    /** More than 0. */
    public static final Bounds POSITIVE = above(0);
    /** 0 or more. */
    public static final Bounds NON_NEGATIVE = atLeast(0);
    /** From 0 to 1. */
    public static final Bounds SHARE = between(0, 1);

    /** The given number or more. */
    public static Bounds atLeast(double min) {
        return between(min, Double.POSITIVE_INFINITY);
    }

    /** More than the given number. */
    public static Bounds above(double min) {
        return new Bounds(min, true, Double.POSITIVE_INFINITY, false);
    }

    /** From one number to another, both allowed. */
    public static Bounds between(double min, double max) {
        return new Bounds(min, false, max, false);
    }

    /** The same lower end, up to and with the given number. */
    public Bounds atMost(double limit) {
        return new Bounds(min, minExcluded, limit, false);
    }

    /** The same lower end, up to but without the given number. */
    public Bounds below(double limit) {
        return new Bounds(min, minExcluded, limit, true);
    }

    /** Whether the value is finite and allowed. */
    public boolean contains(double value) {
        return Double.isFinite(value)
                && (minExcluded ? value > min : value >= min)
                && (maxExcluded ? value < max : value <= max);
    }

    /** The bounds in words, such as "above 0 and at most 1"; empty if there are none. */
    @Override
    public String toString() {
        List<String> ends = new ArrayList<>();
        if (Double.isFinite(min)) {
            ends.add((minExcluded ? "above " : "at least ") + Numbers.exact(min));
        }
        if (Double.isFinite(max)) {
            ends.add((maxExcluded ? "below " : "at most ") + Numbers.exact(max));
        }
        return String.join(" and ", ends);
    }
}
