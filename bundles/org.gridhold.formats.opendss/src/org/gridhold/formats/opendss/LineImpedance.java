package org.gridhold.formats.opendss;

import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.complex.Complex;
import org.gridhold.formats.opendss.script.LineObject;

/**
 * The balanced three-phase line that has the same losses and voltage drop as a line whose phases share its power equally.
 *
 * @param ohms in series; not finite if the script's data do not give it
 * @param siemens the shunt susceptance
 * @param phases how many phases carry the power
 */
record LineImpedance(Complex ohms, double siemens, int phases) {

    /**
     * The equivalent of a line.
     *
     * @param lengthM needed only for a line that is given by its geometry
     * @param splitPhase whether it is below a centre-tapped transformer, so that its two legs are in opposition
     */
    static LineImpedance of(LineObject line, double lengthM, boolean splitPhase, double frequencyHz) {
        boolean reduced =
                line.reference("linecode").filter(code -> code.isSet("kron")).isPresent();
        int connected = line.terminals().getFirst().phaseNodes();
        int phases = Math.clamp(line.phases() - (reduced ? 1 : 0), 1, connected > 0 ? Math.min(3, connected) : 3);
        if (line.reference("geometry").or(() -> line.reference("spacing")).isPresent()) {
            Complex perM = balanced(Carson.matrix(line.conductors(), frequencyHz), phases, splitPhase);
            return new LineImpedance(perM.multiply(lengthM * 3 / phases), 0, phases);
        }
        double omega = 2 * Math.PI * frequencyHz;
        double[][] r = matrix(line, "rmatrix", line.number("r1", 0.058), line.number("r0", 0.1784));
        double[][] x = matrix(line, "xmatrix", line.number("x1", 0.1206), line.number("x0", 0.4047));
        double[][] nanofarads = matrix(
                line,
                "cmatrix",
                line.number("c1", line.has("b1") ? 1e3 * line.number("b1", 0) / omega : 3.4),
                line.number("c0", line.has("b0") ? 1e3 * line.number("b0", 0) / omega : 1.6));
        // A line with fewer phases than its line code leaves the other conductors unconnected.
        int order = Math.min(line.phases(), Math.min(r.length, x.length));
        Complex[][] z = new Complex[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                z[i][j] = new Complex(r[i][j], x[i][j]);
            }
        }
        int carrying = Math.clamp(order, 1, phases);
        double length = line.lengthForImpedance();
        double capacitance = nanofarads.length < carrying ? 0 : seen(carrying, splitPhase, (i, j) -> nanofarads[i][j]);
        return new LineImpedance(
                balanced(z, carrying, splitPhase).multiply(length * 3 / carrying),
                omega * 1e-9 * capacitance * length * carrying / 3,
                carrying);
    }

    /** Eliminates the earthed conductors after the phases (Kron's reduction), and gives the impedance that each phase sees. */
    private static Complex balanced(Complex[][] z, int phases, boolean splitPhase) {
        if (z.length < phases) {
            return Complex.NaN;
        }
        for (int last = z.length - 1; last >= phases; last--) {
            for (int i = 0; i < last && z[last][last].abs() != 0; i++) {
                for (int j = 0; j < last; j++) {
                    z[i][j] = z[i][j].subtract(z[i][last].multiply(z[last][j]).divide(z[last][last]));
                }
            }
        }
        return new Complex(
                seen(phases, splitPhase, (i, j) -> z[i][j].getReal()),
                seen(phases, splitPhase, (i, j) -> z[i][j].getImaginary()));
    }

    /** Each mutual term counts by the cosine of the angle between the two currents. */
    private static double seen(int phases, boolean splitPhase, ToDoubleBiFunction<Integer, Integer> cell) {
        double cosine = splitPhase && phases == 2 ? -1 : -0.5;
        double sum = 0;
        for (int i = 0; i < phases; i++) {
            for (int j = 0; j < phases; j++) {
                sum += (i == j ? 1 : cosine) * cell.applyAsDouble(i, j);
            }
        }
        return sum / phases;
    }

    /** The matrix that a line gives, whole or as its lower triangle, or else the one that its sequence values give. Empty if its size is wrong. */
    private static double[][] matrix(LineObject line, String property, double positive, double zero) {
        double[] cells = line.numbers(property);
        int rows = cells.length == 0
                ? line.phases()
                : line.reference("linecode").orElse(line).phases();
        boolean whole = cells.length == rows * rows;
        int order = cells.length == 0 || whole ? rows : (int) Math.sqrt(2 * cells.length);
        if (cells.length > 0 && !whole && cells.length != order * (order + 1) / 2) {
            return new double[0][0];
        }
        // OpenDSS gives a single-phase line its positive-sequence value.
        double mutual = order == 1 ? 0 : (zero - positive) / 3;
        double[][] matrix = new double[order][order];
        for (int i = 0; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = cells.length == 0
                        ? mutual + (i == j ? positive : 0)
                        : cells[(whole ? i * order : i * (i + 1) / 2) + j];
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }
}
