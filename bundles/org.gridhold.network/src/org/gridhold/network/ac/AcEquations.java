package org.gridhold.network.ac;

import org.gridhold.network.Network;

/**
 * The pi model in polar form, with the tap and the shift at the from end. Each flow is {@code own} times its end's
 * magnitude squared, plus {@code mutual}, a sinusoid of the angle difference, times both magnitudes.
 */
public final class AcEquations extends FlowEquations {
    private final double[] own;
    private final double[] mutual;
    private final double[] conductance;
    private final double[] susceptance;
    private final double[] shiftRad;

    public AcEquations(Subgrid grid, Switching out) {
        super(grid, out);
        own = new double[flow.length];
        mutual = new double[flow.length];
        conductance = new double[grid.branches.length];
        susceptance = new double[conductance.length];
        shiftRad = new double[conductance.length];
        Network.Branches data = grid.network.branches();
        for (int b = 0; b < conductance.length; b++) {
            int branch = grid.branches[b];
            double r = AcData.resistancePu(grid.network, branch);
            double x = data.reactancePu()[branch];
            double ratio = data.ratio()[branch];
            double g = r / (r * r + x * x);
            double y = -x / (r * r + x * x);
            own[4 * b + 2] = g + data.conductancePu()[branch] / 2;
            own[4 * b + 3] = -y - (out.charging().get(branch) ? 0 : data.chargingPu()[branch] / 2);
            own[4 * b] = own[4 * b + 2] / (ratio * ratio);
            own[4 * b + 1] = own[4 * b + 3] / (ratio * ratio);
            conductance[b] = g / ratio;
            susceptance[b] = y / ratio;
            shiftRad[b] = Math.toRadians(data.shiftDeg()[branch]);
        }
    }

    @Override
    public void curvature(int branch, double[] voltage, double[] weight, double[] hessian) {
        int k = 4 * branch;
        double near = voltage[2 * grid.from[branch] + 1];
        double far = voltage[2 * grid.to[branch] + 1];
        double wave = weight[0] * mutual[k]
                + weight[1] * mutual[k + 1]
                + weight[2] * mutual[k + 2]
                + weight[3] * mutual[k + 3];
        double turn = weight[1] * mutual[k]
                - weight[0] * mutual[k + 1]
                + weight[2] * mutual[k + 3]
                - weight[3] * mutual[k + 2];
        hessian[0] = -near * far * wave;
        hessian[1] = far * turn;
        hessian[2] = near * turn;
        hessian[3] = hessian[1];
        hessian[4] = 2 * (weight[0] * own[k] + weight[1] * own[k + 1]);
        hessian[5] = wave;
        hessian[6] = hessian[2];
        hessian[7] = wave;
        hessian[8] = 2 * (weight[2] * own[k + 2] + weight[3] * own[k + 3]);
    }

    @Override
    void evaluateBranches(double[] voltage) {
        for (int b = 0; b < conductance.length; b++) {
            double difference = voltage[2 * grid.from[b]] - voltage[2 * grid.to[b]] - shiftRad[b];
            // The strict functions give the same digits on every machine.
            double cos = StrictMath.cos(difference);
            double sin = StrictMath.sin(difference);
            double near = voltage[2 * grid.from[b] + 1];
            double far = voltage[2 * grid.to[b] + 1];
            int k = 4 * b;
            mutual[k] = -conductance[b] * cos - susceptance[b] * sin;
            mutual[k + 1] = susceptance[b] * cos - conductance[b] * sin;
            mutual[k + 2] = susceptance[b] * sin - conductance[b] * cos;
            mutual[k + 3] = conductance[b] * sin + susceptance[b] * cos;
            set(k, -mutual[k + 1], near, far, 1);
            set(k + 1, mutual[k], near, far, 1);
            set(k + 2, mutual[k + 3], far, near, 2);
            set(k + 3, -mutual[k + 2], far, near, 2);
        }
    }

    /** One flow, at the end whose magnitude is {@code here} and whose slope has the given place. */
    private void set(int k, double turn, double here, double there, int place) {
        flow[k] = here * (own[k] * here + mutual[k] * there);
        slope[3 * k] = here * there * turn;
        slope[3 * k + place] = 2 * own[k] * here + mutual[k] * there;
        slope[3 * k + 3 - place] = mutual[k] * here;
    }
}
