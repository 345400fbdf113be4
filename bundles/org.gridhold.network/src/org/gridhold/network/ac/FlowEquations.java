package org.gridhold.network.ac;

import org.gridhold.network.Network;

/**
 * The flows of a subgrid as functions of its voltages, in p.u., with their exact derivatives. Voltages come as one
 * array, with each bus's angle and then its magnitude. A branch has four flows: P and Q into its from end, and then into
 * its to end.
 */
public abstract sealed class FlowEquations permits AcEquations, LinearEquations {
    public final Subgrid grid;
    /** Four for each branch. */
    public final double[] flow;
    /** Three for each flow: by the angle difference, the from end's magnitude and the to end's. */
    public final double[] slope;
    /** P and Q that leave each bus, by its branches and shunts. */
    public final double[] outflow;
    /** The P and Q that each bus's shunts draw, over its voltage squared. */
    public final double[] shunt;

    FlowEquations(Subgrid grid, Switching out) {
        this.grid = grid;
        flow = new double[4 * grid.branches.length];
        slope = new double[3 * flow.length];
        outflow = new double[2 * grid.size()];
        shunt = new double[outflow.length];
        Network network = grid.network;
        for (int i = 0; i < grid.size(); i++) {
            if (!out.shunts().get(grid.buses[i])) {
                shunt[2 * i] = network.buses().shuntMw()[grid.buses[i]] / network.baseMva();
                shunt[2 * i + 1] = -network.buses().shuntMvar()[grid.buses[i]] / network.baseMva();
            }
        }
    }

    /** Computes the flows, their slopes and the outflows. */
    public final void evaluate(double[] voltage) {
        evaluateBranches(voltage);
        for (int row = 0; row < outflow.length; row++) {
            outflow[row] = shunt[row] * voltage[row | 1] * voltage[row | 1];
        }
        for (int b = 0; b < grid.from.length; b++) {
            outflow[2 * grid.from[b]] += flow[4 * b];
            outflow[2 * grid.from[b] + 1] += flow[4 * b + 1];
            outflow[2 * grid.to[b]] += flow[4 * b + 2];
            outflow[2 * grid.to[b] + 1] += flow[4 * b + 3];
        }
    }

    /** Sets the symmetric 3 by 3 second derivatives of a weighted sum of a branch's flows, at the voltages last evaluated. */
    public abstract void curvature(int branch, double[] voltage, double[] weight, double[] hessian);

    abstract void evaluateBranches(double[] voltage);
}
