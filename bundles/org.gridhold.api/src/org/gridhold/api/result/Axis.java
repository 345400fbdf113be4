package org.gridhold.api.result;

import java.util.List;

/**
 * An axis of a {@link Chart}.
 *
 * @param label what it measures
 * @param unit its unit, or the empty string
 * @param logarithmic whether the scale is logarithmic
 * @param categories if not empty, the names that stand at 0, 1, 2 and so on
 */
public record Axis(String label, String unit, boolean logarithmic, List<String> categories) {
    /** Copies the list. */
    public Axis {
        categories = List.copyOf(categories);
    }

    /** A linear axis. */
    public static Axis of(String label, String unit) {
        return new Axis(label, unit, false, List.of());
    }

    /** A logarithmic axis. Values of 0 or less are not drawn. */
    public static Axis log(String label, String unit) {
        return new Axis(label, unit, true, List.of());
    }

    /** A horizontal axis of names. */
    public static Axis ofCategories(String label, List<String> names) {
        return new Axis(label, "", false, names);
    }

    /** The label with its unit. */
    public String title() {
        return unit.isEmpty() ? label : label + " (" + unit + ")";
    }
}
