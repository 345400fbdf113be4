package org.gridhold.cyclones;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.WindAveraging;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.Header;
import org.gridhold.tables.Moments;
import org.gridhold.tables.Names;
import org.gridhold.tables.Sheet;

/** A table with one row for each fix, as people make by hand or copy from advisories. */
final class PlainTrack {
    private static final InputColumn<String> TIME = InputColumn.text(
                    "time", "datetime", "date_time", "iso_time", "time_utc")
            .optional();
    private static final InputColumn<String> DATE =
            InputColumn.text("date", "date_utc").optional();
    private static final InputColumn<String> HOUR =
            InputColumn.text("hour", "hour_utc", "hhmm").optional();
    private static final InputColumn<String> STORM =
            InputColumn.text("name", "storm").optional();
    private static final InputColumn<Double> LATITUDE = InputColumn.real("latitude", "deg", Bounds.ANY, "lat");
    private static final InputColumn<Double> LONGITUDE =
            InputColumn.real("longitude", "deg", Bounds.between(-360, 360), "lon", "lng", "long");
    private static final InputColumn<Double> WIND =
            InputColumn.real("wind_m_s", "m/s", Bounds.between(0, 120), "max_wind", "vmax");
    private static final InputColumn<Double> PRESSURE = InputColumn.real(
                    "pressure_hpa", "hPa", Bounds.between(800, 1050), "pressure_mb", "central_pressure")
            .optional();
    private static final InputColumn<Double> RADIUS = InputColumn.real(
                    "radius_km", "km", Bounds.between(1, 1000), "rmw", "rmax")
            .optional();
    private static final List<InputColumn<Double>> RADII = IntStream.range(0, WindRadii.COUNT)
            .mapToObj(radius -> InputColumn.real(WindRadii.name(radius) + "_km", "km", Bounds.between(0, 3000))
                    .optional())
            .toList();
    private static final Pattern NEAR_MISS =
            Pattern.compile("(rmw|rmax|radius|pressure|centralpressure|r34|r50|r64).*");

    static final List<InputColumn<?>> COLUMNS = Stream.<InputColumn<?>>concat(
                    Stream.of(TIME, DATE, HOUR, STORM, LATITUDE, LONGITUDE, WIND, PRESSURE, RADIUS), RADII.stream())
            .toList();

    private PlainTrack() {}

    static Collection<Draft> read(Sheet sheet, Problems problems) throws InputException {
        Header header = Header.find(sheet, COLUMNS);
        if (header.matchCount() == 0 && !sheet.rows().isEmpty()) {
            throw new InputException(
                    sheet.place(),
                    "this is no track file of a known format",
                    "Give HURDAT2, IBTrACS as CSV, an ATCF deck, a STORM file, or a table of time, latitude, longitude and wind_kn.");
        }
        CheckedTable table = CheckedTable.read(withSignedDegrees(sheet, header), COLUMNS, false, problems);
        checkHeader(table, problems);
        Moments times = new Moments(table, DATE, table.has(TIME) ? TIME : HOUR);
        Map<String, Draft> drafts = new LinkedHashMap<>();
        String name = sheet.name();
        for (InputRow row : table.rows()) {
            // A name that is given once holds for the rows below it, as under a merged cell.
            name = row.find(STORM).orElse(name);
            Draft draft = drafts.computeIfAbsent(name.toUpperCase(Locale.ROOT), id -> new Draft(id, sheet.place()));
            draft.name = name;
            draft.averaging = WindAveraging.UNSPECIFIED;
            draft.attempt(() -> draft.add(fix(row, times.of(row, draft).toInstant()), row.place()));
        }
        times.report(problems);
        drafts.values().stream()
                .filter(draft -> draft.fixCount() == 1 && draft.damage().isEmpty() && drafts.size() > 1)
                .forEach(draft -> problems.warning(
                        sheet.place(),
                        "'" + draft.name + "' has only one fix, which was left out",
                        "If it belongs to another storm, correct its name."));
        return drafts.values();
    }

    private static void checkHeader(CheckedTable table, Problems problems) throws InputException {
        if (!table.has(TIME) && !table.has(DATE)) {
            throw new InputException(
                    table.place(), "there is no column 'time'", "Add it, or the two columns date and hour.");
        }
        if (!table.header().match(WIND).orElseThrow().unitStated()) {
            throw new InputException(
                    table.place(),
                    "the column of wind states no unit",
                    "Head it wind_kn, wind_mph, wind_km_h or wind_m_s.");
        }
        if (RADII.stream()
                .flatMap(column -> table.header().match(column).stream())
                .anyMatch(match -> !match.unitStated())) {
            throw new InputException(
                    table.place(), "a column of wind radii states no unit", "Head it as r34_ne_nm or r34_ne_km.");
        }
        if (table.has(TIME) && table.has(HOUR)) {
            problems.ignored(table.place(), "the column of hours, since there is one of times");
        }
        table.otherHeaders().stream()
                .filter(other -> NEAR_MISS.matcher(Names.squash(other)).matches())
                .forEach(other -> problems.warning(
                        table.place(),
                        "the column '" + other + "' was not read, because its name or its unit is not known",
                        "Head it as radius_km, rmw_nm, pressure_hpa or r34_ne_nm if it should count."));
    }

    private static Sheet withSignedDegrees(Sheet sheet, Header header) {
        List<Integer> columns = Stream.of(LATITUDE, LONGITUDE)
                .flatMap(column -> header.match(column).stream())
                .map(Header.Match::index)
                .toList();
        List<Sheet.Row> rows = sheet.rows().stream()
                .map(row -> new Sheet.Row(
                        row.line(),
                        IntStream.range(0, row.cells().size())
                                .mapToObj(i -> columns.contains(i)
                                        ? Cells.signed(row.cell(i)).orElse(row.cell(i))
                                        : row.cell(i))
                                .toList()))
                .toList();
        return new Sheet(sheet.name(), sheet.place(), rows, sheet.numberStyle());
    }

    private static Track.Fix fix(InputRow row, Instant time) throws InputException {
        double[] radiiKm = RADII.stream()
                .mapToDouble(column -> row.find(column).orElse(Double.NaN))
                .toArray();
        return new Track.Fix(
                time,
                new Cells(row.place()).position(row.get(LATITUDE), row.get(LONGITUDE)),
                row.get(WIND),
                row.find(PRESSURE).orElse(Double.NaN),
                row.find(RADIUS).orElse(Double.NaN),
                WindRadii.ofSparse(radiiKm, row.get(WIND)));
    }
}
