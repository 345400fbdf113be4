package org.gridhold.tables;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;

/**
 * A table of series over time, as system operators publish them: with intervals or with date and time apart, with or
 * without a header, and with a footer. Each row is known by the start of its interval.
 */
public final class TimeTable {
    private static final Pattern CLOCK = Pattern.compile("(?i)\\d{1,2}[AB]?:\\d{2}.*");
    private static final Pattern POWER_UNIT = Pattern.compile("(?:^|_)([kmg]w)(h?)(?:_|$)");
    private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    private final Sheet sheet;
    private final List<Sheet.Row> rows;
    private final List<String> headers;
    private final List<Stamp> stamps = new ArrayList<>();
    private final NumberStyle numberStyle;
    private final int dateColumn;
    private final int stepMin;

    private TimeTable(Sheet sheet, int first, int dateColumn, Optional<Stamp.Order> order, Problems problems)
            throws InputException {
        this.sheet = sheet;
        this.dateColumn = dateColumn;
        List<Sheet.Row> body = sheet.rows().subList(first, sheet.rows().size());
        Sheet.Row head = first > 0 && sheet.rows().get(first - 1).filled() > 1
                ? sheet.rows().get(first - 1)
                : new Sheet.Row(0, List.of());
        headers = IntStream.range(
                        0, Math.max(head.cells().size(), body.getFirst().cells().size()))
                .mapToObj(i -> head.cell(i).isEmpty() ? "column " + (i + 1) : head.cell(i))
                .toList();
        int last = IntStream.range(0, body.size())
                .filter(i -> isDate(body.get(i).cell(dateColumn)))
                .max()
                .orElseThrow();
        body.stream().skip(last + 1L).forEach(footer -> problems.ignored(at(footer), "a footer"));
        rows = body.stream()
                .limit(last + 1L)
                .filter(row -> !row.cells().equals(head.cells()))
                .toList();
        Optional<Stamp.Order> known = order.or(() -> rows.stream()
                .flatMap(row -> Stamp.orderProvenBy(row.cell(dateColumn)).stream())
                .findFirst());
        for (Sheet.Row row : rows) {
            stamps.add(stamp(row, known));
        }
        NumberStyle proven = NumberStyle.provenBy(rows.stream().limit(5000).flatMap(row -> row.cells().stream()));
        numberStyle = proven == NumberStyle.UNKNOWN ? sheet.numberStyle() : proven;
        stepMin = IntStream.range(1, stamps.size())
                .mapToObj(i -> Math.abs(Duration.between(
                                stamps.get(i - 1).instant(), stamps.get(i).instant())
                        .toMinutes()))
                .filter(minutes -> minutes > 0)
                .collect(Collectors.groupingBy(minutes -> minutes, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(entry -> entry.getKey().intValue())
                .orElse(60);
    }

    /**
     * Reads a sheet.
     *
     * @param order of day and month, if the user has said; the setting is called {@code date_order} in messages
     * @return empty if the sheet has no column of dates
     */
    public static Optional<TimeTable> read(Sheet sheet, Optional<Stamp.Order> order, Problems problems)
            throws InputException {
        List<Sheet.Row> all = sheet.rows();
        for (int i = 0; i < Math.min(all.size(), 50); i++) {
            Sheet.Row row = all.get(i);
            Sheet.Row next = all.get(Math.min(i + 1, all.size() - 1));
            // A title may hold a date too, but not in the same column as the row below it.
            OptionalInt column = IntStream.range(0, row.cells().size())
                    .filter(c -> row.filled() > 1
                            && (Stamp.startsWithDate(row.cell(c)) && Stamp.startsWithDate(next.cell(c))
                                    || c == 0
                                            && isSerial(row.cell(0))
                                            && isSerial(next.cell(0))
                                            && sheet.place().source().contains("#")))
                    .findFirst();
            if (column.isPresent()) {
                return Optional.of(new TimeTable(sheet, i, column.getAsInt(), order, problems));
            }
        }
        return Optional.empty();
    }

    public Place place() {
        return sheet.place();
    }

    /** The file's or the sheet's name. */
    public String name() {
        return sheet.name();
    }

    /** The start of each row. */
    public List<Stamp> stamps() {
        return stamps;
    }

    /** The usual time from one row to the next. */
    public int stepMin() {
        return stepMin;
    }

    /** Where a row stands. */
    public Place placeOf(int row) {
        return at(rows.get(row));
    }

    /** The zone that the header of the times names. The platforms write CET for a clock that changes in summer. */
    public Optional<ZoneId> zone() {
        List<String> words = List.of(Names.normalise(headers.get(dateColumn)).split("_"));
        return words.contains("utc") || words.contains("gmt")
                ? Optional.of(ZoneOffset.UTC)
                : words.contains("cet")
                        ? Optional.of(ZoneId.of("Europe/Brussels"))
                        : words.contains("eet") ? Optional.of(ZoneId.of("Europe/Helsinki")) : Optional.empty();
    }

    /** The headers of the columns that hold any number. With no header, they are "column 3" and so on. */
    public List<String> numericHeaders() {
        return IntStream.range(0, headers.size())
                .filter(c -> c != dateColumn && rows.stream().anyMatch(row -> isNumber(row.cell(c))))
                .mapToObj(headers::get)
                .toList();
    }

    /** A column as written; NaN where a value is missing. Any other cell that is no number is an error. */
    public double[] values(String header) throws InputException {
        int column = headers.indexOf(header);
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            Sheet.Row row = rows.get(i);
            String cell = row.cell(column);
            values[i] = CheckedTable.isEmpty(cell)
                    ? Double.NaN
                    : numberStyle
                            .parse(cell)
                            .orElseThrow(() -> new InputException(
                                    at(row),
                                    "'" + header + "' is '" + cell
                                            + "', which is not a number, or could be read in two ways",
                                    "Correct it, or leave the cell empty."));
        }
        return values;
    }

    /** What turns a column into MW, by the unit in its header. Energy is per row. With no unit, it is MW already. */
    public double toMw(String header) {
        Matcher unit = POWER_UNIT.matcher(Names.normalise(header));
        return unit.find()
                ? Units.factor(unit.group(1), "MW").orElseThrow()
                        * (unit.group(2).isEmpty() ? 1 : 60.0 / stepMin)
                : 1;
    }

    private Stamp stamp(Sheet.Row row, Optional<Stamp.Order> order) throws InputException {
        String date = row.cell(dateColumn);
        if (isSerial(date)) {
            return new Stamp(
                    SPREADSHEET_EPOCH.plusMinutes(Math.round(Double.parseDouble(date) * 1440)), Optional.empty());
        }
        String text =
                !date.contains(":") && CLOCK.matcher(row.cell(dateColumn + 1)).matches()
                        ? date + " " + row.cell(dateColumn + 1)
                        : date;
        return Stamp.parse(text, order, at(row), "Set date_order to day-first or month-first.")
                .orElseThrow(() -> new InputException(
                        at(row), "'" + text + "' is no date and time", "Correct it, or remove the row."));
    }

    private Place at(Sheet.Row row) {
        return sheet.place().atLine(row.line());
    }

    private static boolean isNumber(String cell) {
        return !cell.isEmpty()
                && (NumberStyle.DECIMAL_POINT.parse(cell).isPresent()
                        || NumberStyle.DECIMAL_COMMA.parse(cell).isPresent());
    }

    private static boolean isDate(String cell) {
        return Stamp.startsWithDate(cell) || isSerial(cell);
    }

    /** A workbook keeps a date as its days since 1900. */
    private static boolean isSerial(String cell) {
        return cell.length() >= 5
                && (cell.length() == 5 || cell.charAt(5) == '.')
                && cell.matches("[2-6]\\d{4}(\\.\\d+)?");
    }
}
