package org.gridhold.network.dc;

import java.util.Arrays;
import java.util.List;

/** The small dense matrix of a Newton step of {@link BoxProgramme}, factorised even where it is singular. */
final class Gram {
    /** A pivot below this share of its row's size is rounding error. */
    private static final double DEPENDENT = 1e-14;

    /** The products are summed afresh after so many changes, or once a row has shrunk to such a share, lest rounding errors pass for pivots. */
    private static final int MOST_CHANGES = 32;

    private static final double LEAST_SHARE = 1.0 / 16;

    private double[][] scaled = new double[0][];
    private double[][] product = new double[0][];
    private double[] column = new double[0];
    /** The largest that each row's product with itself has been since it was summed afresh. */
    private double[] peak = new double[0];

    private double[][] factor = new double[0][];
    private boolean[] dependent = new boolean[0];
    private final int[] free;
    private final double[] root;
    // The variables that the products hold now, in rising order like the free ones.
    private final int[] summed;
    private final double[] summedRoot;
    private int summedCount;
    private int changes = MOST_CHANGES;
    private int count;
    private int rows;

    Gram(int variables) {
        free = new int[variables];
        root = new double[variables];
        summed = new int[variables];
        summedRoot = new double[variables];
    }

    /** Call it whenever a row comes or goes. */
    void rowsChanged() {
        changes = MOST_CHANGES;
    }

    /** Empties the list of free variables. */
    void clear() {
        count = 0;
    }

    void add(int variable, double size) {
        root[count] = Math.sqrt(size);
        free[count++] = variable;
    }

    int count() {
        return count;
    }

    int variable(int place) {
        return free[place];
    }

    /** The Cholesky factor of the sum, over the free variables, of size times the column's outer product. */
    void factorise(List<BoxProgramme.Row> active) {
        grow(active.size());
        if (!update(active)) {
            sum(active);
        }
        System.arraycopy(free, 0, summed, 0, count);
        System.arraycopy(root, 0, summedRoot, 0, count);
        summedCount = count;
        for (int i = 0; i < rows; i++) {
            double[] mine = factor[i];
            System.arraycopy(product[i], 0, mine, 0, i + 1);
            for (int k = 0; k < i; k++) {
                mine[k] = dependent[k] ? 0 : (mine[k] - dot(mine, factor[k], k)) / factor[k][k];
            }
            double whole = mine[i];
            double pivot = whole - dot(mine, mine, i);
            double floor = DEPENDENT * Math.max(whole, 1e-4);
            dependent[i] = pivot < floor;
            mine[i] = Math.sqrt(Math.max(pivot, floor));
        }
    }

    /** Most steps free or bind only a variable or two. Returns false if the products must be summed afresh after all. */
    private boolean update(List<BoxProgramme.Row> active) {
        for (int f = 0, s = 0; changes < MOST_CHANGES && (f < count || s < summedCount); ) {
            int now = f < count ? free[f] : Integer.MAX_VALUE;
            int before = s < summedCount ? summed[s] : Integer.MAX_VALUE;
            if (now < before) {
                addOuter(active, now, root[f], 1);
            } else if (before < now) {
                addOuter(active, before, summedRoot[s], -1);
            }
            f += now <= before ? 1 : 0;
            s += before <= now ? 1 : 0;
        }
        boolean sound = changes < MOST_CHANGES;
        for (int i = 0; i < rows && sound; i++) {
            sound = product[i][i] >= LEAST_SHARE * peak[i];
        }
        return sound;
    }

    private void addOuter(List<BoxProgramme.Row> active, int variable, double scale, int sign) {
        changes++;
        for (int i = 0; i < rows; i++) {
            column[i] = active.get(i).coefficients[variable] * scale;
            double[] mine = product[i];
            double own = sign * column[i];
            for (int k = 0; k <= i; k++) {
                mine[k] += own * column[k];
            }
            peak[i] = Math.max(peak[i], mine[i]);
        }
    }

    private void sum(List<BoxProgramme.Row> active) {
        changes = 0;
        for (int i = 0; i < rows; i++) {
            double[] coefficients = active.get(i).coefficients;
            for (int f = 0; f < count; f++) {
                scaled[i][f] = coefficients[free[f]] * root[f];
            }
            multiply(i);
            peak[i] = product[i][i];
        }
    }

    /** Finds the products of a row with itself and the rows before it, four at a time. */
    private void multiply(int i) {
        double[] own = scaled[i];
        for (int k = 0; k <= i; k += 4) {
            double[] a = scaled[k];
            double[] b = scaled[Math.min(i, k + 1)];
            double[] c = scaled[Math.min(i, k + 2)];
            double[] d = scaled[Math.min(i, k + 3)];
            double sumA = 0;
            double sumB = 0;
            double sumC = 0;
            double sumD = 0;
            for (int f = 0; f < count; f++) {
                sumA += own[f] * a[f];
                sumB += own[f] * b[f];
                sumC += own[f] * c[f];
                sumD += own[f] * d[f];
            }
            product[i][k] = sumA;
            product[i][k + 1] = sumB;
            product[i][k + 2] = sumC;
            product[i][k + 3] = sumD;
        }
    }

    /**
     * Solves in place. A dependent row either stands still, or gives a very long component along which no free variable
     * moves; the line search then follows that until another variable comes free.
     */
    void solve(double[] values, boolean moveDependent, double toleranceMw) {
        for (int i = 0; i < rows; i++) {
            double rest = values[i] - dot(factor[i], values, i);
            values[i] = dependent[i] && (!moveDependent || Math.abs(rest) < toleranceMw) ? 0 : rest / factor[i][i];
        }
        for (int i = rows - 1; i >= 0; i--) {
            values[i] /= factor[i][i];
            for (int k = 0; k < i; k++) {
                values[k] -= factor[i][k] * values[i];
            }
        }
    }

    /** Four sums at once keep the processor's pipeline full. */
    static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return s0 + s1 + s2 + s3;
    }

    private void grow(int needed) {
        rows = needed;
        int have = factor.length;
        if (needed > have) {
            scaled = Arrays.copyOf(scaled, needed);
            factor = Arrays.copyOf(factor, needed);
            product = Arrays.copyOf(product, needed);
            dependent = new boolean[needed];
            column = new double[needed];
            peak = new double[needed];
            for (int i = have; i < needed; i++) {
                scaled[i] = new double[free.length];
                product[i] = new double[i + 4];
                factor[i] = new double[i + 1];
            }
        }
    }
}
