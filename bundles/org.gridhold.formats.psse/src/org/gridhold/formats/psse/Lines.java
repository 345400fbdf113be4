package org.gridhold.formats.psse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Construction;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;

/** Maps the lines and the system switching devices, and holds what all branches share. */
final class Lines {
    /** The reactance that PSS/E gives to a switch. */
    private static final double SWITCH_PU = 1e-4;
    /** Below this, the rounding of a power flow is larger than its tolerance. */
    private static final double LEAST_REACTANCE_PU = 1e-6;

    private static final double STAND_IN_REACTANCE_PU = 1e-5;

    private final Mapping mapping;
    private final double lengthUnitKm;

    Lines(Mapping mapping, double lengthUnitKm) {
        this.mapping = mapping;
        this.lengthUnitKm = lengthUnitKm;
    }

    void map() throws InputException {
        mapping.each(Section.LINE, this::line, "ibus", "jbus", "ckt");
        mapping.each(Section.SWITCH, this::systemSwitch, "ibus", "jbus", "ckt");
        if (!mapping.data.of(Section.LINE).isEmpty()) {
            mapping.problems.assumed(mapping.data.file(), "every line is overhead");
        }
    }

    /** Adds a connection inside a station, which no wind reaches. */
    static Line jumper(Mapping mapping, String id, Entry entry, Bus from, Bus to) {
        Line line = mapping.add(Mapping.FACTORY.createLine(), id, entry);
        connect(mapping, line, from, to, new Complex(0, SWITCH_PU));
        line.setConstruction(Construction.CABLE);
        line.setLengthKm(0.0);
        mapping.buses.shareSite(from, to);
        mapping.assume(line, "a switch or a series device between two buses is a cable of no length");
        return line;
    }

    static void connect(Mapping mapping, Branch branch, Bus from, Bus to, Complex impedancePu) {
        branch.setFrom(from);
        branch.setTo(to);
        branch.setResistancePu(impedancePu.getReal());
        branch.setReactancePu(impedancePu.getImaginary());
        if (Math.abs(impedancePu.getImaginary()) < LEAST_REACTANCE_PU) {
            branch.setReactancePu(STAND_IN_REACTANCE_PU);
            mapping.assume(
                    branch,
                    "a reactance of 0 is taken as " + Numbers.exact(STAND_IN_REACTANCE_PU)
                            + " p.u., since a power flow needs one");
        }
    }

    /** Sets the three ratings, from the fields whose names start with the prefix. */
    static void rate(Branch branch, Entry entry, String prefix) throws InputException {
        branch.setRatingMva(entry.given(prefix + 1));
        branch.setShortTermRatingMva(entry.given(prefix + 2));
        branch.setEmergencyRatingMva(entry.given(prefix + 3));
    }

    /** The buses of a branch, from the fields that name them. */
    static List<Bus> ends(Mapping mapping, Entry entry, String... fields) throws InputException, Omission {
        List<Bus> ends = new ArrayList<>();
        for (String field : fields) {
            ends.add(mapping.buses.at(entry, field, 'B', "ckt"));
        }
        if (Set.copyOf(ends).size() == 1) {
            throw new Omission("both ends are at the same bus", true);
        }
        return ends;
    }

    /** Such as {@code L-1-2-1}: the prefix, the buses and the circuit. */
    static String id(String prefix, Entry entry) throws InputException {
        return prefix + "-" + entry.bus("ibus") + "-" + entry.bus("jbus")
                + (entry.bus("kbus") == 0 ? "" : "-" + entry.bus("kbus")) + "-" + entry.verbatim("ckt", "1");
    }

    private void line(Entry entry) throws InputException, Omission {
        Complex impedance = new Complex(entry.number("rpu", 0), entry.number("xpu"));
        List<Bus> ends = ends(mapping, entry, "ibus", "jbus");
        Line line = mapping.add(Mapping.FACTORY.createLine(), id("L", entry), entry);
        // The metered end is not used, but a wrong code shows that the fields have slipped.
        entry.whole("met", 1);
        if (entry.code("bp", 0, 0, 1) == 1) {
            impedance = new Complex(0, SWITCH_PU);
            mapping.assume(line, "a bypassed branch has the reactance of a closed switch");
        }
        connect(mapping, line, ends.get(0), ends.get(1), impedance);
        line.setInService(entry.isInService());
        rate(line, entry, "rate");
        double lengthKm = entry.number("len", 0) * lengthUnitKm;
        line.setLengthKm(lengthKm == 0 ? null : lengthKm);
        if (lengthUnitKm == 0 && entry.number("len", 0) != 0) {
            mapping.problems.ignored(mapping.data.file(), "the lengths of the lines");
        }
        // Our branch has equal admittances at its ends. What an end has beyond that goes to its bus.
        List<Complex> shunts = List.of(
                new Complex(entry.number("gi", 0), entry.number("bi", 0)),
                new Complex(entry.number("gj", 0), entry.number("bj", 0)));
        Complex shared = new Complex(
                common(shunts.get(0).getReal(), shunts.get(1).getReal()),
                common(shunts.get(0).getImaginary(), shunts.get(1).getImaginary()));
        line.setConductancePu(2 * shared.getReal());
        line.setChargingPu(entry.number("bpu", 0) + 2 * shared.getImaginary());
        for (int end = 0; end < 2; end++) {
            ownShunt(mapping, line, entry, ends.get(end), shunts.get(end).subtract(shared));
        }
    }

    /** Adds an admittance of a branch, if it is not 0, as a shunt with the branch's id. */
    static void ownShunt(Mapping mapping, Branch branch, Entry entry, Bus bus, Complex admittancePu) {
        if (admittancePu.abs() > 0) {
            mapping.assume(
                    mapping.shunt(
                            branch.getId(),
                            entry,
                            bus,
                            admittancePu.multiply(mapping.grid.getBaseMva()),
                            Assets.isLive(branch)),
                    "a magnetising admittance, or a shunt at one end of a line, is a shunt at the bus: it stays when its branch fails, and its power is not counted among the losses");
        }
    }

    private void systemSwitch(Entry entry) throws InputException, Omission {
        List<Bus> ends = ends(mapping, entry, "ibus", "jbus");
        Line line = jumper(mapping, id("Sw", entry), entry, ends.get(0), ends.get(1));
        connect(mapping, line, ends.get(0), ends.get(1), new Complex(0, entry.number("xpu", SWITCH_PU)));
        line.setInService(entry.code("stat", 1, 0, 2) != 0);
        rate(line, entry, "rate");
    }

    private static double common(double one, double other) {
        return one * other <= 0 ? 0 : Math.abs(one) < Math.abs(other) ? one : other;
    }
}
