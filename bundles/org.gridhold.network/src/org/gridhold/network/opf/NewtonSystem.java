package org.gridhold.network.opf;

import java.util.Arrays;
import java.util.stream.Stream;
import org.gridhold.network.ac.FlowEquations;
import org.gridhold.network.sparse.BlockLdl;
import org.gridhold.network.sparse.Buckets;

/**
 * The Newton equations of a {@link Programme}. Controls and limits are eliminated, which leaves one block for each bus:
 * its angle, its magnitude, and the multipliers of its two balances. So the matrix has the pattern of the network.
 */
final class NewtonSystem {
    /** Keeps the matrix regular where no control is left to meet a row, as on a spur whose load is all shed. A row with a high
     * price gets less, since each change of that price would leave it unmet. */
    private static final double LEAST_GIVE = 1e-9;
    /** A bus's own magnitude is damped like the flow in a branch of this admittance, in p.u. */
    private static final double MAGNITUDE_WEIGHT = 30;

    private final Programme programme;
    private final FlowEquations equations;
    private final int[] from;
    private final int[] to;
    private final int balances;
    private final BlockLdl matrix;
    private final int[] blocks;
    /** Where each branch's limits begin. */
    private final int[] limitStart;

    private final double[] limitSlope;
    /** How far each control gives for a change of price, and the sum of that in each row. */
    private final double[] give;

    private final double[] rowGive;
    private final double[] packed;
    private final double[] weight = new double[4];
    private final double[] hessian = new double[9];

    NewtonSystem(Programme programme, double[] limitSlope) {
        this.programme = programme;
        this.limitSlope = limitSlope;
        equations = programme.equations;
        from = programme.grid.from;
        to = programme.grid.to;
        balances = programme.balances;
        matrix = new BlockLdl(programme.grid.fill());
        blocks = new int[from.length];
        Arrays.setAll(blocks, b -> matrix.block(from[b], to[b]));
        limitStart = Buckets.of(
                        from.length,
                        Stream.of(programme.limits)
                                .mapToInt(Programme.Limit::branch)
                                .toArray())
                .start();
        give = new double[programme.variables];
        rowGive = new double[programme.rows];
        packed = new double[2 * balances];
        for (int i = 0; i < balances; i++) {
            matrix.held[place(i)] = programme.isHeld(i);
            matrix.held[place(i) + 2] = !programme.isActive(i);
        }
    }

    /** The gradient of the cost plus the rows times their multipliers. */
    void gradient(double[] x, double[] y, double[] gradient) {
        for (int i = 0; i < balances; i += 2) {
            gradient[i] = 0;
            gradient[i + 1] = 2 * x[i + 1] * (y[i] * equations.shunt[i] + y[i + 1] * equations.shunt[i + 1]);
        }
        double[] slope = equations.slope;
        for (int b = 0; b < from.length; b++) {
            for (int by = 0; by < 3; by++) {
                int k = 12 * b + by;
                hessian[by] = y[2 * from[b]] * slope[k]
                        + y[2 * from[b] + 1] * slope[k + 3]
                        + y[2 * to[b]] * slope[k + 6]
                        + y[2 * to[b] + 1] * slope[k + 9];
                for (int i = limitStart[b]; i < limitStart[b + 1]; i++) {
                    hessian[by] += y[balances + i] * limitSlope[3 * i + by];
                }
            }
            gradient[2 * from[b]] += hessian[0];
            gradient[2 * to[b]] -= hessian[0];
            gradient[2 * from[b] + 1] += hessian[1];
            gradient[2 * to[b] + 1] += hessian[2];
        }
        int[] row = programme.row;
        double[] effect = programme.effect;
        for (int j = balances; j < give.length; j++) {
            gradient[j] = programme.cost[j]
                    + programme.curvature[j] * x[j]
                    + effect[2 * j] * y[row[2 * j]]
                    + effect[2 * j + 1] * y[row[2 * j + 1]];
        }
    }

