package org.gridhold.events;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardTemplate;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;

/** The table of events: independent ones with a frequency, and maps by return period. */
final class EventTable {
    private static final InputColumn<String> NAME =
            InputColumn.text("name", "id", "event").optional();

    private static final InputColumn<Double> PER_YEAR = InputColumn.real(
                    "per_year", "", Bounds.between(0, 100), "frequency", "per_yr", "annual_frequency")
            .optional();

    private static final InputColumn<Double> RETURN_PERIOD = InputColumn.real(
                    "return_period_yr", "", Bounds.atLeast(0.01), "return_period", "return_period_years")
            .optional();

    private static final InputColumn<String> GROUP = InputColumn.text("group").optional();
    private static final InputColumn<Integer> WHICH =
            InputColumn.whole("hazard", Bounds.between(1, 3)).optional();
    private static final InputColumn<Double> FACTOR =
            InputColumn.real("factor", "", Bounds.POSITIVE).optional();

    /** Spreadsheets and their users write the dot of a key in several ways. */
    private static final Pattern HAZARD_KEY = Pattern.compile("(?i)hazard[._ ]\\s*(.+)");

    static final Parameter<InputTable> EVENTS = Parameter.openTable(
                    "events", "Events", NAME, PER_YEAR, RETURN_PERIOD, GROUP, WHICH, FACTOR)
            .optional("assumed")
            .withHelp(
                    "Each row has a frequency or a return period. A column such as hazard.raster replaces that key of the hazard, and 'factor' multiplies its intensity. "
                            + "With neither this table nor an event_set, each hazard comes once in five years.");

    /**
     * An event. A level is one of the maps of a hazard by return period, and has the frequency that it stands for.
     *
     * @param milder the row of the next more frequent level, or -1
     */
    record Row(String name, double perYear, boolean isLevel, int milder, HazardField field) {}

    private final Parameters parameters;
    private final Problems problems;
    private final InputTable table;
    /** Without those that are switched off. */
    private final List<Integer> used;

    private final Map<Integer, Integer> milder = new HashMap<>();

    /** By the hazard's key, the cell of each row. */
    private final Map<String, List<String>> settings = new LinkedHashMap<>();

    EventTable(Parameters parameters, Problems problems) {
        this.parameters = parameters;
        this.problems = problems;
        table = parameters.get(EVENTS);
        used = IntStream.range(0, table.rows().size())
                .filter(i -> table.rows().get(i).find(PER_YEAR).orElse(1.0) > 0)
                .boxed()
                .toList();
        List<String> others = new ArrayList<>();
        for (String header : table.otherHeaders()) {
            Matcher key = HAZARD_KEY.matcher(header);
            if (key.matches() && header.matches(".*[(\\[].*")) {
                problems.error(
                        table.place(),
                        "the column '" + header + "' is a setting of the hazard, whose header can state no unit",
                        "Convert its values to the unit that the hazard's key takes, and head it with the key alone.");
            } else if (key.matches()) {
                settings.put(key.group(1).toLowerCase(Locale.ROOT).replace(' ', '_'), table.texts(header));
            } else {
                others.add(header);
            }
        }
        if (!others.isEmpty()) {
            problems.warning(
                    table.place(),
                    "these columns of the events were not read: " + Problems.few(others),
                    "If one is a setting of the hazard, head it with its whole key, as in hazard.peak_wind.");
        }
    }

