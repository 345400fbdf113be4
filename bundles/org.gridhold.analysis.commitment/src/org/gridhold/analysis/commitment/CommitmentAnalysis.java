package org.gridhold.analysis.commitment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.analysis.commitment.Decomposition.Search;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Attachment;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Solution;

/** The day-ahead schedule that costs least under the worst plausible sequence of line failures (Trakas, 2018). */
public final class CommitmentAnalysis implements Analysis {
    private static final Bounds PROBABILITY = Bounds.POSITIVE.atMost(1);
    private static final Parameter<Double> THRESHOLD = Parameter.real("threshold", "Threshold", "", PROBABILITY)
            .withDefault(0.05)
            .optional("blind")
            .withHelp(
                    "Branches may fail together in an hour if the product of their probabilities exceeds this. It is no confidence level. A blind schedule expects no failure.");
    private static final Parameter<List<Double>> OTHERS = Parameter.reals(
                    "compare_thresholds", "Thresholds to compare", "", PROBABILITY)
            .optional("none")
            .withHelp("Each gets a schedule too, and the replay says which has the least total cost.");
    private static final Parameter<Double> GAP = Parameter.real("gap", "Gap", "", Bounds.between(0, 0.5))
            .withDefault(1e-3)
            .withHelp("The search ends when its bounds are this close, as a share of the cost.");
    private static final Parameter<Search> SEARCH = Parameter.choice(
                    "search", "Search for the worst pattern", Search.AUTOMATIC)
            .withHelp("The automatic choice is the longest path for up to " + PathSearch.MOST_BRANCHES
                    + " branches that may fail, and the dual MILP for more.");
    private static final Parameter<Integer> DAYS = Parameter.whole("trials", "Days to replay", Bounds.between(0, 1e7))
            .withDefault(1000)
            .withHelp("Random days of the storm, the same for every schedule.");
    private static final Parameter<Long> SEED = Parameter.seed();
    private static final Parameter<Boolean> MPS = Parameter.flag("write_mps", "Write the model", false)
            .withHelp("Saves the master problem, with every pattern found, as master.mps for another solver.");
    /** The replay and the findings keep the rest of the time limit. */
    private static final double SEARCH_SHARE = 0.8;

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.of(
                        List.<Parameter<?>>of(THRESHOLD, OTHERS),
                        Forecast.PARAMETERS,
                        DayReader.PARAMETERS,
                        List.<Parameter<?>>of(GAP, Limits.TIME_LIMIT, SEARCH, DAYS, SEED, MPS))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Computation prepare(AnalysisInput input) throws InputException {
        Day day = new DayReader(input).read();
        return context -> run(day, input, context);
    }

    private static void run(Day day, AnalysisInput input, RunContext context) {
        Parameters parameters = input.parameters();
        Limits whole = Limits.of(parameters.get(GAP), parameters.get(Limits.TIME_LIMIT), context::isCancelled);
        Limits limits = whole.withShareOfTime(SEARCH_SHARE);
        context.progress("The weather-blind schedule", 0);
        Master calm = new Master(day, List.of(Outages.none(day.hours())));
        Solution solution = calm.solve(
                Optional.empty(),
                limits.withGap(Decomposition.MASTER_SHARE * limits.gap()).withShareOfTime(0.3));
        if (!solution.exists()) {
            context.checkCancelled();
            context.problems()
                    .error(
                            Place.NOWHERE,
                            solution.ending() == Solution.Ending.TIME_LIMIT
                                    ? "time ran out before any schedule was found"
                                    : "no schedule exists, even with no failure",
                            solution.ending() == Solution.Ending.TIME_LIMIT
                                    ? "Raise time_limit_s."
                                    : "Check the units' initial states, and the ratings about any phase shifter.");
            return;
        }
        Schedule blind = calm.schedule(solution);
        List<Double> thresholds = Stream.concat(
                        Stream.of(parameters.find(THRESHOLD).orElse(1.0)),
                        parameters.find(OTHERS).orElse(List.of()).stream())
                .distinct()
                .toList();
        List<Decomposition> searches = new ArrayList<>();
        for (double threshold : thresholds) {
            if (searches.isEmpty() || !context.isCancelled()) {
                double share = 0.1 + 0.6 * searches.size() / thresholds.size();
                searches.add(new Decomposition(
                        new Plausibility(day, threshold),
                        parameters.get(SEARCH),
                        limits.withShareOfTime(1.0 / (thresholds.size() - searches.size())),
                        blind,
                        solution.bound(),
                        activity ->
                                context.progress("Threshold " + Numbers.exact(threshold) + ", " + activity, share)));
            }
        }
        int days = parameters.get(DAYS);
        List<Replay> replays = Replay.of(
                Stream.concat(
                                Stream.of(blind),
                                searches.stream().map(search -> search.best().schedule()))
                        .toList(),
                days,
                parameters.get(SEED),
                whole.withShareOfTime(0.75),
                done -> context.progress("Replaying the storm", 0.7 + 0.3 * done / days));
        reportShortfalls(searches, replays.getFirst().shedMwh().count(), days, context);
        new ScheduleFindings(input.grid(), searches, replays, context).add();
        if (parameters.get(MPS)) {
            context.attach(new Attachment(
                    "master.mps",
                    "The master problem",
                    searches.getFirst().master().toMps()));
        }
    }

    private static void reportShortfalls(List<Decomposition> searches, int played, int days, RunContext context) {
        for (Decomposition search : searches) {
            if (!search.isProven() && !context.isCancelled()) {
                context.problems()
                        .error(
                                Place.NOWHERE,
                                "the schedule for the threshold " + Numbers.exact(search.threshold())
                                        + " is not proven: a gap of " + Numbers.rough(100 * search.gap())
                                        + " % is left",
                                "Raise time_limit_s or the gap, or expose fewer branches.");
            }
        }
        if (played < days && !context.isCancelled()) {
            context.problems()
                    .error(
                            Place.NOWHERE,
                            "time ran out after " + played + " of the " + days + " days of the replay",
                            "Raise time_limit_s, or lower trials.");
        }
    }
}
