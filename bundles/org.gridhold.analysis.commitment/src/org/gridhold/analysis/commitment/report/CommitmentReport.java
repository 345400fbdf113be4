package org.gridhold.analysis.commitment.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gridhold.analysis.commitment.day.Day;
import org.gridhold.analysis.commitment.dispatch.Schedule;
import org.gridhold.analysis.commitment.evaluation.CommitmentResult;
import org.gridhold.analysis.commitment.search.RobustSchedule;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.CommonParameters;
import org.gridhold.api.result.Axis;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Note;
import org.gridhold.api.result.Part;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;
import org.gridhold.milp.EndingMessages;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** Words the finding and the schedules, and puts the parts of the result in order. */
public final class CommitmentReport {
    private final Grid grid;
    private final CommitmentResult result;
    private final RobustSchedule main;
    private final Schedule schedule;
    private final Schedule blind;
    private final Day day;
    private final String currency;

    public CommitmentReport(Grid grid, CommitmentResult result) {
        this.grid = grid;
        this.result = result;
        main = result.main();
        schedule = main.schedule();
        blind = result.blind();
        day = schedule.day();
        currency = CommonParameters.currency(grid);
    }

    public void addTo(RunContext context) {
        if (!context.isCancelled()) {
            reportShortfalls(context.problems());
        }
        WorstCaseReport worst = new WorstCaseReport(grid, result.worstDay());
        ReplayReport replay = new ReplayReport(result, currency);
        SearchReport search = new SearchReport(grid, main, currency);
        boolean replayed = result.daysReplayed() > 0;
        context.add(finding(replayed));
        context.add(Indicator.of("objective", "Cost under the worst pattern", main.cost(), currency)
                .asHeadline());
        context.add(Indicator.of("gap", "Gap left", 100 * main.gap(), "%").asHeadline());
        context.add(Indicator.of("lower_bound", "Lower bound on the optimum", main.lower(), currency));
        context.add(Indicator.of(
                "upper_bound",
                "Upper bound on this schedule's cost"
                        + (main.proof() == RobustSchedule.Proof.CHECKED_BIG_M ? ", if the big M is large enough" : ""),
                SearchReport.finite(main.upper()),
                currency));
        context.add(Indicator.of("switching_cost", "Starts, stops and no-load cost", schedule.cost(), currency));
        context.add(Indicator.of(
                "blind_worst_cost",
                "The blind schedule under its worst pattern",
                main.rounds().getFirst().cost(),
                currency));
        worst.indicators().forEach(context::add);
        if (replayed) {
            replay.addIndicators(context);
        }
        context.add(scheduleChart());
        List<Part> parts = worst.parts();
        parts.stream().filter(part -> !(part instanceof Table)).forEach(context::add);
        if (replayed) {
            replay.addComparison(context);
        }
        search.addProbabilities(context);
        search.addRounds(context);
        Table.Builder<Integer> table = Table.of(
                        "schedule", "Schedules", day.units().size())
                .caption("One digit for each hour: 1 where the unit runs.")
                .asset("unit", "Unit", Family.GENERATOR, i -> day.units().get(i).id())
                .text("on", ReplayReport.label(result, 1), schedule::text)
                .text("blind", "Blind", blind::text);
        IntStream.range(1, result.searches().size())
                .forEach(i -> table.text(
                        "on_" + Numbers.exact(result.searches().get(i).threshold()),
                        ReplayReport.label(result, i + 1),
                        result.searches().get(i).schedule()::text));
        context.add(table.build());
        parts.stream().filter(Table.class::isInstance).forEach(context::add);
        context.add(
                new Note(
                        "foresight",
                        "What the figures assume",
                        "Each dispatch knows the whole day's failures in advance, and can ramp before they come. That is optimistic, for every schedule alike."));
    }

    private void reportShortfalls(Problems problems) {
        for (RobustSchedule search : result.searches()) {
            String unproven = "the schedule for the threshold " + Numbers.exact(search.threshold())
                    + " is not proven: a gap of " + Numbers.rough(100 * search.gap()) + " % is left";
            if (search.proof() == RobustSchedule.Proof.UNFINISHED) {
                problems.error(Place.NOWHERE, unproven, "Raise time_limit_s or the gap, or expose fewer branches.");
            } else if (search.proof() == RobustSchedule.Proof.SOLVER_FAILED) {
                EndingMessages.reportBreakdown(problems);
                problems.error(Place.NOWHERE, unproven, "");
            }
        }
        if (result.daysReplayed() < result.daysAsked()) {
            problems.error(
                    Place.NOWHERE,
                    "time ran out after " + result.daysReplayed() + " of the " + result.daysAsked()
                            + " days of the replay",
                    "Raise time_limit_s, or lower trials.");
        }
    }

    private Note finding(boolean replayed) {
        int lost = main.pattern().lost().size();
        StringBuilder text = new StringBuilder(
                        main.threshold() >= 1
                                ? "On a day with no failure"
                                : lost == 0
                                        ? "No plausible failure adds to the cost, and"
                                        : "Under the worst pattern found, which takes out " + lost
                                                + (lost == 1 ? " branch," : " branches,"))
                .append(" the schedule costs ")
                .append(money(main.cost()));
        text.append(
                        lost == 0
                                ? ". "
                                : ", where the weather-blind one's worst case costs at least "
                                        + money(main.rounds().getFirst().cost()) + ". ")
                .append(
                        switch (main.proof()) {
                            case RIGOROUS -> "It is proven optimal within the gap asked.";
                            case CHECKED_BIG_M ->
                                "It is optimal within the gap asked, provided that the search's cap on price differences (a big M) is large enough. A cap ten times as high found no worse pattern, which is a check and not a proof.";
                            case UNFINISHED, SOLVER_FAILED ->
                                "It is not proven: a gap of " + Numbers.rough(100 * main.gap()) + " % is left.";
                        });
        if (replayed) {
            text.append(" Over ")
                    .append(result.replays().get(1).shedMwh().count())
                    .append(" random days of the storm it sheds ")
                    .append(Numbers.rough(result.replays().get(1).shedMwh().mean()))
                    .append(" MWh on average")
                    .append(
                            main.threshold() >= 1
                                    ? "."
                                    : ", against the blind schedule's "
                                            + Numbers.rough(result.replays()
                                                    .getFirst()
                                                    .shedMwh()
                                                    .mean()) + ".");
        }
        if (replayed && result.searches().size() > 1) {
            text.append(" The least mean total cost, ")
                    .append(money(result.replays().get(result.cheapest()).totalCost()))
                    .append(", comes with ")
                    .append(
                            result.cheapest() == 0
                                    ? "the blind schedule"
                                    : "the threshold of " + ReplayReport.label(result, result.cheapest()))
                    .append('.');
        }
        return Note.finding(text.toString());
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

    private String money(double amount) {
        return Numbers.rough(amount) + " " + currency;
    }
}
