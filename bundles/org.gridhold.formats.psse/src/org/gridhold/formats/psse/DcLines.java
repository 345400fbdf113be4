package org.gridhold.formats.psse;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Bus;
import org.gridhold.model.DcLink;

/** Maps the DC lines to links at their scheduled power. Voltages are in kV, currents in kA and resistances in ohms. */
final class DcLines {
    private static final double KILO = 1000;
    /** Far more than the losses of a VSC line need to settle to the last digit. */
    private static final int LOSS_ITERATIONS = 30;

    private final Mapping mapping;

    DcLines(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(Section.TWO_TERMINAL_DC, this::lineCommutated, "name");
        mapping.each(Section.VSC_DC, this::voltageSourced, "name");
        String reason = "Gridhold has no model of a DC grid";
        mapping.each(Section.MULTI_TERMINAL_DC, entry -> {
            throw new Omission(reason, entry.whole("mdc", 0) != 0);
        }, "name");
        mapping.each(Section.DC_CONVERTER, entry -> {
            mapping.suspect(mapping.buses.numbered(entry, "ib"), "a multi-terminal DC line is left out");
            throw new Omission(reason, false);
        });
        mapping.ledger.leftOut(Section.DC_PART.noun(), mapping.data.of(Section.DC_PART).size(), reason);
    }

    private void lineCommutated(Entry entry) throws InputException, Omission {
        DcLink link = add("TwoTerminalDc-", entry, mapping.buses.at(entry, "ipr", 'D', "name"), mapping.buses.at(entry, "ipi", 'D', "name"));
        int mode = entry.code("mdc", 0, 0, 2);
        link.setInService(mode != 0);
        double order = entry.number("setvl", 0);
        if (mode == 0 || order == 0) {
            link.setScheduledMw(Math.abs(order));
            return;
        }
        // The inverter holds its DC voltage at VSCHD less the drop across RCOMP.
        double scheduledKv = entry.positive("vschd", 0);
        double compounding = entry.number("rcomp", 0);
        double resistance = entry.number("rdc", 0);
        double current = mode == 2
                ? Math.abs(order) / KILO
                : currentKa(entry, "setvl", Math.abs(order), scheduledKv, (order > 0 ? resistance : 0) - compounding);
        double inverterKv = scheduledKv - current * compounding;
        Complex sent = converter(entry, "r", link.getFrom(), inverterKv + current * resistance, current);
        Complex received = converter(entry, "i", link.getTo(), inverterKv, current);
        link.setScheduledMw(sent.getReal());
        link.setLossMw(Math.max(0, sent.getReal() - received.getReal()));
        link.setFromMvar(-sent.getImaginary());
        link.setToMvar(-received.getImaginary());
        mapping.assume(link, "the converters draw a constant reactive power, found from "
                + (mapping.buses.areSolved() ? "their taps and the stored voltages" : "their ranges of firing angles"));
    }

    /**
     * The active power that a line-commutated converter passes at its AC bus, and the reactive power that it draws, by
     * the usual equations of a six-pulse bridge with commutation overlap.
     */
    private Complex converter(Entry entry, String end, Bus bus, double dcKv, double current) throws InputException {
        double bridges = entry.positive("nb" + end, 1);
        double copperKv = (end.equals("r") ? 2 : -2) * bridges * entry.number("rc" + end, 0) * current;
        double commutationKv = 3 / Math.PI * bridges * entry.number("xc" + end, 0) * current;
        double idealKv = 3 * Math.sqrt(2) / Math.PI * bridges * mapping.buses.voltagePu(bus)
                * entry.positive("ebas" + end, 0) * entry.positive("tr" + end, 1) / entry.positive("tap" + end, 1);
        double neededKv = dcKv + copperKv + commutationKv;
        double angle = Math.acos(Math.min(1, neededKv / idealKv));
        if (!mapping.buses.areSolved() || angle == 0) {
            // The tap changer would move until the angle is within its range.
            double one = Math.toRadians(entry.number("anmn" + end, 0));
            double other = Math.toRadians(entry.number("anmx" + end, 90));
            angle = Math.clamp(angle, Math.min(one, other), Math.max(one, other));
            idealKv = neededKv / Math.cos(angle);
        }
        double after = Math.acos(Math.cos(angle) - 2 * commutationKv / idealKv);
        double tangent = after - angle < 1e-6
                ? Math.tan(angle)
                : (2 * (after - angle) + Math.sin(2 * angle) - Math.sin(2 * after)) / (Math.cos(2 * angle) - Math.cos(2 * after));
        if (!Double.isFinite(tangent)) {
            throw entry.wrong("xc" + end, "small enough for the converter to commutate its current");
        }
        if (entry.number("xcap" + end, 0) != 0) {
            mapping.suspect(bus, "a converter's commutating capacitor is left out");
            mapping.problems.ignored(mapping.data.file(), "the commutating capacitors of the DC converters");
        }
        double mw = (dcKv + copperKv) * current;
        return new Complex(mw, mw * tangent);
    }

