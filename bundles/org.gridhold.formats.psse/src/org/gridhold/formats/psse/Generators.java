package org.gridhold.formats.psse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Asset;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Generator;
import org.gridhold.network.imports.IdleUnits;
import org.gridhold.network.imports.ImportCheck;

/** Maps the generators, and decides which voltage each plant holds. A plant is the running units of one bus. */
final class Generators {
    /** PSS/E's default for a limit. */
    static final double NO_LIMIT = 9999;

    private static final double AT_LIMIT_MVAR = 0.1;
    private static final double SAME_VOLTAGE_PU = 2e-5;
    private static final double NEARLY_SOLVED_SHARE = 0.01;

    private final Mapping mapping;
    private final List<Generator> limited = new ArrayList<>();
    private final Map<Bus, List<Generator>> plants = new LinkedHashMap<>();

    Generators(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(Section.GENERATOR, this::generator, "ibus", "machid");
        if (!mapping.problems.hasErrors()) {
            plants.forEach(this::settle);
        }
        if (plants.isEmpty() && mapping.buses.areSolved()) {
            mapping.grid.getBuses().stream()
                    .filter(bus -> bus.getRole() == BusRole.SLACK)
                    .forEach(this::supply);
        }
        // Such a bus holds no voltage in PSS/E either, and a compensator there may now make it do so.
        mapping.grid.getBuses().stream()
                .filter(bus -> bus.getRole() == BusRole.PV && !plants.containsKey(bus))
                .forEach(bus -> bus.setRole(BusRole.PQ));
    }

    /**
     * The voltage that a device holds at its own bus. Gridhold has no remote control, but a solved case tells which
     * voltage of its own gave the remote bus its set point.
     */
    static double setPointPu(Mapping mapping, Asset device, Bus bus, boolean remote, double scheduledPu) {
        if (!remote) {
            return scheduledPu;
        }
        boolean solved = mapping.buses.areSolved();
        mapping.assume(
                device,
                "the control of a remote voltage becomes control of the own bus, at "
                        + (solved ? "its stored voltage" : "the same set point"));
        return solved ? mapping.buses.voltagePu(bus) : scheduledPu;
    }

    /** Whether a field names another bus for the device at {@code busField} to regulate. */
    static boolean isRemote(Entry entry, String field, String busField) throws InputException {
        return entry.bus(field) != 0 && entry.bus(field) != entry.bus(busField);
    }

    private void generator(Entry entry) throws InputException, Omission {
        Bus bus = mapping.buses.at(entry, "ibus", 'M', "machid");
        Generator unit = mapping.add(
                Mapping.FACTORY.createGenerator(),
                "B" + entry.bus("ibus") + "-G" + entry.verbatim("machid", "1"),
                entry);
        unit.setBus(bus);
        unit.setInService(entry.isInService());
        unit.setOutputMw(entry.number("pg", 0));
        unit.setOutputMvar(entry.number("qg", 0));
        unit.setMachineBaseMva(entry.given("mbase"));
        unit.setMaxMw(entry.number("pt", NO_LIMIT));
        unit.setMinMw(entry.number("pb", -NO_LIMIT));
        if (unit.getMinMw() <= -NO_LIMIT) {
            unit.setMinMw(Math.min(0, Math.min(unit.getOutputMw(), unit.getMaxMw())));
            mapping.assume(
                    unit, "the least output is a placeholder, so the unit takes in no more power than it does now");
        }
        unit.setMaxMvar(entry.number("qt", NO_LIMIT));
        unit.setMinMvar(entry.number("qb", -NO_LIMIT));
        // A wind or solar machine may have its limits (2) or its output (3) set by a power factor.
        int mode = entry.whole("wmod", 0);
        if (mode == 2 || mode == 3) {
            double mvar = mvarAt(entry, "wpf", unit.getOutputMw());
            unit.setMaxMvar(mode == 2 ? Math.abs(mvar) : mvar);
            unit.setMinMvar(mode == 2 ? -Math.abs(mvar) : mvar);
        }
        IdleUnits.mendLimits(unit, mapping.problems);
        unit.setVoltagePu(setPointPu(mapping, unit, bus, isRemote(entry, "ireg", "ibus"), entry.positive("vs", 1)));
        if (unit.isInService() && bus.isInService()) {
            plants.computeIfAbsent(bus, key -> new ArrayList<>()).add(unit);
        }
    }

    /** The reactive power at the power factor in a field. It has the sign of the active power if the factor is positive. */
    static double mvarAt(Entry entry, String field, double mw) throws InputException {
        double factor = entry.number(field, 1);
        if (factor == 0 || Math.abs(factor) > 1) {
            throw entry.wrong(field, "a power factor from -1 to 1, other than 0");
        }
        return mw * Math.sqrt(1 - factor * factor) / factor + 0.0;
    }

    /** A swing bus supplies a case that was solved with no running generator. */
    private void supply(Bus swing) {
        Generator unit =
                mapping.add(Mapping.FACTORY.createGenerator(), "B" + swing.getId() + "-Swing", mapping.data.header());
        unit.setBus(swing);
        unit.setOutputMw(0.0);
        unit.setMaxMw(NO_LIMIT);
        unit.setVoltagePu(swing.getVoltagePu());
        mapping.assume(unit, "the case is solved but has no running generator, so this one is added at its swing bus");
    }

    private void settle(Bus bus, List<Generator> units) {
        if (bus.getRole() == BusRole.PQ) {
            units.forEach(unit ->
                    mapping.assume(unit, "a unit at a bus of type 1 gives its stored output, and holds no voltage"));
            mapping.suspect(bus, "a generator is in service at a bus of type 1");
        }
        if (bus.getRole() != BusRole.PV) {
            return;
        }
        double mvar = units.stream().mapToDouble(Generator::getOutputMvar).sum();
        double most = units.stream().mapToDouble(Generator::getMaxMvar).sum();
        double least = units.stream().mapToDouble(Generator::getMinMvar).sum();
        boolean solved = mapping.buses.areSolved();
        boolean atLimit = Math.min(Math.abs(mvar - most), Math.abs(mvar - least)) <= AT_LIMIT_MVAR;
        if (most == least && (atLimit || !solved)) {
            bus.setRole(BusRole.PQ);
            units.forEach(unit -> unit.setOutputMvar(unit.getMaxMvar()));
        } else if (solved && atLimit) {
            limited.addAll(units);
        }
    }

    /**
     * Lets the units at a reactive limit hold their stored voltages, so that a power flow finds the solved state with or
     * without reactive limits. Voltages that are far from a solution are no guide. Call this once all else is mapped.
     */
    void holdStoredVoltages() {
        limited.removeIf(
                unit -> Math.abs(unit.getVoltagePu() - mapping.buses.voltagePu(unit.getBus())) <= SAME_VOLTAGE_PU);
        double demandMw = mapping.grid.getLoads().stream()
                .mapToDouble(load -> Math.abs(load.getDemandMw()))
                .sum();
        if (!limited.isEmpty() && ImportCheck.totalMismatchMva(mapping.grid) <= NEARLY_SOLVED_SHARE * demandMw) {
            for (Generator unit : limited) {
                unit.setVoltagePu(mapping.buses.voltagePu(unit.getBus()));
                mapping.assume(
                        unit,
                        "a unit that is at a reactive limit holds its stored voltage, in place of the set point that it could not reach");
            }
        }
    }
}
