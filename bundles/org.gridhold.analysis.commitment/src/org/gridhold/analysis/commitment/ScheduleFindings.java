package org.gridhold.analysis.commitment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.commitment.Decomposition.Round;
import org.gridhold.api.Numbers;
import org.gridhold.api.RunContext;
import org.gridhold.api.result.Axis;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Note;
import org.gridhold.api.result.Part;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.scenarios.Sample;

/** Shows the schedules, their proofs and their replays. */
final class ScheduleFindings {
    private final Grid grid;
    private final List<Decomposition> searches;
    /** The blind schedule's, and then one for each search. */
    private final List<Replay> replays;

    private final RunContext context;
    private final Decomposition main;
    private final Schedule schedule;
    private final Schedule blind;
    private final Day day;
    private final String currency;

    ScheduleFindings(Grid grid, List<Decomposition> searches, List<Replay> replays, RunContext context) {
        this.grid = grid;
        this.searches = searches;
        this.replays = replays;
        this.context = context;
        main = searches.getFirst();
        schedule = main.best().schedule();
        blind = replays.getFirst().schedule();
        day = schedule.day();
        currency = Objects.requireNonNullElse(grid.getCurrency(), "money");
    }

    void add() {
        WorstDay worst = new WorstDay(grid, main.best());
        boolean replayed = replays.getFirst().shedMwh().count() > 0;
        context.add(finding(replayed));
        context.add(Indicator.of(
                        "objective", "Cost under the worst pattern", main.best().cost(), currency)
                .asHeadline());
        context.add(Indicator.of("gap", "Gap left", 100 * main.gap(), "%").asHeadline());
        context.add(Indicator.of("lower_bound", "Lower bound on the optimum", main.lower(), currency));
        context.add(Indicator.of(
                "upper_bound",
                "Upper bound on this schedule's cost",
                finite(main.best().bound()),
                currency));
        context.add(Indicator.of("switching_cost", "Starts, stops and no-load cost", schedule.cost(), currency));
        context.add(Indicator.of(
                "blind_worst_cost",
                "The blind schedule under its worst pattern",
                main.rounds().getFirst().cost(),
                currency));
        worst.indicators().forEach(context::add);
        if (replayed) {
            addReplayIndicators();
        }
        context.add(scheduleChart());
        List<Part> parts = worst.parts();
        parts.stream().filter(part -> !(part instanceof Table)).forEach(context::add);
        if (replayed) {
            addReplay();
        }
        addProbabilities();
        addRounds();
        Table.Builder<Integer> table = Table.of(
                        "schedule", "Schedules", day.units().size())
                .caption("One digit for each hour: 1 where the unit runs.")
                .asset("unit", "Unit", Family.GENERATOR, i -> day.units().get(i).id())
                .text("on", label(1), schedule::text)
                .text("blind", "Blind", blind::text);
        IntStream.range(1, searches.size())
                .forEach(i -> table.text(
                        "on_" + Numbers.exact(searches.get(i).threshold()),
                        label(i + 1),
                        searches.get(i).best().schedule()::text));
        context.add(table.build());
        parts.stream().filter(Table.class::isInstance).forEach(context::add);
        context.add(
                new Note(
                        "foresight",
                        "What the figures assume",
                        "Each dispatch knows the whole day's failures in advance, and can ramp before they come. That is optimistic, for every schedule alike."));
    }

    private Note finding(boolean replayed) {
        int lost = main.best().pattern().lost().size();
        StringBuilder text = new StringBuilder(
                        main.threshold() >= 1
                                ? "On a day with no failure"
                                : lost == 0
                                        ? "No plausible failure adds to the cost, and"
                                        : "Under the worst pattern found, which takes out " + lost
                                                + (lost == 1 ? " branch," : " branches,"))
                .append(" the schedule costs ")
                .append(money(main.best().cost()));
        text.append(
                        lost == 0
                                ? ". "
                                : ", where the weather-blind one could cost "
                                        + money(main.rounds().getFirst().cost()) + ". ")
                .append(
                        main.isProven()
                                ? "It is proven optimal within the gap asked."
                                : "It is not proven: a gap of " + Numbers.rough(100 * main.gap()) + " % is left.");
        if (replayed) {
            text.append(" Over ")
                    .append(replays.get(1).shedMwh().count())
                    .append(" random days of the storm it sheds ")
                    .append(Numbers.rough(replays.get(1).shedMwh().mean()))
                    .append(" MWh on average")
                    .append(
                            main.threshold() >= 1
                                    ? "."
                                    : ", against the blind schedule's "
                                            + Numbers.rough(
                                                    replays.getFirst().shedMwh().mean()) + ".");
        }
        if (replayed && searches.size() > 1) {
            text.append(" The least mean total cost, ")
                    .append(money(replays.get(cheapest()).totalCost()))
                    .append(", comes with ")
                    .append(cheapest() == 0 ? "the blind schedule" : "the threshold of " + label(cheapest()))
                    .append('.');
        }
        return new Note("finding", "Finding", text.toString());
    }

