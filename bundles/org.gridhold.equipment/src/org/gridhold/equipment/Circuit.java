package org.gridhold.equipment;

import org.apache.commons.math3.complex.Complex;

/**
 * The pi model of a branch. From its first end it has an ideal transformer, the shunt admittance g1 + j b1, the series
 * impedance r + j x, and the shunt admittance g2 + j b2. The units are the caller's until it is scaled to per unit.
 *
 * @param ratio the voltage at the first end over that behind the ideal transformer
 * @param shiftDeg positive where the second end lags
 */
public record Circuit(double ratio, double shiftDeg, double r, double x, double g1, double b1, double g2, double b2) {
    /** A branch with half of the admittance g + j b at each end. */
    public static Circuit pi(double r, double x, double g, double b) {
        return new Circuit(1, 0, r, x, g / 2, b / 2, g / 2, b / 2);
    }

    /** One kilometre of line, in ohms and siemens. */
    public static Circuit perKm(double ohmR, double ohmX, double microSiemens, double nanoFarads, double hertz) {
        return pi(ohmR, ohmX, microSiemens * 1e-6, 2 * Math.PI * hertz * nanoFarads * 1e-9);
    }

    /** A transformer's impedance from its short-circuit voltage and the resistive part of that, per unit of 1 MVA. */
    public static Circuit shortCircuit(double percent, double resistivePercent, double ratedMva) {
        double reactive = Math.signum(percent) * Math.sqrt(percent * percent - resistivePercent * resistivePercent);
        return pi(resistivePercent, reactive, 0, 0).scaled(0.01 / ratedMva);
    }

    /** With the admittance of a no-load test, for a circuit that is per unit of 1 MVA. */
    public Circuit magnetised(double ironLossKw, double currentPercent, double ratedMva) {
        double mw = ironLossKw / 1000;
        double mva = currentPercent / 100 * ratedMva;
        return pi(r, x, mw, -Math.sqrt(Math.max(0, mva * mva - mw * mw))).turned(ratio, shiftDeg);
    }

    /** With the impedance multiplied by a factor, and the admittances divided by it. */
    public Circuit scaled(double factor) {
        return new Circuit(ratio, shiftDeg, r * factor, x * factor, g1 / factor, b1 / factor, g2 / factor, b2 / factor);
    }

    /** This many times as long. */
    public Circuit times(double length) {
        return new Circuit(ratio, shiftDeg, r * length, x * length, g1 * length, b1 * length, g2 * length, b2 * length);
    }

    /** Behind a further ideal transformer. */
    public Circuit turned(double moreRatio, double moreDeg) {
        return new Circuit(ratio * moreRatio, shiftDeg + moreDeg, r, x, g1, b1, g2, b2);
    }

    /**
     * The pi model that is equivalent to a T model, which has all the admittance between two parts of the impedance.
     * The shares are those of the resistance and the reactance on the side of the first end.
     */
    public Circuit asTee(double resistanceShare, double reactanceShare) {
        Complex first = new Complex(r * resistanceShare, x * reactanceShare);
        Complex second = new Complex(r, x).subtract(first);
        Complex middle = new Complex(g1 + g2, b1 + b2);
        Complex series = first.add(second).add(first.multiply(second).multiply(middle));
        if (middle.abs() == 0 || series.abs() == 0) {
            return this;
        }
        Complex one = second.multiply(middle).divide(series);
        Complex other = first.multiply(middle).divide(series);
        return new Circuit(
                ratio,
                shiftDeg,
                series.getReal(),
                series.getImaginary(),
                one.getReal(),
                one.getImaginary(),
                other.getReal(),
                other.getImaginary());
    }
}
