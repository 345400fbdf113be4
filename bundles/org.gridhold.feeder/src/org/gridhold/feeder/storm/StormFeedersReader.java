package org.gridhold.feeder.storm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Radial;
import org.gridhold.model.Asset;
import org.gridhold.model.Bus;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.PriorityClass;
import org.gridhold.model.Storage;
import org.gridhold.model.Tie;
import org.gridhold.storm.exposure.Vulnerability;

/** Makes {@link StormFeeders} of a grid, and says which assets lack what. */
final class StormFeedersReader {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Grid grid;
    private final Feeder layout;
    private final Radial tree;
    private final Parameters parameters;
    private final Problems problems;
    private final ZoneTree zones;
    private final List<BackupSource> sources = new ArrayList<>();

    StormFeedersReader(Grid grid, Feeder layout, Parameters parameters, Problems problems) {
        this.grid = grid;
        this.layout = layout;
        this.parameters = parameters;
        this.problems = problems;
        tree = layout.tree();
        zones = ZoneTree.of(layout, grid.getDevices(), parameters.get(StormRules.REMOTE));
    }

    StormFeeders read() {
        Map<String, Integer> feeders = new LinkedHashMap<>();
        int[] feederOf = IntStream.range(0, tree.size())
                .map(node -> feeders.computeIfAbsent(tree.feeder(node), name -> feeders.size()))
                .toArray();
        if (parameters.get(StormRules.TIES)) {
            addTies();
        }
        if (parameters.get(StormRules.ISLANDS)) {
            addIslands();
        }
        return new StormFeeders(
                zones,
                List.copyOf(sources),
                loads(feederOf),
                List.copyOf(feeders.keySet()),
                feederOf,
                IntStream.range(0, tree.size()).map(tree::parent).toArray(),
                fromSupplyKm(),
                layout.damage());
    }

    private List<List<StormFeeders.ZoneLoad>> loads(int[] feederOf) {
        Map<String, Double> weights = grid.getPriorityClasses().stream()
                .collect(Collectors.toMap(PriorityClass::getId, PriorityClass::getWeight));
        List<Map<List<Integer>, StormFeeders.ZoneLoad>> byZone =
                Stream.<Map<List<Integer>, StormFeeders.ZoneLoad>>generate(LinkedHashMap::new)
                        .limit(zones.size())
                        .toList();
        List<Load> unweighted = new ArrayList<>();
        List<Load> unpriced = new ArrayList<>();
        for (Feeder.LoadPoint point : layout.loads()) {
            Load load = point.load();
            Optional<String> priority = Optional.ofNullable(load.getPriority()).map(Object::toString);
            if (priority.isPresent() && !weights.containsKey(priority.get())) {
                unweighted.add(load);
            }
            Optional<Double> perMwh =
                    Optional.ofNullable(load.getValuePerMwh()).or(() -> parameters.find(StormRules.VALUE_OF_LOST_LOAD));
            if (perMwh.isEmpty()) {
                unpriced.add(load);
            }
            int zone = zones.zoneOf()[point.vertex()];
            StormFeeders.ZoneLoad own = new StormFeeders.ZoneLoad(
                    feederOf[point.vertex() / 2],
                    point.customers(),
                    point.averageKw(),
                    point.customers() * priority.map(weights::get).orElse(1.0),
                    StormRules.isCritical(load) ? 1 : 0,
                    point.curve(),
                    perMwh.orElse(Double.NaN) * point.averageKw() / 1000);
            byZone.get(zone).merge(List.of(own.feeder(), own.curve()), own, StormFeeders.ZoneLoad::plus);
            zones.kw()[zone] += own.kw();
            zones.weight()[zone] += own.weight();
        }
        problems.add(
                Problem.Severity.WARNING,
                unweighted,
                "the priority has no weight, so the crews treat these loads like any other",
                "Add a table 'priorities' with the columns priority and weight.");
        reportPrices(unpriced);
        return byZone.stream().map(loads -> List.copyOf(loads.values())).toList();
    }

    private void reportPrices(List<Load> unpriced) {
        if (!layout.damage().isEmpty() && parameters.isSet(StormRules.VALUE_OF_LOST_LOAD)) {
            problems.ignored(
                    parameters.placeOf(StormRules.VALUE_OF_LOST_LOAD),
                    "'" + StormRules.VALUE_OF_LOST_LOAD.key()
                            + "' has no effect, because the grid's damage functions price the interruptions");
        } else if (layout.damage().isEmpty() && unpriced.size() < layout.loads().size()) {
            problems.add(
                    Problem.Severity.WARNING,
                    unpriced,
                    "no value of lost load, so interruptions have no cost in the result",
                    "Give each load a value_per_mwh, or set value_of_lost_load.");
        }
    }

