package org.gridhold.analysis.outages.records;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.meta.Assets;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.Header;
import org.gridhold.tables.Moments;
import org.gridhold.tables.Names;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.TableFiles;

/** Reads a table of records, or a folder of them. A table with a column of times is a series, and any other holds peaks. */
public final class RecordFiles {
    private static final InputColumn<String> AREA = InputColumn.text(
            "area",
            "area_id",
            "fips_code",
            "fips",
            "county_fips",
            "geoid",
            "postcode",
            "zip",
            "zip_code",
            "id",
            "county",
            "county_name",
            "name");
    private static final InputColumn<String> STORM = InputColumn.text(
                    "storm", "storm_name", "storm_id", "event", "hurricane")
            .optional();
    private static final InputColumn<Double> CUSTOMERS = InputColumn.real(
                    "customers", "", Bounds.NON_NEGATIVE, "total_customers", "customers_served", "customers_tracked")
            .optional();
    private static final InputColumn<Double> PEAK = InputColumn.real(
                    "peak_out",
                    "",
                    Bounds.NON_NEGATIVE,
                    "peak_customers_out",
                    "max_customers_out",
                    "peak",
                    "customers_out")
            .optional();
    private static final InputColumn<Double> CUSTOMER_HOURS = InputColumn.real(
                    "customer_hours", "", Bounds.NON_NEGATIVE, "customer_hours_out")
            .optional();
    private static final InputColumn<Double> WIND = InputColumn.real(
                    "wind_m_s", "m/s", Bounds.between(0, 150), "peak_wind", "wind_speed", "max_wind")
            .optional();
    private static final InputColumn<String> TIME = InputColumn.text(
                    "time", "run_start_time", "timestamp", "datetime", "date_time", "time_utc", "hour")
            .optional();
    private static final InputColumn<String> DATE = InputColumn.text("date").optional();
    private static final InputColumn<Double> OUT = InputColumn.real(
                    "customers_out", "", Bounds.NON_NEGATIVE, "sum", "out", "customers_affected")
            .optional();
    private static final List<InputColumn<?>> PEAKS = List.of(AREA, STORM, CUSTOMERS, PEAK, CUSTOMER_HOURS, WIND);
    private static final List<InputColumn<?>> SERIES = List.of(AREA, STORM, CUSTOMERS, TIME, DATE, OUT);
    private static final String COLUMNS_REMEDY =
            "Give peaks as area and peak_out, or a series as area, time and customers_out.";
    private static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "xlsx");

    private final Map<String, Area> byId = new HashMap<>();
    private final Map<String, List<Area>> byName;
    private final Map<String, Optional<Area>> known = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Map<Area, AreaRecord>> peaks = new LinkedHashMap<>();
    private final List<Reading> readings = new ArrayList<>();
    private final Flaws flaws;
    private final Problems problems;

    private RecordFiles(List<Area> areas, Flaws flaws, Problems problems) {
        areas.forEach(area -> byId.put(Assets.areaKey(area.id()), area));
        byName = areas.stream().collect(Collectors.groupingBy(area -> Names.squash(area.name())));
        this.flaws = flaws;
        this.problems = problems;
    }

    public static Records read(Path source, List<Area> areas, Flaws flaws, Problems problems) throws InputException {
        RecordFiles reader = new RecordFiles(areas, flaws, problems);
        for (Path file : files(source, problems)) {
            reader.read(
                    TableFiles.readOne(file, Optional.empty(), List.of(AREA, STORM, PEAK, TIME), problems),
                    !file.equals(source));
        }
        problems.throwIfErrors();
        if (reader.peaks.isEmpty() && reader.readings.isEmpty()) {
            throw new InputException(
                    Place.of(source),
                    "no row holds a count of customers out for one of the grid's areas that has customers",
                    "Give each row the id of its area, such as "
                            + areas.getFirst().id() + ", and each area its customers.");
        }
        reader.readings.sort(Comparator.comparingDouble(Reading::hour));
        return new Records(
                reader.peaks.values().stream()
                        .flatMap(storm -> storm.values().stream())
                        .toList(),
                reader.readings);
    }

    private static List<Path> files(Path source, Problems problems) throws InputException {
        if (!Files.isDirectory(source)) {
            return List.of(source);
        }
        try (Stream<Path> members = Files.list(source)) {
            Map<Boolean, List<Path>> tables = members.filter(
                            file -> !Names.stem(file).matches("[.~].*"))
                    .sorted()
                    .collect(Collectors.partitioningBy(
                            file -> Files.isRegularFile(file) && EXTENSIONS.contains(Names.extension(file))));
            tables.get(false)
                    .forEach(file -> problems.warning(
                            Place.of(file),
                            "this was not read, because it is no CSV, TSV, TXT or XLSX file",
                            "If it holds records, put them in such a file, in the folder itself."));
            return tables.get(true);
        } catch (IOException e) {
            throw new InputException(
                    Place.of(source), "the folder cannot be read: " + e.getMessage(), "Check that you may read it.");
        }
    }

    /** @param inFolder whether it may be a stray file, such as a note */
    private void read(Sheet sheet, boolean inFolder) throws InputException {
        Header header = Header.find(sheet, SERIES);
        if (header.matchCount() == 0 && Header.find(sheet, PEAKS).matchCount() == 0) {
            if (!inFolder) {
                throw new InputException(sheet.place(), "this is no table of records", COLUMNS_REMEDY);
            }
            problems.warning(sheet.place(), "this was not read, because it is no table of records", COLUMNS_REMEDY);
            return;
        }
        boolean timed =
                Stream.of(TIME, DATE).anyMatch(column -> header.match(column).isPresent())
                        && header.match(OUT).isPresent();
        CheckedTable table = CheckedTable.read(sheet, timed ? SERIES : PEAKS, false, problems);
        if (timed) {
            readSeries(table);
        } else if (table.has(PEAK)) {
            table.rows().forEach(this::readPeak);
        } else {
            throw new InputException(table.place(), "there is no column of customers out", COLUMNS_REMEDY);
        }
    }

    private void readPeak(InputRow row) {
        String storm = storm(row);
        area(row, PEAK)
                .flatMap(area -> AreaRecord.checked(
                        area,
                        storm,
                        row.find(CUSTOMERS).orElse(Double.NaN),
                        row.get(PEAK),
                        row.find(CUSTOMER_HOURS).orElse(Double.NaN),
                        row.find(WIND).orElse(Double.NaN),
                        row.place(),
                        flaws))
                .ifPresent(peak -> peaks.computeIfAbsent(storm, name -> new LinkedHashMap<>())
                        .merge(peak.area(), peak, (first, second) -> {
                            flaws.add(Flaws.Kind.REPEATED, storm, peak.area().id(), row.place());
                            return second.peakOut() > first.peakOut() ? second : first;
                        }));
    }

    private void readSeries(CheckedTable table) throws InputException {
        Moments times = new Moments(table, DATE, TIME);
        for (InputRow row : table.rows()) {
            double hour = Reading.hourOf(times.of(row, row.get(AREA)).toInstant());
            area(row, OUT)
                    .ifPresent(area -> readings.add(new Reading(
                            area,
                            storm(row),
                            hour,
                            row.get(OUT),
                            row.find(CUSTOMERS).orElse(Double.NaN),
                            row.place())));
        }
        times.report(problems);
    }

    /** As it was first spelled. */
    private String storm(InputRow row) {
        return row.find(STORM)
                .map(name -> spellings.computeIfAbsent(name.toLowerCase(Locale.ROOT), key -> name))
                .orElse("");
    }

    /** Empty for a row that is left out. An area is known by its id, or by a name that no other has. */
    private Optional<Area> area(InputRow row, InputColumn<Double> count) {
        Optional<Area> area = known.computeIfAbsent(
                row.get(AREA),
                text -> Optional.ofNullable(byId.get(Assets.areaKey(text)))
                        .or(() -> Optional.ofNullable(byName.get(Names.squash(text)))
                                .filter(named -> named.size() == 1)
                                .map(List::getFirst)));
        if (area.isEmpty() || row.find(count).isEmpty()) {
            flaws.add(
                    area.isEmpty() ? Flaws.Kind.UNKNOWN_AREA : Flaws.Kind.EMPTY,
                    storm(row),
                    row.get(AREA),
                    row.place());
            return Optional.empty();
        }
        return area;
    }
}