    /**
     * Builds and factorises the matrix. Returns false if its step would not lead towards a minimum.
     *
     * @param stiffness the barrier's second derivative for each variable
     * @param damping resists a move of the magnitudes and the flows, where the prices can make the problem non-convex
     * @param brake resists it everywhere
     */
    boolean factor(double[] x, double[] y, double[] stiffness, double damping, double brake) {
        double[] a = matrix.values;
        Arrays.fill(a, 0);
        addControls(stiffness, y);
        for (int i = 0; i < balances; i += 2) {
            int d = 8 * i;

            a[d + 5] += MAGNITUDE_WEIGHT * damping * bending(y, i / 2)
                    + brake
                    + stiffness[i + 1]
                    + 2 * (y[i] * equations.shunt[i] + y[i + 1] * equations.shunt[i + 1]);
            a[d + 9] += 2 * equations.shunt[i] * x[i + 1];
            a[d + 13] += 2 * equations.shunt[i + 1] * x[i + 1];
            a[d + 10] -= rowGive[i];
            a[d + 15] -= rowGive[i + 1];
        }
        for (int b = 0; b < from.length; b++) {
            branchHessian(b, x, y);
            // To damp each bus alone, as much as the shortest line needs, would keep whole regions from moving.
            double resistance =
                    Math.abs(equations.slope[12 * b]) * (brake + damping * (bending(y, from[b]) + bending(y, to[b])));
            hessian[0] += resistance;
            hessian[4] += resistance;
            hessian[5] -= resistance;
            hessian[8] += resistance;
            addBranch(b);
        }
        for (int d = 0; d < 8 * balances; d += 16) {
            for (int i = 1; i < 4; i++) {
                for (int j = 0; j < i; j++) {
                    a[d + 4 * j + i] = a[d + 4 * i + j];
                }
            }
        }
        return matrix.factor() == (programme.reactive ? balances : balances / 2);
    }

    /** The step that answers a force on each variable and removes each row's residual. */
    void solve(double[] force, double[] residual, double[] dx, double[] dy) {
        int[] row = programme.row;
        double[] effect = programme.effect;
        System.arraycopy(residual, 0, dy, 0, dy.length);
        for (int j = balances; j < give.length; j++) {
            double move = give[j] * force[j];
            dy[row[2 * j]] += effect[2 * j] * move;
            dy[row[2 * j + 1]] += effect[2 * j + 1] * move;
        }
        for (int i = 0; i < balances; i++) {
            packed[place(i)] = force[i];
            packed[place(i) + 2] = -dy[i];
        }
        for (int b = 0; b < from.length; b++) {
            for (int i = limitStart[b]; i < limitStart[b + 1]; i++) {
                double push = dy[balances + i] / rowGive[balances + i];
                packed[4 * from[b]] -= push * limitSlope[3 * i];
                packed[4 * to[b]] += push * limitSlope[3 * i];
                packed[4 * from[b] + 1] -= push * limitSlope[3 * i + 1];
                packed[4 * to[b] + 1] -= push * limitSlope[3 * i + 2];
            }
        }
        matrix.solve(packed);
        for (int i = 0; i < balances; i++) {
            dx[i] = packed[place(i)];
            dy[i] = packed[place(i) + 2];
        }
        for (int b = 0; b < from.length; b++) {
            for (int i = limitStart[b]; i < limitStart[b + 1]; i++) {
                double change = limitSlope[3 * i] * (dx[2 * from[b]] - dx[2 * to[b]])
                        + limitSlope[3 * i + 1] * dx[2 * from[b] + 1]
                        + limitSlope[3 * i + 2] * dx[2 * to[b] + 1];
                dy[balances + i] = (dy[balances + i] + change) / rowGive[balances + i];
            }
        }
        for (int j = balances; j < give.length; j++) {
            dx[j] = give[j] * (force[j] - effect[2 * j] * dy[row[2 * j]] - effect[2 * j + 1] * dy[row[2 * j + 1]]);
        }
    }

    /** How far a bus's prices may bend the problem the wrong way: a negative one for P, or any for Q, pays for losses. */
    private static double bending(double[] y, int bus) {
        return 1e-3 + Math.max(0, -y[2 * bus]) + Math.abs(y[2 * bus + 1]);
    }

