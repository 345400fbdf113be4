package org.gridhold.formats.psse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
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

    /** A limit on the inverter's DC voltage: this voltage, less the drop of the current across this resistance. */
    private record Characteristic(double kv, double ohms) {}

    private final Mapping mapping;

    DcLines(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(Section.TWO_TERMINAL_DC, this::lineCommutated, "name");
        mapping.each(Section.VSC_DC, this::voltageSourced, "name");
        String reason = "Gridhold has no model of a DC grid";
        mapping.each(
                Section.MULTI_TERMINAL_DC,
                entry -> {
                    throw new Omission(reason, entry.whole("mdc", 0) != 0);
                },
                "name");
        mapping.each(Section.DC_CONVERTER, entry -> {
            mapping.suspect(mapping.buses.numbered(entry, "ib"), "a multi-terminal DC line is left out");
            throw new Omission(reason, false);
        });
        mapping.ledger.leftOut(
                Section.DC_PART.noun(), mapping.data.of(Section.DC_PART).size(), reason);
    }

    private void lineCommutated(Entry entry) throws InputException, Omission {
        DcLink link = add(
                "TwoTerminalDc-",
                entry,
                mapping.buses.at(entry, "ipr", 'D', "name"),
                mapping.buses.at(entry, "ipi", 'D', "name"));
        int mode = entry.code("mdc", 0, 0, 2);
        link.setInService(mode != 0);
        double order = entry.number("setvl", 0);
        if (mode == 0 || order == 0) {
            link.setScheduledMw(Math.abs(order));
            return;
        }
        double resistance = entry.number("rdc", 0);
        LineCommutatedConverter rectifier =
                LineCommutatedConverter.of(entry, true, mapping.buses.voltagePu(link.getFrom()));
        LineCommutatedConverter inverter =
                LineCommutatedConverter.of(entry, false, mapping.buses.voltagePu(link.getTo()));
        // The inverter holds its DC voltage at VSCHD less the drop across RCOMP, unless the stored taps do not reach
        // that.
        List<Characteristic> limits =
                new ArrayList<>(List.of(new Characteristic(entry.positive("vschd", 0), entry.number("rcomp", 0))));
        boolean described = rectifier.idealKv() > 0 && inverter.idealKv() > 0;
        if (mapping.buses.areSolved() && described) {
            limits.add(new Characteristic(inverter.highestKv(), inverter.droopOhm()));
            limits.add(new Characteristic(rectifier.highestKv(), rectifier.droopOhm() + resistance));
        }
        double current = Double.NaN;
        double inverterKv = Double.POSITIVE_INFINITY;
        for (Characteristic limit : limits) {
            double ka = mode == 2
                    ? Math.abs(order) / KILO
                    : currentKa(Math.abs(order), limit.kv(), (order > 0 ? resistance : 0) - limit.ohms());
            double kv = limit.kv() - ka * limit.ohms();
            if (kv > 0 && kv < inverterKv) {
                current = ka;
                inverterKv = kv;
            }
        }
        Complex sent = rectifier.power(inverterKv + current * resistance, current, mapping.buses.areSolved());
        Complex received = inverter.power(inverterKv, current, mapping.buses.areSolved());
        if (sent.isNaN() || received.isNaN()) {
            throw entry.wrong("setvl", "a power or current that the line and its converters can carry");
        }
        link.setScheduledMw(sent.getReal());
        link.setLossMw(Math.max(0, sent.getReal() - received.getReal()));
        link.setFromMvar(0 - sent.getImaginary());
        link.setToMvar(0 - received.getImaginary());
        mapping.assume(
                link,
                "the converters draw a constant reactive power, found from "
                        + (mapping.buses.areSolved() && described
                                ? "their taps and the stored voltages"
                                : "their ranges of firing angles"));
        if (entry.number("xcapr", 0) != 0 || entry.number("xcapi", 0) != 0) {
            Stream.of(link.getFrom(), link.getTo())
                    .forEach(bus -> mapping.suspect(bus, "a converter's commutating capacitor is left out"));
            mapping.assume(link, "the commutating capacitors have no effect");
        }
    }

    /** One converter sets the DC voltage. The other sets the power that it feeds to its AC bus. */
    private void voltageSourced(Entry entry) throws InputException, Omission {
        Bus[] buses = {
            null, mapping.buses.at(entry, "ibus1", 'V', "name"), mapping.buses.at(entry, "ibus2", 'V', "name")
        };
        int first = entry.code("type1", 0, 0, 2);
        int second = entry.code("type2", 0, 0, 2);
        boolean running = entry.code("mdc", 1, 0, 1) == 1 && first != 0 && second != 0;
        if (running && first == second) {
            throw new Omission(
                    "one converter must hold the DC voltage and the other the power, but both have the same TYPE",
                    true);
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
                current = currentKa(fedMw[byPower] + lossMw(entry, byPower, current), dcKv, -entry.number("rdc", 0));
            }
            if (Double.isNaN(current)) {
                throw entry.wrong("dcset" + byPower, "a power that the line can carry at its DC voltage");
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
                        mapping,
                        link,
                        buses[end],
                        Generators.isRemote(entry, "vsreg" + end, "ibus" + end),
                        entry.positive("acset" + end, 1)));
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

    /** Solves P = (V + R I) I for the current nearer to P / V. It is NaN if there is none. */
    private static double currentKa(double mw, double kv, double ohms) {
        return 2 * mw / (kv + Math.sqrt(kv * kv + 4 * ohms * mw));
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
