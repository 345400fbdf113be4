package org.gridhold.formats.opendss;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.formats.opendss.script.TransformerObject;
import org.gridhold.formats.opendss.script.TransformerObject.Winding;

/**
 * The balanced equivalent of a transformer between two of its buses.
 *
 * @param from the winding at the first bus
 * @param to the winding at the second
 * @param fromKv the line-to-line voltage that the first is rated for
 * @param toKv the same for the second
 * @param percent the series impedance, on the rating of its first winding
 * @param centreTapped whether two windings share the second bus
 */
record TransformerImpedance(
        Winding from, Winding to, double fromKv, double toKv, Complex percent, boolean centreTapped) {

    static TransformerImpedance of(TransformerObject transformer, String fromBus, String toBus) {
        List<Winding> windings = transformer.windings();
        List<String> buses =
                windings.stream().map(winding -> winding.terminal().bus()).toList();
        Winding from = windings.get(buses.indexOf(fromBus));
        Winding to = windings.get(buses.indexOf(toBus));
        boolean centreTapped = transformer.phases() == 1 && buses.equals(List.of(fromBus, toBus, toBus));
        double xhl = transformer.number("xhl", 7);
        double xht = transformer.number("xht", 35);
        // Each half of a centre-tapped winding carries half of the power.
        Complex percent = centreTapped
                ? new Complex(
                        from.percentR() + (to.percentR() + windings.get(2).percentR()) / 4,
                        (xhl + xht) / 2 - transformer.number("xlt", 30) / 4)
                : new Complex(
                        from.percentR() + to.percentR(),
                        Math.max(buses.indexOf(fromBus), buses.indexOf(toBus)) == 1 ? xhl : xht);
        return new TransformerImpedance(
                from, to, lineKv(transformer, from), lineKv(transformer, to), percent, centreTapped);
    }

    /** A single-phase winding lies between a phase and the neutral, unless it is connected to two phases. */
    private static double lineKv(TransformerObject transformer, Winding winding) {
        int nodes = winding.terminal().phaseNodes();
        boolean acrossPhases = transformer.phases() > 1 || nodes > 1 || nodes == 0 && winding.delta();
        return winding.kv() * (acrossPhases ? 1 : Math.sqrt(3));
    }
}
