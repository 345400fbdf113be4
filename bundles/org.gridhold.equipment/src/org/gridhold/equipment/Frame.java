package org.gridhold.equipment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;

/**
 * A data frame as pandas writes it: rows with an index, under exact column names. It remembers which columns were asked
 * for, so that the others can be reported.
 */
public final class Frame {
    private static final Set<String> EMPTY =
            Set.of("", "nan", "NaN", "None", "<NA>", "n/a", "N/A", "NA", "#N/A", "null", "NULL");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");

    private record Column(int index, double factor) {}

    private final String name;
    private final Place place;
    private final NumberStyle numberStyle;
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Row> byId = new HashMap<>();

    /** A frame with no rows yet. */
    public Frame(String name, Place place, List<String> header, NumberStyle numberStyle) {
        this.name = name;
        this.place = place;
        this.numberStyle = numberStyle;
        for (int i = 0; i < header.size(); i++) {
            columns.putIfAbsent(header.get(i), new Column(i, 1));
        }
    }

    /** A table that the file does not have. */
    public static Frame empty(String name, Place place) {
        return new Frame(name, place, List.of(), NumberStyle.DECIMAL_POINT);
    }

    /** Adds a row. */
    public Row add(String id, Sheet.Row cells) {
        Row row = new Row(Family.plainId(id), cells);
        rows.add(row);
        byId.putIfAbsent(row.id, row);
        return row;
    }

    public String name() {
        return name;
    }

    public Place place() {
        return place;
    }

    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The first row with this index. */
    public Optional<Row> row(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** Gives a column another name, under which its numbers are multiplied by a factor. */
    public void convert(String column, String newName, double factor) {
        Column old = columns.remove(column);
        if (old != null) {
            columns.put(newName, new Column(old.index(), old.factor() * factor));
        }
    }

    /** The columns that hold a value and were never asked for. */
    public List<String> unusedColumns() {
        return columns.entrySet().stream()
                .filter(column ->
                        !asked.contains(column.getKey()) && !Set.of("", "name").contains(column.getKey()))
                .filter(column -> rows.stream()
                        .anyMatch(row ->
                                !EMPTY.contains(row.cells.cell(column.getValue().index()))))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** One record. */
    public final class Row {
        private final String id;
        private final Sheet.Row cells;
        private Row defaults;

        private Row(String id, Sheet.Row cells) {
            this.id = id;
            this.cells = cells;
        }

        public String id() {
            return id;
        }

        /** The name of its frame. */
        public String table() {
            return name;
        }

        public Place place() {
            return place.atLine(cells.line());
        }

        /** Takes the values that it lacks from another row, such as that of its standard type. */
        public void inherit(Row type) {
            defaults = type;
        }

        /** A cell's text, or the empty string. */
        public String text(String column) {
            String own = own(column);
            return own.isEmpty() && defaults != null ? defaults.text(column) : own;
        }

        /** A cell that holds the index of a row of another frame. */
        public String reference(String column) {
            asked.add(column);
            return has(column) ? Family.plainId(cells.cell(columns.get(column).index())) : "";
        }

        /** A number, which may be infinite, or a default where the cell is empty. */
        public double number(String column, double otherwise) throws InputException {
            String text = own(column);
            if (text.isEmpty()) {
                return defaults == null ? otherwise : defaults.number(column, otherwise);
            }
            OptionalDouble value = numberStyle.parse(text);
            if (value.isEmpty() && !INFINITE.matcher(text).matches()) {
                throw error(
                        column + " is '" + text + "', which is not a number, or has an unclear decimal mark",
                        "Write it as in 1234.5, with no unit.");
            }
            return value.orElse(text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                    * columns.get(column).factor();
        }

        /** A finite number that must be given. */
        public double number(String column) throws InputException {
            double value = number(column, Double.NaN);
            if (!Double.isFinite(value)) {
                throw error(column + " is missing or infinite", "Give it a value.");
            }
            return value;
        }

        /** A number above 0. Where the default is NaN it must be given. */
        public double positive(String column, double otherwise) throws InputException {
            double value = Double.isNaN(otherwise) ? number(column) : number(column, otherwise);
            if (value <= 0) {
                throw error(column + " is " + Numbers.exact(value) + ", but must be above 0", "Correct it.");
            }
            return value;
        }

        /** A finite number, or null as the model has it for a value that is not set. */
        public Double optional(String column) throws InputException {
            double value = number(column, Double.NaN);
            return Double.isFinite(value) ? value : null;
        }

        public boolean flag(String column, boolean otherwise) throws InputException {
            String text = text(column);
            return text.isEmpty()
                    ? otherwise
                    : CheckedTable.parseFlag(text)
                            .orElseThrow(() -> error(
                                    column + " is '" + text + "', which is neither true nor false", "Correct it."));
        }

        /** Its index with its name, if it has one. */
        public String label() {
            String given = own("name");
            return given.isEmpty() || Family.plainId(given).equals(id) ? id : id + " '" + given + "'";
        }

        /** An error that names this record. */
        public InputException error(String cause, String remedy) {
            return new InputException(place(), "row " + label() + " of the table " + name + ": " + cause, remedy);
        }

        private String own(String column) {
            Column found = columns.get(column);
            if (found == null) {
                return "";
            }
            asked.add(column);
            String text = cells.cell(found.index());
            return EMPTY.contains(text) ? "" : text;
        }
    }
}
