package org.gridhold.feeder.storm;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Condition;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;
import org.gridhold.feeder.Radial;
import org.gridhold.model.Branch;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.tables.Moments;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.TimeZones;

/** The faults of one storm as a table lists them, such as the tickets of a real one. */
public record FaultTable(List<StormFault> rows, double stormEndH) implements FaultSource {
    private static final int MOST_ERRORS = 10;
    private static final Bounds UP_TO_A_YEAR = Bounds.between(0, 8760);
    private static final InputColumn<String> ID =
            InputColumn.text("id", "fault", "fault_id", "ticket", "ticket_id").optional();
    private static final InputColumn<String> SECTION = InputColumn.text("section", "section_id", "branch", "line");
    private static final InputColumn<Double> HOURS =
            InputColumn.real("time_h", "h", UP_TO_A_YEAR, "hour", "start").optional();
    private static final InputColumn<String> TIME = InputColumn.text(
                    "time", "hour", "start", "date_time", "timestamp", "start_time", "reported")
            .optional();
    private static final InputColumn<String> DATE = InputColumn.text("date").optional();
    private static final InputColumn<Double> REPAIR =
            InputColumn.real("repair_h", "h", Bounds.POSITIVE.atMost(8760), "repair_time");
    private static final InputColumn<Double> COST =
            InputColumn.real("cost", "", Bounds.NON_NEGATIVE, "repair_cost").optional();

    public static final Parameter<InputTable> FAULTS = Parameter.table(
                    "faults", "Faults", ID, SECTION, TIME, DATE, HOURS, REPAIR, COST)
            .optional("none")
            .withHelp(
                    "The faults of one storm, to replay in place of a hazard. Each has its hour in time_h, or its date and time.");
    public static final Parameter<Double> STORM_END = Parameter.real(
                    "storm_end_h", "End of the storm", "h", UP_TO_A_YEAR)
            .optional("last-fault")
            .withHelp("The hour from which manual switching, mobilisation and the times to restore are counted.")
            .when(Condition.given(FAULTS));

    /** Reads the parameter {@code faults}. */
    public static FaultTable of(Grid grid, Radial tree, Parameters parameters, Problems problems)
            throws InputException {
        InputTable table = parameters.get(FAULTS);
        Map<InputRow, Double> hours = hours(table, problems);
        Map<String, Element> sections = Family.BRANCH.index(grid);
        Function<String, Optional<Element>> finder = Family.BRANCH.finder(grid);
        // Tickets seldom keep the letter case of the model's names.
        Map<String, Element> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        sections.forEach(anyCase::putIfAbsent);
        // OpenDSS writes the class before the name.
        sections.forEach((id, section) -> anyCase.putIfAbsent("Line." + id, section));
        Optional<Double> end = parameters.find(STORM_END);
        List<StormFault> faults = new ArrayList<>();
        List<InputRow> unknown = new ArrayList<>();
        List<String> elsewhere = new ArrayList<>();
        List<String> unpriced = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (InputRow row : table.rows()) {
            String id = row.find(ID).orElse("row " + row.place().line());
            if (!ids.add(id)) {
                problems.error(
                        row.place(),
                        "the fault '" + id + "' is listed twice",
                        "Remove one row, or give it another id.");
            }
            if (!(finder.apply(row.get(SECTION)).orElse(anyCase.get(row.get(SECTION))) instanceof Branch section)) {
                unknown.add(row);
            } else if (tree.nodeFedBy(section) < 0) {
                elsewhere.add(id);
            } else {
                faults.add(new StormFault(
                        id,
                        2 * tree.nodeFedBy(section),
                        hours.get(row),
                        row.get(REPAIR),
                        row.find(COST).orElse(0.0)));
                if (table.has(COST) && row.find(COST).isEmpty()) {
                    unpriced.add(id);
                }
            }
        }
        unknown.stream()
                .limit(MOST_ERRORS)
                .forEach(row -> problems.error(
                        row.place(),
                        "the grid has no section '" + row.get(SECTION) + "'",
                        Spelling.remedy(row.get(SECTION), sections.keySet())));
        if (unknown.size() > MOST_ERRORS) {
            problems.error(
                    table.place(),
                    (unknown.size() - MOST_ERRORS) + " more rows name a section that the grid does not have",
                    "Use the ids of the grid's branches.");
        }
        if (!elsewhere.isEmpty()) {
            problems.warning(
                    table.place(),
                    "these faults were left out, because their sections are out of service or have no supply: "
                            + Problems.few(elsewhere),
                    "Move each to a section that is in service.");
        }
        if (!table.has(COST) || !unpriced.isEmpty()) {
            problems.assumed(
                    table.place(),
                    "only the crews' time is counted for the faults that have no cost"
                            + (unpriced.isEmpty() ? "" : ": " + Problems.few(unpriced)));
        }
        if (table.rows().isEmpty()) {
            problems.error(
                    table.place(),
                    "the table lists no fault",
                    "Add a row with section, time_h and repair_h for each fault.");
        }
        double lastH = faults.stream().mapToDouble(StormFault::timeH).max().orElse(0);
        if (end.isPresent() && lastH > end.get() + Tolerance.INSTANT_H) {
            problems.error(
                    parameters.placeOf(STORM_END),
                    "the storm ends at hour " + Numbers.exact(end.get()) + ", but the last fault is at hour "
                            + Numbers.exact(lastH),
                    "Set storm_end_h to that hour or later, or to last-fault.");
        }
        return new FaultTable(List.copyOf(faults), end.orElse(lastH));
    }

