package org.gridhold.network.opf;

import java.util.Arrays;

/** The bounds of a programme's variables: the gap to each, its multiplier, and the steps of both. */
final class Barrier {
    private final int[] variable;
    /** 1 for a lower bound and -1 for an upper one. */
    private final double[] sign;

    private final double[] gap;
    private final double[] multiplier;
    private final double[] gapStep;
    private final double[] multiplierStep;
    /** What gap times multiplier should come to, over the gap. */
    private final double[] aim;

    private int count;
    /** The longest steps that stay within the bounds. */
    double primalRoom;

    double dualRoom;

    /** Centred on {@code mu}, at a point strictly inside. */
    Barrier(Programme programme, double[] x, double mu) {
        variable = new int[programme.variables + programme.firstSlack];
        sign = new double[variable.length];
        gap = new double[variable.length];
        multiplier = new double[variable.length];
        gapStep = new double[variable.length];
        multiplierStep = new double[variable.length];
        aim = new double[variable.length];
        for (int j = 0; j < programme.variables; j++) {
            if (!programme.isHeld(j)) {
                add(j, 1, x[j] - programme.lower[j], mu);
                add(j, -1, programme.upper[j] - x[j], mu);
            }
        }
    }

    /** The mean of gap times multiplier, after steps of the given lengths. */
    double mu(double primal, double dual) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += (gap[k] + primal * gapStep[k]) * (multiplier[k] + dual * multiplierStep[k]);
        }
        return sum / count;
    }

    /** Sets the second derivative for each variable, and takes the multipliers from a gradient. */
    void linearise(double[] gradient, double[] stiffness, double[] remainder) {
        Arrays.fill(stiffness, 0);
        System.arraycopy(gradient, 0, remainder, 0, gradient.length);
        for (int k = 0; k < count; k++) {
            stiffness[variable[k]] += multiplier[k] / gap[k];
            remainder[variable[k]] -= sign[k] * multiplier[k];
        }
    }

    /** Sets the force on each variable for a step to {@code mu}, with a share of the last step's second-order term. */
    void force(double[] gradient, double mu, double correction, double[] force) {
        for (int j = 0; j < force.length; j++) {
            force[j] = -gradient[j];
        }
        for (int k = 0; k < count; k++) {
            aim[k] = (mu - correction * gapStep[k] * multiplierStep[k]) / gap[k];
            force[variable[k]] += sign[k] * aim[k];
        }
    }

    /** Completes a step of the variables, and finds the room for it. */
    void follow(double[] dx) {
        double primal = 1e-9;
        double dual = 1e-9;
        for (int k = 0; k < count; k++) {
            gapStep[k] = sign[k] * dx[variable[k]];
            double relative = gapStep[k] / gap[k];
            multiplierStep[k] = aim[k] - multiplier[k] * (1 + relative);
            if (-relative > primal) {
                primal = -relative;
            }
            if (-multiplierStep[k] > dual * multiplier[k]) {
                dual = -multiplierStep[k] / multiplier[k];
            }
        }
        primalRoom = 1 / primal;
        dualRoom = 1 / dual;
    }

    void advance(double primal, double dual) {
        for (int k = 0; k < count; k++) {
            gap[k] += primal * gapStep[k];
            multiplier[k] += dual * multiplierStep[k];
        }
    }

    private void add(int j, double side, double distance, double mu) {
        if (Double.isFinite(distance)) {
            variable[count] = j;
            sign[count] = side;
            gap[count] = distance;
            multiplier[count++] = mu / distance;
        }
    }
}
