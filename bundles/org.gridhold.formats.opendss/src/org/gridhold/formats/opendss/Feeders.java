package org.gridhold.formats.opendss;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.Problems;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.PowerObject;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.model.Branch;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Line;
import org.gridhold.model.LineRole;
import org.gridhold.model.Transformer;

/** Finds where the substations end and the feeders begin, and gives each branch its feeder and its role. */
final class Feeders {
    /** Distribution voltages end at 35 kV, and subtransmission starts at 44 kV. */
    private static final double HIGHEST_FEEDER_KV = 40;

    private static final double LOWEST_PRIMARY_KV = 1;

    /** A line that is no longer than this is a busbar or a connector. */
    private static final double BUSBAR_KM = 0.002;

    private final Mapping mapping;
    private final Topology topology;
    private final Map<ScriptObject, ScriptObject> meters = new HashMap<>();
    private final Map<Section, ScriptObject> zones = new HashMap<>();
    private final Set<Section> heads = new LinkedHashSet<>();

    Feeders(Mapping mapping, Topology topology) {
        this.mapping = mapping;
        this.topology = topology;
        for (ScriptObject meter : mapping.circuit().all(ObjectClass.ENERGY_METER)) {
            meter.reference("element")
                    .filter(element -> meter.isEnabled())
                    .ifPresent(element -> meters.putIfAbsent(element, meter));
        }
        for (Section section : downwards()) {
            meterOn(section)
                    .or(() -> topology.feeding(section.from()).map(zones::get))
                    .ifPresent(meter -> zones.put(section, meter));
        }
        Set<ScriptObject> used = new HashSet<>(zones.values());
        mapping.circuit().all(ObjectClass.ENERGY_METER).stream()
                .filter(meter -> !used.contains(meter))
                .forEach(
                        meter -> mapping.remarks()
                                .ignore(
                                        meter,
                                        "meters that are disabled, on no closed branch, or the second on their branch are left out"));
        findHeads();
    }

    /** The sections that leave a substation. */
    Set<Section> heads() {
        return heads;
    }

    /** Whether the circuit has meters, and a section is below none of them. */
    boolean isUnmetered(Section section) {
        return !zones.isEmpty() && !zones.containsKey(section);
    }

    /** Sets the feeder of each branch and the role of each line, once the fuses are in place. */
    void label() {
        Set<Branch> fused = mapping.grid().getDevices().stream()
                .filter(device -> device.getKind() == DeviceKind.FUSE)
                .map(Device::getBranch)
                .collect(Collectors.toSet());
        Map<ScriptObject, Long> headsOfMeter = heads.stream()
                .filter(zones::containsKey)
                .collect(Collectors.groupingBy(zones::get, Collectors.counting()));
        Set<String> onLateral = new HashSet<>();
        for (Section section : Stream.concat(downwards().stream(), topology.sections().stream())
                .distinct()
                .toList()) {
            Branch branch = section.branch();
            Optional<Branch> above = topology.feeding(section.from()).map(Section::branch);
            Optional<String> inherited = above.map(Branch::getFeeder);
            if (heads.contains(section)) {
                branch.setFeeder(
                        headsOfMeter.getOrDefault(zones.get(section), 0L) == 1
                                ? zones.get(section).name()
                                : branch.getId());
            } else if (inherited.isPresent()) {
                branch.setFeeder(meterOn(section).map(ScriptObject::name).orElse(inherited.get()));
            }
            boolean service =
                    branch instanceof Transformer && inherited.isPresent() && kv(section.to()) < LOWEST_PRIMARY_KV;
            boolean lateral = onLateral.contains(section.from())
                    || branch.getFeeder() != null
                            && (fused.contains(branch) || service || branch instanceof Line && section.phases() < 3);
            if (lateral && topology.feeding(section.to()).orElse(null) == section) {
                onLateral.add(section.to());
            }
            if (branch instanceof Line line) {
                line.setRole(lateral ? LineRole.LATERAL : LineRole.MAIN);
            }
        }
        mapping.assume(
                "a feeder starts where a line leaves a substation, and its three-phase lines are main lines as far as the first fuse or service transformer; the feeders are "
                        + (heads.isEmpty()
                                ? "none"
                                : Problems.few(heads.stream()
                                        .map(head -> head.branch().getFeeder())
                                        .toList())),
                "A later table of branches can give another feeder or role.");
    }

    private void findHeads() {
        Set<String> supply = topology.sources().stream().map(Topology::busOf).collect(Collectors.toSet());
        Set<String> serving = new HashSet<>();
        for (Section section : downwards().reversed()) {
            if (supply.contains(section.to()) || stepsDownToFeeders(section)) {
                supply.addAll(List.of(section.from(), section.to()));
            }
            if (serving.contains(section.to()) || hasCustomers(section.to())) {
                serving.addAll(List.of(section.from(), section.to()));
            }
        }
        for (Section section : downwards()) {
            if (supply.contains(section.from()) && !supply.contains(section.to())) {
                if (staysInSubstation(section, serving)) {
                    supply.add(section.to());
                } else if (serving.contains(section.to())) {
                    heads.add(section);
                }
            }
        }
    }

    private boolean stepsDownToFeeders(Section section) {
        return kv(section.from()) > HIGHEST_FEEDER_KV
                && kv(section.to()) <= HIGHEST_FEEDER_KV
                && kv(section.to()) >= LOWEST_PRIMARY_KV;
    }

    /** A transformer, a regulator, a reactor or a busbar that all the power passes through is a part of the substation. */
    private boolean staysInSubstation(Section section, Set<String> serving) {
        boolean alone = topology.below(section.from()).stream()
                        .filter(other -> serving.contains(other.to()))
                        .count()
                == 1;
        boolean inside = !(section.branch() instanceof Line line)
                || meterOn(section).isEmpty() && line.getLengthKm() != null && line.getLengthKm() <= BUSBAR_KM;
        return alone && inside && topology.below(section.to()).stream().anyMatch(next -> serving.contains(next.to()));
    }

    private boolean hasCustomers(String bus) {
        return topology.at(bus).stream()
                .anyMatch(element -> element instanceof PowerObject
                        || element.type() == ObjectClass.PV_SYSTEM
                        || element.type() == ObjectClass.STORAGE);
    }

    private Optional<ScriptObject> meterOn(Section section) {
        return section.elements().stream()
                .map(meters::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private double kv(String bus) {
        return Objects.requireNonNullElse(mapping.bus(bus).getNominalKv(), Double.NaN);
    }

    private List<Section> downwards() {
        return topology.buses().stream()
                .flatMap(bus -> topology.feeding(bus).stream())
                .toList();
    }
}
