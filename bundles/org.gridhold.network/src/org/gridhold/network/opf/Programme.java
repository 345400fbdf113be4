package org.gridhold.network.opf;

import java.util.Arrays;
import java.util.List;
import org.gridhold.network.ac.AcData;
import org.gridhold.network.ac.AcEquations;
import org.gridhold.network.ac.FlowEquations;
import org.gridhold.network.ac.Subgrid;

/**
 * An optimal flow in p.u., in the form that {@link InteriorPoint} solves.
 *
 * <p>The variables are each bus's angle and magnitude, and then controls: outputs, shed loads and slacks, which have bounds
 * and a convex cost, and enter one or two rows linearly. The rows must come to zero. They are each bus's P and Q balance,
 * and then the limits of branches. Every row has elastic controls that meet it at a penalty, so the programme always has a
 * solution, and one that uses them shows what cannot be met.
 */
final class Programme {
    /** What a limit row bounds. */
    enum Bounded {
        FROM_END,
        TO_END,
        MAX_ANGLE,
        MIN_ANGLE
    }

    /** A limit on a branch of the subgrid, in p.u. or radians. */
    record Limit(int branch, Bounded what, double value) {}

    final FlowEquations equations;
    final Subgrid grid;
    /** Whether there are magnitudes and Q balances to solve for. */
    final boolean reactive;
    /** The number of voltage variables, which is also that of balance rows. */
    final int balances;

    final Limit[] limits;
    final int rows;
    /** What each row holds with every control at zero, beside the network's own part. */
    final double[] constant;

    double[] lower;
    double[] upper;
    double[] start;
    double[] cost;
    /** The second derivative of the cost. */
    double[] curvature;
    /** Two for each variable: the rows of a control, and its coefficients there. */
    int[] row;

    double[] effect;
    int variables;
    /** Whether the last tenth of a per cent of the cost is given up. On a large grid it would take half of the time. */
    boolean approximate;
    /** The cost of the dearest control, which sets the scale of the multipliers. */
    double highestPrice;
    /** The controls from here on are the slacks of the limits, in order, and then the elastic ones. */
    int firstSlack;

    int firstElastic;

    Programme(FlowEquations equations, List<Limit> limits) {
        this.equations = equations;
        this.limits = limits.toArray(Limit[]::new);
        grid = equations.grid;
        reactive = equations instanceof AcEquations;
        balances = 2 * grid.size();
        rows = balances + limits.size();
        constant = new double[rows];
        lower = new double[0];
        upper = lower;
        start = lower;
        cost = lower;
        curvature = lower;
        effect = lower;
        row = new int[0];
        reserve(balances + 2 * rows + 2 * grid.units.length + grid.loads.length + grid.links.length);
        for (int bus : grid.buses) {
            add(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);
            double min = reactive ? AcData.minVoltagePu(grid.network, bus) : 1;
            double max = reactive ? AcData.maxVoltagePu(grid.network, bus) : 1;
            add(min, max, 1, 0);
        }
        for (int bus : grid.references) {
            lower[2 * bus] = 0;
            upper[2 * bus] = 0;
        }
    }

    /** Adds a control that enters one row, and returns its index. */
    int control(double min, double max, double first, double price, int at, double coefficient) {
        int control = add(min, max, first, price);
        row[2 * control] = at;
        row[2 * control + 1] = at;
        effect[2 * control] = coefficient;
        return control;
    }

    /** Lets a control enter a second row: the other balance of its bus, or the P balance at the far end of a link. */
    void couple(int control, int at, double coefficient) {
        row[2 * control + 1] = at;
        effect[2 * control + 1] = coefficient;
    }

    /** Adds the slacks and the elastic controls, after all the others. */
    void close(double dearest, double penaltyFactor) {
        highestPrice = dearest;
        double penalty = penaltyFactor * dearest;
        firstSlack = variables;
        for (int at = balances; at < rows; at++) {
            control(0, Double.POSITIVE_INFINITY, 0, 0, at, 1);
        }
        firstElastic = variables;
        for (int at = 0; at < rows; at++) {
            if (isActive(at)) {
                control(0, Double.POSITIVE_INFINITY, 0, penalty, at, -1);
                if (at < balances) {
                    control(0, Double.POSITIVE_INFINITY, 0, penalty, at, 1);
                }
            }
        }
    }

    boolean isActive(int at) {
        return reactive || at >= balances || at % 2 == 0;
    }

    /** The cost of the controls, without the curvature and the penalties. */
    double linearCost(double[] x) {
        double sum = 0;
        for (int j = balances; j < firstSlack; j++) {
            sum += cost[j] * x[j];
        }
        return sum;
    }

    /** Whether a variable's bounds leave it no room. */
    boolean isHeld(int variable) {
        return upper[variable] - lower[variable] < 1e-9;
    }

    /** Evaluates the equations and every row, and three slopes for each limit, as {@link FlowEquations#slope} has them. */
    void evaluate(double[] x, double[] residual, double[] limitSlope) {
        equations.evaluate(x);
        for (int at = 0; at < balances; at++) {
            residual[at] = isActive(at) ? constant[at] + equations.outflow[at] : 0;
        }
        for (int i = 0; i < limits.length; i++) {
            Limit limit = limits[i];
            int k = flowOf(limit);
            if (k >= 0) {
                // The square is smooth at zero flow, and this scale makes it the overload itself near the limit.
                double p = equations.flow[k] / limit.value;
                double q = equations.flow[k + 1] / limit.value;
                residual[balances + i] = (p * p + q * q - 1) * limit.value / 2;
                for (int by = 0; by < 3; by++) {
                    limitSlope[3 * i + by] = p * equations.slope[3 * k + by] + q * equations.slope[3 * k + 3 + by];
                }
            } else {
                limitSlope[3 * i] = limit.what == Bounded.MAX_ANGLE ? 1 : -1;
                residual[balances + i] = limitSlope[3 * i]
                        * (x[2 * grid.from[limit.branch]] - x[2 * grid.to[limit.branch]] - limit.value);
            }
        }
        for (int entry = 2 * balances; entry < 2 * variables; entry++) {
            residual[row[entry]] += effect[entry] * x[entry >> 1];
        }
    }

    /** The index of the P flow that a limit bounds, or -1 for an angle. */
    static int flowOf(Limit limit) {
        return limit.what == Bounded.FROM_END
                ? 4 * limit.branch
                : limit.what == Bounded.TO_END ? 4 * limit.branch + 2 : -1;
    }

    private int add(double min, double max, double first, double price) {
        if (variables == lower.length) {
            reserve(2 * variables);
        }
        lower[variables] = min;
        upper[variables] = max;
        start[variables] = first;
        cost[variables] = price;
        return variables++;
    }

    private void reserve(int capacity) {
        lower = Arrays.copyOf(lower, capacity);
        upper = Arrays.copyOf(upper, capacity);
        start = Arrays.copyOf(start, capacity);
        cost = Arrays.copyOf(cost, capacity);
        curvature = Arrays.copyOf(curvature, capacity);
        row = Arrays.copyOf(row, 2 * capacity);
        effect = Arrays.copyOf(effect, 2 * capacity);
    }
}
