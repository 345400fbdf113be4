package org.gridhold.network.dc;

import java.util.Arrays;
import java.util.List;

/** The small dense matrix of a Newton step of {@link BoxProgramme}, factorised even where it is singular. */
final class Gram {
    /** A pivot below this share of its row's size is rounding error. */
    private static final double DEPENDENT = 1e-14;

    private double[][] scaled = new double[0][];
    private double[][] factor = new double[0][];
    private boolean[] dependent = new boolean[0];
    private final int[] free;
    private final double[] root;
    private int count;
    private int rows;

    Gram(int variables) {
        free = new int[variables];
        root = new double[variables];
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
        for (int i = 0; i < rows; i++) {
            double[] coefficients = active.get(i).coefficients;
            for (int f = 0; f < count; f++) {
                scaled[i][f] = coefficients[free[f]] * root[f];
            }
            double[] mine = factor[i];
            multiply(i);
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

    /** Puts the products of a row with itself and the rows before it into the factor, four at a time. */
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
            factor[i][k] = sumA;
            factor[i][k + 1] = sumB;
            factor[i][k + 2] = sumC;
            factor[i][k + 3] = sumD;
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
            dependent = new boolean[needed];
            for (int i = have; i < needed; i++) {
                scaled[i] = new double[free.length];
                factor[i] = new double[i + 4];
            }
        }
    }
}
