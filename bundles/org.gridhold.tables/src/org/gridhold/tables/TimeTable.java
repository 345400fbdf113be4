package org.gridhold.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;

/**
 * A table of series over time, as system operators publish them: with date and time together or apart, with a header
 * of one row, two or none, and with a footer. A {@link Timeline} says which interval each row covers.
 */
public final class TimeTable {
    private static final int MAX_TITLE_ROWS = 50;
    private static final Pattern CLOCK = Pattern.compile("(?i)\\d{1,2}([AB]?:\\d{2}| ?[AP]\\.?M).*");
    private static final Pattern DATE_HEADER = Pattern.compile("([a-z]+_)?(date|datum|time|datetime|timestamp)(_.*)?");
    private static final Pattern CLOCK_HEADER = Pattern.compile(
            "((delivery|settlement|trading|opr|local|start|end)_?)?(hours?|hr|he|hb|heures?|stunde|hora|ora|period|interval|time|uhrzeit)"
                    + "(_?(ending|end|beginning|start|number|no|of_day))?");
    private static final Pattern UNIT_CELL = Pattern.compile("([a-z]+_)?[kmg]wh?");

    private final Sheet sheet;
    private final List<String> headers;
    private final List<Sheet.Row> rows;
    private final int dateColumn;
    private final OptionalInt clockColumn;
    private final Optional<Stamp.Order> order;
    private final NumberStyle numberStyle;

    private TimeTable(
            Sheet sheet, List<String> headers, List<Sheet.Row> rows, int dateColumn, Optional<Stamp.Order> order) {
        this.sheet = sheet;
        this.headers = headers;
        this.rows = rows;
        this.dateColumn = dateColumn;
        this.order = order;
        clockColumn = rows.stream()
                        .limit(MAX_TITLE_ROWS)
                        .allMatch(row -> Stamp.isDay(TimeColumn.withoutMidnight(row.cell(dateColumn))))
                ? findClock()
                : OptionalInt.empty();
        NumberStyle proven = NumberStyle.provenBy(
                rows.stream().limit(5000).flatMap(row -> otherColumns().mapToObj(row::cell)));
        numberStyle = proven == NumberStyle.UNKNOWN ? sheet.numberStyle() : proven;
    }

    /**
     * Reads a sheet.
     *
     * @param order of day and month, if the user has said; the setting is called {@code date_order} in messages
     * @return empty if the sheet has no column of dates
     */
    public static Optional<TimeTable> read(Sheet sheet, Optional<Stamp.Order> order, Problems problems) {
        List<Sheet.Row> all = sheet.rows();
        for (int first = 0; first < Math.min(all.size(), MAX_TITLE_ROWS); first++) {
            for (int column = 0; column < all.get(first).cells().size(); column++) {
                if (startsDates(sheet, first, column)) {
                    return Optional.of(new TimeTable(
                            sheet, headers(all, first, column), body(sheet, first, column, problems), column, order));
                }
            }
        }
        return Optional.empty();
    }

    /** A title may hold a date too, but not in the same column as the row below it. A bare number needs more proof. */
    private static boolean startsDates(Sheet sheet, int row, int column) {
        List<Sheet.Row> all = sheet.rows();
        String cell = all.get(row).cell(column);
        return all.get(row).filled() > 1
                && Stamp.startsWithDate(cell)
                && Stamp.startsWithDate(
                        all.get(Math.min(row + 1, all.size() - 1)).cell(column))
                && (!isNumber(cell)
                        || column == 0 && sheet.place().source().contains("#")
                        || row > 0
                                && DATE_HEADER
                                        .matcher(
                                                Names.normalise(all.get(row - 1).cell(column)))
                                        .matches());
    }

