package org.gridhold.formats.pypsa;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.equipment.Technologies;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Storage;
import org.gridhold.model.meta.Assets;
import org.jgrapht.alg.util.UnionFind;

/** Generators, loads, shunts, storage and links. */
final class InjectionMapper {
    /** Reads a record whose bus carries electricity. */
    private interface AtBus {
        void read(Frame.Row row, Bus bus) throws InputException;
    }

    private record Candidate(Generator unit, boolean slack, double voltagePu) {}

    private final FrameSet tables;
    private final Snapshot snapshot;
    private final BusMapper buses;
    private final GridAssembler grid;
    private final List<Candidate> candidates = new ArrayList<>();
    private final List<Generator> unbuilt = new ArrayList<>();

    InjectionMapper(FrameSet tables, Snapshot snapshot, BusMapper buses, GridAssembler grid) {
        this.tables = tables;
        this.snapshot = snapshot;
        this.buses = buses;
        this.grid = grid;
    }

    void map() {
        forEach("generators", this::generator);
        forEach("loads", (row, bus) -> {
            double sign = -row.number("sign", -1);
            if (Double.isNaN(snapshot.value(row, "p_set", Double.NaN))) {
                grid.assumed("a load with no p_set has PyPSA's default of 0 MW");
            }
            grid.load(
                    BusMapper.origin(row),
                    bus,
                    sign * snapshot.value(row, "p_set", 0),
                    sign * snapshot.value(row, "q_set", 0),
                    active(row));
        });
        forEach("shunt_impedances", (row, bus) -> {
            double squared = bus.getNominalKv() * bus.getNominalKv();
            grid.shunt(
                    BusMapper.origin(row),
                    bus,
                    row.number("g", 0) * squared,
                    row.number("b", 0) * squared,
                    active(row));
        });
        forEach("storage_units", this::storageUnit);
        forEach("stores", (row, bus) -> storage(row, bus, BranchMapper.capacity(row, "e_nom"), "e_initial"));
        tables.forEach("links", this::link);
        chooseSlacks();
        grid.report(
                Problem.Severity.WARNING,
                unbuilt,
                "the capacity of %s is 0, because it is extendable and the network stores no optimised capacity",
                "Save the network after it is optimised, or give max_mw in a table of generators.");
    }

    private void forEach(String table, AtBus reader) {
        tables.forEach(table, row -> {
            Optional<Bus> bus = buses.at(row, "bus");
            if (bus.isPresent()) {
                reader.read(row, bus.get());
            } else {
                tables.leaveOut(row, BusMapper.OTHER_CARRIER);
            }
        });
    }

    private void generator(Frame.Row row, Bus bus) throws InputException {
        double sign = row.number("sign", 1);
        Generator unit = grid.unit(
                BusMapper.origin(row),
                bus,
                sign * snapshot.resultOrSetPoint(row, "p", "p_set", Double.NaN),
                sign * snapshot.resultOrSetPoint(row, "q", "q_set", 0),
                active(row));
        size(unit, row, sign);
        unit.setCostPerMwh(snapshot.value(row, "marginal_cost", 0) / sign);
        unit.setCostPerMw2h(snapshot.value(row, "marginal_cost_quadratic", 0) / (sign * sign));
        if (row.flag("committable", false)) {
            unit.setCostPerH(row.optional("stand_by_cost"));
            unit.setStartupCost(row.optional("start_up_cost"));
            unit.setShutdownCost(row.optional("shut_down_cost"));
        }
        String control = row.text("control").toLowerCase(Locale.ROOT);
        if (!Set.of("", "pq", "pv", "slack").contains(control)) {
            throw row.error("control is '" + row.text("control") + "'", "Give PQ, PV or Slack.");
        }
        if (control.equals("pv") || control.equals("slack")) {
            GridAssembler.regulate(unit, buses.setPointPu(row), BusRole.PV);
        }
        if (unit.isInService()) {
            candidates.add(new Candidate(unit, control.equals("slack"), buses.setPointPu(row)));
        }
    }

    /** Sets the limits in this snapshot. The factor turns the component's own power into that which reaches the bus. */
    private void size(Generator unit, Frame.Row row, double factor) throws InputException {
        double mw = factor * BranchMapper.capacity(row, "p_nom");
        double[] limits = DoubleStream.of(snapshot.value(row, "p_min_pu", 0), snapshot.value(row, "p_max_pu", 1))
                .map(share -> share == 0 ? 0 : share * mw + 0.0)
                .toArray();
        double most = limits[factor < 0 ? 0 : 1];
        unit.setMinMw(Double.isFinite(mw) ? limits[factor < 0 ? 1 : 0] : 0);
        unit.setMaxMw(Double.isFinite(most) ? most : null);
        if (!row.text("carrier").isEmpty()) {
            unit.setTechnology(row.text("carrier"));
            unit.setKind(Technologies.kindOf(row.text("carrier")));
        }
        if (Double.isInfinite(most)) {
            grid.externalGrid(unit);
        } else if (mw == 0
                && row.flag("p_nom_extendable", false)
                && !tables.get(row.table()).has("p_nom_opt")) {
            unbuilt.add(unit);
        }
    }

