package org.gridhold.analysis.reserves;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.analysis.reserves.distribution.Distribution;
import org.gridhold.analysis.reserves.distribution.ErrorModel;
import org.gridhold.analysis.reserves.distribution.Factor;
import org.gridhold.analysis.reserves.distribution.ForecastOutlook;
import org.gridhold.analysis.reserves.history.ForecastOutlooks;
import org.gridhold.analysis.reserves.history.History;
import org.gridhold.analysis.reserves.history.HistoryParameters;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;
import org.gridhold.model.Element;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.Stamp;

/** Puts the periods together from their forecasts, the schedule, the fleet and any quantiles. */
final class PeriodReader {
    private static final String EVERY_PERIOD = "";
    private static final UnitRisk NEVER_FAILS = new UnitRisk(new double[0], new double[0]);

    private final Grid grid;
    private final Parameters parameters;
    private final Problems problems;
    private final ForecastOutlooks outlooks;
    private final Map<Generator, UnitRisk> risks = new LinkedHashMap<>();
    private final Map<String, Map<Generator, Period.Running>> schedule = new LinkedHashMap<>();
    private final Map<String, Place> mentioned = new LinkedHashMap<>();
    private final Map<String, Map<Factor, List<InputRow>>> quantiles = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Set<String> extrapolated = new LinkedHashSet<>();
    private final List<Period> periods = new ArrayList<>();

    PeriodReader(AnalysisInput input, ForecastOutlooks outlooks) {
        grid = input.grid();
        parameters = input.parameters();
        problems = input.problems();
        this.outlooks = outlooks;
    }

    List<Period> read(Optional<History> history) throws InputException {
        readSchedule();
        parameters
                .find(ReserveParameters.DETAIL)
                .ifPresent(id -> mentioned.put(id, parameters.placeOf(ReserveParameters.DETAIL)));
        for (InputRow row : parameters
                .find(ReserveParameters.QUANTILES)
                .map(InputTable::rows)
                .orElse(List.of())) {
            ReserveParameters.factor(row, problems)
                    .ifPresent(factor -> quantiles
                            .computeIfAbsent(periodOf(row), id -> new EnumMap<>(Factor.class))
                            .computeIfAbsent(factor, key -> new ArrayList<>())
                            .add(row));
        }
        for (InputRow row :
                parameters.find(ReserveParameters.PERIODS).map(InputTable::rows).orElse(List.of())) {
            readPeriod(row);
        }
        if (parameters.find(ReserveParameters.PERIODS).isEmpty() && history.isPresent()) {
            History known = history.get();
            // A history that stops during a day would otherwise be sized on a few hours of the night.
            LocalDateTime end = known.times().getLast().toLocalDateTime().plusMinutes(known.stepMin());
            int first = Math.min(known.indexOf(end.minusDays(1)), known.size() - 1);
            for (int row = first; row < known.size(); row++) {
                add(
                        idOf(known, row),
                        Optional.of(known.times().get(row).toLocalDateTime()),
                        known.stepMin() / 60.0,
                        known.outlooksAt(row),
                        column -> Optional.empty());
            }
            problems.assumed(
                    Place.NOWHERE,
                    "no periods are given, so those of the history's last day were sized, from " + known.label(first));
        }
        if (periods.isEmpty()) {
            throw new InputException(
                    parameters.placeOf(ReserveParameters.PERIODS),
                    "there are no periods to size",
                    "Give 'periods', a table of id, load_mw, wind_mw and pv_mw.");
        }
        Set<String> ids = periods.stream().map(Period::id).collect(Collectors.toCollection(LinkedHashSet::new));

        mentioned.forEach((id, place) -> {
            if (!id.equals(EVERY_PERIOD) && !ids.contains(id)) {
                problems.error(place, "unknown period '" + id + "'", Spelling.remedy(id, ids));
            }
        });
        List<String> idle = periods.stream()
                .filter(period -> period.units().isEmpty())
                .map(Period::id)
                .toList();
        if (parameters.get(ReserveParameters.UNITS) && !idle.isEmpty()) {
            problems.warning(
                    parameters.placeOf(ReserveParameters.SCHEDULE),
                    "no unit runs in the periods " + Problems.few(idle) + ", so no failure is counted there",
                    "Give their 'schedule', or set include.units=false.");
        }
        problems.add(
                Problem.Severity.WARNING,
                risks.keySet().stream()
                        .filter(unit -> risks.get(unit) == NEVER_FAILS && parameters.get(ReserveParameters.UNITS))
                        .toList(),
                "no outage rate, so taken never to fail",
                "Give eford or forced_outage_rate.");
        if (!extrapolated.isEmpty()) {
            problems.warning(
                    parameters.placeOf(ReserveParameters.QUANTILES),
                    "the quantiles of " + Problems.few(extrapolated)
                            + " do not reach the reliability asked, so the reserve rests on an assumed exponential tail",
                    "Give quantiles at more extreme levels, or ask for less.");
        }
        return periods;
    }

