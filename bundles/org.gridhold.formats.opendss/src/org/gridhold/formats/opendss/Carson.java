package org.gridhold.formats.opendss;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.formats.opendss.script.Conductor;
import org.gridhold.formats.opendss.script.LengthUnit;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.ScriptObject;

/** The impedances of conductors over the earth, by the modified Carson equations (Kersting, Distribution System Modeling and Analysis, chapter 4). */
final class Carson {
    private static final double EARTH_OHM_M = 100;
    private static final double COPPER_TAPE_OHM_M = 2.3718e-8;

    /** The geometric mean radius of a solid round wire, as a share of its radius. */
    private static final double SOLID_GMR = 0.7788;

    /** A wire, or the screen of a cable as one equivalent conductor at the distance {@code offsetM} from its core. */
    private record Filament(Conductor at, double ohmPerM, double gmrM, double offsetM) {}

    private Carson() {}

    /** The matrix in ohms per metre, with the screens of cables after the conductors. Missing data gives values that are not finite. */
    static Complex[][] matrix(List<Conductor> conductors, double frequencyHz) {
        List<Filament> all = Stream.concat(
                        conductors.stream().map(Carson::core),
                        conductors.stream().filter(Conductor::isCable).map(Carson::screen))
                .toList();
        double earthOhm = Math.PI * Math.PI * frequencyHz * 1e-7;
        double returnDepthM = 658.5 * Math.sqrt(EARTH_OHM_M / frequencyHz);
        Complex[][] z = new Complex[all.size()][all.size()];
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j < z.length; j++) {
                Filament a = all.get(i);
                Filament b = all.get(j);
                double apartM = a.at() == b.at()
                        ? Math.max(a.offsetM(), b.offsetM())
                        : Math.hypot(a.at().xM() - b.at().xM(), a.at().heightM() - b.at().heightM());
                z[i][j] = new Complex(
                        earthOhm + (i == j ? a.ohmPerM() : 0),
                        4e-7 * Math.PI * frequencyHz * Math.log(returnDepthM / (i == j ? a.gmrM() : apartM)));
            }
        }
        return z;
    }

    private static Filament core(Conductor conductor) {
        ScriptObject data = conductor.data();
        double radius =
                data.number("radius", data.number("diam", Double.NaN) / 2) * metres(data, "radunits", "gmrunits");
        return new Filament(
                conductor,
                data.number("rac", 1.02 * data.number("rdc", Double.NaN)) / metres(data, "runits", "runits"),
                data.has("gmrac") ? data.number("gmrac", 0) * metres(data, "gmrunits", "radunits") : SOLID_GMR * radius,
                0);
    }

    private static Filament screen(Conductor conductor) {
        ScriptObject data = conductor.data();
        double unit = metres(data, "radunits", "gmrunits");
        if (data.type() == ObjectClass.TS_DATA) {
            double diameter = data.number("diashield", Double.NaN) * unit;
            double thickness = data.number("tapelayer", Double.NaN) * unit;
            double area = Math.PI * diameter * thickness * Math.sqrt(50 / (100 - data.number("tapelap", 20)));
            return new Filament(
                    conductor, COPPER_TAPE_OHM_M / area, (diameter - thickness) / 2, (diameter - thickness) / 2);
        }
        double strands = data.number("k", 2);
        double strandM = data.number("diastrand", Double.NaN) * unit;
        double ringM = (data.number("diacable", Double.NaN) * unit - strandM) / 2;
        double strandGmrM = data.has("gmrstrand")
                ? data.number("gmrstrand", 0) * metres(data, "gmrunits", "radunits")
                : SOLID_GMR * strandM / 2;
        return new Filament(
                conductor,
                data.number("rstrand", Double.NaN) / metres(data, "runits", "runits") / strands,
                ringM * Math.pow(strandGmrM * strands / ringM, 1 / strands),
                ringM);
    }

    private static double metres(ScriptObject data, String unit, String otherwise) {
        return data.unit(unit)
                .or(() -> data.unit(otherwise))
                .orElse(LengthUnit.M)
                .metres();
    }
}