    private void storageUnit(Frame.Row row, Bus bus) throws InputException {
        double mw = BranchMapper.capacity(row, "p_nom");
        Storage store = storage(row, bus, mw * row.number("max_hours", 1), "state_of_charge_initial");
        store.setMaxMw(mw);
        // A reservoir that cannot pump has a storing efficiency of 0.
        double dispatch = row.positive("efficiency_dispatch", 1);
        double storing = row.number("efficiency_store", 1);
        store.setEfficiency(storing > 0 ? Math.sqrt(dispatch * storing) : dispatch);
    }

    private Storage storage(Frame.Row row, Bus bus, double mwh, String initial) throws InputException {
        Storage store = grid.add(GridFactory.eINSTANCE.createStorage(), BusMapper.origin(row));
        store.setBus(bus);
        store.setInService(active(row));
        store.setEnergyMwh(Double.isFinite(mwh) ? mwh : null);
        if (mwh > 0 && row.optional(initial) != null) {
            store.setInitialSoc(Math.min(1, row.number(initial) / mwh));
        }
        double mw = row.number("sign", 1) * snapshot.resultOrSetPoint(row, "p", "p_set", 0);
        double mvar = row.number("sign", 1) * snapshot.resultOrSetPoint(row, "q", "q_set", 0);
        if (mw != 0 || mvar != 0) {
            grid.load(BusMapper.origin(row).part("storage"), bus, -mw, -mvar, store.isInService());
            grid.assumed("the present charge or discharge of each storage unit is a load, whose id ends in _storage");
        }
        return store;
    }

    /** A link within the electric grid is a DC link. One from another carrier is a plant, and one to another is a load. */
    private void link(Frame.Row row) throws InputException {
        Optional<Bus> from = buses.at(row, "bus0");
        Optional<Bus> to = buses.at(row, "bus1");
        double mw = snapshot.resultOrSetPoint(row, "p0", "p_set", 0);
        double efficiency = snapshot.value(row, "efficiency", 1);
        if (from.isPresent() && to.isPresent() && !from.equals(to)) {
            DcLink link = grid.add(GridFactory.eINSTANCE.createDcLink(), BusMapper.origin(row));
            link.setFrom(from.get());
            link.setTo(to.get());
            link.setInService(active(row));
            link.setScheduledMw(mw);
            link.setLossShare(1 - efficiency);
            double capacityMw = BranchMapper.capacity(row, "p_nom");
            if (Double.isFinite(capacityMw)) {
                link.setMinMw(capacityMw * snapshot.value(row, "p_min_pu", 0));
                link.setMaxMw(capacityMw * snapshot.value(row, "p_max_pu", 1));
            }
            if (mw < 0 && efficiency < 1) {
                grid.suspect(to.get(), "a link that runs backwards loses power here, and gains it in PyPSA");
            }
        } else if (from.isEmpty() && to.isPresent()) {
            size(grid.unit(BusMapper.origin(row), to.get(), mw * efficiency, 0, active(row)), row, efficiency);
            grid.assumed("a link from another carrier is a generator whose fuel never runs out");
        } else if (from.isPresent() && to.isEmpty()) {
            grid.load(BusMapper.origin(row), from.get(), mw, 0, active(row));
            grid.assumed("a link to another carrier is a load with its stored power, or with none");
        } else {
            tables.leaveOut(row, from.isEmpty() ? BusMapper.OTHER_CARRIER : "both ends are at one bus");
        }
        for (int port = 2; tables.get("links").has("bus" + port); port++) {
            if (!row.text("bus" + port).isEmpty() && buses.at(row, "bus" + port).isPresent()) {
                double injectedMw = mw * snapshot.value(row, "efficiency" + port, 1);
                grid.load(
                        BusMapper.origin(row).part("bus" + port),
                        buses.at(row, "bus" + port).orElseThrow(),
                        -injectedMw,
                        0,
                        active(row));
                grid.assumed("a further electric port of a link is a load with its stored power, or with none");
            }
        }
    }

    /** As in PyPSA, the slack of an island is its first generator marked Slack, or else its first generator. */
    private void chooseSlacks() {
        UnionFind<Bus> islands = new UnionFind<>(new HashSet<>(grid.grid().getBuses()));
        grid.grid().getBranches().stream()
                .filter(Assets::isLive)
                .forEach(branch -> islands.union(branch.getFrom(), branch.getTo()));
        Set<Bus> served = new HashSet<>();
        for (Candidate candidate : candidates.stream()
                .sorted(Comparator.comparing(one -> !one.slack()))
                .toList()) {
            if (served.add(islands.find(candidate.unit().getBus()))) {
                GridAssembler.regulate(candidate.unit(), candidate.voltagePu(), BusRole.SLACK);
            }
        }
    }

    private static boolean active(Frame.Row row) throws InputException {
        return row.flag("active", true);
    }
}
