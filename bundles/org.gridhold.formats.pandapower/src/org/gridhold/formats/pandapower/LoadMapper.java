package org.gridhold.formats.pandapower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.equipment.Circuit;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Generator;
import org.gridhold.model.Load;

/** Loads, motors, shunts and Ward equivalents. */
final class LoadMapper {
    private final Net net;
    private final Topology topology;
    private final GridAssembler grid;
    private final List<Load> voltageDependent = new ArrayList<>();
    private final Map<List<String>, Frame.Row> shuntSteps = new HashMap<>();

    LoadMapper(Net net, Topology topology) {
        this.net = net;
        this.topology = topology;
        grid = net.grid();
    }

    void map() throws InputException {
        boolean dependent = net.file().flowOptions().flag("voltage_depend_loads", true);
        net.tables()
                .get("shunt_characteristic_table")
                .rows()
                .forEach(
                        row -> shuntSteps.put(List.of(row.reference("id_characteristic"), row.reference("step")), row));
        net.tables().forEach("load", row -> load(row, dependent));
        net.tables()
                .forEach(
                        "asymmetric_load",
                        row -> grid.suspect(
                                add(
                                                row,
                                                topology.at(row, "bus"),
                                                sumOfPhases(net, row, "p", "mw"),
                                                sumOfPhases(net, row, "q", "mvar"))
                                        .getBus(),
                                "the stored balanced solution is not one of these asymmetric loads"));
        net.tables().forEach("motor", this::motor);
        net.tables().forEach("shunt", this::shunt);
        net.tables().forEach("ward", this::ward);
        net.tables().forEach("xward", this::extendedWard);
        grid.assumed(
                voltageDependent,
                "a load that depends on the voltage draws a constant power, which is that at the stored voltage or else at 1 p.u.: %s");
    }

    static double sumOfPhases(Net net, Frame.Row row, String quantity, String unit) throws InputException {
        net.grid().assumed("the three phases of an asymmetric load or generator are added into one balanced power");
        return row.number(quantity + "_a_" + unit, 0)
                + row.number(quantity + "_b_" + unit, 0)
                + row.number(quantity + "_c_" + unit, 0);
    }

    private void load(Frame.Row row, boolean dependent) throws InputException {
        Bus bus = topology.at(row, "bus");
        double voltagePu = dependent ? Objects.requireNonNullElse(bus.getVoltagePu(), 1.0) : 1;
        Load load = add(
                row,
                bus,
                row.number("p_mw") * share(row, "p", voltagePu),
                row.number("q_mvar", 0) * share(row, "q", voltagePu));
        if (dependent && (share(row, "p", 0) != 1 || share(row, "q", 0) != 1)) {
            voltageDependent.add(load);
        }
    }

    /** The share of its nominal power that a load draws at a voltage. */
    private static double share(Frame.Row row, String quantity, double voltagePu) throws InputException {
        double impedance = row.number("const_z_" + quantity + "_percent", row.number("const_z_percent", 0)) / 100;
        double current = row.number("const_i_" + quantity + "_percent", row.number("const_i_percent", 0)) / 100;
        return 1 + impedance * (voltagePu * voltagePu - 1) + current * (voltagePu - 1);
    }

    private void motor(Frame.Row row) throws InputException {
        double mw =
                row.number("pn_mech_mw") * row.number("loading_percent", 100) / row.positive("efficiency_percent", 100);
        add(row, topology.at(row, "bus"), mw, mw * Math.tan(Math.acos(row.positive("cos_phi", Double.NaN))));
    }

    private Load add(Frame.Row row, Bus bus, double mw, double mvar) throws InputException {
        double scaling = row.number("scaling", 1);
        net.compare(row, bus, mw * scaling);
        return grid.load(Net.origin(row), bus, mw * scaling, mvar * scaling, Net.inService(row));
    }

    private void shunt(Frame.Row row) throws InputException {
        Bus bus = topology.at(row, "bus");
        double factor = Math.pow(bus.getNominalKv() / row.positive("vn_kv", bus.getNominalKv()), 2);
        Frame.Row values = row;
        if (row.flag("step_dependency_table", false)) {
            values = Optional.ofNullable(
                            shuntSteps.get(List.of(row.reference("id_characteristic_table"), row.reference("step"))))
                    .orElseThrow(() -> row.error(
                            "shunt_characteristic_table has no row for its step",
                            "Add the row, or set step_dependency_table to false."));
        } else {
            factor *= row.number("step", 1);
        }
        grid.shunt(
                Net.origin(row),
                bus,
                values.number("p_mw", 0) * factor,
                -values.number("q_mvar") * factor,
                Net.inService(row));
    }

    private Bus ward(Frame.Row row) throws InputException {
        Bus bus = topology.at(row, "bus");
        grid.load(Net.origin(row), bus, row.number("ps_mw"), row.number("qs_mvar"), Net.inService(row));
        grid.shunt(Net.origin(row), bus, row.number("pz_mw"), -row.number("qz_mvar"), Net.inService(row));
        grid.assumed(
                "a Ward equivalent is a load and a shunt; an extended one also has a voltage source behind a branch");
        return bus;
    }

    private void extendedWard(Frame.Row row) throws InputException {
        Bus bus = ward(row);
        Bus source = grid.innerBus(Net.origin(row), bus, bus.getNominalKv());
        source.setInService(Net.inService(row) && bus.isInService());
        Circuit circuit =
                Circuit.pi(row.number("r_ohm"), row.number("x_ohm"), 0, 0).scaled(1 / grid.baseOhm(bus));
        grid.connect(LineMapper.lumped(), Net.origin(row), bus, source, source.isInService(), circuit);
        Generator unit = grid.unit(Net.origin(row), source, 0, 0, source.isInService());
        unit.setMaxMw(0.0);
        GridAssembler.regulate(unit, row.positive("vm_pu", 1), BusRole.PV);
        if (bus.getVoltagePu() != null) {
            // The source gives no active power: E cos(z) = V cos(z + d), for the impedance's angle z and its own lead
            // d.
            double impedanceRad = Math.atan2(circuit.x(), circuit.r());
            double leadRad =
                    Math.acos(unit.getVoltagePu() / bus.getVoltagePu() * Math.cos(impedanceRad)) - impedanceRad;
            source.setVoltagePu(unit.getVoltagePu());
            source.setAngleDeg(bus.getAngleDeg() + (Double.isNaN(leadRad) ? 0 : Math.toDegrees(leadRad)));
        }
    }
}
