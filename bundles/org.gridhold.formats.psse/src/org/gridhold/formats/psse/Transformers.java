package org.gridhold.formats.psse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;
import org.gridhold.formats.psse.records.Section;
import org.gridhold.model.Bus;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.network.imports.ImportCheck;

/**
 * Maps the transformers. In PSS/E each winding has an ideal ratio to its bus, and the impedance lies between the
 * windings. Three windings become three transformers around a star bus.
 */
final class Transformers {
    private static final String[] BUSES = {"ibus", "jbus", "kbus"};
    private static final String[] PAIRS = {"1_2", "2_3", "3_1"};
    /** The status that takes each winding out by itself. */
    private static final int[] ALONE_OUT = {4, 2, 3};

    private static final double WATTS_PER_MW = 1e6;
    private static final double SAME_ANGLE_DEG = 0.01;

    /**
     * One winding.
     *
     * @param ratio in p.u. of its bus's base voltage
     * @param factor what its impedance correction table multiplies an impedance by
     */
    private record Winding(Bus bus, double ratio, double shiftDeg, Complex factor) {}

    private record Magnetising(Transformer transformer, Entry entry, Complex admittancePu) {
        void setOnBranch(Complex pu) {
            transformer.setConductancePu(pu.getReal());
            transformer.setChargingPu(pu.getImaginary());
        }
    }

    private final Mapping mapping;
    private final List<Magnetising> magnetising = new ArrayList<>();
    private final Map<Integer, NavigableMap<Double, Complex>> tables = new HashMap<>();

    Transformers(Mapping mapping) {
        this.mapping = mapping;
    }

    void map() throws InputException {
        mapping.each(
                Section.CORRECTION,
                point -> tables.computeIfAbsent(point.whole("itable", 0), table -> new TreeMap<>())
                        .put(
                                point.number("tap", 0),
                                new Complex(point.number("refact", 0), point.number("imfact", 0))));
        mapping.each(Section.TRANSFORMER, this::transformer, "ibus", "jbus", "kbus", "ckt");
    }

    /**
     * In PSS/E the magnetising admittance stands at the first bus. Some programs write the charging of a pi section
     * there instead, which shows in that their solved state fits far better with half of it at each end. Call this once
     * all else is mapped.
     */
    void placeMagnetising() {
        if (!magnetising.isEmpty() && mapping.buses.areSolved()) {
            // One at a time, because EMF's addAll takes a time that grows with the square of the count.
            List<Shunt> shunts = mapping.grid.getShunts();
            magnetising.forEach(part -> shunts.add(trialShunt(part)));
            double atFirstBus = ImportCheck.totalMismatchMva(mapping.grid);
            magnetising.forEach(part -> shunts.removeLast());
            magnetising.forEach(part -> part.setOnBranch(part.admittancePu()));
            if (ImportCheck.totalMismatchMva(mapping.grid) < atFirstBus / 2) {
                magnetising.forEach(part -> mapping.assume(
                        part.transformer(),
                        "the magnetising admittance is half at each end, which fits the file's solved state"));
                return;
            }
        }
        for (Magnetising part : magnetising) {
            part.setOnBranch(Complex.ZERO);
            Lines.ownShunt(
                    mapping,
                    part.transformer(),
                    part.entry(),
                    part.transformer().getFrom(),
                    part.admittancePu());
        }
    }

    private Shunt trialShunt(Magnetising part) {
        Shunt shunt = Mapping.FACTORY.createShunt();
        shunt.setId("trial " + part.transformer().getId());
        shunt.setBus(part.transformer().getFrom());
        shunt.setConductanceMw(part.admittancePu().getReal() * mapping.grid.getBaseMva());
        shunt.setSusceptanceMvar(part.admittancePu().getImaginary() * mapping.grid.getBaseMva());
        shunt.setInService(Assets.isLive(part.transformer()));
        return shunt;
    }

    private void transformer(Entry entry) throws InputException, Omission {
        List<Bus> ends = Lines.ends(mapping, entry, Arrays.copyOf(BUSES, entry.bus("kbus") == 0 ? 2 : 3));
        List<Winding> windings = new ArrayList<>();
        for (Bus bus : ends) {
            windings.add(winding(entry, windings.size() + 1, bus));
            mapping.buses.shareSite(ends.getFirst(), bus);
        }
        Transformer first = ends.size() == 2
                ? twoWindings(entry, windings.get(0), windings.get(1))
                : threeWindings(entry, windings);
        Complex admittance = magnetisingPu(entry, ends.getFirst());
        if (admittance.abs() > 0) {
            magnetising.add(new Magnetising(first, entry, admittance));
        }
    }