    /** One converter sets the DC voltage. The other sets the power that it feeds to its AC bus. */
    private void voltageSourced(Entry entry) throws InputException, Omission {
        Bus[] buses = {null, mapping.buses.at(entry, "ibus1", 'V', "name"), mapping.buses.at(entry, "ibus2", 'V', "name")};
        int first = entry.code("type1", 0, 0, 2);
        int second = entry.code("type2", 0, 0, 2);
        boolean running = entry.code("mdc", 1, 0, 1) == 1 && first != 0 && second != 0;
        if (running && first == second) {
            throw entry.wrong("type2", "different from TYPE1, since one converter holds the DC voltage and the other the power");
        }
        int byPower = first == 2 ? 1 : 2;
        int byVoltage = 3 - byPower;
        double[] fedMw = new double[3];
        fedMw[byPower] = first == 2 || second == 2 ? entry.number("dcset" + byPower, 0) : 0;
        fedMw[byVoltage] = -fedMw[byPower];
        if (running) {
            double dcKv = entry.positive("dcset" + byVoltage, 0);
            double current = 0;
            for (int i = 0; i < LOSS_ITERATIONS; i++) {
                current = currentKa(entry, "dcset" + byPower, fedMw[byPower] + lossMw(entry, byPower, current), dcKv, -entry.number("rdc", 0));
            }
            fedMw[byVoltage] = -dcKv * current - lossMw(entry, byVoltage, current);
        }
        int from = fedMw[1] <= fedMw[2] ? 1 : 2;
        int to = 3 - from;
        DcLink link = add("VscDcTransmissionLine-", entry, buses[from], buses[to]);
        link.setInService(running);
        link.setScheduledMw(0 - fedMw[from]);
        link.setLossMw(Math.max(0, -fedMw[from] - fedMw[to]));
        link.setMaxMw(entry.given("smax" + from));
        link.setFromMinMvar(entry.number("minq" + from, -Generators.NO_LIMIT));
        link.setFromMaxMvar(entry.number("maxq" + from, Generators.NO_LIMIT));
        link.setToMinMvar(entry.number("minq" + to, -Generators.NO_LIMIT));
        link.setToMaxMvar(entry.number("maxq" + to, Generators.NO_LIMIT));
        for (int end = 1; end <= 2; end++) {
            if (entry.code("mode" + end, 1, 1, 2) == 1) {
                Consumer<Double> voltage = end == from ? link::setFromVoltagePu : link::setToVoltagePu;
                voltage.accept(Generators.setPointPu(
                        mapping, link, buses[end], Generators.isRemote(entry, "vsreg" + end, "ibus" + end), entry.positive("acset" + end, 1)));
            } else {
                DoubleConsumer mvar = end == from ? link::setFromMvar : link::setToMvar;
                mvar.accept(Generators.mvarAt(entry, "acset" + end, fedMw[end]));
            }
        }
    }

    /** ALOSS and MINLOSS are in kW, and BLOSS in kW per A. */
    private static double lossMw(Entry entry, int end, double currentKa) throws InputException {
        return Math.max(
                entry.number("minloss" + end, 0) / KILO,
                entry.number("aloss" + end, 0) / KILO + entry.number("bloss" + end, 0) * Math.abs(currentKa));
    }

    /** Solves P = (V + R I) I for the current nearer to P / V. */
    private static double currentKa(Entry entry, String field, double mw, double kv, double ohms) throws InputException {
        double current = 2 * mw / (kv + Math.sqrt(kv * kv + 4 * ohms * mw));
        if (Double.isNaN(current)) {
            throw entry.wrong(field, "a power that the line can carry at its DC voltage");
        }
        return current;
    }

    private DcLink add(String prefix, Entry entry, Bus from, Bus to) throws Omission {
        if (from == to) {
            throw new Omission("both ends are at the same bus", true);
        }
        DcLink link = mapping.add(Mapping.FACTORY.createDcLink(), prefix + entry.verbatim("name", ""), entry);
        link.setFrom(from);
        link.setTo(to);
        return link;
    }
}