    /** A study may also name a period of the history by its start in UTC, with no offset. */
    private String idOf(History history, int row) {
        String utc = history.times()
                .get(row)
                .withOffsetSameInstant(ZoneOffset.UTC)
                .toLocalDateTime()
                .toString();
        if (utc.equals(history.label(row)) || !mentioned.containsKey(utc)) {
            return history.label(row);
        }
        problems.warning(
                mentioned.get(utc),
                "the period '" + utc + "' has no offset, and was read as a time in UTC",
                "Write it as " + history.label(row) + " if that is the period that you mean.");
        return utc;
    }

    private void readSchedule() {
        if (parameters.find(ReserveParameters.SCHEDULE).isEmpty()) {
            grid.getGenerators().stream()
                    .filter(unit -> unit.isInService() && unit.getOutputMw() != null && unit.getOutputMw() > 0)
                    .forEach(unit -> run(EVERY_PERIOD, unit, unit.getOutputMw(), Place.NOWHERE));
            return;
        }
        Function<String, Optional<Element>> fleet = Family.GENERATOR.finder(grid);
        for (InputRow row : parameters.get(ReserveParameters.SCHEDULE).rows()) {
            if (fleet.apply(row.get(ReserveParameters.UNIT)).orElse(null) instanceof Generator unit) {
                run(periodOf(row), unit, row.get(ReserveParameters.OUTPUT), row.place());
            } else {
                problems.error(
                        row.place(),
                        "unknown unit '" + row.get(ReserveParameters.UNIT) + "'",
                        Spelling.remedy(
                                row.get(ReserveParameters.UNIT),
                                Family.GENERATOR.index(grid).keySet()));
            }
        }
    }

    private void run(String period, Generator unit, double outputMw, Place place) {
        if (unit.getMaxMw() != null && outputMw > unit.getMaxMw() + 1e-6) {
            problems.error(
                    place,
                    "unit " + unit.getId() + " is to give " + Numbers.exact(outputMw) + " MW, and its capacity is "
                            + Numbers.exact(unit.getMaxMw()) + " MW",
                    "Correct one of the two.");
        }
        UnitRisk risk = outputMw == 0
                ? NEVER_FAILS
                : risks.computeIfAbsent(
                        unit, key -> UnitRisk.of(unit, parameters, problems).orElse(NEVER_FAILS));
        if (schedule.computeIfAbsent(period, id -> new LinkedHashMap<>()).put(unit, new Period.Running(outputMw, risk))
                != null) {
            problems.error(
                    place,
                    "unit " + unit.getId() + " is scheduled twice in one period",
                    "Remove one row, or name each row's period.");
        }
    }

    private void readPeriod(InputRow row) throws InputException {
        Optional<Stamp> start = row.find(ReserveParameters.START).isPresent()
                ? Optional.of(HistoryParameters.stamp(row.get(ReserveParameters.START), row.place(), parameters))
                : Optional.empty();
        if (start.isEmpty() && outlooks.followsTheSun() && parameters.get(HistoryParameters.CONDITIONAL)) {
            problems.error(row.place(), "the period has no start, so the sun's height is not known", "Give its start.");
        }
        double durationH = row.find(ReserveParameters.DURATION).orElse(1.0);
        Map<Factor, ForecastOutlook> own = new EnumMap<>(Factor.class);
        ReserveParameters.FORECAST.forEach((factor, column) -> {
            if (parameters.get(ReserveParameters.PERIODS).has(column)
                    && row.find(column).isEmpty()) {
                problems.error(
                        row.place(), "'" + column.key() + "' has no value", "Fill it in; 0 leaves the factor out.");
            }
            row.find(column)
                    .ifPresent(mw -> own.put(
                            factor,
                            outlooks.at(
                                    factor,
                                    mw,
                                    start.map(outlooks::utc)
                                            .map(time -> time.plusMinutes(Math.round(30 * durationH))))));
        });
        if (own.isEmpty()) {
            problems.error(
                    parameters.get(ReserveParameters.PERIODS).place(),
                    "the periods have no forecasts",
                    "Give the columns load_mw, wind_mw and pv_mw.");
        }
        String id = row.find(ReserveParameters.PERIOD)
                .or(() -> row.find(ReserveParameters.START))
                .orElse(String.valueOf(periods.size() + 1));
        if (row.find(ReserveParameters.PERIOD).isPresent() && !taken.add(id)) {
            problems.error(row.place(), "period '" + id + "' is listed twice", "Rename or remove one.");
        }
        add(id, start.map(Stamp::local), durationH, own, row::find);
    }

