package org.gridhold.analysis.hardening;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.dc.DcFlow;
import org.gridhold.network.dc.DcNetwork;

/** What a planner without a search might buy with the same budget. */
final class RulesOfThumb {
    /** A rule and what it buys. */
    record Choice(String key, String title, BitSet portfolio) {}

    private RulesOfThumb() {}

    /** Each rule goes down its ranking of corridors. It gets whichever kind of work on lines serves it better. */
    static List<Choice> of(List<Measure> measures, Network network, Criticality criticality, Search search) {
        DcNetwork dc = new DcNetwork(network);
        GridState intact = new GridState(network);
        double[] flowMw = DcFlow.solve(
                        dc, intact, dc.newSolver().dispatch(intact).unitMw())
                .flowMw();
        return List.of(
                new Choice(
                        "most_failing",
                        "Harden what fails most often",
                        buy(
                                measures,
                                measure -> criticality.failuresPerYr(measure)
                                        / measure.targets().size(),
                                search)),
                new Choice(
                        "most_loaded",
                        "Harden what carries most power",
                        buy(
                                measures,
                                measure -> measure.targets().stream()
                                        .mapToDouble(branch -> Math.abs(flowMw[branch]))
                                        .sum(),
                                search)));
    }

    private static BitSet buy(List<Measure> measures, ToDoubleFunction<Measure> rank, Search search) {
        return Stream.of(Measure.Kind.STRENGTHEN, Measure.Kind.UNDERGROUND)
                .map(kind -> {
                    BitSet portfolio = Evaluator.NOTHING;
                    for (int m : IntStream.range(0, measures.size())
                            .filter(i -> measures.get(i).kind() == kind)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> -rank.applyAsDouble(measures.get(i))))
                            .toList()) {
                        portfolio = search.isAllowed(Evaluator.with(portfolio, m))
                                ? Evaluator.with(portfolio, m)
                                : portfolio;
                    }
                    return portfolio;
                })
                .min(Comparator.comparingDouble(search::risk))
                .orElseThrow();
    }
}
