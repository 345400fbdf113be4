package org.gridhold.analysis.hardening.search;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.hardening.evaluation.PlanningCase;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.analysis.hardening.measure.Measure;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.NetworkLosses;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Radial;
import org.gridhold.model.Branch;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.Load;
import org.gridhold.model.meta.Family;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.storm.StormCase;

/** What a planner without a search might buy from the whole catalogue. */
public final class RulesOfThumb {
    /** A rule, with what it would buy of each kind of measure, without and with the measures that have no place. */
    public record Rule(String key, String title, List<BitSet> portfolios) {}

    private final Grid grid;
    private final Catalogue catalogue;
    private final double money;

    private RulesOfThumb(Grid grid, Catalogue catalogue, double money) {
        this.grid = grid;
        this.catalogue = catalogue;
        this.money = money;
    }

    /** Each rule goes down its ranking of places until the money is spent. */
    public static List<Rule> of(PlanningCase study, Catalogue catalogue, Ledger today, double money) {
        Grid grid = study.grid();
        RulesOfThumb rules = new RulesOfThumb(grid, catalogue, money);
        double[] flowMw = study.layout()
                .map(layout -> radialFlows(grid, layout))
                .orElseGet(() -> {
                    StormCase storm =
                            NetworkLosses.cases(study.model().byKind()).getFirst();
                    GridState intact = storm.intactState();
                    return FlowModel.DC.flowsMw(
                            intact,
                            new DcNetwork(storm.network())
                                    .newSolver()
                                    .dispatch(intact)
                                    .schedule());
                });
        return List.of(
                new Rule(
                        "most_failing",
                        "Harden what fails most often",
                        rules.buy(
                                branch -> today.failures(Family.BRANCH, branch),
                                bus -> today.failures(Family.BUS, bus))),
                new Rule(
                        "most_loaded",
                        "Harden what carries most power",
                        rules.buy(branch -> Math.abs(flowMw[branch]), bus -> 0)));
    }

    /** A place of several lines ranks by their mean, and a bus by itself and the branches that end there. */
    private List<BitSet> buy(IntToDoubleFunction ofBranch, IntToDoubleFunction ofBus) {
        Map<Element, Double> rank = new HashMap<>();
        IntStream.range(0, grid.getBuses().size())
                .forEach(bus -> rank.put(grid.getBuses().get(bus), ofBus.applyAsDouble(bus)));
        for (int i = 0; i < grid.getBranches().size(); i++) {
            Branch branch = grid.getBranches().get(i);
            for (Element place : List.of(branch, branch.getFrom(), branch.getTo())) {
                rank.merge(place, ofBranch.applyAsDouble(i), Double::sum);
            }
        }
        double[] ranks = IntStream.range(0, catalogue.size())
                .mapToDouble(measure -> catalogue.get(measure).assets(grid).stream()
                        .mapToDouble(asset -> rank.get(asset instanceof Load load ? load.getBus() : asset))
                        .average()
                        .orElse(0))
                .toArray();
        BitSet response = fill(
                Catalogue.NOTHING,
                catalogue.where(measure -> measure.targets().isEmpty()).stream()
                        .boxed()
                        .toList());
        return Stream.concat(
                        Stream.of(response),
                        Stream.of(Measure.Kind.values())
                                .map(kind -> catalogue.where(measure -> measure.kind() == kind).stream()
                                        .filter(measure -> ranks[measure] > 0)
                                        .boxed()
                                        .sorted(Comparator.comparingDouble(measure -> -ranks[measure]))
                                        .toList())
                                .flatMap(ranking ->
                                        Stream.of(fill(Catalogue.NOTHING, ranking), fill(response, ranking))))
                .filter(portfolio -> !portfolio.isEmpty())
                .distinct()
                .toList();
    }

    private BitSet fill(BitSet start, List<Integer> ranking) {
        BitSet portfolio = (BitSet) start.clone();
        double left = money - catalogue.cost(start);
        for (int measure : ranking) {
            if (catalogue.get(measure).cost() <= left
                    && portfolio.stream().noneMatch(other -> catalogue.areAlternatives(measure, other))) {
                portfolio.set(measure);
                left -= catalogue.get(measure).cost();
            }
        }
        return portfolio;
    }

    private static double[] radialFlows(Grid grid, Feeder layout) {
        Radial tree = layout.tree();
        double[] mw = new double[tree.size()];
        layout.loads().forEach(point -> mw[point.vertex() / 2] += point.averageKw() / 1000);
        double[] below = tree.sumBelow(mw);
        return grid.getBranches().stream()
                .mapToInt(tree::nodeFedBy)
                .mapToDouble(node -> node < 0 ? 0 : below[node])
                .toArray();
    }
}
