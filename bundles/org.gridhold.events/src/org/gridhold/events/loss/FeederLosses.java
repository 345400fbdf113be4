package org.gridhold.events.loss;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.CommonParameters;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Radial;
import org.gridhold.feeder.storm.CrewDispatch;
import org.gridhold.feeder.storm.DrawnFaults;
import org.gridhold.feeder.storm.Repair;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.StormFeeders;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.SupplySimulation;
import org.gridhold.feeder.storm.ZoneTree;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.exposure.PartExposure;

/**
 * The losses of radial feeders, by the simulation of {@code feeder-storm}.
 *
 * @param rules for a storm that ends at hour 0
 * @param points by zone, its loads one by one
 * @param assetAt by vertex, the index of its branch or its bus in the grid
 */
public record FeederLosses(
        StormFeeders network, DrawnFaults faults, StormRules rules, List<List<Point>> points, int[] assetAt)
        implements LossModel {
    /** One load, with the index of its bus in the grid. */
    public record Point(int bus, StormFeeders.ZoneLoad load) implements Serializable {}

    /** Reads feeders under the values that {@link org.gridhold.events.Scope#forFeeders} gives. The exception holds all that is lacking. */
    public static FeederLosses of(Grid grid, Feeder layout, HazardField field, Parameters parameters, Problems problems)
            throws InputException {
        StormFeeders network = StormFeeders.of(grid, layout, parameters, problems);
        DrawnFaults faults = DrawnFaults.of(grid, layout.tree(), field, parameters, problems);
        int[] assetAt = new int[layout.parent().length];
        for (int[] vertices : List.of(faults.branchVertex(), faults.busVertex())) {
            IntStream.range(0, vertices.length)
                    .filter(asset -> vertices[asset] >= 0)
                    .forEach(asset -> assetAt[vertices[asset]] = asset);
        }
        List<List<Point>> points = Stream.<List<Point>>generate(ArrayList::new)
                .limit(network.zones().size())
                .toList();
        for (Feeder.LoadPoint point : layout.loads()) {
            double perMwh = Objects.requireNonNullElse(
                    point.load().getValuePerMwh(), parameters.get(CommonParameters.VALUE_OF_LOST_LOAD));
            points.get(network.zones().zoneOf()[point.vertex()])
                    .add(new Point(
                            assetAt[point.vertex()],
                            new StormFeeders.ZoneLoad(
                                    0,
                                    point.customers(),
                                    point.averageKw(),
                                    0,
                                    0,
                                    point.curve(),
                                    perMwh * point.averageKw() / 1000)));
        }
        return new FeederLosses(network, faults, StormRules.of(parameters, 0), points, assetAt);
    }

    /** What each feeder has suffered, with the repairs on it, by its name. */
    public static SequencedMap<String, Loss> byFeeder(Grid grid, Radial tree, Ledger ledger) {
        SequencedMap<String, Loss> feeders = new LinkedHashMap<>();
        BiConsumer<Integer, Loss> add = (node, loss) -> {
            if (node >= 0 && !loss.equals(Loss.NONE)) {
                feeders.merge(tree.feeder(node), loss, Loss::plus);
            }
        };
        for (int bus = 0; bus < grid.getBuses().size(); bus++) {
            add.accept(
                    tree.nodeOf(grid.getBuses().get(bus)),
                    ledger.sufferedAt(bus)
                            .plus(new Loss(
                                    0, 0, 0, ledger.causedBy(Family.BUS, bus).repairCost())));
        }
        for (int branch = 0; branch < grid.getBranches().size(); branch++) {
            add.accept(
                    tree.nodeFedBy(grid.getBranches().get(branch)),
                    new Loss(0, 0, 0, ledger.causedBy(Family.BRANCH, branch).repairCost()));
        }
        return feeders;
    }

    /** The loss of a storm on some feeders. */
    public static Loss measure(StormFeeders network, Restoration storm, StormRules rules) {
        Loss loss = new Loss(
                0, 0, 0, storm.repairs().stream().mapToDouble(rules::cost).sum());
        for (Restoration.Interruption interruption : storm.interruptions()) {
            for (StormFeeders.ZoneLoad load : network.loads().get(interruption.zone())) {
                loss = loss.plus(lossOf(network, load, interruption.hours()));
            }
        }
        return loss;
    }

    @Override
    public void check(HazardField field, Problems problems) {
        field.check(
                faults.parts().stream()
                        .map(PartExposure.Source::site)
                        .distinct()
                        .toList(),
                problems);
    }

    /** As if each fault cut off an average zone for the time of its repair. */
    @Override
    public double severityMwh(HazardField field) {
        double hours = 0;
        for (PartExposure.Group group :
                PartExposure.of(faults.parts(), field, 1).groups()) {
            for (PartExposure.Risk risk : group.realisations()) {
                hours += group.count()
                        * group.repairs().getFirst().hours()
                        / field.realisations()
                        * Stream.of(risk.reached())
                                .mapToDouble(level ->
                                        DoubleStream.of(level).average().orElse(0))
                                .max()
                                .orElse(0);
            }
        }
        return hours
                * Math.max(1, DoubleStream.of(network.zones().kw()).average().orElse(0))
                / 1000;
    }

    @Override
    public Function<HazardField, Simulation> newWorker() {
        SupplySimulation simulation = new SupplySimulation(network);
        return field -> {
            DrawnFaults event = faults.under(field, 1);
            StormRules own = rules.later(event.stormEndH());
            return (random, ledger, cancelled) -> {
                Restoration storm =
                        simulation.run(new CrewDispatch(network, event.faults(random), own.order()).repairs(own), own);
                if (ledger.isDetailed()) {
                    enter(storm, own, ledger);
                }
                return measure(network, storm, own);
            };
        };
    }

    private static Loss lossOf(StormFeeders network, StormFeeders.ZoneLoad load, double hours) {
        return new Loss(hours * load.kw() / 1000, hours * load.customers(), network.cost(load, hours), 0);
    }

    private void enter(Restoration storm, StormRules own, Ledger ledger) {
        Map<Integer, List<Repair>> byZone = storm.repairs().stream()
                .collect(Collectors.groupingBy(repair -> network.zones().zoneOf(repair.fault())));
        storm.repairs().forEach(repair -> blame(repair, new Loss(0, 0, 0, own.cost(repair)), 1, ledger));
        for (Restoration.Interruption interruption : storm.interruptions()) {
            Loss loss = Loss.NONE;
            for (Point point : points.get(interruption.zone())) {
                Loss suffered = lossOf(network, point.load(), interruption.hours());
                ledger.suffer(point.bus(), suffered);
                loss = loss.plus(suffered);
            }
            if (!loss.equals(Loss.NONE)) {
                ToDoubleFunction<Repair> overlapH = repair -> Math.min(interruption.toH(), repair.doneH())
                        - Math.max(interruption.fromH(), repair.fault().timeH());
                List<Repair> causes =
                        causes(interruption.zone(), byZone, storm, repair -> overlapH.applyAsDouble(repair) > 0);
                double allH = causes.stream().mapToDouble(overlapH).sum();
                for (Repair repair : causes) {
                    blame(repair, loss.times(overlapH.applyAsDouble(repair) / allH), 0, ledger);
                }
            }
        }
    }

    /** The active faults on a zone's way to the supply. If there are none, those that trip a device on that way. */
    private List<Repair> causes(
            int zone, Map<Integer, List<Repair>> byZone, Restoration storm, Predicate<Repair> active) {
        ZoneTree zones = network.zones();
        List<Repair> above = IntStream.iterate(zone, next -> next >= 0, next -> zones.parent()[next])
                .boxed()
                .flatMap(next -> byZone.getOrDefault(next, List.of()).stream())
                .filter(active)
                .toList();
        return !above.isEmpty()
                ? above
                : storm.repairs().stream()
                        .filter(active)
                        .filter(repair -> {
                            int clearing = zones.clearing(zones.zoneOf(repair.fault()));
                            return clearing <= zone && zone < zones.end()[clearing];
                        })
                        .toList();
    }

    private void blame(Repair repair, Loss loss, int failures, Ledger ledger) {
        int vertex = repair.fault().vertex();
        ledger.cause(vertex % 2 == 0 ? Family.BRANCH : Family.BUS, assetAt[vertex], loss, failures);
    }
}