    /** Where a voltage stands among its bus's four unknowns. Its balance's multiplier stands two further on. */
    private static int place(int i) {
        return 2 * i - (i & 1);
    }

    private void addControls(double[] stiffness, double[] y) {
        for (int at = 0; at < rowGive.length; at++) {
            rowGive[at] = LEAST_GIVE / Math.max(1, Math.abs(y[at]) / 100);
        }
        double[] effect = programme.effect;
        for (int j = balances; j < give.length; j++) {
            give[j] = stiffness[j] == 0 ? 0 : 1 / (stiffness[j] + programme.curvature[j]);
            int first = programme.row[2 * j];
            int second = programme.row[2 * j + 1];
            rowGive[first] += give[j] * effect[2 * j] * effect[2 * j];
            if (first != second) {
                rowGive[second] += give[j] * effect[2 * j + 1] * effect[2 * j + 1];
                int at = first / 2 == second / 2 ? 8 * first + 14 : matrix.block(first / 2, second / 2) + 10;
                matrix.values[at] -= give[j] * effect[2 * j] * effect[2 * j + 1];
            }
        }
    }

    /** The second derivatives of all that a branch adds to the Lagrangian, with its limits folded in. */
    private void branchHessian(int b, double[] x, double[] y) {
        weight[0] = y[2 * from[b]];
        weight[1] = y[2 * from[b] + 1];
        weight[2] = y[2 * to[b]];
        weight[3] = y[2 * to[b] + 1];
        for (int i = limitStart[b]; i < limitStart[b + 1]; i++) {
            int k = Programme.flowOf(programme.limits[i]);
            if (k >= 0) {
                double price = Math.max(0, y[balances + i]) / programme.limits[i].value();
                weight[k & 3] += price * equations.flow[k];
                weight[k + 1 & 3] += price * equations.flow[k + 1];
            }
        }
        equations.curvature(b, x, weight, hessian);
        for (int i = limitStart[b]; i < limitStart[b + 1]; i++) {
            addSquare(1 / rowGive[balances + i], limitSlope, 3 * i);
            int k = Programme.flowOf(programme.limits[i]);
            if (k >= 0) {
                double price = Math.max(0, y[balances + i]) / programme.limits[i].value();
                addSquare(price, equations.slope, 3 * k);
                addSquare(price, equations.slope, 3 * k + 3);
            }
        }
    }

    /** Adds a multiple of a slope's outer product, on and above the diagonal. */
    private void addSquare(double factor, double[] slope, int at) {
        hessian[0] += factor * slope[at] * slope[at];
        hessian[1] += factor * slope[at] * slope[at + 1];
        hessian[2] += factor * slope[at] * slope[at + 2];
        hessian[4] += factor * slope[at + 1] * slope[at + 1];
        hessian[5] += factor * slope[at + 1] * slope[at + 2];
        hessian[8] += factor * slope[at + 2] * slope[at + 2];
    }

    private void addBranch(int b) {
        double[] a = matrix.values;
        double[] slope = equations.slope;
        int f = 16 * from[b];
        int t = 16 * to[b];
        a[f] += hessian[0];
        a[f + 4] += hessian[1];
        a[f + 5] += hessian[4];
        a[t] += hessian[0];
        a[t + 4] -= hessian[2];
        a[t + 5] += hessian[8];
        // The strides of the from end's unknowns and the to end's in the block between them.
        int near = from[b] > to[b] ? 4 : 1;
        int far = 5 - near;
        int m = blocks[b];
        a[m] -= hessian[0];
        a[m + far] += hessian[2];
        a[m + near] -= hessian[1];
        a[m + near + far] += hessian[5];
        for (int balance = 2; balance < 4; balance++) {
            int k = 12 * b + 3 * (balance - 2);
            a[f + 4 * balance] += slope[k];
            a[f + 4 * balance + 1] += slope[k + 1];
            a[m + near * balance] -= slope[k];
            a[m + near * balance + far] += slope[k + 2];
            a[t + 4 * balance] -= slope[k + 6];
            a[t + 4 * balance + 1] += slope[k + 8];
            a[m + far * balance] += slope[k + 6];
            a[m + far * balance + near] += slope[k + 7];
        }
    }
}