    private void addTies() {
        List<Tie> adrift = new ArrayList<>();
        for (Tie tie : grid.getTies().stream().filter(Tie::isInService).toList()) {
            int near = zoneAt(tie.getBus());
            int far = zoneAt(tie.getOtherBus());
            if (near < 0 || far < 0 && tie.getOtherBus() != null) {
                adrift.add(tie);
                continue;
            }
            double capacityKw = 1000 * Objects.requireNonNullElse(tie.getCapacityMw(), UNLIMITED);
            boolean remote = tie.isRemote() && parameters.get(StormRules.REMOTE);
            sources.add(new BackupSource(AssetRef.of(tie), Supply.TIE, near, far, capacityKw, UNLIMITED, remote));
            if (far >= 0) {
                sources.add(new BackupSource(AssetRef.of(tie), Supply.TIE, far, near, capacityKw, UNLIMITED, remote));
            }
        }
        problems.add(
                Problem.Severity.IGNORED,
                adrift,
                "one end is on no feeder that has a supply point, so the tie can feed nothing",
                "");
    }

    private void addIslands() {
        List<Asset> following = new ArrayList<>();
        for (Generator unit : grid.getGenerators()) {
            if (unit.isFormsIsland()) {
                addIsland(
                        unit,
                        unit.getBus(),
                        unit.getMaxMw(),
                        Objects.requireNonNullElse(unit.getEnergyMwh(), UNLIMITED),
                        unit.isRemote());
            } else if (unit.isInService()
                    && tree.nodeOf(unit.getBus()) >= 0
                    && tree.parent(tree.nodeOf(unit.getBus())) >= 0) {
                following.add(unit);
            }
        }
        List<Storage> full = new ArrayList<>();
        for (Storage store :
                grid.getStorages().stream().filter(Storage::isInService).toList()) {
            if (!store.isFormsIsland()) {
                following.add(store);
            } else if (store.getEnergyMwh() == null) {
                problems.error(store, "it forms an island, and has no capacity", "Give energy_kwh.");
            } else {
                if (store.getInitialSoc() == null) {
                    full.add(store);
                }
                double charge = Objects.requireNonNullElse(
                        store.getInitialSoc(), Objects.requireNonNullElse(store.getMaxSoc(), 1.0));
                double usable = Math.max(0, charge - Objects.requireNonNullElse(store.getMinSoc(), 0.0));
                addIsland(
                        store,
                        store.getBus(),
                        store.getMaxMw(),
                        store.getEnergyMwh() * usable * store.getEfficiency(),
                        store.isRemote());
            }
        }
        problems.add(Problem.Severity.ASSUMED, full, "fully charged when the storm begins", "");
        problems.add(
                Problem.Severity.IGNORED,
                following,
                "forms_island is not true, so nothing is supplied from here during an outage",
                "");
    }

    private void addIsland(Asset source, Bus bus, Double maxMw, double energyMwh, boolean remote) {
        if (!source.isInService()) {
            return;
        }
        if (maxMw == null) {
            problems.error(source, "it forms an island, and has no rating", "Give rated_kw.");
        } else if (zoneAt(bus) < 0) {
            problems.add(Problem.Severity.IGNORED, List.of(source), "not on a feeder that has a supply point", "");
        } else {
            sources.add(new BackupSource(
                    AssetRef.of(source),
                    Supply.ISLAND,
                    zoneAt(bus),
                    -1,
                    1000 * maxMw,
                    1000 * energyMwh,
                    remote && parameters.get(StormRules.REMOTE)));
        }
    }

    private double[] fromSupplyKm() {
        double[] km = new double[tree.size()];
        List<Line> unmeasured = new ArrayList<>();
        for (int node = 0; node < km.length; node++) {
            km[node] = tree.parent(node) < 0 ? 0 : km[tree.parent(node)];
            if (tree.section(node) instanceof Line line
                    && parameters.find(StormRules.SPEED).isPresent()) {
                Optional<Double> length = Vulnerability.lengthKm(line, parameters);
                km[node] += length.orElse(0.0);
                if (length.isEmpty()) {
                    unmeasured.add(line);
                }
            }
        }
        problems.error(
                unmeasured,
                "no length, so the crews' travel cannot be timed",
                "Give length_km or the buses' coordinates, set assume.length_km, or leave speed_kmh out.");
        return km;
    }

    private int zoneAt(Bus bus) {
        int node = tree.nodeOf(bus);
        return node < 0 ? -1 : zones.zoneOf()[2 * node + 1];
    }
}
