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
    private int rows;

    Gram(int variables) {
        free = new int[variables];
        root = new double[variables];
    }

    /** The Cholesky factor of the sum, over the free variables, of size times the column's outer product. */
    void factorise(List<BoxProgramme.Row> active, int variables, double[] size, double[] level) {
        grow(active.size());
        int count = 0;
        for (int j = 0; j < variables; j++) {
            if (level[j] >= 0 && level[j] <= 1) {
                root[count] = Math.sqrt(size[j]);
                free[count++] = j;
            }
        }
        for (int i = 0; i < rows; i++) {
            double[] coefficients = active.get(i).coefficients;
            for (int f = 0; f < count; f++) {
                scaled[i][f] = coefficients[free[f]] * root[f];
            }
            double[] mine = factor[i];
            for (int k = 0; k < i; k++) {
                mine[k] =
                        dependent[k] ? 0 : (dot(scaled[i], scaled[k], count) - dot(mine, factor[k], k)) / factor[k][k];
            }
            double whole = dot(scaled[i], scaled[i], count);
            double pivot = whole - dot(mine, mine, i);
            double floor = DEPENDENT * Math.max(whole, 1e-4);
            dependent[i] = pivot < floor;
            mine[i] = Math.sqrt(Math.max(pivot, floor));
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
                factor[i] = new double[i + 1];
            }
        }
    }
}
