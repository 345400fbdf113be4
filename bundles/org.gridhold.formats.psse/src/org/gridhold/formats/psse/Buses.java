package org.gridhold.formats.psse;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.network.imports.ImportCheck;
import org.gridhold.network.topology.DisjointSets;

/** Maps the buses, and finds the bus that a piece of equipment is connected to. */
final class Buses {
    private static final int ISOLATED = 4;
    private static final int MAX_NUMBERS_IN_A_NAME = 20;

    private final Mapping mapping;
    private final Map<Integer, Bus> byNumber = new HashMap<>();
    private final DisjointSets<Bus> sites = new DisjointSets<>();
    private final Substations substations;
    private boolean solved;

    Buses(Mapping mapping) {
        this.mapping = mapping;
        substations = new Substations(mapping);
    }

    void map() throws InputException {
        mapping.each(Section.BUS, this::bus, "ibus");
        solved = ImportCheck.storesSolution(mapping.grid);
        if (!mapping.problems.hasErrors()) {
            substations.map();
        }
    }

    /** Whether the stored voltages are more than a flat start. */
    boolean areSolved() {
        return solved;
    }

    /** The bus whose number a field gives. */
    Bus numbered(Entry entry, String field) throws InputException, Omission {
        if (!entry.has(field)) {
            throw entry.wrong(field, "a bus number");
        }
        Bus bus = byNumber.get(entry.bus(field));
        if (bus == null) {
            throw Omission.unknown("bus", entry.bus(field));
        }
        return bus;
    }

    /**
     * The same, or the section of that bus that a substation's switches connect this equipment to.
     *
     * @param type the code of the equipment in a substation's terminal records
     */
    Bus at(Entry entry, String field, char type, String idField) throws InputException, Omission {
        Bus bus = numbered(entry, field);
        return substations.sectionOf(entry, field, type, idField).orElse(bus);
    }

    /** The stored magnitude, or 1 p.u. in a case that is not solved. */
    double voltagePu(Bus bus) {
        return solved && bus.getVoltagePu() != null ? bus.getVoltagePu() : 1;
    }

    /** Adds a bus with the voltage level and the position of another, such as a star point. */
    Bus beside(Bus other, String id, Entry entry) {
        Bus bus = mapping.add(Mapping.FACTORY.createBus(), id, entry);
        bus.setNominalKv(other.getNominalKv());
        bus.setArea(other.getArea());
        bus.setZone(other.getZone());
        bus.setSubstation(other.getSubstation());
        bus.setLatitude(other.getLatitude());
        bus.setLongitude(other.getLongitude());
        return bus;
    }

    /** Notes that a transformer or a switch joins two buses, which therefore share a site. */
    void shareSite(Bus one, Bus other) {
        sites.join(one, other);
    }

    /** The buses of a site that no substation record names form a substation, named after their numbers. */
    void groupIntoSubstations() {
        Map<Bus, String> names = new HashMap<>();
        mapping.grid.getBuses().stream()
                .filter(bus -> bus.getSubstation() != null)
                .forEach(bus -> names.putIfAbsent(sites.find(bus), bus.getSubstation()));
        byNumber.keySet().stream()
                .sorted()
                .collect(Collectors.groupingBy(number -> sites.find(byNumber.get(number))))
                .forEach((site, numbers) -> names.putIfAbsent(
                        site,
                        numbers.stream()
                                .limit(MAX_NUMBERS_IN_A_NAME)
                                .map(String::valueOf)
                                .collect(Collectors.joining("-", "S", ""))));
        mapping.grid.getBuses().stream()
                .filter(bus -> bus.getSubstation() == null)
                .forEach(bus -> bus.setSubstation(names.get(sites.find(bus))));
    }

    private void bus(Entry entry) throws InputException {
        int number = entry.bus("ibus");
        if (number == 0) {
            throw entry.wrong("ibus", "a bus number");
        }
        Bus bus = mapping.add(Mapping.FACTORY.createBus(), String.valueOf(number), entry);
        byNumber.put(number, bus);
        int type = Math.abs(entry.code("ide", 1, -ISOLATED, ISOLATED));
        bus.setRole(type == 3 ? BusRole.SLACK : type == 2 ? BusRole.PV : BusRole.PQ);
        bus.setInService(type != ISOLATED);
        bus.setNominalKv(entry.given("baskv"));
        bus.setArea(String.valueOf(entry.whole("area", 1)));
        bus.setZone(String.valueOf(entry.whole("zone", 1)));
        bus.setVoltagePu(entry.given("vm"));
        bus.setAngleDeg(entry.number("va", 0));
        bus.setMaxVoltagePu(entry.given("nvhi"));
        bus.setMinVoltagePu(entry.given("nvlo"));
        Complex shunt = new Complex(entry.number("gl", 0), entry.number("bl", 0));
        if (shunt.abs() > 0) {
            mapping.shunt("B" + number + "-SH1", entry, bus, shunt, true);
        }
    }
}
