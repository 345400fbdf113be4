package org.gridhold.formats.opendss.script;

import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.Place;

/** A load or a generator, whose power follows from whichever of several properties was named last. */
public final class PowerObject extends ScriptObject {
    private enum Basis {
        KW_AND_PF,
        KW_AND_KVAR,
        KVA_AND_PF,
        ALLOCATED
    }

    private Basis basis = Basis.KW_AND_PF;
    private double kw;
    private double kva;
    private double kvar;
    private double powerFactor = 0.88;
    private boolean byPowerFactor;
    private boolean lacksShape;

    PowerObject(ObjectClass type, String name, Place place) {
        super(type, type.title(), name, place);
        kw = type == ObjectClass.LOAD ? 10 : 1000;
        kvar = kvar(kw, powerFactor);
    }

    public double kw() {
        return kw;
    }

    public double kvar() {
        return kvar;
    }

    /** Whether OpenDSS takes its power from a load shape whose points are in a file, which is not read. */
    public boolean lacksShape() {
        return lacksShape;
    }

    @Override
    void set(String property, Object value) {
        super.set(property, value);
        switch (property) {
            case "kw" -> {
                kw = (Double) value;
                basis = Basis.KW_AND_PF;
            }
            case "kvar" -> {
                byPowerFactor = false;
                kvar = (Double) value;
                basis = Basis.KW_AND_KVAR;
            }
            case "pf" -> {
                byPowerFactor = true;
                powerFactor = (Double) value;
                basis = type() == ObjectClass.GENERATOR ? Basis.KW_AND_PF : basis;
            }
            case "kva" -> {
                kva = (Double) value;
                basis = type() == ObjectClass.LOAD ? Basis.KVA_AND_PF : basis;
            }
            case "xfkva", "allocationfactor" -> {
                // The power factor of this moment is used, and a later one changes only the kvar.
                double connected = number("xfkva", 0);
                kw = connected > 0 ? connected * number("allocationfactor", 0.5) * Math.abs(powerFactor) : kw;
                basis = Basis.ALLOCATED;
            }
            case "kwh", "kwhdays", "cfactor" -> {
                kw = number("kwh", 0) / (24 * number("kwhdays", 30)) * number("cfactor", 4);
                basis = Basis.ALLOCATED;
            }
            default -> {
                // No other property bears on the power.
            }
        }
    }

    /** A load shape in kW, and not in per unit, gives a load its peak. */
    void follow(ScriptObject shape) {
        double[] active =
                points(shape, shape.has("pmult") ? "pmult" : "mult", (int) shape.number("npts", Integer.MAX_VALUE));
        double[] reactive = points(shape, "qmult", active.length);
        OptionalInt peak =
                IntStream.range(0, active.length).reduce((a, b) -> Math.abs(active[b]) > Math.abs(active[a]) ? b : a);
        lacksShape = peak.isEmpty();
        peak.ifPresent(at -> {
            kw = active[at];
            kvar = at < reactive.length ? reactive[at] : 0;
            basis = byPowerFactor ? Basis.KW_AND_PF : Basis.KW_AND_KVAR;
            super.set("kw", kw);
        });
    }

    /** None if they are in a file. */
    private static double[] points(ScriptObject shape, String property, int count) {
        double[] points = Word.items(shape.text(property)).stream()
                .limit(count)
                .mapToDouble(ReversePolish::evaluate)
                .toArray();
        return DoubleStream.of(points).anyMatch(Double::isNaN) ? new double[0] : points;
    }

    @Override
    void copy(ScriptObject other) {
        super.copy(other);
        PowerObject model = (PowerObject) other;
        basis = model.basis;
        kw = model.kw;
        kva = model.kva;
        lacksShape = model.lacksShape;
        kvar = model.kvar;
        powerFactor = model.powerFactor;
    }

    @Override
    void finishEdit() {
        if (basis == Basis.KVA_AND_PF) {
            kw = kva * Math.abs(powerFactor);
        }
        if (basis != Basis.KW_AND_KVAR) {
            kvar = kvar(kw, powerFactor);
        } else if (kw != 0) {
            powerFactor = Math.copySign(kw / Math.hypot(kw, kvar), kvar == 0 ? 1 : kw * kvar);
        }
    }

    /** The kvar that goes with some kW at a power factor, which is negative where their signs differ. */
    public static double kvar(double kw, double powerFactor) {
        return kw == 0 ? 0 : kw * Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }
}
