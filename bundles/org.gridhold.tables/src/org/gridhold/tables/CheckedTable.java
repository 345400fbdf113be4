package org.gridhold.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;

/** A sheet read against declared columns. Every bad cell is reported, and its row is left out. */
public final class CheckedTable implements InputTable {
    private static final Set<String> EMPTY_WORDS =
            Set.of("", "-", "–", "—", "n/a", "#n/a", "na", "n/e", "nd", "nan", "null", "none");
    private static final int MAX_ERRORS = 50;

    private final Sheet sheet;
    private final Header header;
    private final NumberStyle numberStyle;
    private final List<InputRow> rows = new ArrayList<>();
    private final List<Sheet.Row> rawRows = new ArrayList<>();
    private final List<Sheet.Row> rejected = new ArrayList<>();
    private int errorCount;

    private CheckedTable(Sheet sheet, Header header, List<InputColumn<?>> columns) {
        this.sheet = sheet;
        this.header = header;
        Set<Integer> textual = columns.stream()
                .filter(column -> column.type() == String.class)
                .flatMap(column -> header.match(column).stream())
                .map(Header.Match::index)
                .collect(Collectors.toSet());
        NumberStyle proven = NumberStyle.provenBy(body().stream()
                .flatMap(row -> IntStream.range(0, row.cells().size())
                        .filter(i -> !textual.contains(i))
                        .mapToObj(row::cell)));
        numberStyle = proven == NumberStyle.UNKNOWN ? sheet.numberStyle() : proven;
    }

    /**
     * Reads a sheet. Bad cells go to the problems, so check those before trusting the rows.
     *
     * @param open whether columns beyond the declared ones carry data; if not, they are reported as ignored
     * @throws InputException if a required column is missing
     */
    public static CheckedTable read(Sheet sheet, List<InputColumn<?>> columns, boolean open, Problems problems)
            throws InputException {
        CheckedTable table = new CheckedTable(sheet, Header.find(sheet, columns), columns);
        table.checkHeader(columns, open, problems);
        List<InputColumn<?>> present = columns.stream().filter(table::has).toList();
        for (Sheet.Row row : table.body()) {
            table.readRow(row, present, problems);
        }
        return table;
    }

