package org.gridhold.formats.opendss;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.Numbers;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.PowerObject;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Generator;
import org.gridhold.model.GeneratorKind;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Load;
import org.gridhold.model.Sector;
import org.gridhold.model.Shunt;
import org.gridhold.model.Storage;

/** Makes the sources, loads, generators, storage units and shunts. */
final class InjectionMapper {
    private static final GridFactory FACTORY = GridFactory.eINSTANCE;

    private final Mapping mapping;
    private final Grid grid;

    InjectionMapper(Mapping mapping) {
        this.mapping = mapping;
        grid = mapping.grid();
    }

    void map() {
        each(this::source, ObjectClass.VSOURCE);
        each(this::load, ObjectClass.LOAD);
        each(this::generator, ObjectClass.GENERATOR);
        each(this::solar, ObjectClass.PV_SYSTEM);
        each(this::storage, ObjectClass.STORAGE);
        each(this::shunt, ObjectClass.CAPACITOR, ObjectClass.REACTOR);
        if (grid.getGenerators().size() + grid.getStorages().size()
                > mapping.circuit().all(ObjectClass.VSOURCE).size()) {
            mapping.assume(
                    "generators and PV systems give the power that the script sets, storage is idle, and a unit can supply an island only if its ControlMode is GFM or import.islands names it",
                    "");
        }
        Optional<String> sector = mapping.options()
                .find(Options.SECTOR)
                .or(() -> mapping.options().find(Options.COST).map(cost -> "customers"));
        sector.ifPresent(id -> grid.getLoads().forEach(load -> load.setSector(id)));
        mapping.options().find(Options.COST).ifPresent(cost -> price(sector.orElseThrow(), cost));
    }

    private void each(BiConsumer<ScriptObject, Bus> maker, ObjectClass... types) {
        for (ScriptObject element : mapping.circuit().all(types)) {
            if (element.terminals().isEmpty() || Topology.isSeries(element)) {
                continue;
            }
            Bus bus = mapping.bus(Topology.busOf(element));
            if (element.isOpen()) {
                mapping.remarks().ignore(element, "loads, sources and shunts that are disabled or open are left out");
            } else if (bus == null) {
                mapping.remarks().ignore(element, "these are dropped, because no source feeds them");
            } else {
                maker.accept(element, bus);
            }
        }
    }

    private void source(ScriptObject source, Bus bus) {
        bus.setRole(BusRole.SLACK);
        bus.setVoltagePu(source.number("pu", 1));
        Generator unit = unit(source, bus);
        unit.setTechnology("upstream grid");
        unit.setVoltagePu(bus.getVoltagePu());
        unit.setOutputMw(0.0);
    }

    private void load(ScriptObject element, Bus bus) {
        PowerObject power = (PowerObject) element;
        Load load = mapping.add(grid.getLoads(), FACTORY.createLoad(), Mapping.idOf(element), element);
        load.setBus(bus);
        load.setDemandMw(power.kw() / 1000);
        load.setDemandMvar(mvar(element, power.kvar()));
        load.setCustomers((int) Math.round(element.number("numcust", 1)));
        if (!element.has("numcust")) {
            mapping.remarks()
                    .assume(
                            element,
                            "a load with no NumCust is one customer",
                            "A later table of loads can give the customers.");
        }
        if (Stream.of("kw", "kva", "xfkva", "kwh").noneMatch(element::has)) {
            mapping.remarks()
                    .warn(
                            element,
                            "loads that state no power have the 10 kW that OpenDSS gives them",
                            "Give their kW. If the file was cut off here, copy it again.");
        }
        if (power.lacksShape()) {
            mapping.remarks()
                    .warn(
                            element,
                            "these loads keep their nominal power, although OpenDSS takes it from the file of a load shape with UseActual",
                            "Give their demand in a later table of loads.");
        }
    }

    private void generator(ScriptObject element, Bus bus) {
        PowerObject power = (PowerObject) element;
        Generator unit = unit(element, bus);
        unit.setOutputMw(power.kw() / 1000);
        unit.setOutputMvar(mvar(element, power.kvar()));
        // A standby unit is set to 0 kW, and only its kVA tells its size.
        unit.setMaxMw(Math.max(unit.getOutputMw(), element.number("mva", element.number("kva", 0) / 1000)));
        if (element.isSet("usefuel")) {
            double share = Math.max(0, element.number("%fuel", 100) - element.number("%reserve", 20)) / 100;
            unit.setEnergyMwh(share * element.number("fuelkwh", 0) / 1000);
        }
    }

