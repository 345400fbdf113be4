package org.gridhold.formats.powsybl;

import com.powsybl.iidm.network.Battery;
import com.powsybl.iidm.network.EnergySource;
import com.powsybl.iidm.network.HvdcConverterStation;
import com.powsybl.iidm.network.HvdcLine;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.LccConverterStation;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ReactiveLimits;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.VscConverterStation;
import com.powsybl.iidm.network.extensions.ReferencePriority;
import com.powsybl.iidm.network.util.HvdcUtils;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Asset;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.GeneratorKind;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;

/** What stands at the buses: units, loads, shunts, compensators and DC links. */
final class InjectionMapper {
    private static final String CIM_CLASS = "CGMES.originalClass";
    /** A solved value that is this close to its set point is that set point, rounded. */
    private static final double SAME_MVA = 0.01;

    /** The power that a part takes from its bus, and whether the solved state gave another than the set point. */
    private record Draw(double mw, double mvar, boolean moved) {}

    private final Conversion conversion;
    private final Network network;
    private final GridAssembler grid;
    private final BusMapper buses;
    private final List<Generator> unsized = new ArrayList<>();
    private final List<Generator> remote = new ArrayList<>();
    /** The units that could be the slack, with the priority of each. The lowest number comes first. */
    private final Map<Generator, Integer> references = new LinkedHashMap<>();

    InjectionMapper(Conversion conversion) {
        this.conversion = conversion;
        network = conversion.network();
        grid = conversion.grid();
        buses = conversion.buses();
    }

    void map() {
        each("generators", network.getGenerators(), this::generator);
        each("batteries", network.getBatteries(), this::battery);
        each("static var compensators", network.getStaticVarCompensators(), this::compensator);
        each("DC links", network.getHvdcLines(), this::link);
        each("loads", network.getLoads(), this::load);
        each("shunts", network.getShuntCompensators(), this::shunt);
        chooseSlack();
        grid.assumed(unsized, "with no limit in the file, the capacity is the present output for %s");
        grid.assumed(
                remote,
                "a unit that controls a remote voltage holds its own bus instead, at the stored voltage or else at that set point: %s");
        String noPlace = "Gridhold's model has no place for them";
        conversion.leaveOut("earthing points", network.getGroundCount(), noPlace);
        conversion.leaveOut("control areas", network.getAreaCount(), noPlace);
        conversion.leaveOut("overload management systems", network.getOverloadManagementSystemCount(), noPlace);
        conversion.leaveOut(
                "nodes, lines and converters of a detailed DC grid",
                network.getDcNodeCount()
                        + network.getDcLineCount()
                        + network.getVoltageSourceConverterCount()
                        + network.getLineCommutatedConverterCount(),
                noPlace);
        conversion.leaveOut(
                "converter stations with no DC line",
                (int) network.getHvdcConverterStationStream()
                        .filter(station -> station.getHvdcLine() == null)
                        .count(),
                "they carry no power");
        grid.problems().ignored(grid.file(), "temporary limits, and any costs, owners and dynamic data");
    }

    private <T extends com.powsybl.iidm.network.Identifiable<?>> void each(
            String kind, Iterable<T> parts, Consumer<T> mapper) {
        conversion.forEach(kind, parts, part -> {
            mapper.accept(part);
            return true;
        });
    }

    private void generator(com.powsybl.iidm.network.Generator source) {
        Generator unit =
                unit(source, source.getTargetP(), source.isVoltageRegulatorOn() ? Double.NaN : source.getTargetQ());
        limit(unit, source.getMinP(), source.getMaxP(), source.getReactiveLimits());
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
        if (source.getProperty(CIM_CLASS, "").equals("ExternalNetworkInjection")) {
            // Tools that have no limit for an external grid write 0.
            unit.setMaxMw(source.getMaxP() > 0 ? unit.getMaxMw() : null);
            supply(unit);
        } else {
            size(unit);
        }
        if (ReferencePriority.get(source) > 0) {
            references.put(unit, ReferencePriority.get(source));
        }
    }

