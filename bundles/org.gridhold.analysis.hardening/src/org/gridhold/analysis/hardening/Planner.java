package org.gridhold.analysis.hardening;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Attachment;
import org.gridhold.api.result.Indicator;
import org.gridhold.model.Grid;
import org.gridhold.network.Network;
import org.gridhold.storm.RepairRules;
import org.gridhold.storm.StormModel;

/** One run: criticality, the shortlist, the search, and the plan's worth on fresh trials. */
final class Planner {
    private final Grid grid;
    private final Parameters parameters;
    private final List<Event> events;
    private final World today;
    private final RunContext context;
    private final YearlyLoss yearly;
    private final Evaluator.Counts counts = new Evaluator.Counts();

    Planner(Grid grid, Parameters parameters, List<Event> events, World today, RunContext context) {
        this.grid = grid;
        this.parameters = parameters;
        this.events = events;
        this.today = today;
        this.context = context;
        yearly = new YearlyLoss(events, parameters);
    }

    void run(List<Measure> catalogue) throws InputException {
        double budget = parameters.get(Settings.BUDGET);
        Network network = today.models().getFirst().network();
        Criticality criticality = new Criticality(today, events, yearly, counts, context);
        List<Measure> affordable =
                catalogue.stream().filter(measure -> measure.cost() <= budget).toList();
        List<Measure> measures = criticality.isHarmless()
                ? List.of()
                : criticality.shortlist(affordable, network, parameters.get(Settings.CANDIDATES));
        Problems lacking = new Problems();
        World world = World.of(grid, events, measures, parameters, lacking, context::checkCancelled);
        lacking.throwIfErrors();
        Evaluator evaluator = new Evaluator(world, false, counts, context);
        Search search = new Search(
                measures,
                evaluator,
                parameters.get(Settings.OBJECTIVE) == Settings.Objective.CVAR ? yearly::cvar : yearly::mean,
                parameters);
        BitSet plan = search.run(parameters.get(Settings.METHOD));
        List<BitSet> frontier = Appraisal.frontier(List.copyOf(evaluator.tried()), search, plan);
        List<RulesOfThumb.Choice> rules = RulesOfThumb.of(measures, network, criticality, search);

        Evaluator fresh = new Evaluator(world, true, counts, context);
        fresh.evaluate("fresh trials", Evaluator.NOTHING, List.of(Evaluator.NOTHING, plan));
        fresh.evaluate(
                "fresh trials",
                Evaluator.NOTHING,
                Stream.concat(frontier.stream(), rules.stream().map(RulesOfThumb.Choice::portfolio))
                        .toList());
        fresh.evaluate(
                "fresh trials",
                plan,
                plan.stream()
                        .mapToObj(measure -> Evaluator.without(plan, measure))
                        .toList());
        Appraisal appraisal = new Appraisal(
                measures,
                search,
                plan,
                fresh,
                yearly,
                parameters,
                Objects.requireNonNullElse(grid.getCurrency(), "USD"));
        appraisal.addSummary(
                context,
                budget == 0
                        ? "the budget is zero."
                        : criticality.isHarmless()
                                ? "no trial of any event loses load, so there is nothing to gain."
                                : affordable.isEmpty()
                                        ? "every measure costs more than the budget"
                                                + catalogue.stream()
                                                        .map(Measure::cost)
                                                        .min(Double::compare)
                                                        .map(cost -> "; the cheapest costs " + Numbers.rough(cost))
                                                        .orElse("")
                                                + "."
                                        : "no measure within the budget reduces the energy not supplied.");
        appraisal.addPlan(context, grid);
        appraisal.addComparison(context, frontier, rules, events);
        addHardenedGrid(
                plan.stream().mapToObj(measures::get).toList(),
                fresh.of(Evaluator.NOTHING).mwh());
        criticality.addTo(context, grid);
        addCounts(catalogue.size(), measures.size(), evaluator.tried().size());
    }

    private void addHardenedGrid(List<Measure> plan, double[] beforeMwh) throws InputException {
        Works works = new Works(grid, parameters);
        plan.forEach(works::apply);
        int worst = IntStream.range(0, events.size())
                .boxed()
                .max(Comparator.comparingDouble(e ->
                        events.get(e).perYear() * yearly.ofEvent(beforeMwh, e).mean()))
                .orElseThrow();
        StormModel before = today.models().get(worst);
        RepairRules repair = before.repair();
        for (Measure measure : plan) {
            repair = repair.improved(measure.moreCrews(), measure.repairFactor());
        }
        BeforeAndAfter trapezoids = new BeforeAndAfter(events.get(worst), today, context);
        trapezoids.run("Before", before, before.repair());
        trapezoids.run(
                "After", StormModel.of(works.grid(), events.get(worst).field(), parameters, new Problems()), repair);
        trapezoids.addParts();
        if (repair.crews() != Integer.MAX_VALUE) {
            works.grid().getStudyDefaults().put(RepairRules.CREWS.key(), String.valueOf(repair.crews()));
        }
        if (repair.timeFactor() != 1) {
            works.grid().getStudyDefaults().put(RepairRules.TIME_FACTOR.key(), Numbers.exact(repair.timeFactor()));
        }
        works.grid().setName(grid.getName() + ", hardened");
        context.attach(Attachment.ofGrid("hardened", "The hardened grid", works.grid()));
    }

    private void addCounts(int offered, int candidates, int portfolios) {
        context.add(Indicator.of("measures_offered", "Measures in the catalogue", offered, ""));
        context.add(Indicator.of("candidates", "Candidates searched", candidates, ""));
        context.add(Indicator.of("portfolios", "Portfolios tried", portfolios, ""));
        context.add(Indicator.of("trials_evaluated", "Trials evaluated", counts.trials, ""));
        context.add(Indicator.of("trials_simulated", "Of those, simulated again", counts.simulated, ""));
        context.add(Indicator.of("states_unsolved", "States that did not solve", counts.unsolvedStates, ""));
        if (counts.unsolvedStates > 0) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            counts.unsolvedStates + " states did not solve, and count with a lower estimate",
                            "Run 'resilience' on the grid to see why.");
        }
        if (counts.unrepaired > 0) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            counts.unrepaired + " of " + counts.simulated
                                    + " simulated trials had not been repaired by the horizon, so their losses are lower bounds",
                            "Raise horizon_h.");
        }
    }
}