    List<Row> rows() throws InputException {
        if (used.isEmpty()) {
            throw new InputException(table.place(), "there are no events", "Give at least one row with a frequency.");
        }
        for (InputRow row : table.rows()) {
            if (row.find(PER_YEAR).isPresent() == row.find(RETURN_PERIOD).isPresent()) {
                problems.error(
                        row.place(),
                        "the event needs either a per_year or a return_period_yr",
                        "Give per_year for an event of its own, and return_period_yr for one of a hazard's maps by return period.");
            }
        }
        problems.throwIfErrors();
        double[] perYear = frequencies();
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < perYear.length; i++) {
            InputRow row = table.rows().get(i);
            if (!used.contains(i)) {
                problems.ignored(row.place(), "an event with a per_year of 0");
                continue;
            }
            Optional<Double> period = row.find(RETURN_PERIOD);
            try {
                rows.add(new Row(
                        row.find(NAME)
                                .orElse(period.map(years -> Numbers.exact(years) + "-year event")
                                        .orElse("Event " + (i + 1))),
                        perYear[i],
                        period.isPresent(),
                        milder.containsKey(i) ? used.indexOf(milder.get(i)) : -1,
                        field(i)));
            } catch (InputException e) {
                // What a row lacks is reported at that row.
                e.problems()
                        .forEach(problem -> problems.add(
                                problem.place().line() > 0 || problem.severity() != Problem.Severity.ERROR
                                        ? problem
                                        : new Problem(
                                                problem.severity(),
                                                problem.place(),
                                                problem.assets(),
                                                "in the event at " + row.place() + ", " + problem.message(),
                                                problem.remedy())));
            }
        }
        reportUnusedHazards();
        reportRepeats(rows);
        problems.throwIfErrors();
        return rows;
    }

    private HazardField field(int index) throws InputException {
        InputRow row = table.rows().get(index);
        Parameter<HazardTemplate> hazard = EventSet.HAZARDS.get(row.find(WHICH).orElse(1) - 1);
        Map<String, String> changes = new LinkedHashMap<>();
        settings.forEach((key, cells) -> changes.put(key, cells.get(index)));
        changes.values().removeIf(String::isEmpty);
        HazardTemplate template = parameters
                .find(hazard)
                .orElseThrow(() -> new InputException(
                        row.place(),
                        "the study has no " + hazard.key(),
                        "Give its parameters, or name another hazard."));
        return new ScaledHazard(
                        template,
                        type(index),
                        changes,
                        row.find(FACTOR).orElse(1.0) * parameters.get(EventSet.INTENSITY_FACTOR))
                .create(row.place());
    }

    /**
     * Maps by return period are levels of one hazard. The trapezoid rule over their frequencies of exceedance gives each half of the
     * step to either neighbour. The rarest also stands for all that is rarer, and nothing counts below the most frequent.
     */
    private double[] frequencies() {
        List<InputRow> rows = table.rows();
        double[] perYear =
                rows.stream().mapToDouble(row -> row.find(PER_YEAR).orElse(0.0)).toArray();
        IntToDoubleFunction period = i -> rows.get(i).get(RETURN_PERIOD);
        Collection<List<Integer>> groups = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).find(RETURN_PERIOD).isPresent())
                .boxed()
                .sorted(Comparator.comparingDouble(period::applyAsDouble))
                .collect(Collectors.groupingBy(this::group, LinkedHashMap::new, Collectors.toList()))
                .values();
        for (List<Integer> levels : groups) {
            for (int k = 1; k < levels.size(); k++) {
                double half =
                        (1 / period.applyAsDouble(levels.get(k - 1)) - 1 / period.applyAsDouble(levels.get(k))) / 2;
                if (half == 0) {
                    problems.error(
                            rows.get(levels.get(k)).place(),
                            "two maps of one hazard have the same return period",
                            "If they are of different hazards, such as a river and the sea, name each in a column 'group'.");
                }
                perYear[levels.get(k - 1)] += half;
                perYear[levels.get(k)] += half;
                milder.put(levels.get(k), levels.get(k - 1));
            }
            perYear[levels.getLast()] += 1 / period.applyAsDouble(levels.getLast());
            problems.assumed(
                    table.place(),
                    (levels.size() == 1 ? "the row with the return period " : "the rows with the return periods ")
                            + levels.stream()
                                    .map(i -> Numbers.exact(period.applyAsDouble(i)))
                                    .collect(Collectors.joining(", "))
                            + (levels.size() == 1
                                    ? " is the only level of its hazard: more frequent events lose nothing, and rarer ones as much"
                                    : " are levels of one hazard: the loss is linear in the frequency of exceedance between them, nothing is lost below the first, and rarer events lose as much as the last"));
        }
        return perYear;
    }

    private String group(int index) {
        InputRow row = table.rows().get(index);
        return row.find(GROUP)
                .orElse(row.find(WHICH).orElse(1) + " " + type(index))
                .toLowerCase(Locale.ROOT);
    }

    private String type(int index) {
        int which = table.rows().get(index).find(WHICH).orElse(1);
        return Optional.ofNullable(settings.get("type"))
                .map(cells -> cells.get(index))
                .filter(cell -> !cell.isEmpty())
                .or(() -> parameters.find(EventSet.HAZARDS.get(which - 1)).flatMap(HazardTemplate::type))
                .orElse(EventSet.USUAL_TYPES.get(which - 1));
    }

    private void reportRepeats(List<Row> rows) {
        Set<List<?>> seen = new HashSet<>();
        List<String> repeated = rows.stream()
                .filter(row -> !row.isLevel() && !seen.add(List.of(row.name(), row.perYear())))
                .map(Row::name)
                .distinct()
                .toList();
        if (!repeated.isEmpty()) {
            problems.warning(
                    table.place(),
                    "these events stand more than once with the same frequency, and each row counts: "
                            + Problems.few(repeated),
                    "Remove a row that was copied by mistake, or give it a name of its own.");
        }
    }

    private void reportUnusedHazards() {
        for (int number = 2; number <= EventSet.HAZARDS.size(); number++) {
            int wanted = number;
            Parameter<HazardTemplate> hazard = EventSet.HAZARDS.get(number - 1);
            if (parameters.find(hazard).isPresent()
                    && table.rows().stream().noneMatch(row -> row.find(WHICH).orElse(1) == wanted)) {
                problems.ignored(
                        parameters.placeOf(hazard),
                        "'" + hazard.key() + "' has no effect, because no event has " + number
                                + " in its column 'hazard'");
            }
        }
    }
}
