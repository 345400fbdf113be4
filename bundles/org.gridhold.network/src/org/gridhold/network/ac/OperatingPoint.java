package org.gridhold.network.ac;

import java.util.Arrays;
import java.util.BitSet;
import org.gridhold.network.Network;

/**
 * A whole network's voltages and dispatch. Solvers fill in the part that they solve.
 *
 * @param voltagePu by bus; NaN where there is no solution
 * @param loadShare the share of each load that is served, in P and Q alike
 * @param linkShare the share of each DC link's schedule that flows
 */
public record OperatingPoint(
        double[] voltagePu,
        double[] angleRad,
        double[] unitMw,
        double[] unitMvar,
        double[] loadShare,
        double[] linkShare,
        Switching out) {
    /** With nothing solved. */
    public static OperatingPoint of(Network network) {
        double[] unknown = new double[network.buses().count()];
        Arrays.fill(unknown, Double.NaN);
        return new OperatingPoint(
                unknown,
                unknown.clone(),
                new double[network.units().count()],
                new double[network.units().count()],
                new double[network.loads().count()],
                new double[network.links().count()],
                Switching.none());
    }

    public OperatingPoint copy() {
        return new OperatingPoint(
                voltagePu.clone(),
                angleRad.clone(),
                unitMw.clone(),
                unitMvar.clone(),
                loadShare.clone(),
                linkShare.clone(),
                new Switching(
                        (BitSet) out.shunts().clone(), (BitSet) out.charging().clone()));
    }

    /** Leaves a subgrid with no voltage, no output and nothing served. */
    public void darken(Subgrid grid) {
        for (int bus : grid.buses) {
            voltagePu[bus] = Double.NaN;
            angleRad[bus] = Double.NaN;
        }
        for (int unit : grid.units) {
            unitMw[unit] = 0;
            unitMvar[unit] = 0;
        }
        for (int load : grid.loads) {
            loadShare[load] = 0;
        }
    }

    /** Takes a subgrid's voltages, in the form of {@link FlowEquations}. */
    public void setVoltages(Subgrid grid, double[] voltage) {
        for (int bus = 0; bus < grid.size(); bus++) {
            angleRad[grid.buses[bus]] = voltage[2 * bus];
            voltagePu[grid.buses[bus]] = voltage[2 * bus + 1];
        }
    }

    /** Gives a subgrid's voltages, in the form of {@link FlowEquations}. */
    public void getVoltages(Subgrid grid, double[] voltage) {
        for (int bus = 0; bus < grid.size(); bus++) {
            voltage[2 * bus] = angleRad[grid.buses[bus]];
            voltage[2 * bus + 1] = voltagePu[grid.buses[bus]];
        }
    }
}
