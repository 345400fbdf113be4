package org.gridhold.analysis.feederstorm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.storm.CrewDispatch;
import org.gridhold.feeder.storm.Figure;
import org.gridhold.feeder.storm.OutageTally;
import org.gridhold.feeder.storm.Repair;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.StormFault;
import org.gridhold.feeder.storm.StormFeeders;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.SupplySimulation;
import org.gridhold.model.Branch;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** Runs storms on a grid without a study, for tests that need thousands. */
final class Storms {
    final Feeder layout;
    final StormFeeders network;
    private final Grid grid;
    private final SupplySimulation simulation;

    Storms(Grid grid, Parameters parameters) throws InputException {
        this.grid = grid;
        layout = Feeder.layout(grid, parameters, new Problems());
        network = StormFeeders.of(grid, layout, parameters, new Problems());
        simulation = new SupplySimulation(network);
    }

    StormFault fault(String section, double timeH, double repairH) {
        return new StormFault(
                section,
                2 * layout.tree().nodeFedBy((Branch) Family.BRANCH.index(grid).get(section)),
                timeH,
                repairH,
                0);
    }

    Restoration restore(List<StormFault> faults, StormRules rules, StormRules.Order order) {
        return simulation.run(new CrewDispatch(network, faults, order).repairs(rules), rules);
    }

    double weightedMinutes(List<StormFault> faults, StormRules rules, StormRules.Order order) {
        return OutageTally.of(network, rules, restore(faults, rules, order))
                .getFirst()
                .get(Figure.WEIGHTED_CUSTOMER_MINUTES);
    }

    /** By trying every list. The rows keep their numbers, since these decide between simultaneous faults. */
    double leastWeightedMinutes(List<StormFault> faults, StormRules rules) {
        return lists(IntStream.range(0, faults.size()).boxed().toList())
                .mapToDouble(list -> {
                    List<Repair> repairs = new CrewDispatch(
                                    network, list.stream().map(faults::get).toList(), StormRules.Order.GIVEN)
                            .repairs(rules).stream()
                                    .map(one -> new Repair(
                                            list.get(one.row()),
                                            one.fault(),
                                            one.crew(),
                                            one.leavesH(),
                                            one.arrivesH(),
                                            one.doneH()))
                                    .toList();
                    return OutageTally.of(network, rules, simulation.run(repairs, rules))
                            .getFirst()
                            .get(Figure.WEIGHTED_CUSTOMER_MINUTES);
                })
                .min()
                .orElseThrow();
    }

    private static Stream<List<Integer>> lists(List<Integer> rows) {
        return rows.isEmpty()
                ? Stream.of(List.of())
                : rows.stream()
                        .flatMap(first -> lists(rows.stream()
                                        .filter(row -> !row.equals(first))
                                        .toList())
                                .map(rest -> Stream.concat(Stream.of(first), rest.stream())
                                        .toList()));
    }
}