    /** PowSyBl makes a load of a CIM EnergySource, which is an embedded generator or the supply of a feeder. */
    private void load(com.powsybl.iidm.network.Load source) {
        boolean energySource = source.getProperty(CIM_CLASS, "").equals("EnergySource");
        double setKv = conversion
                .index()
                .find(source.getId())
                .map(entry -> entry.number("EnergySource.voltageMagnitude"))
                .orElse(Double.NaN);
        boolean supplies = network.getGeneratorCount() == 0 && (setKv > 0 || !(Math.abs(source.getP0()) > 0));
        if (energySource && (supplies || !(source.getP0() > 0))) {
            Generator unit = unit(source, -source.getP0(), -source.getQ0());
            if (supplies) {
                double setPu = setKv / unit.getBus().getNominalKv();
                // Distribution tools give the voltage in volts.
                DoubleStream.of(setPu, setPu / 1000)
                        .filter(pu -> Math.abs(pu - 1) < 0.5)
                        .forEach(pu -> GridAssembler.regulate(unit, pu, BusRole.PV));
                supply(unit);
            } else {
                unit.setMinMvar(Math.min(0, unit.getOutputMvar()));
                unit.setMaxMvar(Math.max(0, unit.getOutputMvar()));
                size(unit);
            }
            return;
        }
        Draw draw = draw(source, source.getP0(), source.getQ0());
        Load load = grid.load(
                conversion.origin(source),
                buses.at(source.getTerminal()),
                0,
                Double.isNaN(draw.mvar()) ? 0 : draw.mvar(),
                BusMapper.isClosed(source.getTerminal()));
        load.setDemandMw(BusMapper.known(draw.mw()));
        note(draw, load);
    }

    private void shunt(ShuntCompensator source) {
        Bus bus = buses.at(source.getTerminal());
        int set = source.findSectionCount().orElse(0);
        int sections =
                conversion.usesSolvedState() ? source.findSolvedSectionCount().orElse(set) : set;
        double squared = bus.getNominalKv() * bus.getNominalKv();
        Shunt shunt = grid.shunt(
                conversion.origin(source),
                bus,
                source.getG(sections) * squared,
                source.getB(sections) * squared,
                BusMapper.isClosed(source.getTerminal()));
        if (sections != set) {
            conversion.moved(shunt);
        }
        if (source.getMaximumSectionCount() > 1 || source.isVoltageRegulatorOn()) {
            grid.assumed("switched shunts stay at their present sections");
        }
    }

    private void battery(Battery source) {
        Generator unit = unit(source, source.getTargetP(), source.getTargetQ());
        limit(unit, source.getMinP(), source.getMaxP(), source.getReactiveLimits());
        size(unit);
        grid.assumed("batteries are generators, with no limit on their energy");
    }

    private void compensator(StaticVarCompensator source) {
        boolean byVoltage =
                source.isRegulating() && source.getRegulationMode() == StaticVarCompensator.RegulationMode.VOLTAGE;
        Generator unit = unit(
                source, 0, byVoltage ? Double.NaN : source.isRegulating() ? -source.getReactivePowerSetpoint() : 0);
        double squared = Math.pow(unit.getBus().getNominalKv(), 2);
        unit.setMaxMw(0.0);
        unit.setMinMvar(BusMapper.known(source.getBmin() * squared));
        unit.setMaxMvar(BusMapper.known(source.getBmax() * squared));
        if (byVoltage) {
            regulate(unit, source.getVoltageSetpoint(), source.getRegulatingTerminal());
        }
        grid.assumed("static var compensators are units with no active power");
    }

    private void link(HvdcLine source) {
        boolean forward = source.getConvertersMode() == HvdcLine.ConvertersMode.SIDE_1_RECTIFIER_SIDE_2_INVERTER;
        HvdcConverterStation<?> sending = forward ? source.getConverterStation1() : source.getConverterStation2();
        HvdcConverterStation<?> receiving = forward ? source.getConverterStation2() : source.getConverterStation1();
        DcLink link = grid.add(GridFactory.eINSTANCE.createDcLink(), conversion.origin(source));
        link.setFrom(buses.at(sending.getTerminal()));
        link.setTo(buses.at(receiving.getTerminal()));
        link.setInService(BusMapper.isClosed(sending.getTerminal()) && BusMapper.isClosed(receiving.getTerminal()));
        Draw sent = terminal(sending, source.getActivePowerSetpoint(), link.getFrom(), link::setFromVoltagePu);
        Draw received = terminal(
                receiving,
                -Math.abs(HvdcUtils.getConverterStationTargetP(receiving)),
                link.getTo(),
                link::setToVoltagePu);
        link.setScheduledMw(orZero(sent.mw()));
        link.setMaxMw(BusMapper.known(source.getMaxP()));
        link.setLossMw(link.isInService() ? Math.max(0, orZero(sent.mw() + received.mw())) : 0);
        link.setFromMvar(0 - orZero(sent.mvar()));
        link.setToMvar(0 - orZero(received.mvar()));
        note(sent, link);
        note(received, link);
    }

