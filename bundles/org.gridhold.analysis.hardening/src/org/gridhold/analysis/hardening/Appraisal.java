package org.gridhold.analysis.hardening;

import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.Numbers;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Axis;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Note;
import org.gridhold.api.result.Overlay;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** The plan's worth, measured on trials that the search has not seen. */
record Appraisal(
        List<Measure> measures,
        Search search,
        BitSet plan,
        Evaluator fresh,
        YearlyLoss yearly,
        Parameters parameters,
        String currency) {
    private static final double Z_95 = 1.96;
    private static final int FRONTIER_POINTS = 10;

    /** Of the portfolios tried, some that no cheaper one beats, from nothing to the plan. */
    static List<BitSet> frontier(Collection<BitSet> tried, Search search, BitSet plan) {
        List<BitSet> sorted = tried.stream().filter(search::isAllowed).toList();
        return Stream.concat(
                        IntStream.range(0, FRONTIER_POINTS)
                                .mapToObj(i -> sorted.stream()
                                        .filter(portfolio ->
                                                search.cost(portfolio) <= search.cost(plan) * i / FRONTIER_POINTS)
                                        .min(Comparator.comparingDouble(search::risk)
                                                .thenComparingDouble(search::cost))
                                        .orElseThrow()),
                        Stream.of(plan))
                .distinct()
                .toList();
    }

    void addSummary(RunContext context, String reasonIfEmpty) {
        double[] before = fresh.of(Evaluator.NOTHING).mwh();
        double[] after = fresh.of(plan).mwh();
        Indicator avoided = yearly.indicator(
                "energy_avoided_mwh", "Energy not supplied, avoided", YearlyLoss.difference(before, after));
        double rate = parameters.get(Settings.DISCOUNT);
        double worth = parameters.get(Settings.LOST_LOAD)
                * (rate == 0
                        ? parameters.get(Settings.YEARS)
                        : (1 - Math.pow(1 + rate, -parameters.get(Settings.YEARS))) / rate);
        double cost = search.cost(plan);
        double npv = worth * avoided.value() - cost;
        context.add(new Note(
                "finding",
                "In short",
                plan.isEmpty()
                        ? "The plan is empty: " + reasonIfEmpty
                        : plan.cardinality() + (plan.cardinality() == 1 ? " measure" : " measures") + " for "
                                + Numbers.rough(cost) + " " + currency + " cut the energy not supplied from "
                                + Numbers.rough(yearly.mean(before)) + " to " + Numbers.rough(yearly.mean(after))
                                + " MWh a year. On fresh trials, the saving is "
                                + Numbers.rough(avoided.value() - Z_95 * avoided.standardError()) + " to "
                                + Numbers.rough(avoided.value() + Z_95 * avoided.standardError())
                                + " MWh a year with 95 % confidence"
                                + (npv >= 0 ? ", which repays the cost. " : ", which does not repay the cost. ")
                                + (search.wasExhaustive()
                                        ? "Every portfolio of the candidates within the budget was tried."
                                        : "The search is a heuristic, so a better plan may exist.")));
        context.add(Indicator.of("cost", "Cost of the plan", cost, currency).asHeadline());
        context.add(yearly.indicator("energy_before_mwh", "Energy not supplied, before", before)
                .asHeadline());
        context.add(yearly.indicator("energy_after_mwh", "Energy not supplied, after", after)
                .asHeadline());
        context.add(avoided);
        context.add(Indicator.of("net_present_value", "Net present value", npv, currency)
                .withStandardError(worth * avoided.standardError())
                .asHeadline());
        context.add(Indicator.of("benefit_cost_ratio", "Benefit over cost", worth * avoided.value() / cost, "")
                .withStandardError(worth * avoided.standardError() / cost)
                .asHeadline());
        context.add(Indicator.of("cvar_before_mwh", "In the worst years, before", yearly.cvar(before), "MWh/yr"));
        context.add(Indicator.of("cvar_after_mwh", "In the worst years, after", yearly.cvar(after), "MWh/yr"));
        context.add(Indicator.of(
                "search_objective_mwh", "The objective on the search's own trials", search.risk(plan), "MWh/yr"));
    }

    void addComparison(RunContext context, List<BitSet> frontier, List<RulesOfThumb.Choice> rules, List<Event> events) {
        ToDoubleFunction<BitSet> risk = portfolio -> parameters.get(Settings.OBJECTIVE) == Settings.Objective.CVAR
                ? yearly.cvar(fresh.of(portfolio).mwh())
                : yearly.mean(fresh.of(portfolio).mwh());
        BiFunction<String, List<BitSet>, Series> series = (name, portfolios) -> Series.of(
                name,
                portfolios == frontier ? Series.Style.LINE : Series.Style.POINTS,
                portfolios.stream().mapToDouble(search::cost).toArray(),
                portfolios.stream().mapToDouble(risk).toArray());
        context.add(
                Chart.of(
                                "frontier",
                                "Budget against risk",
                                Axis.of("Cost", currency),
                                Axis.of(
                                        parameters.get(Settings.OBJECTIVE) == Settings.Objective.CVAR
                                                ? "Energy not supplied in the worst years"
                                                : "Energy not supplied",
                                        "MWh/yr"),
                                Stream.concat(
                                                Stream.of(series.apply("The best found", frontier)),
                                                rules.stream()
                                                        .map(rule ->
                                                                series.apply(rule.title(), List.of(rule.portfolio()))))
                                        .toList())
                        .withCaption(
                                "On fresh trials. The cheaper portfolios are the best met on the way; a search with their own budget may do better."));
        List<RulesOfThumb.Choice> choices = Stream.concat(
                        Stream.of(
                                new RulesOfThumb.Choice("nothing", "Do nothing", Evaluator.NOTHING),
                                new RulesOfThumb.Choice("plan", "The plan", plan)),
                        rules.stream())
                .toList();
        Function<RulesOfThumb.Choice, double[]> mwh =
                choice -> fresh.of(choice.portfolio()).mwh();
        Function<RulesOfThumb.Choice, double[]> excess = choice ->
                YearlyLoss.difference(mwh.apply(choice), fresh.of(plan).mwh());
        context.add(Table.of("strategies", "The plan beside two rules of thumb", choices)
                .caption("On the same fresh trials, within the same budget.")
                .text("id", "Id", RulesOfThumb.Choice::key)
                .text("strategy", "Strategy", RulesOfThumb.Choice::title)
                .number("cost", "Cost", currency, choice -> search.cost(choice.portfolio()))
                .number("energy_mwh", "Not supplied", "MWh/yr", choice -> yearly.mean(mwh.apply(choice)))
                .number(
                        "more_than_plan_mwh",
                        "More than with the plan",
                        "MWh/yr",
                        choice -> yearly.mean(excess.apply(choice)))
                .number(
                        "standard_error",
                        "Its standard error",
                        "MWh/yr",
                        choice -> yearly.standardError(excess.apply(choice)))
                .build());
        context.add(Table.of("events", "By event", events.size())
                .text("event", "Event", e -> events.get(e).name())
                .number("per_year", "Frequency", "per yr", e -> events.get(e).perYear())
                .number(
                        "before_mwh",
                        "Not supplied each time, before",
                        "MWh",
                        e -> yearly.ofEvent(fresh.of(Evaluator.NOTHING).mwh(), e)
                                .mean())
                .number(
                        "after_mwh",
                        "After",
                        "MWh",
                        e -> yearly.ofEvent(fresh.of(plan).mwh(), e).mean())
                .build());
    }

    void addPlan(RunContext context, Grid grid) {
        List<Integer> chosen = plan.stream().boxed().toList();
        Function<Integer, double[]> missed = m -> YearlyLoss.difference(
                fresh.of(Evaluator.without(plan, m)).mwh(), fresh.of(plan).mwh());
        context.add(Table.of("plan", "The plan", chosen)
                .caption("What would be lost without a measure, the rest of the plan being kept.")
                .text("measure", "Measure", m -> measures.get(m).name())
                .text("kind", "Kind", m -> measures.get(m).kind().key())
                .text(
                        "targets",
                        "Assets",
                        m -> measures.get(m).targets().stream()
                                .map(index -> (measures.get(m).isOnLines() ? grid.getBranches() : grid.getBuses())
                                        .get(index)
                                        .getId())
                                .collect(Collectors.joining(" ")))
                .number(
                        "amount",
                        "Amount",
                        "",
                        m -> measures.get(m).kind() == Measure.Kind.UNDERGROUND
                                ? Double.NaN
                                : measures.get(m).amount())
                .number("cost", "Cost", currency, m -> measures.get(m).cost())
                .number("worth_mwh", "Lost without it", "MWh/yr", m -> yearly.mean(missed.apply(m)))
                .number("standard_error", "Standard error", "MWh/yr", m -> yearly.standardError(missed.apply(m)))
                .build());
        double[] lines = new double[grid.getBranches().size()];
        double[] buses = new double[grid.getBuses().size()];
        chosen.stream()
                .map(measures::get)
                .forEach(measure -> measure.targets()
                        .forEach(index -> (measure.isOnLines() ? lines : buses)[index] = switch (measure.kind()) {
                            case STRENGTHEN -> 1;
                            case UNDERGROUND -> 2;
                            default -> buses[index] > 0 ? 3 : measure.kind() == Measure.Kind.PROTECT ? 1 : 2;
                        }));
        context.add(Overlay.of(
                        "plan_lines",
                        "Lines",
                        "",
                        Family.BRANCH,
                        grid.getBranches().stream().map(Branch::getId).toList(),
                        lines)
                .withStates(List.of("As they are", "Strengthened", "Underground"))
                .inScene("The plan"));
        context.add(Overlay.of(
                        "plan_buses",
                        "Buses",
                        "",
                        Family.BUS,
                        grid.getBuses().stream().map(Bus::getId).toList(),
                        buses)
                .withStates(List.of("As they are", "Protected", "New generation", "Both"))
                .inScene("The plan"));
    }
}
