package org.gridhold.network.ac;

import java.util.Arrays;
import org.gridhold.network.Network;

/** The DC approximation, for an optimiser that holds every magnitude at 1 and leaves reactive power out. */
public final class LinearEquations extends FlowEquations {
    public LinearEquations(Subgrid grid) {
        super(grid, Switching.none());
        Network.Branches branches = grid.network.branches();
        for (int b = 0; b < grid.branches.length; b++) {
            slope[12 * b] = 1 / (branches.reactancePu()[grid.branches[b]] * branches.ratio()[grid.branches[b]]);
            slope[12 * b + 6] = -slope[12 * b];
        }
    }

    @Override
    public void curvature(int branch, double[] voltage, double[] weight, double[] hessian) {
        Arrays.fill(hessian, 0);
    }

    @Override
    void evaluateBranches(double[] voltage) {
        for (int b = 0; b < grid.branches.length; b++) {
            double shift = Math.toRadians(grid.network.branches().shiftDeg()[grid.branches[b]]);
            flow[4 * b] = slope[12 * b] * (voltage[2 * grid.from[b]] - voltage[2 * grid.to[b]] - shift);
            flow[4 * b + 2] = -flow[4 * b];
        }
    }
}