    private void addReplayIndicators() {
        for (int i : new int[] {1, 0}) {
            Replay replay = replays.get(i);
            String id = i == 0 ? "blind_" : "";
            String whose = i == 0 ? ", blind" : "";
            context.add(mean(id + "mean_shed_mwh", "Mean load shed" + whose, replay.shedMwh(), "MWh")
                    .asHeadline());
            context.add(Indicator.of(id + "mean_total_cost", "Mean total cost" + whose, replay.totalCost(), currency)
                    .withStandardError(replay.operatingCost().standardError())
                    .asHeadline());
            context.add(
                    mean(id + "mean_operating_cost", "Mean operating cost" + whose, replay.operatingCost(), currency));
            context.add(mean(id + "mean_spill_mwh", "Mean generation spilled" + whose, replay.spillMwh(), "MWh"));
        }
        if (searches.size() > 1) {
            context.add(Indicator.of(
                    "best_threshold", "Threshold of least total cost (1 is blind)", threshold(cheapest()), ""));
        }
    }

    private Chart scheduleChart() {
        List<Series> series = new ArrayList<>();
        List<String> names = List.of("Runs in both", "Added for the storm", "Runs only in the blind schedule");
        int units = day.units().size();
        for (int kind = 0; kind < names.size(); kind++) {
            boolean ours = kind != 2;
            boolean theirs = kind != 1;
            int[] cells = IntStream.range(0, units * day.hours())
                    .filter(cell -> schedule.runs(cell % units, cell / units) == ours
                            && blind.runs(cell % units, cell / units) == theirs)
                    .toArray();
            series.add(Series.of(
                    names.get(kind),
                    Series.Style.POINTS,
                    IntStream.of(cells).mapToDouble(cell -> cell / units + 1).toArray(),
                    IntStream.of(cells).mapToDouble(cell -> cell % units + 1).toArray()));
        }
        return Chart.of(
                "schedule",
                "Which unit runs when",
                Axis.of("Hour", ""),
                Axis.of("Unit, by its row in the table of schedules", ""),
                series);
    }

    private void addReplay() {
        List<Integer> order = IntStream.range(0, replays.size())
                .boxed()
                .sorted(Comparator.comparingDouble(this::threshold).reversed())
                .toList();
        double[] cost =
                order.stream().mapToDouble(i -> replays.get(i).totalCost()).toArray();
        IntFunction<double[]> edge = sign -> order.stream()
                .mapToDouble(i -> replays.get(i).totalCost()
                        + sign * 2 * replays.get(i).operatingCost().standardError())
                .toArray();
        context.add(Chart.of(
                        "replay",
                        "Mean total cost in the replay",
                        Axis.ofCategories(
                                "Threshold", order.stream().map(this::label).toList()),
                        Axis.of("Cost", currency),
                        List.of(Series.ofCategories("Mean total cost", Series.Style.BARS, cost)
                                .withBand(edge.apply(-1), edge.apply(1))))
                .withCaption("With two standard errors either way."));
        context.add(Table.of("replay", "The replay", order)
                .text("threshold", "Threshold", this::label)
                .number(
                        "objective",
                        "Worst case",
                        currency,
                        i -> i == 0 ? Double.NaN : searches.get(i - 1).best().cost())
                .number(
                        "gap",
                        "Gap",
                        "%",
                        i -> i == 0 ? Double.NaN : 100 * searches.get(i - 1).gap())
                .number(
                        "mean_shed_mwh",
                        "Mean shed",
                        "MWh",
                        i -> replays.get(i).shedMwh().mean())
                .number(
                        "shed_error_mwh",
                        "Its standard error",
                        "MWh",
                        i -> replays.get(i).shedMwh().standardError())
                .number(
                        "mean_spill_mwh",
                        "Mean spill",
                        "MWh",
                        i -> replays.get(i).spillMwh().mean())
                .number(
                        "mean_operating_cost",
                        "Mean operating cost",
                        currency,
                        i -> replays.get(i).operatingCost().mean())
                .number(
                        "mean_total_cost",
                        "Mean total cost",
                        currency,
                        i -> replays.get(i).totalCost())
                .number(
                        "cost_error",
                        "Its standard error",
                        currency,
                        i -> replays.get(i).operatingCost().standardError())
                .build());
    }