    private void solar(ScriptObject element, Bus bus) {
        Generator unit = unit(element, bus);
        double panelKw = element.number("pmpp", 500);
        double mostKw = Math.min(panelKw * element.number("%pmpp", 100) / 100, element.number("kva", 500));
        double kw = Math.min(mostKw, panelKw * element.number("irradiance", 1));
        unit.setKind(GeneratorKind.PV);
        unit.setMaxMw(mostKw / 1000);
        unit.setOutputMw(kw / 1000);
        unit.setOutputMvar(mvar(element, element.number("kvar", PowerObject.kvar(kw, element.number("pf", 1)))));
    }

    private Generator unit(ScriptObject element, Bus bus) {
        Generator unit = mapping.add(grid.getGenerators(), FACTORY.createGenerator(), Mapping.idOf(element), element);
        unit.setBus(bus);
        unit.setFormsIsland(element.type() != ObjectClass.VSOURCE && formsIsland(element));
        return unit;
    }

    private void storage(ScriptObject element, Bus bus) {
        Storage store = mapping.add(grid.getStorages(), FACTORY.createStorage(), Mapping.idOf(element), element);
        double kwh = element.number("kwhrated", 50);
        store.setBus(bus);
        store.setMaxMw(element.number("kwrated", 25) / 1000);
        store.setEnergyMwh(kwh / 1000);
        store.setEfficiency(Math.sqrt(element.number("%effcharge", 90) * element.number("%effdischarge", 90)) / 100);
        store.setInitialSoc(Math.min(
                1,
                element.has("kwhstored") && kwh > 0
                        ? element.number("kwhstored", 0) / kwh
                        : element.number("%stored", 100) / 100));
        store.setMinSoc(element.number("%reserve", 20) / 100);
        store.setFormsIsland(formsIsland(element));
    }

    private boolean formsIsland(ScriptObject element) {
        return mapping.fits(Options.ISLANDS, element.name())
                || element.text("controlmode").equals("gfm");
    }

    private void shunt(ScriptObject element, Bus bus) {
        Complex siemens =
                Reactances.ohms(element, mapping.circuit().frequencyHz()).reciprocal();
        boolean earthsNeutral = element.text("bus1").contains(".")
                && element.terminals().getFirst().phaseNodes() == 0;
        if (earthsNeutral || siemens.isNaN() || siemens.isInfinite() || bus.getNominalKv() == null) {
            mapping.remarks()
                    .ignore(
                            element,
                            "shunts on a neutral, on a bus of unknown voltage, or given by a matrix or a capacitance are left out");
            return;
        }
        Shunt shunt = mapping.add(grid.getShunts(), FACTORY.createShunt(), Mapping.idOf(element), element);
        shunt.setBus(bus);
        shunt.setConductanceMw(siemens.getReal() * bus.getNominalKv() * bus.getNominalKv());
        shunt.setSusceptanceMvar(siemens.getImaginary() * bus.getNominalKv() * bus.getNominalKv());
    }

    private double mvar(ScriptObject element, double kvar) {
        if (Double.isFinite(kvar)) {
            return kvar / 1000;
        }
        mapping.problems()
                .error(
                        element.place(),
                        "the power factor of " + element + " is " + Numbers.exact(element.number("pf", 0)),
                        "Give a number from -1 to 1, other than 0.");
        return 0;
    }

    /** A cost in proportion to the time is straight on log-log axes too, so two points give it. */
    private void price(String id, double costPerKwh) {
        Sector sector = FACTORY.createSector();
        sector.setId(id);
        for (double minutes : new double[] {1, 365 * 24 * 60}) {
            sector.getDurationsMin().add(minutes);
            sector.getCostsPerKw().add(costPerKwh * minutes / 60);
        }
        grid.getSectors().add(sector);
        mapping.assume("an interruption costs " + Numbers.exact(costPerKwh) + " for each kWh that is not supplied", "");
    }
}
