package org.gridhold.formats.pandapower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.equipment.Technologies;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Generator;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Storage;

/** External grids, generators, static generators and storage. */
final class GeneratorMapper {
    /** What pandapower's converters write for a limit that does not exist. */
    private static final double UNLIMITED = 1e9;

    private final Net net;
    private final Topology topology;
    private final GridAssembler grid;
    private final Map<String, Generator> units = new HashMap<>();
    private final List<Generator> unsized = new ArrayList<>();

    GeneratorMapper(Net net, Topology topology) {
        this.net = net;
        this.topology = topology;
        grid = net.grid();
    }

    /** Returns the units by their ids. */
    Map<String, Generator> map() {
        net.tables().forEach("ext_grid", this::externalGrid);
        net.tables().forEach("gen", this::generator);
        net.tables().forEach("sgen", row -> staticGenerator(row, row.number("p_mw"), row.number("q_mvar", 0)));
        net.tables()
                .forEach(
                        "asymmetric_sgen",
                        row -> staticGenerator(
                                row,
                                LoadMapper.sumOfPhases(net, row, "p", "mw"),
                                LoadMapper.sumOfPhases(net, row, "q", "mvar")));
        net.tables().forEach("storage", this::storage);
        grid.assumed(unsized, "with no max_p_mw, the capacity is the present output for %s");
        List<Bus> slacks = grid.grid().getBuses().stream()
                .filter(bus -> bus.getRole() == BusRole.SLACK)
                .toList();
        if (slacks.size() > 1) {
            slacks.forEach(bus -> grid.suspect(
                    bus, "pandapower holds the angle at every external grid, and Gridhold at one in each island"));
        }
        return units;
    }

    private void externalGrid(Frame.Row row) throws InputException {
        Generator unit = unit(row, net.result(row, "p_mw", Double.NaN), net.result(row, "q_mvar", 0));
        GridAssembler.regulate(unit, row.positive("vm_pu", 1), BusRole.SLACK);
        double angleDeg = row.number("va_degree", 0);
        if (unit.isInService() && unit.getBus().getVoltagePu() == null) {
            unit.getBus().setAngleDeg(angleDeg);
        }
        grid.externalGrid(unit);
    }

    private void generator(Frame.Row row) throws InputException {
        double mw = row.number("p_mw") * row.number("scaling", 1);
        boolean slack = row.flag("slack", false);
        Generator unit = unit(row, slack ? net.result(row, "p_mw", mw) : mw, net.result(row, "q_mvar", 0));
        GridAssembler.regulate(unit, row.positive("vm_pu", 1), slack ? BusRole.SLACK : BusRole.PV);
        if (slack && unit.getMaxMw() == null) {
            grid.externalGrid(unit);
        } else {
            size(unit);
            net.compare(row, unit.getBus(), unit.getOutputMw());
        }
    }

    private void staticGenerator(Frame.Row row, double mw, double mvar) throws InputException {
        double scaling = row.number("scaling", 1);
        Generator unit = unit(row, mw * scaling, mvar * scaling);
        net.compare(row, unit.getBus(), mw * scaling);
        size(unit);
        if (unit.getMinMvar() == null && unit.getMaxMvar() == null) {
            unit.setMinMvar(Math.min(0, unit.getOutputMvar()));
            unit.setMaxMvar(Math.max(0, unit.getOutputMvar()));
        }
    }

    private Generator unit(Frame.Row row, double mw, double mvar) throws InputException {
        Generator unit = grid.unit(Net.origin(row), topology.at(row, "bus"), mw, mvar, Net.inService(row));
        units.put(unit.getId(), unit);
        unit.setMaxMw(limit(row, "max_p_mw"));
        unit.setMinMw(Objects.requireNonNullElse(limit(row, "min_p_mw"), mw < 0 ? mw : 0));
        unit.setMinMvar(limit(row, "min_q_mvar"));
        unit.setMaxMvar(limit(row, "max_q_mvar"));
        unit.setMachineBaseMva(row.number("sn_mva", 0) > 0 ? row.optional("sn_mva") : null);
        String type = row.text("type");
        // The default type of a static generator is its connection, which is no technology.
        if (!type.isEmpty() && !type.equals("wye") && !type.equals("delta")) {
            unit.setTechnology(type);
            unit.setKind(Technologies.kindOf(type));
        }
        return unit;
    }

    private void size(Generator unit) {
        if (unit.getMaxMw() == null) {
            unit.setMaxMw(Math.max(Math.max(0, unit.getMinMw()), unit.getOutputMw()));
            unsized.add(unit);
        }
    }

    private void storage(Frame.Row row) throws InputException {
        Storage store = grid.add(GridFactory.eINSTANCE.createStorage(), Net.origin(row));
        store.setBus(topology.at(row, "bus"));
        store.setInService(Net.inService(row));
        double scaling = row.number("scaling", 1);
        double mw = row.number("p_mw", 0) * scaling;
        double mvar = row.number("q_mvar", 0) * scaling;
        // Charging counts as positive, so the least power is the most discharge.
        store.setMaxMw(Stream.of(limit(row, "min_p_mw"), limit(row, "max_p_mw"), limit(row, "sn_mva"), mw)
                .filter(value -> value != null && value != 0)
                .map(Math::abs)
                .findFirst()
                .orElse(null));
        store.setEnergyMwh(row.optional("max_e_mwh"));
        store.setInitialSoc(row.optional("soc_percent") == null ? null : row.number("soc_percent") / 100);
        if (row.number("max_e_mwh", 0) > 0) {
            store.setMinSoc(row.number("min_e_mwh", 0) / row.number("max_e_mwh", 0));
        }
        if (mw != 0 || mvar != 0) {
            grid.load(Net.origin(row), store.getBus(), mw, mvar, store.isInService());
            grid.assumed("the present charge or discharge of each storage unit is a load with the same id");
        }
    }

    private static Double limit(Frame.Row row, String column) throws InputException {
        return Math.abs(row.number(column, UNLIMITED)) < UNLIMITED ? row.optional(column) : null;
    }
}
