package org.gridhold.network.ac;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridhold.network.sparse.BlockLu;

/** Newton's method for the power flow of one island. Set the fields, then {@link #solve}. */
public final class Newton {
    /** Each bus's angle and magnitude: the start, and then the solution. */
    public final double[] voltage;
    /** The P and Q given at each bus, in p.u. */
    public final double[] injection;
    /** Whether each bus holds its magnitude, and gives whatever Q that takes. */
    public final boolean[] regulated;
    /** Each bus's share of the imbalance. */
    public final double[] share;

    private final AcEquations equations;
    private final Subgrid grid;
    private final int slack;
    private final BlockLu jacobian;
    private final int[] blocks;
    private final double[] step;
    private final double[] response;
    private final double[] slackRow;
    private double imbalance;
    private int iterations;
    private double mismatch;
    private int worstBus;

    /** The slack bus keeps its angle. */
    public Newton(AcEquations equations, int slack) {
        this.equations = equations;
        this.slack = slack;
        grid = equations.grid;
        voltage = new double[2 * grid.size()];
        injection = new double[voltage.length];
        step = new double[voltage.length];
        response = new double[voltage.length];
        slackRow = new double[voltage.length];
        regulated = new boolean[grid.size()];
        share = new double[grid.size()];
        jacobian = new BlockLu(grid.fill());
        blocks = new int[2 * grid.from.length];
        for (int b = 0; b < grid.from.length; b++) {
            blocks[2 * b] = jacobian.block(grid.from[b], grid.to[b]);
            blocks[2 * b + 1] = jacobian.block(grid.to[b], grid.from[b]);
        }
    }

    /**
     * Iterates until no mismatch exceeds the tolerance, and returns whether it got there.
     *
     * @param longestStep the most that an angle difference or a magnitude may move at once
     */
    public boolean solve(double tolerancePu, int maxIterations, double longestStep) {
        imbalance = 0;
        for (int left = maxIterations; ; left--) {
            measure();
            if (mismatch <= tolerancePu) {
                return IntStream.range(0, grid.size()).allMatch(bus -> voltage[2 * bus + 1] > 0);
            }
            if (left == 0 || !(mismatch < 1e10) || !factor()) {
                return false;
            }
            advance(longestStep);
            iterations++;
        }
    }

    /** What the sharing buses add together, in p.u. */
    public double imbalance() {
        return imbalance;
    }

    /** Of all solves so far. */
    public int iterations() {
        return iterations;
    }

    /** The largest that is left, in p.u. */
    public double mismatch() {
        return mismatch;
    }

    public int worstBus() {
        return worstBus;
    }

    private void measure() {
        equations.evaluate(voltage);
        mismatch = 0;
        for (int row = 0; row < step.length; row++) {
            boolean active = row % 2 == 0;
            step[row] = active
                    ? injection[row] + share[row / 2] * imbalance - equations.outflow[row]
                    : regulated[row / 2] ? 0 : injection[row] - equations.outflow[row];
            if (!(Math.abs(step[row]) <= mismatch)) {
                mismatch = Double.isNaN(step[row]) ? Double.POSITIVE_INFINITY : Math.abs(step[row]);
                worstBus = row / 2;
            }
        }
    }

    /** A held quantity has a row of the identity. The slack's P row is set aside, to find the imbalance with. */
    private boolean factor() {
        double[] a = jacobian.values;
        Arrays.fill(a, 0);
        Arrays.fill(slackRow, 0);
        for (int b = 0; b < grid.from.length; b++) {
            addEnd(grid.from[b], grid.to[b], 12 * b, 1, blocks[2 * b]);
            addEnd(grid.to[b], grid.from[b], 12 * b + 6, 2, blocks[2 * b + 1]);
        }
        for (int bus = 0; bus < grid.size(); bus++) {
            a[4 * bus + 1] += 2 * equations.shunt[2 * bus] * voltage[2 * bus + 1];
            a[4 * bus + 3] =
                    regulated[bus] ? 1 : a[4 * bus + 3] + 2 * equations.shunt[2 * bus + 1] * voltage[2 * bus + 1];
        }
        slackRow[2 * slack + 1] += a[4 * slack + 1];
        a[4 * slack] = 1;
        a[4 * slack + 1] = 0;
        return jacobian.factor();
    }

    private void addEnd(int bus, int other, int at, int place, int block) {
        double[] a = jacobian.values;
        double[] slope = equations.slope;
        double sign = place == 1 ? 1 : -1;
        a[4 * bus] += sign * slope[at];
        a[4 * bus + 1] += slope[at + place];
        double[] across = bus == slack ? slackRow : a;
        int first = bus == slack ? 2 * other : block;
        across[first] -= sign * slope[at];
        across[first + 1] += slope[at + 3 - place];
        if (!regulated[bus]) {
            a[4 * bus + 2] += sign * slope[at + 3];
            a[4 * bus + 3] += slope[at + 3 + place];
            a[block + 2] -= sign * slope[at + 3];
            a[block + 3] += slope[at + 6 - place];
        }
    }

    private void advance(double longestStep) {
        double missing = step[2 * slack];
        step[2 * slack] = 0;
        jacobian.solve(step);
        Arrays.setAll(response, row -> row % 2 == 0 && row != 2 * slack ? share[row / 2] : 0);
        if (share[slack] != 1) {
            jacobian.solve(response);
        }
        double gain = -share[slack];
        for (int row = 0; row < step.length; row++) {
            missing -= slackRow[row] * step[row];
            gain += slackRow[row] * response[row];
        }
        double more = missing / gain;
        for (int row = 0; row < step.length; row++) {
            step[row] += more * response[row];
        }
        double length = Math.min(1, longestStep / grid.longestMove(step));
        imbalance += length * more;
        for (int row = 0; row < step.length; row++) {
            voltage[row] += length * step[row];
        }
    }
}
