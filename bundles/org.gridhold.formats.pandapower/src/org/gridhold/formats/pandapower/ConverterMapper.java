package org.gridhold.formats.pandapower;

import java.util.ArrayList;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Load;

/** Power electronics: DC links, static compensators and the converters of a DC grid. */
final class ConverterMapper {
    private final Net net;
    private final Topology topology;
    private final GridAssembler grid;
    private final List<Load> converters = new ArrayList<>();

    ConverterMapper(Net net, Topology topology) {
        this.net = net;
        this.topology = topology;
        grid = net.grid();
    }

    void map() {
        net.tables().forEach("dcline", this::link);
        net.tables().forEach("svc", this::thyristorCompensator);
        net.tables().forEach("ssc", this::synchronousCompensator);
        net.tables()
                .forEach(
                        "vsc",
                        row -> converters.add(grid.load(
                                Net.origin(row),
                                topology.at(row, "bus"),
                                net.result(row, "p_mw", 0),
                                net.result(row, "q_mvar", 0),
                                Net.inService(row))));
        grid.report(
                Problem.Severity.WARNING,
                converters,
                "the DC grid is left out, and each of its converters is a fixed load with its stored result, or with no power if there is none: %s",
                "Model the transfer as a dcline, or save the network after a power flow.");
    }

    /** The reactance of a thyristor-controlled reactor beside a capacitor, at its stored firing angle. */
    static double reactanceOhm(Net net, Frame.Row row) throws InputException {
        String column = "thyristor_firing_angle_degree";
        double angleRad = Math.toRadians(net.result(row, column, row.number(column)));
        double reactorOhm = row.number("x_l_ohm");
        return Math.PI
                * reactorOhm
                / (2 * (Math.PI - angleRad) + Math.sin(2 * angleRad) + Math.PI * reactorOhm / row.number("x_cvar_ohm"));
    }

    private void link(Frame.Row row) throws InputException {
        double mw = row.number("p_mw");
        String from = mw < 0 ? "to" : "from";
        String to = mw < 0 ? "from" : "to";
        DcLink link = grid.add(GridFactory.eINSTANCE.createDcLink(), Net.origin(row));
        link.setFrom(topology.at(row, from + "_bus"));
        link.setTo(topology.at(row, to + "_bus"));
        link.setInService(Net.inService(row));
        link.setScheduledMw(Math.abs(mw));
        link.setMinMw(0.0);
        link.setMaxMw(row.optional("max_p_mw"));
        link.setLossMw(row.number("loss_mw", 0));
        link.setLossShare(row.number("loss_percent", 0) / 100);
        link.setFromVoltagePu(row.optional("vm_" + from + "_pu"));
        link.setFromMinMvar(row.optional("min_q_" + from + "_mvar"));
        link.setFromMaxMvar(row.optional("max_q_" + from + "_mvar"));
        link.setToVoltagePu(row.optional("vm_" + to + "_pu"));
        link.setToMinMvar(row.optional("min_q_" + to + "_mvar"));
        link.setToMaxMvar(row.optional("max_q_" + to + "_mvar"));
    }

    private void thyristorCompensator(Frame.Row row) throws InputException {
        Bus bus = topology.at(row, "bus");
        if (row.flag("controllable", true)) {
            holdVoltage(row, bus);
        } else {
            grid.shunt(
                    Net.origin(row),
                    bus,
                    0,
                    -bus.getNominalKv() * bus.getNominalKv() / reactanceOhm(net, row),
                    Net.inService(row));
        }
    }

    private void synchronousCompensator(Frame.Row row) throws InputException {
        Bus bus = topology.at(row, "bus");
        if (row.flag("controllable", true)) {
            holdVoltage(row, bus);
        } else {
            grid.load(Net.origin(row), bus, 0, net.result(row, "q_mvar", 0), Net.inService(row));
            grid.assumed(
                    "a synchronous compensator that does not control is a load with its stored reactive power, or with none");
        }
    }

    private void holdVoltage(Frame.Row row, Bus bus) throws InputException {
        Generator unit = grid.unit(Net.origin(row), bus, 0, -net.result(row, "q_mvar", 0), Net.inService(row));
        unit.setMaxMw(0.0);
        GridAssembler.regulate(unit, row.positive("set_vm_pu", 1), BusRole.PV);
        grid.assumed("static compensators are units with no active power and no reactive limits");
    }
}