    private static List<String> headers(List<Sheet.Row> all, int first, int dateColumn) {
        Sheet.Row none = new Sheet.Row(0, List.of());
        Sheet.Row lower = first > 0 ? all.get(first - 1) : none;
        boolean ofUnits = first > 1
                && all.get(first - 2).filled() >= Math.max(2, lower.filled())
                && holdsUnits(lower, dateColumn);
        Sheet.Row names = ofUnits ? all.get(first - 2) : lower.filled() > 1 ? lower : none;
        List<String> headers = new ArrayList<>();
        for (int c = 0;
                c < Math.max(names.cells().size(), all.get(first).cells().size());
                c++) {
            String name = (names.cell(c) + (ofUnits ? " " + lower.cell(c) : "")).strip();
            headers.add(name.isEmpty() || headers.contains(name) ? (name + " column " + (c + 1)).strip() : name);
        }
        return headers;
    }

    /** Either the times have no name in it and some series has a unit, or it has nothing but units and dashes after the times. */
    private static boolean holdsUnits(Sheet.Row row, int dateColumn) {
        return row.cell(dateColumn).isEmpty() && row.cells().stream().anyMatch(TimeTable::isUnit)
                || row.cells().size() > dateColumn + 1
                        && row.cells().stream()
                                .skip(dateColumn + 1L)
                                .allMatch(cell ->
                                        isUnit(cell) || Names.squash(cell).isEmpty());
    }

    /** The rows down to the last date, without the headers that joined files repeat. */
    private static List<Sheet.Row> body(Sheet sheet, int first, int dateColumn, Problems problems) {
        List<Sheet.Row> all = sheet.rows();
        int end = all.size();
        while (!Stamp.startsWithDate(all.get(end - 1).cell(dateColumn))) {
            end--;
        }
        all.subList(end, all.size())
                .forEach(footer -> problems.ignored(sheet.place().atLine(footer.line()), "a footer"));
        List<List<String>> heads =
                all.subList(0, first).stream().map(Sheet.Row::cells).toList();
        return all.subList(first, end).stream()
                .filter(row -> !heads.contains(row.cells()))
                .toList();
    }

    private OptionalInt findClock() {
        return CLOCK.matcher(rows.getFirst().cell(dateColumn + 1)).matches()
                ? OptionalInt.of(dateColumn + 1)
                : IntStream.range(0, headers.size())
                        .filter(c -> c != dateColumn
                                && CLOCK_HEADER
                                        .matcher(Names.normalise(TimeZones.without(headers.get(c))))
                                        .matches())
                        .findFirst();
    }

    public Place place() {
        return sheet.place();
    }

    /** The file's or the sheet's name. */
    public String name() {
        return sheet.name();
    }

    /** The headers of all its columns. With no header, they are "column 3" and so on. */
    public List<String> headers() {
        return headers;
    }

    /** The headers of the columns that hold any number, other than those of the time. */
    public List<String> numericHeaders() {
        return otherColumns()
                .filter(c -> rows.stream().anyMatch(row -> isNumber(row.cell(c))))
                .mapToObj(headers::get)
                .toList();
    }

