package org.gridhold.network.dc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Minimises the sum of {@code cost * x + x * x / (2 * size)} over {@code 0 <= x <= size}, under a few dense rows.
 *
 * <p>With costs far above 1 this is a linear programme whose ties the square breaks, always the same way: equal
 * variables take equal shares of their size. It is solved in the dual. Given the rows' multipliers, a variable is
 * {@code size * clamp(level)}, where its level is its price less its cost; Newton steps with an exact line search
 * then move the multipliers. Levels are updated and never recomputed, so the large costs take no digits from them.
 */
final class BoxProgramme {
    static final double TOLERANCE_MW = 1e-7;

    /** A row that holds with equality while it is active. */
    static final class Row {
        final double[] coefficients;
        /** What the caller knows it by. */
        int id;
        /** The sign that the multiplier must keep, or 0 for an equation. */
        int sign;

        double target;
        double multiplier;

        private Row(int variables) {
            coefficients = new double[variables];
        }
    }

    final double[] size;
    final double[] level;
    final double[] value;
    private final double[] rate;
    private final List<Row> active = new ArrayList<>();
    private final Deque<Row> spare = new ArrayDeque<>();
    private final Gram gram;
    private final LineSearch search;
    private double[] residual = new double[0];
    private double[] direction = new double[0];
    private int variables;

    BoxProgramme(int capacity) {
        size = new double[capacity];
        level = new double[capacity];
        value = new double[capacity];
        rate = new double[capacity];
        gram = new Gram(capacity);
        search = new LineSearch(capacity);
    }

    /** Starts a programme with no rows. The caller fills in each size, and each level as minus the cost. */
    void start(int count) {
        variables = count;
        spare.addAll(active);
        active.clear();
    }

    List<Row> rows() {
        return active;
    }

    /** A new active row, whose coefficients and target the caller fills in. */
    Row addRow(int id, int sign) {
        Row row = spare.isEmpty() ? new Row(size.length) : spare.pop();
        row.id = id;
        row.sign = sign;
        row.multiplier = 0;
        active.add(row);
        if (active.size() > residual.length) {
            residual = new double[2 * active.size()];
            direction = new double[2 * active.size()];
        }
        return row;
    }

    /** Adds to a row's multiplier. */
    void raise(Row row, double amount) {
        row.multiplier += amount;
        for (int j = 0; j < variables; j++) {
            level[j] += amount * row.coefficients[j];
        }
    }

    /**
     * Corrects multipliers taken from a neighbouring state, so that the variables that were free there are free again.
     * Without this, the least change of a coefficient, times a large multiplier, would throw them all to their bounds.
     */
    void align(double[] formerLevel) {
        boolean dropped = true;
        while (dropped) {
            gram.factorise(active, variables, size, formerLevel);
            for (int pass = 0; pass < 2; pass++) {
                for (int j = 0; j < variables; j++) {
                    value[j] = formerLevel[j] >= 0 && formerLevel[j] <= 1 ? size[j] * (formerLevel[j] - level[j]) : 0;
                }
                for (int i = 0; i < active.size(); i++) {
                    direction[i] = Gram.dot(active.get(i).coefficients, value, variables);
                }
                gram.solve(direction, false, 0);
                for (int i = 0; i < active.size(); i++) {
                    raise(active.get(i), direction[i]);
                }
            }
            dropped = false;
            for (int i = active.size() - 1; i >= 0; i--) {
                if (active.get(i).sign * active.get(i).multiplier < 0) {
                    raise(active.get(i), -active.get(i).multiplier);
                    spare.push(active.remove(i));
                    dropped = true;
                }
            }
        }
    }

    /** Meets the active rows, dropping those that no longer bind. False if they cannot be met. */
    boolean solve() {
        for (int iteration = 200 + 20 * active.size(); iteration > 0; iteration--) {
            if (measure() < TOLERANCE_MW) {
                return true;
            }
            if (!advance()) {
                break;
            }
        }
        return measure() < 100 * TOLERANCE_MW;
    }

    /** Updates the values and the residuals, and returns the largest of those. */
    private double measure() {
        for (int j = 0; j < variables; j++) {
            value[j] = level[j] <= 0 ? 0 : level[j] >= 1 ? size[j] : size[j] * level[j];
        }
        double worst = 0;
        for (int i = 0; i < active.size(); i++) {
            residual[i] = active.get(i).target - Gram.dot(active.get(i).coefficients, value, variables);
            worst = Math.max(worst, Math.abs(residual[i]));
        }
        return worst;
    }

    private boolean advance() {
        int rows = active.size();
        gram.factorise(active, variables, size, level);
        System.arraycopy(residual, 0, direction, 0, rows);
        gram.solve(direction, true, TOLERANCE_MW / 2);
        Arrays.fill(rate, 0, variables, 0);
        double limit = Double.POSITIVE_INFINITY;
        int leaving = -1;
        for (int i = 0; i < rows; i++) {
            Row row = active.get(i);
            double change = direction[i];
            if (row.sign * change < 0 && Math.abs(row.multiplier / change) < limit) {
                limit = Math.abs(row.multiplier / change);
                leaving = i;
            }
            for (int j = 0; j < variables; j++) {
                rate[j] += change * row.coefficients[j];
            }
        }
        double step =
                limit == 0 ? 0 : search.step(variables, size, level, rate, Gram.dot(direction, residual, rows), limit);
        if (!Double.isFinite(step)) {
            return false;
        }
        for (int j = 0; j < variables; j++) {
            level[j] += step * rate[j];
        }
        for (int i = 0; i < rows; i++) {
            active.get(i).multiplier += step * direction[i];
        }
        if (step == limit) {
            spare.push(active.remove(leaving));
        }
        return true;
    }
}
