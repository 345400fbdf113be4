package org.gridhold.api.table;

import java.util.List;
import org.gridhold.api.parameter.Bounds;

/**
 * The declaration of a column that a user's table has. Its header may be the key or an alias, in any letter case, and
 * may end in another unit of the same quantity, which is converted.
 *
 * @param key the usual header, which may end in the unit
 * @param type {@code String}, {@code Double}, {@code Integer} or {@code Boolean}
 * @param unit the unit in which values are delivered, or the empty string
 * @param bounds the numbers allowed
 * @param required whether the column and each of its cells must be there
 * @param aliases other headers, without a unit
 * @param <T> the Java type of the cells
 */
public record InputColumn<T>(
        String key, Class<T> type, String unit, Bounds bounds, boolean required, List<String> aliases) {
    /** A required column of text. */
    public static InputColumn<String> text(String key, String... aliases) {
        return new InputColumn<>(key, String.class, "", Bounds.ANY, true, List.of(aliases));
    }

    /** A required column of numbers. */
    public static InputColumn<Double> real(String key, String unit, Bounds bounds, String... aliases) {
        return new InputColumn<>(key, Double.class, unit, bounds, true, List.of(aliases));
    }

    /** A required column of whole numbers. */
    public static InputColumn<Integer> whole(String key, Bounds bounds, String... aliases) {
        return new InputColumn<>(key, Integer.class, "", bounds, true, List.of(aliases));
    }

    /** A required column of yes and no. */
    public static InputColumn<Boolean> flag(String key, String... aliases) {
        return new InputColumn<>(key, Boolean.class, "", Bounds.ANY, true, List.of(aliases));
    }

    /** The same column, which may be absent or have empty cells. */
    public InputColumn<T> optional() {
        return new InputColumn<>(key, type, unit, bounds, false, aliases);
    }
}
