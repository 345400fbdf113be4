package org.gridhold.formats.powsybl;

import com.powsybl.iidm.network.Battery;
import com.powsybl.iidm.network.EnergySource;
import com.powsybl.iidm.network.HvdcConverterStation;
import com.powsybl.iidm.network.HvdcLine;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.ReactiveLimits;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.VscConverterStation;
import com.powsybl.iidm.network.util.HvdcUtils;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.GeneratorKind;
import org.gridhold.model.Load;

/** Maps what stands at the buses: units, loads, shunts, compensators and DC links. */
final class InjectionMapper {
    private final Topology topology;

    InjectionMapper(Topology topology) {
        this.topology = topology;
    }

    void map() {
        topology.network.getGenerators().forEach(this::generator);
        topology.network.getBatteries().forEach(this::battery);
        topology.network.getStaticVarCompensators().forEach(this::compensator);
        topology.network.getHvdcLines().forEach(this::link);
        topology.network.getLoads().forEach(source -> {
            Load load = topology.add(Topology.FACTORY.createLoad(), source);
            load.setBus(topology.at(source.getTerminal()));
            load.setInService(Topology.isClosed(source.getTerminal()));
            load.setDemandMw(Topology.known(source.getP0()));
            load.setDemandMvar(Double.isNaN(source.getQ0()) ? 0 : source.getQ0());
        });
        topology.network.getShuntCompensators().forEach(source -> {
            topology.shunt(
                    source.getId(),
                    topology.at(source.getTerminal()),
                    source.getG(),
                    source.getB(),
                    Topology.isClosed(source.getTerminal()));
            if (source.getMaximumSectionCount() > 1 || source.isVoltageRegulatorOn()) {
                topology.problems.assumed(topology.file, "switched shunts stay at their present sections");
            }
        });
        Map<String, Integer> lost = new TreeMap<>(Map.of(
                "earthing points",
                topology.network.getGroundCount(),
                "nodes of a detailed DC grid",
                topology.network.getDcNodeCount(),
                "control areas",
                topology.network.getAreaCount(),
                "overload management systems",
                topology.network.getOverloadManagementSystemCount()));
        lost.forEach((what, count) -> {
            if (count > 0) {
                topology.problems.ignored(topology.file, count + " " + what);
            }
        });
        topology.problems.ignored(topology.file, "temporary limits, and any costs, owners and dynamic data");
    }

    private void generator(com.powsybl.iidm.network.Generator source) {
        Generator unit = unit(source, source.getMinP(), source.getMaxP(), source.getTargetP(), source.getTargetQ());
        limit(unit, source.getReactiveLimits());
        unit.setMachineBaseMva(source.getRatedS() > 0 ? source.getRatedS() : null);
        unit.setKind(
                source.getEnergySource() == EnergySource.WIND
                        ? GeneratorKind.WIND
                        : source.getEnergySource() == EnergySource.SOLAR
                                ? GeneratorKind.PV
                                : GeneratorKind.DISPATCHABLE);
        if (source.isVoltageRegulatorOn()) {
            regulate(unit, source.getTargetV(), source.getRegulatingTerminal());
        }
    }

    private void battery(Battery source) {
        limit(
                unit(source, source.getMinP(), source.getMaxP(), source.getTargetP(), source.getTargetQ()),
                source.getReactiveLimits());
        topology.problems.assumed(topology.file, "batteries are generators, with no limit on their energy");
    }

    private void compensator(StaticVarCompensator source) {
        boolean byVoltage =
                source.isRegulating() && source.getRegulationMode() == StaticVarCompensator.RegulationMode.VOLTAGE;
        Generator unit =
                unit(source, 0, 0, 0, source.isRegulating() && !byVoltage ? -source.getReactivePowerSetpoint() : 0);
        double squared = Math.pow(unit.getBus().getNominalKv(), 2);
        unit.setMinMvar(Topology.known(source.getBmin() * squared));
        unit.setMaxMvar(Topology.known(source.getBmax() * squared));
        if (byVoltage) {
            regulate(unit, source.getVoltageSetpoint(), source.getRegulatingTerminal());
        }
        topology.problems.assumed(topology.file, "static var compensators are units with no active power");
    }

    private void link(HvdcLine source) {
        boolean forward = source.getConvertersMode() == HvdcLine.ConvertersMode.SIDE_1_RECTIFIER_SIDE_2_INVERTER;
        HvdcConverterStation<?> sending = forward ? source.getConverterStation1() : source.getConverterStation2();
        HvdcConverterStation<?> receiving = forward ? source.getConverterStation2() : source.getConverterStation1();
        DcLink link = topology.add(Topology.FACTORY.createDcLink(), source);
        link.setFrom(topology.at(sending.getTerminal()));
        link.setTo(topology.at(receiving.getTerminal()));
        link.setInService(Topology.isClosed(sending.getTerminal()) && Topology.isClosed(receiving.getTerminal()));
        link.setScheduledMw(source.getActivePowerSetpoint());
        link.setMaxMw(Topology.known(source.getMaxP()));
        link.setLossMw(
                link.isInService()
                        ? Math.max(0, link.getScheduledMw() - Math.abs(HvdcUtils.getConverterStationTargetP(receiving)))
                        : 0);
        terminal(sending, link.getFrom(), link::setFromVoltagePu, link::setFromMvar);
        terminal(receiving, link.getTo(), link::setToVoltagePu, link::setToMvar);
    }

    private static void terminal(
            HvdcConverterStation<?> station, Bus bus, Consumer<Double> voltagePu, DoubleConsumer injectedMvar) {
        if (station instanceof VscConverterStation vsc && vsc.isVoltageRegulatorOn()) {
            voltagePu.accept(vsc.getVoltageSetpoint() / bus.getNominalKv());
        } else {
            injectedMvar.accept(
                    station instanceof VscConverterStation vsc
                            ? vsc.getReactivePowerSetpoint()
                            : -HvdcUtils.getLccConverterStationLoadTargetQ(
                                    (com.powsybl.iidm.network.LccConverterStation) station));
        }
    }

    private Generator unit(Injection<?> source, double minMw, double maxMw, double mw, double mvar) {
        Generator unit = topology.add(Topology.FACTORY.createGenerator(), source);
        unit.setBus(topology.at(source.getTerminal()));
        unit.setInService(Topology.isClosed(source.getTerminal()));
        unit.setMinMw(Objects.requireNonNullElse(Topology.known(minMw), 0.0));
        unit.setMaxMw(Topology.known(maxMw));
        unit.setOutputMw(Topology.known(mw));
        unit.setOutputMvar(Double.isNaN(mvar) ? 0 : mvar);
        return unit;
    }

    private static void limit(Generator unit, ReactiveLimits limits) {
        double mw = Objects.requireNonNullElse(unit.getOutputMw(), 0.0);
        unit.setMinMvar(Topology.known(limits.getMinQ(mw)));
        unit.setMaxMvar(Topology.known(limits.getMaxQ(mw)));
    }

    private void regulate(Generator unit, double targetKv, Terminal regulated) {
        unit.setVoltagePu(targetKv / regulated.getVoltageLevel().getNominalV());
        if (unit.isInService() && unit.getBus().getRole() == BusRole.PQ) {
            unit.getBus().setRole(BusRole.PV);
        }
        if (unit.isInService() && topology.at(regulated) != unit.getBus()) {
            topology.problems.assumed(
                    topology.file, "units that control a remote voltage hold their own bus at that value instead");
        }
    }
}