    private Draw terminal(HvdcConverterStation<?> station, double mw, Bus bus, Consumer<Double> voltagePu) {
        if (station instanceof VscConverterStation vsc && vsc.isVoltageRegulatorOn()) {
            voltagePu.accept(setPointPu(bus, vsc.getVoltageSetpoint(), vsc.getRegulatingTerminal()));
            return draw(station, mw, Double.NaN);
        }
        return draw(
                station,
                mw,
                station instanceof VscConverterStation vsc
                        ? -vsc.getReactivePowerSetpoint()
                        : HvdcUtils.getLccConverterStationLoadTargetQ((LccConverterStation) station));
    }

    private Generator unit(Injection<?> source, double mw, double mvar) {
        Draw draw = draw(source, -mw, -mvar);
        Generator unit = grid.unit(
                conversion.origin(source),
                buses.at(source.getTerminal()),
                -draw.mw(),
                -draw.mvar(),
                BusMapper.isClosed(source.getTerminal()));
        note(draw, unit);
        return unit;
    }

    /** The solved power where the bus has a solved voltage, or else the set point. */
    private Draw draw(Injection<?> source, double mw, double mvar) {
        Terminal terminal = source.getTerminal();
        if (!conversion.usesSolvedState()
                || !BusMapper.isClosed(terminal)
                || buses.at(terminal).getVoltagePu() == null) {
            return new Draw(mw, mvar, false);
        }
        boolean otherMw = Math.abs(terminal.getP() - mw) > SAME_MVA;
        boolean otherMvar = Math.abs(terminal.getQ() - mvar) > SAME_MVA;
        return new Draw(
                otherMw || Double.isNaN(mw) ? terminal.getP() : mw,
                otherMvar || Double.isNaN(mvar) ? terminal.getQ() : mvar,
                otherMw || otherMvar);
    }

    private void note(Draw draw, Asset asset) {
        if (draw.moved()) {
            conversion.moved(asset);
        }
    }

    private static void limit(Generator unit, double minMw, double maxMw, ReactiveLimits limits) {
        double mw = Objects.requireNonNullElse(unit.getOutputMw(), 0.0);
        unit.setMinMw(Objects.requireNonNullElse(BusMapper.known(minMw), Math.min(0, Math.min(mw, maxMw))));
        unit.setMaxMw(BusMapper.known(maxMw));
        unit.setMinMvar(BusMapper.known(limits.getMinQ(mw)));
        unit.setMaxMvar(BusMapper.known(limits.getMaxQ(mw)));
    }

    private void size(Generator unit) {
        if (unit.getMaxMw() == null && unit.getOutputMw() != null) {
            unit.setMaxMw(Math.max(Math.max(0, unit.getMinMw()), unit.getOutputMw()));
            unsized.add(unit);
        }
    }

    private void supply(Generator unit) {
        if (Objects.equals(unit.getMinMvar(), unit.getMaxMvar())) {
            unit.setMinMvar(null);
            unit.setMaxMvar(null);
        }
        grid.externalGrid(unit);
        references.put(unit, Integer.MAX_VALUE);
    }

    private void regulate(Generator unit, double targetKv, Terminal regulated) {
        GridAssembler.regulate(unit, setPointPu(unit.getBus(), targetKv, regulated), BusRole.PV);
        if (unit.isInService() && buses.at(regulated) != unit.getBus()) {
            remote.add(unit);
        }
    }

    private double setPointPu(Bus own, double targetKv, Terminal regulated) {
        return own.getVoltagePu() != null && buses.at(regulated) != own
                ? own.getVoltagePu()
                : targetKv / regulated.getVoltageLevel().getNominalV();
    }

    /** Where the file marks no slack bus, it is that of the unit with the first reference priority, or of an external grid. */
    private void chooseSlack() {
        if (grid.grid().getBuses().stream().noneMatch(bus -> bus.getRole() == BusRole.SLACK)) {
            references.keySet().stream()
                    .filter(Generator::isInService)
                    .min(Comparator.comparing(references::get))
                    .ifPresent(unit -> unit.getBus().setRole(BusRole.SLACK));
        }
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