    private void add(
            String id,
            Optional<LocalDateTime> start,
            double durationH,
            Map<Factor, ForecastOutlook> own,
            Function<InputColumn<Double>, Optional<Double>> cell) {
        Map<Generator, Period.Running> running = new LinkedHashMap<>(schedule.getOrDefault(EVERY_PERIOD, Map.of()));
        running.putAll(schedule.getOrDefault(id, Map.of()));
        List<Period.Running> units =
                running.values().stream().filter(unit -> unit.outputMw() > 0).toList();
        double loadMw = own.containsKey(Factor.LOAD) ? own.get(Factor.LOAD).forecastMw() : 0;
        // The ramp term needs the period just before this one.
        boolean follows = !periods.isEmpty()
                && (start.isEmpty()
                        || periods.getLast()
                                .start()
                                .equals(start.get()
                                        .minusMinutes(Math.round(
                                                60 * periods.getLast().durationH()))
                                        .toString()));
        int hour = start.map(LocalDateTime::getHour).orElse(12);
        Rule.GreekTerms greek = new Rule.GreekTerms(
                parameters.get(ReserveParameters.LEAST_AFRR),
                (hour < 5 ? 0.3 : hour == 5 ? 0.65 : 1)
                        * cell.apply(ReserveParameters.INFEED)
                                .orElseGet(() -> units.stream()
                                        .mapToDouble(Period.Running::outputMw)
                                        .max()
                                        .orElse(0)),
                cell.apply(ReserveParameters.INTERCHANGE).orElse(0.0),
                parameters.get(ReserveParameters.PUMP),
                follows && loadMw > periods.getLast().forecastMw(Factor.LOAD) ? 0.035 * loadMw : 0,
                cell.apply(ReserveParameters.EXTREME).orElse(0.0));
        Map<Factor, ErrorModel> supplied = new EnumMap<>(Factor.class);
        quantiles
                .getOrDefault(id, quantiles.getOrDefault(EVERY_PERIOD, Map.of()))
                .forEach((factor, rows) -> {
                    if (!own.containsKey(factor)) {
                        problems.error(
                                rows.getFirst().place(),
                                "the period has no forecast of " + factor.key(),
                                "Add " + factor.key() + "_mw to the periods.");
                    } else if (parameters.get(ReserveParameters.INCLUDE.get(factor))) {
                        supplied.put(factor, supplied(rows, own.get(factor).forecastMw()));
                    }
                });
        periods.add(new Period(
                id,
                start.map(String::valueOf).orElse(""),
                durationH,
                own,
                units,
                cell.apply(ReserveParameters.HELD).orElse(Double.NaN),
                greek,
                supplied));
    }

    private ErrorModel supplied(List<InputRow> rows, double forecastMw) {
        List<InputRow> sorted = rows.stream()
                .sorted(Comparator.comparing(row -> row.get(ReserveParameters.LEVEL)))
                .toList();
        double[] levels = sorted.stream()
                .mapToDouble(row -> row.get(ReserveParameters.LEVEL))
                .toArray();
        double[] errors = sorted.stream()
                .mapToDouble(row -> row.get(ReserveParameters.VALUE) - forecastMw)
                .toArray();
        if (levels.length < 2
                || IntStream.range(1, levels.length)
                        .anyMatch(i -> levels[i] == levels[i - 1] || errors[i] < errors[i - 1])) {
            problems.error(
                    rows.getFirst().place(),
                    "these quantiles do not rise with their levels, or there is only one",
                    "Give at least two levels, each once.");
        }
        double reliability = parameters.get(ReserveParameters.RELIABILITY);
        if (Math.min(1 - levels[0], levels[levels.length - 1]) < reliability - 1e-12) {
            extrapolated.add(rows.getFirst().get(ReserveParameters.FACTOR));
        }
        // Equal quantiles, such as several at 0 MW, are a step in the distribution.
        IntStream.range(1, errors.length).forEach(i -> errors[i] = Math.max(errors[i], errors[i - 1] + 1e-6));
        return new ErrorModel.Supplied(new Distribution.Quantiles(levels, errors));
    }

    private String periodOf(InputRow row) {
        String id = row.find(ReserveParameters.PERIOD).orElse(EVERY_PERIOD);
        mentioned.putIfAbsent(id, row.place());
        return id;
    }
}
