package org.gridhold.formats.psse;

import org.apache.commons.math3.complex.Complex;
import org.gridhold.api.InputException;
import org.gridhold.formats.psse.records.Entry;

/**
 * The six-pulse bridges at one end of a two-terminal DC line, by the usual equations with commutation overlap. The
 * angle is the firing angle of a rectifier, or the extinction angle of an inverter.
 *
 * @param idealKv the DC voltage with no load and an angle of 0, at the present tap; 0 if the file does not give it
 * @param commutationOhm the drop of the DC voltage through commutation, for each kA
 * @param copperOhm the drop through the transformer's resistance; negative for an inverter
 */
record LineCommutatedConverter(
        double idealKv, double commutationOhm, double copperOhm, double minAngleRad, double maxAngleRad) {
    private static final double NO_OVERLAP_RAD = 1e-6;

    static LineCommutatedConverter of(Entry entry, boolean rectifier, double voltagePu) throws InputException {
        String end = rectifier ? "r" : "i";
        double bridges = entry.positive("nb" + end, 1);
        double one = Math.toRadians(entry.number("anmn" + end, 0));
        double other = Math.toRadians(entry.number("anmx" + end, 90));
        return new LineCommutatedConverter(
                3
                        * Math.sqrt(2)
                        / Math.PI
                        * bridges
                        * voltagePu
                        * entry.number("ebas" + end, 0)
                        * entry.positive("tr" + end, 1)
                        / entry.positive("tap" + end, 1),
                3 / Math.PI * bridges * entry.number("xc" + end, 0),
                (rectifier ? 2 : -2) * bridges * entry.number("rc" + end, 0),
                Math.min(one, other),
                Math.max(one, other));
    }

    /** The DC voltage with no load, at the least angle. */
    double highestKv() {
        return idealKv * Math.cos(minAngleRad);
    }

    double droopOhm() {
        return commutationOhm + copperOhm;
    }

    /**
     * The active power that passes at the AC bus, and the reactive power that is drawn there.
     *
     * @param tapStays whether the tap is that of a solution; otherwise it moves until the angle is within its range
     */
    Complex power(double dcKv, double currentKa, boolean tapStays) {
        double neededKv = dcKv + droopOhm() * currentKa;
        double found = neededKv < idealKv ? Math.acos(neededKv / idealKv) : 0;
        double angle = Math.clamp(found, minAngleRad, tapStays ? Math.max(found, maxAngleRad) : maxAngleRad);
        double after = Math.acos(Math.cos(angle) * (1 - 2 * commutationOhm * currentKa / neededKv));
        double tangent = after - angle < NO_OVERLAP_RAD
                ? Math.tan(angle)
                : (2 * (after - angle) + Math.sin(2 * angle) - Math.sin(2 * after))
                        / (Math.cos(2 * angle) - Math.cos(2 * after));
        double mw = (dcKv + copperOhm * currentKa) * currentKa;
        return new Complex(mw, mw * tangent);
    }
}
