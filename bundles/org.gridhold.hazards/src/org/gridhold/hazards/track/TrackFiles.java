package org.gridhold.hazards.track;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.IntensityUnit;
import org.gridhold.model.WindAveraging;
import org.gridhold.model.meta.IntensityUnits;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.Names;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.Stamp;
import org.gridhold.tables.TableFiles;

/** Reads HURDAT2, IBTrACS and plain tables of fixes, telling them apart by their content. */
public final class TrackFiles {
    private static final double KNOT = IntensityUnits.factor(IntensityUnit.KNOTS);
    private static final double NAUTICAL_MILE_KM = 1.852;
    private static final Pattern HURDAT_ID = Pattern.compile("(?i)[A-Z]{2}\\d{6}");
    private static final Pattern BEARING = Pattern.compile("(?i)(-?[\\d.,]+)\\s*([NSEW])");

    private static final InputColumn<String> TIME =
            InputColumn.text("time", "datetime", "date_time", "iso_time", "time_utc", "date");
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

    private final Place file;
    private final Problems problems;
    private final Map<String, Draft> drafts = new LinkedHashMap<>();

    private static final class Draft {
        private final List<Track.Fix> fixes = new ArrayList<>();
        private String name = "";
        private WindAveraging averaging = WindAveraging.ONE_MINUTE;
        private int unrated;
    }