    /** Reads yes and no in their usual spellings. */
    public static Optional<Boolean> parseFlag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "1", "1.0", "true", "yes", "y", "on", "closed" -> Optional.of(true);
            case "0", "0.0", "false", "no", "n", "off", "open" -> Optional.of(false);
            default -> Optional.empty();
        };
    }

    @Override
    public Place place() {
        return sheet.place().atLine(header.row().line());
    }

    @Override
    public List<InputRow> rows() {
        return Collections.unmodifiableList(rows);
    }

    @Override
    public boolean has(InputColumn<?> column) {
        return header.match(column).isPresent();
    }

    @Override
    public String headerOf(InputColumn<?> column) {
        return header.match(column)
                .map(match -> header.row().cell(match.index()))
                .orElse(column.key());
    }

    @Override
    public List<String> otherHeaders() {
        return header.otherIndices().stream().map(header.row()::cell).toList();
    }

    @Override
    public double[] numbers(String name, Bounds bounds, Problems problems) {
        int index = header.row().cells().indexOf(name);
        return rawRows.stream()
                .mapToDouble(row -> isEmpty(row.cell(index))
                        ? Double.NaN
                        : number(row, index, 1, bounds, problems).orElse(Double.NaN))
                .toArray();
    }

    @Override
    public List<String> texts(String name) {
        int index = header.row().cells().indexOf(name);
        return rawRows.stream().map(row -> row.cell(index)).toList();
    }

    /** The text of a declared column in the rows that were left out for a bad cell. */
    public List<String> rejectedCells(InputColumn<?> column) {
        return header.match(column).stream()
                .flatMap(match -> rejected.stream().map(row -> row.cell(match.index())))
                .toList();
    }

    /** The header, with the unit factor of each column. */
    public Header header() {
        return header;
    }

    /** The decimal mark of this table. */
    public NumberStyle numberStyle() {
        return numberStyle;
    }

    private List<Sheet.Row> body() {
        return sheet.rows().subList(header.rowIndex() + 1, sheet.rows().size());
    }

    private void checkHeader(List<InputColumn<?>> columns, boolean open, Problems problems) throws InputException {
        Problems errors = new Problems();
        List<String> others = otherHeaders();
        header.rivals()
                .forEach((column, rival) -> errors.error(
                        place(),
                        "two columns, '"
                                + header.row()
                                        .cell(header.match(column).orElseThrow().index()) + "' and '"
                                + header.row().cell(rival.index()) + "', both give " + column.key(),
                        "Remove or rename one."));
        if (open && new HashSet<>(others).size() < others.size()) {
            errors.error(place(), "two columns have the same header", "Remove or rename one.");
        }
        for (InputColumn<?> column : columns) {
            Optional<Header.Match> match = header.match(column);
            if (match.isEmpty() && column.required()) {
                errors.error(
                        place(),
                        sheet.rows().isEmpty() ? "the table is empty" : "there is no column '" + column.key() + "'",
                        Spelling.nearest(column.key(), others)
                                .map(near -> "Is '" + near + "' meant to be it?")
                                .orElse("Its header needs: "
                                        + String.join(
                                                ", ",
                                                columns.stream()
                                                        .filter(InputColumn::required)
                                                        .map(InputColumn::key)
                                                        .toList())
                                        + "."));
            }
            match.ifPresent(found -> noteAssumptions(column, found, problems));
        }
        errors.throwIfErrors();
        if (!open && !others.isEmpty()) {
            problems.ignored(place(), (others.size() == 1 ? "the column " : "the columns ") + Problems.few(others));
        }
    }

    private void noteAssumptions(InputColumn<?> column, Header.Match match, Problems problems) {
        String name = header.row().cell(match.index());
        if (match.markedAssumed()) {
            problems.assumed(place(), "the values of column '" + name + "', as its header says");
        }
        if (!match.unitStated()
                && !column.unit().isEmpty()
                && !column.unit().equals("deg")
                && !Names.squash(name).equals("hour")
                && !mentions(name, column.unit())) {
            problems.assumed(place(), "column '" + name + "' states no unit, and was read as " + column.unit());
        }
    }

    /** A header such as "MW Load" or "BaseKV" is known as a whole, with the unit inside it. */
    private static boolean mentions(String header, String unit) {
        return Units.statedIn(header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu}{2})", " "), unit)
                        .orElse(0)
                == 1;
    }

    private void readRow(Sheet.Row row, List<InputColumn<?>> columns, Problems problems) {
        Place place = sheet.place().atLine(row.line());
        if (row.cells().equals(header.row().cells()) || isRemark(row)) {
            problems.ignored(
                    place,
                    "a row that is no data: '"
                            + row.cells().stream()
                                    .filter(cell -> !cell.isEmpty())
                                    .findFirst()
                                    .orElse("") + "'");
            return;
        }
        int errorsBefore = errorCount;
        int width = header.row().cells().size();
        if (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            report(
                    problems,
                    row,
                    "the row has more cells than the header's " + width,
                    "Put quotes around any cell that holds the separator, such as a number with a comma.");
        } else if (isCutOff(row)) {
            report(
                    problems,
                    row,
                    "the last row has " + row.cells().size() + " of " + width + " cells; the file may be cut off",
                    "Complete the row, or copy the file again.");
        }
        Map<String, Cell<?>> cells = new HashMap<>();
        if (errorCount == errorsBefore) {
            columns.forEach(column -> cell(row, column, problems).ifPresent(cell -> cells.put(column.key(), cell)));
        }
        if (errorCount == errorsBefore) {
            rows.add(new CheckedRow(place, cells));
            rawRows.add(row);
        } else {
            rejected.add(row);
        }
    }

    /** A comment, or a footer of several words alone in its row. */
    private boolean isRemark(Sheet.Row row) {
        String first = row.cell(0);
        return row.filled() == 1
                && header.row().filled() > 1
                && (first.startsWith("#")
                        || first.split(" ").length > 2 && row == sheet.rows().getLast());
    }

    /** Some programs drop empty cells at the end of a row, so a short row is suspect only if it is the only one. */
    private boolean isCutOff(Sheet.Row row) {
        int width = header.row().cells().size();
        return row == sheet.rows().getLast()
                && row.cells().size() < width
                && !sheet.place().source().contains("#")
                && body().stream().filter(other -> other.cells().size() < width).count() == 1;
    }

    private <T> Optional<Cell<T>> cell(Sheet.Row row, InputColumn<T> column, Problems problems) {
        Header.Match match = header.match(column).orElseThrow();
        String text = row.cell(match.index());
        String name = header.row().cell(match.index());
        if (column.type() == String.class ? text.isEmpty() : isEmpty(text)) {
            if (column.required()) {
                report(problems, row, "'" + name + "' has no value", "Fill it in, or remove the row.");
            }
            return Optional.empty();
        }
        Optional<?> value;
        if (column.type() == String.class) {
            value = Optional.of(text);
        } else if (column.type() == Boolean.class) {
            value = parseFlag(text);
            if (value.isEmpty()) {
                report(problems, row, "'" + name + "' is '" + text + "'", "Write yes or no.");
            }
        } else {
            // A cell's own per cent sign has already done what the header's would.
            Optional<Double> number =
                    number(row, match.index(), text.endsWith("%") ? 1 : match.factor(), column.bounds(), problems);
            if (column.type() == Integer.class
                    && number.isPresent()
                    && number.get() != number.get().intValue()) {
                report(problems, row, "'" + name + "' is " + text, "Give a whole number.");
            }
            value = column.type() == Integer.class ? number.map(Double::intValue) : number;
        }
        return value.map(found -> new Cell<>(column.type().cast(found)));
    }

    private Optional<Double> number(Sheet.Row row, int index, double factor, Bounds bounds, Problems problems) {
        String text = row.cell(index);
        String name = header.row().cell(index);
        OptionalDouble parsed = numberStyle.parse(text);
        if (parsed.isEmpty()
                && numberStyle == NumberStyle.UNKNOWN
                && NumberStyle.DECIMAL_POINT.parse(text).isPresent()) {
            report(
                    problems,
                    row,
                    "'" + name + "' is " + text
                            + ", and nothing in the table tells whether that marks decimals or thousands",
                    "Write one number with two or four decimals, or save the file with commas between the cells.");
        } else if (parsed.isEmpty()) {
            report(
                    problems,
                    row,
                    "'" + name + "' is '" + text + "', which is not a number",
                    "Write a plain number, with the unit in the header.");
        } else if (!bounds.contains(Units.convert(parsed.getAsDouble(), factor))) {
            report(
                    problems,
                    row,
                    "'" + name + "' is " + text,
                    "Give a value " + (factor == 1 ? "" : "that converts to ") + bounds + ".");
        } else {
            return Optional.of(Units.convert(parsed.getAsDouble(), factor));
        }
        return Optional.empty();
    }

    private void report(Problems problems, Sheet.Row row, String message, String remedy) {
        if (++errorCount <= MAX_ERRORS) {
            problems.error(sheet.place().atLine(row.line()), message, remedy);
        } else {
            problems.error(sheet.place(), "more errors follow the first " + MAX_ERRORS, "Mend those, and check again.");
        }
    }

    /** Whether a cell says that its value is missing. */
    static boolean isEmpty(String text) {
        return EMPTY_WORDS.contains(text.toLowerCase(Locale.ROOT));
    }

    private record Cell<T>(T value) {}

    private record CheckedRow(Place place, Map<String, Cell<?>> cells) implements InputRow {
        @Override
        public <T> Optional<T> find(InputColumn<T> column) {
            return Optional.ofNullable(cells.get(column.key()))
                    .map(cell -> column.type().cast(cell.value()));
        }
    }
}
