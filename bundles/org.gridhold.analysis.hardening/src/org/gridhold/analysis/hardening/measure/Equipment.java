package org.gridhold.analysis.hardening.measure;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.feeder.Radial;
import org.gridhold.model.Asset;
import org.gridhold.model.Branch;
import org.gridhold.model.BranchEnd;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Construction;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Element;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.Storage;
import org.gridhold.model.Tie;
import org.gridhold.model.meta.Family;

/** Adds the generators, devices, ties and stores of measures to a grid. Each goes after what the grid has, so no index changes. */
final class Equipment {
    /** The connection of a load's own site has no length, but a power flow needs some reactance. */
    private static final double SITE_REACTANCE_PU = 1e-4;

    private final Grid grid;
    private final Optional<Radial> tree;
    private final OptionalDouble highestCostPerMwh;

    /** The line that leads to each load that has been given a bus of its own. */
    private final Map<Load, Line> sites = new HashMap<>();

    /** @param tree that of the grid before any change, if it is of feeders */
    Equipment(Grid grid, Optional<Radial> tree) {
        this.grid = grid;
        this.tree = tree;
        highestCostPerMwh = grid.getGenerators().stream()
                .filter(Generator::isInService)
                .flatMapToDouble(Equipment::marginalCosts)
                .max();
    }

    /** Returns what was added, without the site of a load. */
    List<Asset> add(Measure measure) {
        List<Asset> targets = measure.assets(grid);
        return switch (measure.kind()) {
            case GENERATION -> List.of(unit((Bus) targets.getFirst(), measure));
            case TIE -> List.of(tie(targets, measure));
            case STORAGE -> {
                Line site = sites.computeIfAbsent((Load) targets.getFirst(), this::site);
                yield List.of(device(DeviceKind.SWITCH, site, BranchEnd.FROM), store(site.getTo(), measure));
            }
            default -> {
                Branch section = (Branch) targets.getFirst();
                yield List.of(device(
                        measure.kind() == Measure.Kind.RECLOSER ? DeviceKind.BREAKER : DeviceKind.SWITCH,
                        section,
                        endOf(section)));
            }
        };
    }

    /** Where the section's upper device stands, or else its upper end. */
    private BranchEnd endOf(Branch section) {
        Radial own = tree.orElseThrow();
        return grid.getDevices().stream()
                .filter(device -> device.getBranch() == section)
                .map(Device::getEnd)
                .min(Comparator.comparingInt(end -> own.vertexBelow(section, end)))
                .orElse(own.vertexBelow(section, BranchEnd.FROM) % 2 == 0 ? BranchEnd.FROM : BranchEnd.TO);
    }

    private Generator unit(Bus bus, Measure measure) {
        double mw = measure.amount();
        Generator unit = GridFactory.eINSTANCE.createGenerator();
        unit.setId(measure.unitId());
        // With no cost, it would take the whole grid off its least-cost dispatch before a cascade.
        highestCostPerMwh.ifPresent(unit::setCostPerMwh);
        unit.setBus(bus);
        unit.setMaxMw(mw);
        unit.setMinMvar(-mw / 3);
        unit.setMaxMvar(mw / 3);
        unit.setFormsIsland(tree.isPresent());
        unit.setRemote(tree.isPresent());
        grid.getGenerators().add(unit);
        return unit;
    }

    private Device device(DeviceKind kind, Branch section, BranchEnd end) {
        Device device = GridFactory.eINSTANCE.createDevice();
        device.setKind(kind);
        device.setBranch(section);
        device.setEnd(end);
        device.setRemote(true);
        return named(device, (kind == DeviceKind.BREAKER ? "new-recloser-" : "new-switch-") + section.getId());
    }

    private Tie tie(List<Asset> ends, Measure measure) {
        Tie tie = GridFactory.eINSTANCE.createTie();
        tie.setBus((Bus) ends.getFirst());
        tie.setOtherBus(ends.size() > 1 ? (Bus) ends.getLast() : null);
        tie.setCapacityMw(Double.isNaN(measure.amount()) ? null : measure.amount() / 1000);
        tie.setRemote(true);
        return named(tie, "new-tie-" + String.join("-", measure.targetIds(grid)));
    }

    private Storage store(Bus bus, Measure measure) {
        Storage store = GridFactory.eINSTANCE.createStorage();
        store.setBus(bus);
        store.setMaxMw(measure.amount() / 1000);
        store.setEnergyMwh(measure.amount() / 1000 * measure.hours());
        store.setInitialSoc(1.0);
        store.setFormsIsland(true);
        store.setRemote(true);
        return named(store, "new-store-" + measure.targetIds(grid).getFirst());
    }

    /** A store on the feeder's own bus would be dead with every fault of its zone, so the load moves to a bus behind a switch. */
    private Line site(Load load) {
        Bus street = load.getBus();
        Bus bus = EcoreUtil.copy(street);
        bus.setName(load.getName());
        bus.setRole(BusRole.PQ);
        bus.setAssetClass(grid.getAssetClasses().stream()
                .filter(type -> type.getId().equals("site") && type.getCurves().isEmpty())
                .findFirst()
                .orElseGet(() -> named(GridFactory.eINSTANCE.createAssetClass(), "site")));
        load.setBus(named(bus, load.getId() + "-site"));
        Line line = GridFactory.eINSTANCE.createLine();
        line.setFrom(street);
        line.setTo(bus);
        line.setConstruction(Construction.CABLE);
        line.setAssetClass(bus.getAssetClass());
        line.setLengthKm(0.0);
        line.setFailuresPerYr(0.0);
        line.setResistancePu(0.0);
        line.setReactancePu(SITE_REACTANCE_PU);
        tree.filter(own -> own.nodeOf(street) >= 0).ifPresent(own -> line.setFeeder(own.feeder(own.nodeOf(street))));
        return named(line, load.getId() + "-site");
    }

    private <E extends Element> E named(E element, String wanted) {
        element.setId(MeasureApplier.freeId(Family.of(element).index(grid).keySet(), wanted));
        Family.add(grid, element);
        return element;
    }

    private static DoubleStream marginalCosts(Generator unit) {
        List<Double> mw = unit.getCostPointsMw();
        if (mw.size() >= 2) {
            return IntStream.range(1, mw.size())
                    .mapToDouble(i -> (unit.getCostPointsPerH().get(i)
                                    - unit.getCostPointsPerH().get(i - 1))
                            / (mw.get(i) - mw.get(i - 1)));
        }
        return unit.getCostPerMwh() == null && unit.getCostPerMw2h() == null
                ? DoubleStream.empty()
                : DoubleStream.of(Objects.requireNonNullElse(unit.getCostPerMwh(), 0.0)
                        + 2
                                * Objects.requireNonNullElse(unit.getCostPerMw2h(), 0.0)
                                * Objects.requireNonNullElse(unit.getMaxMw(), 0.0));
    }
}
