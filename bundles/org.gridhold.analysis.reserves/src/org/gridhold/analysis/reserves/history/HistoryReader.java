package org.gridhold.analysis.reserves.history;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.gridhold.analysis.reserves.distribution.Factor;
import org.gridhold.analysis.reserves.distribution.ForecastOutlook;
import org.gridhold.analysis.reserves.history.HistoryColumns.Source;
import org.gridhold.analysis.reserves.history.HistoryColumns.Term;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.tables.TimeTable;
import org.gridhold.tables.TimeZones;
import org.gridhold.tables.Timeline;
import org.gridhold.tables.Units;

/** Joins the series of an operator's files by time, at the coarsest of their resolutions. */
public final class HistoryReader {
    /** A time. Where the zone is not known, the hour that comes twice in autumn is told apart by being {@code repeated}. */
    private record Slot(Instant time, boolean repeated) {}

    private final Problems problems;
    private final Map<TimeTable, Timeline> timelines = new LinkedHashMap<>();
    private final SortedSet<Slot> slots =
            new TreeSet<>(Comparator.comparing(Slot::time).thenComparing(Slot::repeated));

    /** The clock by which days and hours are counted, from each time on. */
    private final NavigableMap<Instant, ZoneId> clock = new TreeMap<>();

    private final int stepMin;

    private HistoryReader(List<TimeTable> tables, Optional<ZoneId> zone, Problems problems) throws InputException {
        this.problems = problems;
        for (TimeTable table : tables) {
            timelines.put(table, new Timeline(table, zone, problems));
        }
        stepMin = timelines.values().stream()
                .mapToInt(line -> line.resolutions().last())
                .max()
                .orElseThrow();
        // Files in UTC say nothing of the operator's own day, so any other clock is preferred.
        zone.ifPresentOrElse(
                set -> clock.put(Instant.MIN, set),
                () -> timelines.values().stream()
                        .filter(line -> line.steps().stream()
                                .anyMatch(step -> !step.start().getOffset().equals(ZoneOffset.UTC)))
                        .flatMap(line -> line.steps().stream())
                        .forEach(step -> clock.putIfAbsent(
                                step.start().toInstant(), step.start().getZone())));
        clock.putIfAbsent(
                Instant.MIN,
                clock.isEmpty() ? ZoneOffset.UTC : clock.firstEntry().getValue());
    }

    /** The history of those of the wanted factors that the files have. */
    public static History read(Set<Factor> wanted, ForecastOutlooks outlooks, Parameters parameters, Problems problems)
            throws InputException {
        Optional<ZoneId> zone = HistoryParameters.zone(parameters);
        Map<Signal, List<Term>> terms = new HistoryColumns(parameters, problems).choose(wanted);
        List<TimeTable> tables = terms.values().stream()
                .flatMap(List::stream)
                .flatMap(term -> term.sources().stream())
                .map(Source::table)
                .distinct()
                .toList();
        HistoryReader reader = new HistoryReader(tables, zone, problems);
        List<TimeTable> unzoned = tables.stream()
                .filter(table -> !reader.timelines.get(table).zoned())
                .toList();
        if (!unzoned.isEmpty() && (unzoned.size() < tables.size() || outlooks.followsTheSun())) {
            throw new InputException(
                    unzoned.getFirst().place(),
                    "the zone of these times is not stated, and is needed to set them beside the other files or the sun",
                    "Set time_zone, to UTC or such as Europe/Berlin.");
        }
        History history = reader.join(terms, outlooks, Place.of(parameters.get(HistoryParameters.FILES)));
        problems.assumed(
                Place.NOWHERE,
                "the history has " + history.size() + " complete steps of " + history.stepMin()
                        + " min, and its days and hours are those of "
                        + (unzoned.isEmpty()
                                ? reader.clock.values().stream()
                                        .distinct()
                                        .map(TimeZones::describe)
                                        .collect(Collectors.joining(" and "))
                                : "the files' own clock"));
        return history;
    }