    private Transformer twoWindings(Entry entry, Winding from, Winding to) throws InputException {
        // Our transformer has one ratio, at its from end, so the impedance is referred to the other bus.
        Complex impedance = impedancePu(entry, PAIRS[0]).multiply(from.factor()).multiply(to.ratio() * to.ratio());
        Transformer transformer = add(Lines.id("T", entry), entry, 1, from, to.bus(), impedance);
        transformer.setRatio(from.ratio() / to.ratio());
        transformer.setInService(entry.isInService());
        return transformer;
    }

    private Transformer threeWindings(Entry entry, List<Winding> windings) throws InputException {
        int status = entry.code("stat", 1, 0, 4);
        boolean correctsPairs = entry.code("zcod", 0, 0, 1) == 1;
        Complex[] pairs = new Complex[3];
        for (int w = 0; w < 3; w++) {
            pairs[w] = impedancePu(entry, PAIRS[w])
                    .multiply(correctsPairs ? windings.get(w).factor() : Complex.ONE);
        }
        String id = Lines.id("T", entry);
        Bus star = mapping.buses.beside(windings.getFirst().bus(), id + " star", entry);
        mapping.buses.shareSite(windings.getFirst().bus(), star);
        mapping.assume(star, "a three-winding transformer is three transformers around this star bus");
        List<Transformer> legs = new ArrayList<>();
        for (int w = 0; w < 3; w++) {
            Complex impedance = pairs[w].add(pairs[(w + 2) % 3])
                    .subtract(pairs[(w + 1) % 3])
                    .divide(2);
            Winding winding = windings.get(w);
            Transformer leg = add(
                    id + " " + (w + 1),
                    entry,
                    w + 1,
                    winding,
                    star,
                    correctsPairs ? impedance : impedance.multiply(winding.factor()));
            leg.setInService(status != 0 && status != ALONE_OUT[w]);
            legs.add(leg);
        }
        List<Transformer> live = legs.stream().filter(Assets::isLive).toList();
        star.setInService(!live.isEmpty());
        if (mapping.buses.areSolved() && !live.isEmpty()) {
            setStarVoltage(star, live);
            double storedDeg = entry.number("anstar", 0);
            if (storedDeg != 0 && Math.abs(Math.IEEEremainder(storedDeg - star.getAngleDeg(), 360)) > SAME_ANGLE_DEG) {
                live.forEach(leg -> mapping.suspect(
                        leg.getFrom(), "a three-winding transformer differs from that in the solved state"));
            }
        }
        return legs.getFirst();
    }

    /** The currents into the star add up to 0. That gives its voltage more surely than VMSTAR, which many programs leave at 1. */
    private void setStarVoltage(Bus star, List<Transformer> legs) {
        Complex current = Complex.ZERO;
        Complex admittance = Complex.ZERO;
        for (Transformer leg : legs) {
            Complex own = new Complex(leg.getResistancePu(), leg.getReactancePu()).reciprocal();
            current = current.add(own.multiply(ComplexUtils.polar2Complex(
                    Math.abs(mapping.buses.voltagePu(leg.getFrom())) / leg.getRatio(),
                    Math.toRadians(leg.getFrom().getAngleDeg() - leg.getShiftDeg()))));
            admittance = admittance.add(own);
        }
        Complex voltage = current.divide(admittance);
        if (voltage.abs() > 0 && !voltage.isInfinite()) {
            double nearDeg =
                    legs.getFirst().getFrom().getAngleDeg() - legs.getFirst().getShiftDeg();
            star.setVoltagePu(voltage.abs());
            star.setAngleDeg(nearDeg + Math.IEEEremainder(Math.toDegrees(voltage.getArgument()) - nearDeg, 360));
        }
    }

    private Transformer add(String id, Entry entry, int number, Winding winding, Bus to, Complex impedancePu)
            throws InputException {
        Transformer transformer = mapping.add(Mapping.FACTORY.createTransformer(), id, entry);
        Lines.connect(mapping, transformer, winding.bus(), to, impedancePu);
        Lines.rate(transformer, entry, "wdg" + number + "rate");
        transformer.setRatio(winding.ratio());
        transformer.setShiftDeg(winding.shiftDeg());
        if (entry.whole("cod" + number, 0) > 0) {
            mapping.assume(transformer, "the tap changer stays at its present step");
        }
        int table = entry.whole("tab" + number, 0);
        if (table != 0) {
            mapping.assume(
                    transformer,
                    tables.containsKey(table)
                            ? "the impedance is corrected by its table for the present step"
                            : "the impedance is not corrected, because the file lacks its table");
        }
        return transformer;
    }