    /** The rows that hold a value in a column, in any letter case. The number of the others is reported. */
    public TimeTable where(String header, String value, Problems problems) throws InputException {
        int column = headers.indexOf(header);
        List<Sheet.Row> chosen = rows.stream()
                .filter(row -> row.cell(column).equalsIgnoreCase(value))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    place(),
                    "no row has '" + value + "' in the column '" + header + "'",
                    Spelling.remedy(value, cells(column).stream().distinct().toList()));
        }
        if (chosen.size() < rows.size()) {
            problems.ignored(
                    place(),
                    (rows.size() - chosen.size()) + " of " + rows.size() + " rows, whose '" + header + "' is not '"
                            + value + "'");
        }
        return new TimeTable(sheet, headers, chosen, dateColumn, order);
    }

    /** A column as written; NaN where a value is missing. Any other cell that is no number is an error. */
    public double[] values(String header) throws InputException {
        List<String> cells = cells(headers.indexOf(header));
        double[] values = new double[cells.size()];
        for (int row = 0; row < values.length; row++) {
            String cell = cells.get(row);
            OptionalDouble number =
                    CheckedTable.isEmpty(cell) ? OptionalDouble.of(Double.NaN) : numberStyle.parse(cell);
            if (number.isEmpty()) {
                throw new InputException(
                        placeOf(row),
                        "'" + header + "' is '" + cell + "', which is not a number, or could be read in two ways",
                        "Correct it, or leave the cell empty.");
            }
            values[row] = number.getAsDouble();
        }
        return values;
    }

    /** The header of a series, followed by the unit that a column of units gives it, if it states none itself. */
    public String withUnit(String header) throws InputException {
        List<String> units = otherColumns()
                .filter(c -> Names.squash(headers.get(c)).matches("units?|uom"))
                .boxed()
                .flatMap(c -> cells(c).stream())
                .filter(TimeTable::isUnit)
                .distinct()
                .toList();
        if (units.isEmpty()
                || Stream.of("MW", "MWh")
                        .anyMatch(unit -> Units.statedIn(header, unit).isPresent())) {
            return header;
        }
        if (units.size() > 1) {
            throw new InputException(
                    place(),
                    "the rows have different units: " + Problems.few(units),
                    "Convert them to one, or give each unit a file of its own.");
        }
        return header + " (" + units.getFirst() + ")";
    }

    Place placeOf(int row) {
        return sheet.place().atLine(rows.get(row).line());
    }

    Optional<Stamp.Order> order() {
        return order;
    }

    /** The header of the dates, and that of the times of day if they stand apart. */
    String timeHeader() {
        return headers.get(dateColumn)
                + clockColumn.stream().mapToObj(c -> ", " + headers.get(c)).collect(Collectors.joining());
    }

    /** Each row's time of day, or empty texts if it does not stand apart. */
    List<String> clocks() {
        List<String> cells = cells(clockColumn.orElse(Integer.MAX_VALUE));
        // Among a workbook's shares of a day, 1 is 24:00.
        boolean shares = cells.stream().anyMatch(cell -> cell.matches("0\\.\\d*[1-9]\\d*"));
        return cells.stream()
                .map(cell -> shares && cell.equals("1") ? "24:00" : cell.replaceFirst("^(\\d+)\\.0$", "$1"))
                .map(TimeColumn.zerosRestored(cells))
                .toList();
    }

    /** Each row's date, and if wanted its time of day, followed by its cell in any column of zones. */
    List<String> times(boolean withClock) throws InputException {
        List<String> clocks = clocks();
        if (clocks.contains("") && clocks.stream().anyMatch(clock -> !clock.isEmpty())) {
            throw TimeColumn.noClock(placeOf(clocks.indexOf("")));
        }
        List<String> zones = cells(otherColumns()
                .filter(c -> Names.squash(headers.get(c)).matches("timezone|tz"))
                .findFirst()
                .orElse(Integer.MAX_VALUE));
        return IntStream.range(0, rows.size())
                .mapToObj(row -> (TimeColumn.join(rows.get(row).cell(dateColumn), withClock ? clocks.get(row) : "")
                                + " " + zones.get(row))
                        .strip())
                .toList();
    }

    /** A text that tells one row from another, as "Region=North". */
    Optional<String> difference(int row, int other) {
        Sheet.Row one = rows.get(row);
        return otherColumns()
                .filter(c -> !isNumber(one.cell(c))
                        && !CheckedTable.isEmpty(one.cell(c))
                        && !one.cell(c).equals(rows.get(other).cell(c)))
                .mapToObj(c -> headers.get(c) + "=" + one.cell(c))
                .findFirst();
    }

    private List<String> cells(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    private IntStream otherColumns() {
        return IntStream.range(0, headers.size()).filter(c -> c != dateColumn && c != clockColumn.orElse(-1));
    }

    private static boolean isUnit(String cell) {
        return UNIT_CELL.matcher(Names.normalise(cell)).matches();
    }

    private static boolean isNumber(String cell) {
        return !cell.isEmpty()
                && (NumberStyle.DECIMAL_POINT.parse(cell).isPresent()
                        || NumberStyle.DECIMAL_COMMA.parse(cell).isPresent());
    }
}
