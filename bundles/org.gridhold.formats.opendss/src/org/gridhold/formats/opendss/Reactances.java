package org.gridhold.formats.opendss;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.ScriptObject;

/** The balanced impedance of a reactor or a capacitor, whether it is in series or a shunt. */
final class Reactances {
    private Reactances() {}

    /** In ohms for each phase of the three-phase star that takes the same power. Infinite for a capacitor that is switched off. */
    static Complex ohms(ScriptObject element, double frequencyHz) {
        boolean delta = element.isDelta("conn");
        int phases = element.phases();
        double kv = element.number("kv", 12.47)
                * (phases == 1 && !delta && element.terminals().getFirst().phaseNodes() < 2 ? Math.sqrt(3) : 1);
        if (element.type() == ObjectClass.CAPACITOR) {
            double[] steps = element.has("kvar") ? element.numbers("kvar") : new double[] {1200};
            double[] states = element.numbers("states");
            double kvar = IntStream.range(0, steps.length)
                    .mapToDouble(i -> steps.length == 1 && states.length > 0
                            ? steps[0] * DoubleStream.of(states).average().orElseThrow()
                            : i < states.length ? steps[i] * states[i] : steps[i])
                    .sum();
            return element.has("cuf") || element.has("cmatrix") ? Complex.NaN : new Complex(0, -1000 * kv * kv / kvar);
        }
        double[] pair = element.numbers(element.has("z1") ? "z1" : "z");
        double share = 3.0 / Math.min(3, phases) / (delta ? 3 : 1);
        if (pair.length == 2) {
            return new Complex(pair[0], pair[1]).multiply(share);
        }
        if (element.has("x") || element.has("lmh")) {
            return new Complex(
                            element.number("r", 0),
                            element.number("x", 2e-3 * Math.PI * frequencyHz * element.number("lmh", 0)))
                    .multiply(share);
        }
        return element.has("xmatrix")
                ? Complex.NaN
                : new Complex(element.number("r", 0) * share, 1000 * kv * kv / element.number("kvar", 100));
    }
}
