package org.gridhold.network.dc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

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
    private static final int FEW_FREE_PER_ROW = 16;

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
    private final int[] all;
    private final int[] changed;
    private final double[] changeMw;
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
        all = IntStream.range(0, capacity).toArray();
        changed = new int[capacity];
        changeMw = new double[capacity];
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
        gram.rowsChanged();
        if (active.size() > residual.length) {
            residual = new double[2 * active.size()];
            direction = new double[2 * active.size() + 3];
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
        gram.clear();
        for (int j = 0; j < variables; j++) {
            if (isFree(formerLevel[j])) {
                gram.add(j, size[j]);
            }
        }
        boolean dropped = true;
        while (dropped) {
            gram.factorise(active);
            for (int pass = 0; pass < 2; pass++) {
                for (int i = 0; i < active.size(); i++) {
                    direction[i] = 0;
                    for (int f = 0; f < gram.count(); f++) {
                        int j = gram.variable(f);
                        direction[i] += active.get(i).coefficients[j] * size[j] * (formerLevel[j] - level[j]);
                    }
                }
                gram.solve(direction, false, 0);
                combine();
                move(1);
            }
            dropped = false;
            for (int i = active.size() - 1; i >= 0; i--) {
                if (active.get(i).sign * active.get(i).multiplier < 0) {
                    raise(active.get(i), -active.get(i).multiplier);
                    drop(i);
                    dropped = true;
                }
            }
        }
    }

    /** Meets the active rows, dropping those that no longer bind. False if they cannot be met. */
    boolean solve() {
        double worst = measure();
        for (int iteration = 200 + 40 * active.size(); iteration > 0 && worst >= TOLERANCE_MW; iteration--) {
            if (!advance()) {
                break;
            }
            worst = follow(search.near, search.nearCount);
            // The residuals that follow the steps gather rounding errors, so they do not have the last word.
            worst = worst < TOLERANCE_MW ? measure() : worst;
        }
        return worst < TOLERANCE_MW || measure() < 100 * TOLERANCE_MW;
    }

    /** Finds the values and the residuals afresh, and returns the largest of those. */
    private double measure() {
        Arrays.fill(value, 0, variables, 0);
        for (int i = 0; i < active.size(); i++) {
            residual[i] = active.get(i).target;
        }
        return follow(all, variables);
    }

    /** Brings the values, the residuals and the list of free variables up to the levels that moved. Returns the largest residual. */
    private double follow(int[] moved, int movedCount) {
        int count = 0;
        gram.clear();
        for (int m = 0; m < movedCount; m++) {
            int j = moved[m];
            double mw = level[j] <= 0 ? 0 : level[j] >= 1 ? size[j] : size[j] * level[j];
            if (mw != value[j]) {
                changeMw[count] = mw - value[j];
                changed[count++] = j;
                value[j] = mw;
            }
            if (isFree(level[j])) {
                gram.add(j, size[j]);
            }
        }
        double worst = 0;
        for (int i = 0; i < active.size(); i++) {
            double[] coefficients = active.get(i).coefficients;
            double sum = 0;
            for (int k = 0; k < count; k++) {
                sum += coefficients[changed[k]] * changeMw[k];
            }
            residual[i] -= sum;
            worst = Math.max(worst, Math.abs(residual[i]));
        }
        return worst;
    }

    private boolean advance() {
        int rows = active.size();
        gram.factorise(active);
        System.arraycopy(residual, 0, direction, 0, rows);
        gram.solve(direction, true, TOLERANCE_MW / 2);
        double limit = Double.POSITIVE_INFINITY;
        int leaving = -1;
        for (int i = 0; i < rows; i++) {
            Row row = active.get(i);
            if (row.sign * direction[i] < 0 && Math.abs(row.multiplier / direction[i]) < limit) {
                limit = Math.abs(row.multiplier / direction[i]);
                leaving = i;
            }
        }
        combine();
        double slope = Gram.dot(direction, residual, rows);
        double step = search.step(variables, size, level, rate, slope, Math.min(limit, firstToBound()));
        if (!Double.isFinite(step)) {
            return false;
        }
        move(step);
        if (step == limit) {
            drop(leaving);
            System.arraycopy(residual, leaving + 1, residual, leaving, rows - leaving - 1);
        }
        return true;
    }

    /**
     * The step that takes the first free variable just past a bound. A longer one would gain a little more, but throw
     * most free variables to their bounds, and it takes a step for each to find them again. Where there are
     * many to spare, the step has no such limit.
     */
    private double firstToBound() {
        double first = Double.POSITIVE_INFINITY;
        for (int f = 0; f < gram.count() && gram.count() <= FEW_FREE_PER_ROW * active.size(); f++) {
            int j = gram.variable(f);
            first = Math.min(first, ((rate[j] > 0 ? 1 - level[j] : level[j]) + 1e-9) / Math.abs(rate[j]));
        }
        return 1.0001 * first;
    }

    /** Finds how fast each level moves along the direction. Four rows at once spare most of the stores. */
    private void combine() {
        Arrays.fill(rate, 0, variables, 0);
        int last = active.size() - 1;
        Arrays.fill(direction, last + 1, last + 4, 0);
        for (int i = 0; i <= last; i += 4) {
            double[] a = active.get(i).coefficients;
            double[] b = active.get(Math.min(i + 1, last)).coefficients;
            double[] c = active.get(Math.min(i + 2, last)).coefficients;
            double[] d = active.get(Math.min(i + 3, last)).coefficients;
            double da = direction[i];
            double db = direction[i + 1];
            double dc = direction[i + 2];
            double dd = direction[i + 3];
            for (int j = 0; j < variables; j++) {
                rate[j] += da * a[j] + db * b[j] + (dc * c[j] + dd * d[j]);
            }
        }
    }

    private void drop(int row) {
        spare.push(active.remove(row));
        gram.rowsChanged();
    }

    private void move(double step) {
        for (int j = 0; j < variables; j++) {
            level[j] += step * rate[j];
        }
        for (int i = 0; i < active.size(); i++) {
            active.get(i).multiplier += step * direction[i];
        }
    }

    private static boolean isFree(double level) {
        return Math.abs(level - 0.5) <= 0.5;
    }
}
