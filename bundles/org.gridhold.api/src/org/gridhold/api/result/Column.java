package org.gridhold.api.result;

import java.util.List;
import java.util.Optional;
import org.gridhold.model.meta.Family;

/** A column of a {@link Table}, with its values. */
public sealed interface Column {
    /** The name that scripts use. */
    String key();

    /** The heading that people see. */
    String label();

    /** The number of rows. */
    int size();

    /**
     * Text.
     *
     * @param key the name that scripts use
     * @param label the heading
     * @param family present if the values are ids of assets, so that a row can select its asset
     * @param values one per row
     */
    record Text(String key, String label, Optional<Family> family, List<String> values) implements Column {
        /** Copies the list. */
        public Text {
            values = List.copyOf(values);
        }

        @Override
        public int size() {
            return values.size();
        }
    }

    /**
     * Unrounded numbers.
     *
     * @param key the name that scripts use
     * @param label the heading, without the unit
     * @param unit the unit, or the empty string
     * @param values one per row; NaN where not defined
     */
    record Numeric(String key, String label, String unit, double[] values) implements Column {
        @Override
        public int size() {
            return values.length;
        }
    }
}