    private TrackFiles(Place file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    /** The tracks of a file that have at least two fixes. */
    public static List<Track> read(Path file, Problems problems) throws InputException {
        Sheet sheet = TableFiles.readOne(file, Optional.empty(), List.of(TIME, LATITUDE, LONGITUDE), problems);
        TrackFiles reader = new TrackFiles(sheet.place(), problems);
        List<Sheet.Row> rows = sheet.rows();
        OptionalInt hurdat = IntStream.range(0, Math.min(10, rows.size()))
                .filter(i -> HURDAT_ID.matcher(rows.get(i).cell(0)).matches()
                        && rows.get(i).filled() == 3)
                .findFirst();
        OptionalInt ibtracs = IntStream.range(0, Math.min(10, rows.size()))
                .filter(i ->
                        rows.get(i).cells().stream().map(Names::squash).toList().containsAll(List.of("sid", "isotime")))
                .findFirst();
        if (hurdat.isPresent()) {
            reader.hurdat(rows.subList(hurdat.getAsInt(), rows.size()));
        } else if (ibtracs.isPresent()) {
            reader.ibtracs(rows.subList(ibtracs.getAsInt(), rows.size()));
        } else {
            reader.plain(sheet);
        }
        problems.throwIfErrors();
        return reader.drafts.entrySet().stream()
                .filter(entry -> entry.getValue().fixes.size() > 1)
                .map(entry -> new Track(
                        entry.getKey(),
                        entry.getValue().name,
                        entry.getValue().averaging,
                        entry.getValue().fixes.stream()
                                .sorted(Comparator.comparing(Track.Fix::time))
                                .toList(),
                        entry.getValue().unrated))
                .toList();
    }

    private void hurdat(List<Sheet.Row> rows) throws InputException {
        for (int i = 0; i < rows.size(); ) {
            Sheet.Row head = rows.get(i++);
            Draft draft = drafts.computeIfAbsent(head.cell(0).toUpperCase(Locale.ROOT), id -> new Draft());
            draft.name = head.cell(1);
            int first = i;
            for (; i < rows.size() && !HURDAT_ID.matcher(rows.get(i).cell(0)).matches(); i++) {
                Sheet.Row row = rows.get(i);
                if (row.cells().size() < 20
                        || !row.cell(0).matches("\\d{8}")
                        || !row.cell(1).matches("\\d{1,4}")) {
                    throw damaged(row, "this is not a whole HURDAT2 fix");
                }
                // A spreadsheet drops the leading zeros of the time.
                Instant time = time(
                        row,
                        row.cell(0).replaceFirst("(....)(..)(..)", "$1-$2-$3 ")
                                + ("000" + row.cell(1)).replaceFirst(".*(..)(..)$", "$1:$2"));
                add(
                        draft,
                        row,
                        time,
                        degrees(row, row.cell(4)),
                        degrees(row, row.cell(5)),
                        known(row, row.cell(6)) * KNOT,
                        known(row, row.cell(7)),
                        known(row, row.cell(20)) * NAUTICAL_MILE_KM);
            }
            if (i - first != number(head, head.cell(2))) {
                throw damaged(
                        head, draft.name + " has " + (i - first) + " fixes, and its heading says " + head.cell(2));
            }
        }
    }

    /** The American agencies' 1-minute winds cover every basin. A storm with none takes the WMO's, which are mostly 10-minute. */
    private void ibtracs(List<Sheet.Row> rows) throws InputException {
        List<String> header =
                rows.getFirst().cells().stream().map(Names::squash).toList();
        BiFunction<Sheet.Row, String, String> cell =
                (row, name) -> header.contains(name) ? row.cell(header.indexOf(name)) : "";
        List<Sheet.Row> body = rows.stream()
                .skip(1)
                .filter(row -> !cell.apply(row, "sid").isEmpty()
                        && !cell.apply(row, "tracktype")
                                .toLowerCase(Locale.ROOT)
                                .contains("spur"))
                .toList();
        Set<String> american = body.stream()
                .filter(row -> !cell.apply(row, "usawind").isEmpty())
                .map(row -> cell.apply(row, "sid"))
                .collect(Collectors.toSet());
        for (Sheet.Row row : body) {
            if (row == body.getLast()
                    && row.cells().size() < header.size()
                    && body.getFirst().cells().size() == header.size()) {
                throw damaged(row, "the last row is not whole");
            }
            Draft draft = drafts.computeIfAbsent(cell.apply(row, "sid"), id -> new Draft());
            String agency = american.contains(cell.apply(row, "sid")) ? "usa" : "wmo";
            draft.name = cell.apply(row, "name");
            draft.averaging = agency.equals("usa") ? WindAveraging.ONE_MINUTE : WindAveraging.TEN_MINUTE;
            add(
                    draft,
                    row,
                    time(row, cell.apply(row, "isotime")),
                    number(row, cell.apply(row, "lat")),
                    number(row, cell.apply(row, "lon")),
                    known(row, cell.apply(row, agency + "wind")) * KNOT,
                    known(row, cell.apply(row, agency + "pres")),
                    known(row, cell.apply(row, "usarmw")) * NAUTICAL_MILE_KM);
        }
    }

    private void plain(Sheet sheet) throws InputException {
        CheckedTable table = CheckedTable.read(
                sheet, List.of(TIME, STORM, LATITUDE, LONGITUDE, WIND, PRESSURE, RADIUS), false, problems);
        if (!table.header().match(WIND).orElseThrow().unitStated()) {
            throw new InputException(
                    table.place(),
                    "the column of wind states no unit",
                    "Head it wind_kn, wind_mph, wind_km_h or wind_m_s.");
        }
        String name = sheet.name();
        for (InputRow row : table.rows()) {
            // A name that is given once holds for the rows below it, as under a merged cell.
            name = row.find(STORM).orElse(name);
            Draft draft = drafts.computeIfAbsent(name.toUpperCase(Locale.ROOT), id -> new Draft());
            draft.name = name;
            draft.averaging = WindAveraging.UNSPECIFIED;
            Sheet.Row line = new Sheet.Row(row.place().line(), List.of());
            add(
                    draft,
                    line,
                    time(line, row.get(TIME)),
                    row.get(LATITUDE),
                    row.get(LONGITUDE),
                    row.get(WIND),
                    row.find(PRESSURE).orElse(Double.NaN),
                    row.find(RADIUS).orElse(Double.NaN));
        }
        drafts.values().stream()
                .filter(draft -> draft.fixes.size() == 1 && drafts.size() > 1)
                .forEach(draft -> problems.warning(
                        file,
                        "'" + draft.name + "' has only one fix, which was left out",
                        "If it belongs to another storm, correct its name."));
    }

    private void add(
            Draft draft,
            Sheet.Row row,
            Instant time,
            double latitude,
            double longitude,
            double windMS,
            double pressureHPa,
            double radiusKm)
            throws InputException {
        if (Math.abs(latitude) > 90) {
            throw new InputException(
                    file.atLine(row.line()),
                    "the latitude is " + Numbers.exact(latitude),
                    "Latitude and longitude may be swapped.");
        }
        if (Double.isNaN(windMS)) {
            draft.unrated++;
        } else {
            draft.fixes.add(new Track.Fix(
                    time,
                    new Site.Position(latitude, Math.IEEEremainder(longitude, 360)),
                    windMS,
                    pressureHPa,
                    radiusKm));
        }
    }

    private Instant time(Sheet.Row row, String text) throws InputException {
        return Stamp.parse(text, Optional.empty(), file.atLine(row.line()), "Write times as 2008-09-13 06:00.")
                .orElseThrow(() -> damaged(row, "'" + text + "' is no date and time"))
                .instant();
    }

    private double degrees(Sheet.Row row, String text) throws InputException {
        Matcher bearing = BEARING.matcher(text);
        if (!bearing.matches()) {
            throw damaged(row, "'" + text + "' is no latitude or longitude");
        }
        return number(row, bearing.group(1)) * ("SWsw".contains(bearing.group(2)) ? -1 : 1);
    }

    /** The files mark what is not known with a blank, a negative number or 0. */
    private double known(Sheet.Row row, String text) throws InputException {
        double value = text.isEmpty() ? 0 : number(row, text);
        return value > 0 ? value : Double.NaN;
    }

    private double number(Sheet.Row row, String text) throws InputException {
        return NumberStyle.DECIMAL_POINT
                .parse(text.replace(',', '.'))
                .orElseThrow(() -> damaged(row, "'" + text + "' is not a number"));
    }

    private InputException damaged(Sheet.Row row, String cause) {
        return new InputException(
                file.atLine(row.line()),
                cause + "; the file may be cut off or damaged",
                "Correct the line, or download the file again.");
    }
}
