package org.gridhold.api.result;

import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridhold.model.meta.Family;

/**
 * Rows of values. Each table of a result is also written as a CSV file.
 *
 * @param id the name that scripts use
 * @param title the name that people see
 * @param caption how to read it, or the empty string
 * @param columns of equal length
 */
public record Table(String id, String title, String caption, List<Column> columns) implements Part {
    /** Checks that the columns are of one length. */
    public Table {
        columns = List.copyOf(columns);
        if (columns.stream().mapToInt(Column::size).distinct().count() != 1) {
            throw new IllegalArgumentException("table " + id + " needs columns, all of one length");
        }
    }

    /** Starts a table with one row for each item. */
    public static <R> Builder<R> of(String id, String title, List<R> rows) {
        return new Builder<>(id, title, rows);
    }

    /** Starts a table with rows numbered from 0. */
    public static Builder<Integer> of(String id, String title, int rowCount) {
        return of(id, title, IntStream.range(0, rowCount).boxed().toList());
    }

    /** The number of rows. */
    public int rowCount() {
        return columns.getFirst().size();
    }

    /** The values of the numeric column with this key. */
    public double[] numbers(String key) {
        return column(key, Column.Numeric.class).values();
    }

    /** The values of the text column with this key. */
    public List<String> texts(String key) {
        return column(key, Column.Text.class).values();
    }

    private <C extends Column> C column(String key, Class<C> type) {
        return columns.stream()
                .filter(column -> column.key().equals(key) && type.isInstance(column))
                .map(type::cast)
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("table " + id + " has no such column: " + key));
    }

    /**
     * Builds a table column by column.
     *
     * @param <R> what a row is made from
     */
    public static final class Builder<R> {
        private final String id;
        private final String title;
        private final List<R> rows;
        private final List<Column> columns = new ArrayList<>();
        private String caption = "";

        private Builder(String id, String title, List<R> rows) {
            this.id = id;
            this.title = title;
            this.rows = rows;
        }

        /** Says how to read the table. */
        public Builder<R> caption(String text) {
            caption = text;
            return this;
        }

        /** Adds a column of text. */
        public Builder<R> text(String key, String label, Function<R, String> value) {
            columns.add(new Column.Text(
                    key, label, Optional.empty(), rows.stream().map(value).toList()));
            return this;
        }

        /** Adds a column of asset ids. */
        public Builder<R> asset(String key, String label, Family family, Function<R, String> assetId) {
            columns.add(new Column.Text(
                    key, label, Optional.of(family), rows.stream().map(assetId).toList()));
            return this;
        }

        /** Adds a column of numbers. */
        public Builder<R> number(String key, String label, String unit, ToDoubleFunction<R> value) {
            columns.add(new Column.Numeric(
                    key, label, unit, rows.stream().mapToDouble(value).toArray()));
            return this;
        }

        /** The table. */
        public Table build() {
            return new Table(id, title, caption, columns);
        }
    }
}