    private Winding winding(Entry entry, int number, Bus bus) throws InputException {
        String field = "windv" + number;
        double ratio = switch (entry.code("cw", 1, 0, 3)) {
            case 0, 1 -> entry.positive(field, 1);
            case 2 -> entry.number(field, 0) == 0 ? 1 : entry.positive(field, 0) / baseKv(entry, field, bus);
            default -> entry.positive(field, 1) * nominalPu(entry, number, bus);
        };
        double shiftDeg = entry.number("ang" + number, 0);
        NavigableMap<Double, Complex> table = tables.get(entry.whole("tab" + number, 0));
        if (table == null) {
            return new Winding(bus, ratio, shiftDeg, Complex.ONE);
        }
        int control = Math.abs(entry.whole("cod" + number, 0));
        boolean byAngle = control == 3 || control == 5 || table.firstKey() <= 0;
        return new Winding(bus, ratio, shiftDeg, interpolate(table, byAngle ? shiftDeg : ratio));
    }

    /** Beyond its ends a table keeps its last factors. */
    private static Complex interpolate(NavigableMap<Double, Complex> table, double step) {
        double at = Math.clamp(step, table.firstKey(), table.lastKey());
        double below = table.floorKey(at);
        double above = table.ceilingKey(at);
        return table.get(below)
                .add(table.get(above)
                        .subtract(table.get(below))
                        .multiply(above == below ? 0 : (at - below) / (above - below)));
    }

    /** On the system's base. CZ 2 gives it on the windings' own base, and CZ 3 as a load loss in W and a magnitude. */
    private Complex impedancePu(Entry entry, String pair) throws InputException {
        int code = entry.code("cz", 1, 0, 3);
        double resistance = entry.number("r" + pair, 0);
        double reactance = entry.number("x" + pair);
        if (code <= 1) {
            return new Complex(resistance, reactance);
        }
        double ownMva = entry.positive("sbase" + pair, mapping.grid.getBaseMva());
        if (code == 3) {
            resistance /= WATTS_PER_MW * ownMva;
            reactance = quadrature(entry, "x" + pair, reactance, resistance);
        }
        return new Complex(resistance, reactance).multiply(mapping.grid.getBaseMva() / ownMva);
    }

    /** CM 2 gives it as a no-load loss in W and an exciting current, at the first winding's own power and voltage. */
    private Complex magnetisingPu(Entry entry, Bus bus) throws InputException {
        Complex given = new Complex(entry.number("mag1", 0), entry.number("mag2", 0));
        if (entry.code("cm", 1, 0, 2) <= 1 || given.abs() == 0) {
            return given;
        }
        double ownMva = entry.positive("sbase1_2", mapping.grid.getBaseMva());
        double conductance = given.getReal() / (WATTS_PER_MW * ownMva);
        return new Complex(conductance, -quadrature(entry, "mag2", given.getImaginary(), conductance))
                .multiply(ownMva / mapping.grid.getBaseMva() / Math.pow(nominalPu(entry, 1, bus), 2));
    }

    /** The imaginary part that goes with a magnitude and a real part. */
    private double quadrature(Entry entry, String field, double magnitude, double real) {
        if (Math.abs(magnitude) < Math.abs(real)) {
            mapping.problems.assumed(
                    entry.place(),
                    "the transformer's " + field.toUpperCase(Locale.ROOT)
                            + " is smaller than its loss allows, so only the loss is used");
        }
        return Math.copySign(Math.sqrt(Math.max(0, magnitude * magnitude - real * real)), magnitude);
    }

    /** A winding's nominal voltage, in p.u. of its bus's base voltage. */
    private static double nominalPu(Entry entry, int number, Bus bus) throws InputException {
        String field = "nomv" + number;
        return entry.number(field, 0) == 0 ? 1 : entry.positive(field, 0) / baseKv(entry, field, bus);
    }

    private static double baseKv(Entry entry, String field, Bus bus) throws InputException {
        if (bus.getNominalKv() == null) {
            throw new InputException(
                    entry.place(),
                    "the transformer gives " + field.toUpperCase(Locale.ROOT) + " in kV, but " + Family.describe(bus)
                            + " has no base voltage",
                    "Give BASKV for that bus.");
        }
        return bus.getNominalKv();
    }
}