    private History join(Map<Signal, List<Term>> terms, ForecastOutlooks outlooks, Place place) throws InputException {
        Map<Signal, Map<Slot, Double>> series = new LinkedHashMap<>();
        for (Map.Entry<Signal, List<Term>> entry : terms.entrySet()) {
            series.put(entry.getKey(), sum(entry.getKey(), entry.getValue()));
        }
        List<Slot> complete = slots.stream()
                .filter(slot -> series.values().stream().allMatch(values -> values.containsKey(slot)))
                .toList();
        if (complete.isEmpty()) {
            throw new InputException(
                    place,
                    "there is no time at which every series has a value",
                    "Give forecasts and actuals of the same days.");
        }
        Map<Factor, List<ForecastOutlook>> forecasts = new EnumMap<>(Factor.class);
        Map<Factor, double[]> actuals = new EnumMap<>(Factor.class);
        series.forEach((signal, values) -> {
            if (signal.forecast()) {
                forecasts.put(
                        signal.factor(),
                        complete.stream()
                                .map(slot -> outlooks.at(
                                        signal.factor(),
                                        values.get(slot),
                                        Optional.of(LocalDateTime.ofInstant(slot.time(), ZoneOffset.UTC)
                                                .plusMinutes(stepMin / 2))))
                                .toList());
            } else {
                actuals.put(
                        signal.factor(),
                        complete.stream().mapToDouble(values::get).toArray());
            }
        });
        return new History(
                complete.stream()
                        .map(slot -> local(slot.time()).toOffsetDateTime())
                        .toList(),
                stepMin,
                forecasts,
                actuals,
                slots.size() - complete.size());
    }

    /** The sum at the times for which every term is known. */
    private Map<Slot, Double> sum(Signal signal, List<Term> terms) throws InputException {
        Map<Slot, Double> sum = merge(signal, terms.getFirst());
        for (Term term : terms.subList(1, terms.size())) {
            Map<Slot, Double> more = merge(signal, term);
            sum.keySet().retainAll(more.keySet());
            sum.replaceAll((slot, mw) -> mw + more.get(slot));
        }
        problems.assumed(
                Place.NOWHERE,
                "the " + signal + " is "
                        + terms.stream()
                                .map(term -> HistoryColumns.choices(term.sources()))
                                .collect(Collectors.joining(" plus ")));
        return sum;
    }

    private Map<Slot, Double> merge(Signal signal, Term term) throws InputException {
        Map<Slot, Double> merged = new HashMap<>();
        for (Source source : term.sources()) {
            for (Map.Entry<Slot, Double> value : resample(source).entrySet()) {
                Double earlier = merged.put(value.getKey(), value.getValue());
                if (earlier != null && Math.abs(earlier - value.getValue()) > 1e-6) {
                    throw new InputException(
                            source.table().place(),
                            "two files differ on the " + signal + " at "
                                    + local(value.getKey().time()).toLocalDateTime(),
                            "Remove one, or set "
                                    + HistoryParameters.COLUMNS.get(signal).key() + " to one of: "
                                    + HistoryColumns.choices(term.sources()) + ".");
                }
            }
        }
        return merged;
    }

    /** The mean power over each step of which all parts are there. */
    private Map<Slot, Double> resample(Source source) throws InputException {
        double[] values = source.table().values(source.header());
        String header = source.table().withUnit(source.header());
        OptionalDouble toMw = Units.statedIn(header, "MW");
        OptionalDouble toMwh = toMw.isPresent() ? OptionalDouble.empty() : Units.statedIn(header, "MWh");
        if (toMw.isEmpty() && toMwh.isEmpty()) {
            problems.assumed(
                    source.table().place(), "column '" + source.header() + "' states no unit, and was read as MW");
        }
        Map<Slot, Double> means = new HashMap<>();
        Map<Slot, Integer> covered = new HashMap<>();
        for (Timeline.Step step : timelines.get(source.table()).steps()) {
            if (stepMin % step.minutes() != 0) {
                throw new InputException(
                        source.table().place(),
                        "steps of " + step.minutes() + " min do not fit into the history's longest, of " + stepMin
                                + " min",
                        "Give the series at resolutions that fit.");
            }
            ZonedDateTime start = local(step.start().toInstant()).truncatedTo(ChronoUnit.MINUTES);
            long minute = start.toLocalDateTime().toEpochSecond(ZoneOffset.UTC) / 60;
            Slot slot =
                    new Slot(start.minusMinutes(Math.floorMod(minute, stepMin)).toInstant(), step.repeated());
            double mw = values[step.row()]
                    * (toMwh.isPresent() ? toMwh.getAsDouble() * (60.0 / step.minutes()) : toMw.orElse(1));
            slots.add(slot);
            means.merge(slot, mw / (stepMin / step.minutes()), Double::sum);
            covered.merge(slot, step.minutes(), Integer::sum);
        }
        means.entrySet().removeIf(mean -> mean.getValue().isNaN() || covered.get(mean.getKey()) != stepMin);
        return means;
    }

    private ZonedDateTime local(Instant time) {
        return time.atZone(clock.floorEntry(time).getValue());
    }
}