    private void addProbabilities() {
        IntFunction<List<Double>> course =
                branch -> Stream.of(day.failure()).map(hour -> hour[branch]).toList();
        Map<List<Double>, List<String>> alike = IntStream.range(0, day.branches())
                .boxed()
                .collect(Collectors.groupingBy(
                        course::apply,
                        LinkedHashMap::new,
                        Collectors.mapping(day.network().branches().ids()::get, Collectors.toList())));
        double[] hours = IntStream.rangeClosed(1, day.hours()).asDoubleStream().toArray();
        List<Series> series = new ArrayList<>();
        alike.keySet().stream()
                .filter(values -> Collections.max(values) > 0)
                .sorted(Comparator.comparingDouble(values -> -Collections.max(values)))
                .limit(7)
                .forEach(values -> {
                    List<String> ids = alike.get(values);
                    series.add(Series.of(
                            ids.size() > 7
                                    ? ids.size() + " branches"
                                    : (ids.size() == 1 ? "Branch " : "Branches ") + String.join(", ", ids),
                            Series.Style.LINE,
                            hours,
                            values.stream().mapToDouble(Double::doubleValue).toArray()));
                });
        if (main.threshold() < 1) {
            series.add(Series.of(
                    "Threshold",
                    Series.Style.LINE,
                    hours,
                    DoubleStream.of(hours).map(hour -> main.threshold()).toArray()));
        }
        context.add(Chart.of(
                "probabilities",
                "Failure probability of the most exposed branches",
                Axis.of("Hour", ""),
                Axis.of("Probability", "1/h"),
                series));
        Outages earliest = new Plausibility(day, main.threshold()).earliest();
        Outages worst = main.best().pattern();
        context.add(Table.of("pattern", "The branches that may fail", earliest.lost())
                .asset(
                        "branch",
                        "Branch",
                        Family.BRANCH,
                        day.network().branches().ids()::get)
                .text(
                        "name",
                        "Between",
                        branch -> Assets.label(grid.getBranches().get(branch)))
                .number(
                        "highest_probability",
                        "Highest probability",
                        "1/h",
                        branch -> Collections.max(course.apply(branch)))
                .number("earliest_hour", "First hour in which it may", "", branch -> earliest.hourOf(branch) + 1)
                .number(
                        "first_hour_out",
                        "First hour out in the worst pattern",
                        "",
                        branch -> worst.byHour().getLast().get(branch) ? worst.hourOf(branch) + 1 : Double.NaN)
                .build());
    }

    private void addRounds() {
        List<Round> rounds = main.rounds();
        double[] x = IntStream.rangeClosed(1, rounds.size()).asDoubleStream().toArray();
        if (rounds.size() > 1) {
            context.add(Chart.of(
                    "bounds",
                    "The bounds by round",
                    Axis.ofCategories(
                            "Round", DoubleStream.of(x).mapToObj(Numbers::exact).toList()),
                    Axis.log("Cost", currency),
                    List.of(
                            Series.ofCategories(
                                    "Lower bound",
                                    Series.Style.LINE,
                                    rounds.stream().mapToDouble(Round::lower).toArray()),
                            Series.ofCategories(
                                    "Upper bound",
                                    Series.Style.LINE,
                                    rounds.stream()
                                            .mapToDouble(round -> finite(round.upper()))
                                            .toArray()))));
        }
        context.add(Table.of("rounds", "Rounds", rounds.size())
                .number("round", "Round", "", i -> x[i])
                .number(
                        "lower_bound",
                        "Lower bound",
                        currency,
                        i -> rounds.get(i).lower())
                .number(
                        "upper_bound",
                        "Upper bound",
                        currency,
                        i -> finite(rounds.get(i).upper()))
                .number(
                        "cost",
                        "The round's schedule under its worst pattern",
                        currency,
                        i -> rounds.get(i).cost())
                .text(
                        "pattern",
                        "That pattern, as branch@hour",
                        i -> rounds.get(i).pattern().lost().stream()
                                .map(branch -> day.network().branches().ids().get(branch) + "@"
                                        + (rounds.get(i).pattern().hourOf(branch) + 1))
                                .collect(Collectors.joining(" ")))
                .build());
    }

    private int cheapest() {
        return IntStream.range(0, replays.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> replays.get(i).totalCost()))
                .orElseThrow();
    }

    private double threshold(int replay) {
        return replay == 0 ? 1 : searches.get(replay - 1).threshold();
    }

    private String label(int replay) {
        return replay == 0 ? "Blind" : Numbers.brief(100 * threshold(replay)) + " %";
    }

    private String money(double amount) {
        return Numbers.rough(amount) + (grid.getCurrency() == null ? "" : " " + currency);
    }

    private static Indicator mean(String id, String title, Sample sample, String unit) {
        return Indicator.of(id, title, sample.mean(), unit).withStandardError(sample.standardError());
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
