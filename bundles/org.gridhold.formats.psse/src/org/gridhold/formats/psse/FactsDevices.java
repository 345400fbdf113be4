package org.gridhold.formats.psse;

import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.Line;

/** Maps the FACTS devices, and lists the GNE devices, whose models are programs outside the file. */
final class FactsDevices {
    private static final int HOLDS_FLOW = 1;
    private static final int BYPASSED = 2;
    private static final int FIXED_IMPEDANCE = 3;

    private final Mapping mapping;

    FactsDevices(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(Section.FACTS, this::device, "name");
        mapping.each(
                Section.GNE,
                entry -> {
                    mapping.suspect(mapping.buses.numbered(entry, "bus1"), "a GNE device is left out");
                    throw new Omission("the file does not hold the equations of a GNE model", true);
                },
                "name");
    }

    private void device(Entry entry) throws InputException, Omission {
        Bus bus = mapping.buses.at(entry, "ibus", 'A', "name");
        String id = "FactsDevice-" + entry.verbatim("name", "");
        int mode = entry.code("mode", 1, 0, 8);
        boolean series = entry.bus("jbus") != 0;
        if (series) {
            series(entry, id, mode, bus, mapping.buses.at(entry, "jbus", 'A', "name"));
        }
        double mvar = entry.number("shmx", Generators.NO_LIMIT);
        if (mvar > 0 || !series) {
            Generator unit = mapping.add(Mapping.FACTORY.createGenerator(), id, entry);
            unit.setBus(bus);
            unit.setInService(mode != 0);
            unit.setMaxMw(0.0);
            unit.setOutputMw(0.0);
            unit.setMaxMvar(mvar);
            unit.setMinMvar(0 - mvar);
            unit.setVoltagePu(Generators.setPointPu(
                    mapping, unit, bus, Generators.isRemote(entry, "fcreg", "ibus"), entry.positive("vset", 1)));
            if (mode != 0 && mvar > 0 && bus.getRole() == BusRole.PQ) {
                bus.setRole(BusRole.PV);
            }
            mapping.assume(unit, "the shunt element of a FACTS device is a generator with no active power");
        }
    }

    private void series(Entry entry, String id, int mode, Bus from, Bus to) throws InputException, Omission {
        if (from == to) {
            throw new Omission("both ends are at the same bus", true);
        }
        if (mode > FIXED_IMPEDANCE) {
            Stream.of(from, to).forEach(bus -> mapping.suspect(bus, "a series FACTS device is left out"));
            throw new Omission("Gridhold has no model of a fixed series voltage or of an interline controller", true);
        }
        if (mode == HOLDS_FLOW) {
            DcLink link = mapping.add(Mapping.FACTORY.createDcLink(), id, entry);
            link.setFrom(from);
            link.setTo(to);
            link.setScheduledMw(entry.number("pdes", 0));
            link.setToMvar(entry.number("qdes", 0));
            link.setFromMvar(0 - link.getToMvar());
            mapping.assume(link, "a series FACTS device that holds its flow is a DC link at that flow");
            Stream.of(from, to)
                    .forEach(bus -> mapping.suspect(bus, "a series FACTS device is approximated by a DC link"));
        } else {
            Line line = Lines.jumper(mapping, id, entry, from, to);
            line.setInService(mode >= BYPASSED);
            if (mode == FIXED_IMPEDANCE) {
                Lines.connect(mapping, line, from, to, new Complex(entry.number("set1", 0), entry.number("set2", 0)));
            }
        }
    }
}
