package org.gridhold.analysis.hardening.measure;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Radial;
import org.gridhold.feeder.storm.DrawnFaults;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.model.Bus;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.exposure.Vulnerability;

/** Where measures can go on feeders. Lines are offered in stretches, which end at every device and wherever a lateral branches off. */
final class FeederLocations {
    /** A longer stretch is cut, so that a plan can take the part of it that pays. */
    private static final double STRETCH_KM = 3;

    /** A shorter lateral with no device of its own fails too seldom to be judged by itself. */
    private static final double SHORTEST_LATERAL_KM = 1;

    private static final double LONGEST_TIE_KM = 1;

    private final Grid grid;
    private final Feeder layout;
    private final Radial tree;
    private final Map<Element, Integer> index = new HashMap<>();

    /** The nodes of each stretch, from its head down. */
    private final Collection<List<Integer>> stretches;

    FeederLocations(Grid grid, Feeder layout, Parameters parameters) {
        this.grid = grid;
        this.layout = layout;
        tree = layout.tree();
        for (List<? extends Element> members : List.of(grid.getBranches(), grid.getBuses(), grid.getLoads())) {
            IntStream.range(0, members.size()).forEach(i -> index.put(members.get(i), i));
        }
        double[] belowKm = new double[tree.size()];
        boolean[] heads = new boolean[tree.size()];
        for (int node = tree.size() - 1; node > 0; node--) {
            if (tree.parent(node) >= 0) {
                belowKm[node] += tree.section(node) instanceof Line line
                        ? Vulnerability.lengthKm(line, parameters).orElse(0.0)
                        : 0;
                heads[node] = belowKm[node] >= STRETCH_KM || beginsStretch(node, belowKm[node]);
                belowKm[tree.parent(node)] += heads[node] ? 0 : belowKm[node];
            }
        }
        int[] head = new int[tree.size()];
        Arrays.setAll(head, node -> heads[node] || tree.parent(node) < 0 ? node : head[tree.parent(node)]);
        stretches = IntStream.range(0, tree.size())
                .filter(node -> tree.parent(node) >= 0)
                .boxed()
                .collect(Collectors.groupingBy(node -> head[node], TreeMap::new, Collectors.toList()))
                .values();
    }

    List<List<Integer>> all(Measure.Kind kind) {
        Stream<Integer> heads = stretches.stream().map(List::getFirst);
        Stream<List<Integer>> found = switch (kind) {
            case RECLOSER, REMOTE_SWITCH ->
                heads.filter(node -> gains(kind, node)).map(node -> List.of(index.get(tree.section(node))));
            case TIE -> stretches.stream().flatMap(nodes -> tie(nodes).stream()).distinct();
            case STORAGE -> criticalLoads().map(load -> List.of(index.get(load)));
            case GENERATION ->
                criticalLoads().map(load -> List.of(index.get(load.getBus()))).distinct();
            case PROTECT ->
                IntStream.range(0, tree.size())
                        .filter(node -> DrawnFaults.isSubstation(tree, node))
                        .mapToObj(node -> List.of(index.get(tree.bus(node))));
            default -> stretches.stream().map(nodes -> overhead(nodes.stream()));
        };
        return found.filter(targets -> !targets.isEmpty()).toList();
    }

    /**
     * What an id stands for. A device stands for its section, or for all the overhead lines below it.
     *
     * @param found the index of the asset of the kind's family that has the id, or -1
     */
    List<Integer> named(Measure.Kind kind, String id, int found) {
        if (found >= 0) {
            int node = kind == Measure.Kind.STORAGE
                    ? tree.nodeOf(grid.getLoads().get(found).getBus())
                    : kind.family.orElseThrow() == Family.BUS
                            ? tree.nodeOf(grid.getBuses().get(found))
                            : tree.nodeFedBy(grid.getBranches().get(found));
            return node < 0 ? List.of() : kind.rebuildsLines() ? overhead(Stream.of(node)) : List.of(found);
        }
        if (!(Family.DEVICE.index(grid).get(id) instanceof Device device)
                || kind.family.orElseThrow() != Family.BRANCH
                || tree.nodeFedBy(device.getBranch()) < 0) {
            return List.of();
        }
        int top = tree.nodeFedBy(device.getBranch());
        int first = (tree.vertexBelow(device.getBranch(), device.getEnd()) + 1) / 2;
        return kind.isDevice()
                ? List.of(index.get(device.getBranch()))
                : overhead(IntStream.range(first, tree.size())
                        .takeWhile(node -> node == top || tree.parent(node) >= top)
                        .boxed());
    }

    private boolean beginsStretch(int node, double km) {
        int above = tree.parent(node);
        return tree.parent(above) < 0
                || layout.devices()[2 * node] != null
                || layout.devices()[2 * above + 1] != null
                || km >= SHORTEST_LATERAL_KM
                        && tree.section(node) instanceof Line line
                        && tree.section(above) instanceof Line upper
                        && line.getRole() != upper.getRole();
    }

    /** A new device goes where there is none, or takes the place of a switch that does less. */
    private boolean gains(Measure.Kind kind, int node) {
        return Stream.of(2 * tree.parent(node) + 1, 2 * node, 2 * node + 1)
                .map(vertex -> layout.devices()[vertex])
                .filter(Objects::nonNull)
                .allMatch(device ->
                        device.getKind() == DeviceKind.SWITCH && (kind == Measure.Kind.RECLOSER || !device.isRemote()));
    }

    /** The shortest way from the far end of a stretch to another feeder of the same voltage that is not tied to it there yet. */
    private Optional<List<Integer>> tie(List<Integer> nodes) {
        Double kv = tree.bus(nodes.getFirst()).getNominalKv();
        int end = nodes.reversed().stream()
                .filter(node -> Objects.equals(tree.bus(node).getNominalKv(), kv))
                .findFirst()
                .orElseThrow();
        List<Site.Position> here = Site.of(tree.bus(end)).route();
        if (here.isEmpty()
                || grid.getTies().stream()
                        .anyMatch(tie -> tie.getBus() == tree.bus(end) || tie.getOtherBus() == tree.bus(end))) {
            return Optional.empty();
        }
        ToDoubleFunction<Bus> km = bus -> bus.getLatitude() == null || bus.getLongitude() == null
                ? Double.POSITIVE_INFINITY
                : here.getFirst().distanceKm(new Site.Position(bus.getLatitude(), bus.getLongitude()));
        return IntStream.range(0, tree.size())
                .filter(node -> !tree.feeder(node).equals(tree.feeder(end)) && !DrawnFaults.isSubstation(tree, node))
                .mapToObj(tree::bus)
                .filter(bus -> Objects.equals(bus.getNominalKv(), kv) && km.applyAsDouble(bus) <= LONGEST_TIE_KM)
                .min(Comparator.comparingDouble(km))
                .map(bus ->
                        Stream.of(tree.bus(end), bus).map(index::get).sorted().toList());
    }

    private Stream<Load> criticalLoads() {
        return layout.loads().stream().map(Feeder.LoadPoint::load).filter(StormRules::isCritical);
    }

    private List<Integer> overhead(Stream<Integer> nodes) {
        return nodes.map(tree::section)
                .filter(Locations::isOverhead)
                .map(index::get)
                .toList();
    }
}
