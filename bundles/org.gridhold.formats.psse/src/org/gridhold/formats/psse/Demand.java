package org.gridhold.formats.psse;

import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Bus;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;

/** Maps the loads, the shunts and the induction machines. */
final class Demand {
    private static final double MOTOR_POWER_FACTOR = 0.9;

    private final Mapping mapping;

    Demand(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(Section.LOAD, this::load, "ibus", "loadid");
        mapping.each(Section.INDUCTION_MACHINE, this::machine, "ibus", "imid");
        mapping.each(
                Section.FIXED_SHUNT,
                entry -> shunt(entry, 'F', "-SH", new Complex(entry.number("gl", 0), entry.number("bl", 0))),
                "ibus",
                "shntid");
        mapping.each(Section.SWITCHED_SHUNT, this::switchedShunt, "ibus", "shntid");
    }

    private void load(Entry entry) throws InputException, Omission {
        Load load = add(entry, 'L', "-L", "loadid");
        double voltage = mapping.buses.voltagePu(load.getBus());
        Complex current = new Complex(entry.number("ip", 0), entry.number("iq", 0));
        // YQ is a susceptance, so it is negative for an inductive load.
        Complex admittance = new Complex(entry.number("yp", 0), -entry.number("yq", 0));
        Complex mva = new Complex(entry.number("pl", 0), entry.number("ql", 0))
                .add(current.add(admittance.multiply(voltage)).multiply(voltage));
        if (current.abs() + admittance.abs() > 0) {
            mapping.assume(
                    load,
                    "the parts of constant current and constant admittance are the constant power that they draw at "
                            + (mapping.buses.areSolved() ? "the stored voltage" : "nominal voltage"));
        }
        Complex generated = new Complex(entry.number("dgenp", 0), entry.number("dgenq", 0));
        if (generated.abs() > 0) {
            boolean running = entry.whole("dgenm", 0) == 1;
            mva = running ? mva.subtract(generated) : mva;
            mapping.assume(
                    load,
                    running
                            ? "the distributed generation is subtracted from the demand"
                            : "the distributed generation is off, and stays off");
        }
        load.setDemandMw(mva.getReal());
        load.setDemandMvar(mva.getImaginary());
    }

    private void machine(Entry entry) throws InputException, Omission {
        Load load = add(entry, 'I', "-IM", "imid");
        load.setDemandMw(entry.number("pset", 0));
        load.setDemandMvar(Math.abs(load.getDemandMw()) * Math.tan(Math.acos(MOTOR_POWER_FACTOR)));
        mapping.assume(
                load, "an induction machine is a load of its set power, at a power factor of " + MOTOR_POWER_FACTOR);
        if (load.isInService()) {
            mapping.suspect(load.getBus(), "an induction machine is approximated by a load");
        }
    }

    private void switchedShunt(Entry entry) throws InputException, Omission {
        Shunt shunt = shunt(entry, 'S', "-SwSH", new Complex(0, entry.number("binit", 0)));
        if (entry.whole("modsw", 1) != 0) {
            mapping.assume(shunt, "a switched shunt stays at its present admittance, BINIT");
        }
    }

    private Load add(Entry entry, char type, String tag, String idField) throws InputException, Omission {
        Bus bus = mapping.buses.at(entry, "ibus", type, idField);
        Load load = mapping.add(
                Mapping.FACTORY.createLoad(), "B" + entry.bus("ibus") + tag + entry.verbatim(idField, "1"), entry);
        load.setBus(bus);
        load.setInService(entry.isInService());
        return load;
    }

    private Shunt shunt(Entry entry, char type, String tag, Complex mva) throws InputException, Omission {
        Bus bus = mapping.buses.at(entry, "ibus", type, "shntid");
        return mapping.shunt(
                "B" + entry.bus("ibus") + tag + entry.verbatim("shntid", "1"), entry, bus, mva, entry.isInService());
    }
}