    /** The hour of each row: as it is given, or counted from the midnight before the first date and time. */
    private static Map<InputRow, Double> hours(InputTable table, Problems problems) throws InputException {
        if (Stream.of(HOURS, TIME, DATE).noneMatch(table::has)) {
            throw new InputException(
                    table.place(),
                    "there is no column 'time_h' or 'time'",
                    "Add time_h with the hour of each fault, or time with its date and time.");
        }
        Map<InputRow, Double> hours = new IdentityHashMap<>();
        for (InputRow row : table.rows()) {
            if (table.has(HOURS)) {
                hours.put(
                        row,
                        row.find(HOURS)
                                .orElseThrow(() -> new InputException(
                                        row.place(),
                                        "'" + table.headerOf(HOURS) + "' has no value",
                                        "Fill it in, or remove the row.")));
            } else if (!table.has(DATE)) {
                NumberStyle.UNKNOWN.parse(row.find(TIME).orElse("")).stream()
                        .filter(UP_TO_A_YEAR::contains)
                        .forEach(hour -> hours.put(row, hour));
            }
        }
        if (hours.size() < table.rows().size()) {
            return hoursOfDates(table, problems);
        }
        if (!table.has(HOURS)) {
            problems.assumed(
                    table.place(),
                    "column '" + table.headerOf(TIME) + "' holds plain numbers, which were read as hours");
        } else if (table.has(TIME) || table.has(DATE)) {
            problems.ignored(table.place(), "the dates and times, since there is a column of hours");
        }
        return hours;
    }

    private static Map<InputRow, Double> hoursOfDates(InputTable table, Problems problems) throws InputException {
        Moments moments = new Moments(table, DATE, TIME);
        List<ZonedDateTime> times = new ArrayList<>();
        for (InputRow row : table.rows()) {
            // Tickets come in no order, so each is a series of its own.
            times.add(moments.of(row, row.place()));
        }
        moments.report(problems);
        ZonedDateTime zero = Collections.min(times).truncatedTo(ChronoUnit.DAYS);
        problems.assumed(
                table.place(),
                "hour 0 is the midnight before the first fault: " + zero.toLocalDate() + " 00:00 "
                        + TimeZones.describe(zero.getZone()));
        Map<InputRow, Double> hours = new IdentityHashMap<>();
        for (int i = 0; i < times.size(); i++) {
            InputRow row = table.rows().get(i);
            hours.put(row, Duration.between(zero, times.get(i)).toSeconds() / 3600.0);
            if (!UP_TO_A_YEAR.contains(hours.get(row))) {
                throw new InputException(
                        row.place(),
                        "this fault comes more than a year after " + zero.toLocalDate() + ", the day of the first",
                        "Correct one of the two dates.");
            }
        }
        return hours;
    }

    @Override
    public List<StormFault> faults(TrialRandom random) {
        return rows;
    }
}
