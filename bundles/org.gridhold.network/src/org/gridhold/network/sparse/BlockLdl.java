package org.gridhold.network.sparse;

import java.util.Arrays;

/**
 * A sparse, symmetric, indefinite matrix of 4 by 4 blocks, factorised in place. Pivots are sought inside each diagonal
 * block only, so the pattern never changes. The count of negative pivots tells an optimiser whether its step leads
 * towards a minimum.
 */
public final class BlockLdl {
    /** The blocks on and below the diagonal, each row by row. Node k's own begins at 16 k, and is filled in whole. */
    public final double[] values;
    /** For each of a node's four unknowns, whether it is held at zero and its equation left out. */
    public final boolean[] held;

    private final Fill fill;
    private final int[] start;
    private final int[] row;
    private final int lower;
    private final double[] inversePivot;
    private final double[] pivotBlock = new double[16];
    private final double[] scaled = new double[16];

    public BlockLdl(Fill fill) {
        this.fill = fill;
        start = fill.columnStart();
        row = fill.row();
        lower = 16 * fill.nodes();
        values = new double[lower + 16 * row.length];
        held = new boolean[4 * fill.nodes()];
        inversePivot = new double[held.length];
    }

    /** Where the block between two nodes begins. Its rows belong to the later node. */
    public int block(int a, int b) {
        return lower + 16 * fill.entry(a, b);
    }

    /** Factorises. Returns the number of negative pivots, or -1 if the matrix is singular. */
    public int factor() {
        double[] a = values;
        int negative = 0;
        for (int k = 0; k < fill.nodes(); k++) {
            if (!diagonalise(k)) {
                return -1;
            }
            for (int i = 4 * k; i < 4 * k + 4; i++) {
                negative += inversePivot[i] < 0 ? 1 : 0;
            }
            int end = start[k + 1];
            for (int at = lower + 16 * start[k]; at < lower + 16 * end; at += 4) {
                transform(a, at, 16 * k);
            }
            for (int p = start[k]; p < end; p++) {
                eliminate(k, p);
            }
        }
        return negative;
    }

    /** Replaces a right-hand side, four numbers for each node, by the solution. */
    public void solve(double[] x) {
        for (int k = 0; k < fill.nodes(); k++) {
            transform(x, 4 * k, 16 * k);
            for (int i = 4 * k; i < 4 * k + 4; i++) {
                x[i] *= inversePivot[i];
            }
            for (int p = start[k]; p < start[k + 1]; p++) {
                for (int i = 0; i < 4; i++) {
                    x[4 * row[p] + i] -= dot(lower + 16 * p + 4 * i, x, 4 * k);
                }
            }
        }
        for (int k = fill.nodes() - 1; k >= 0; k--) {
            for (int i = 0; i < 4; i++) {
                double sum = 0;
                for (int p = start[k]; p < start[k + 1]; p++) {
                    sum += columnDot(lower + 16 * p + i, x, 4 * row[p]);
                }
                scaled[i] = x[4 * k + i] - inversePivot[4 * k + i] * sum;
            }
            for (int i = 0; i < 4; i++) {
                x[4 * k + i] = dot(16 * k + 4 * i, scaled, 0);
            }
        }
    }

    /**
     * Replaces a diagonal block A by a T for which T'AT is diagonal. An explicit inverse would lose the small entries
     * beside the huge ones of a binding limit.
     */
    private boolean diagonalise(int k) {
        double[] m = pivotBlock;
        int t = 16 * k;
        System.arraycopy(values, t, m, 0, 16);
        Arrays.fill(values, t, t + 16, 0);
        int open = 0;
        for (int i = 0; i < 4; i++) {
            inversePivot[4 * k + i] = 0;
            if (!held[4 * k + i]) {
                values[t + 5 * i] = 1;
                open |= 1 << i;
            }
        }
        while (open != 0) {
            int p = choosePivot(t, open);
            double inverse = 1 / m[5 * p];
            if (!Double.isFinite(inverse)) {
                return false;
            }
            inversePivot[4 * k + p] = inverse;
            open &= ~(1 << p);
            for (int left = open; left != 0; left &= left - 1) {
                int i = Integer.numberOfTrailingZeros(left);
                double factor = m[4 * p + i] * inverse;
                for (int j = 0; j < 4; j++) {
                    m[4 * i + j] -= factor * m[4 * p + j];
                    values[t + 4 * j + i] -= factor * values[t + 4 * j + p];
                }
            }
        }
        return true;
    }

    /** The largest diagonal entry. Where one off the diagonal is far larger, its two unknowns are first combined. */
    private int choosePivot(int t, int open) {
        double[] m = pivotBlock;
        int best = Integer.numberOfTrailingZeros(open);
        int across = 0;
        double largest = 0;
        for (int left = open; left != 0; left &= left - 1) {
            int i = Integer.numberOfTrailingZeros(left);
            best = Math.abs(m[5 * i]) > Math.abs(m[5 * best]) ? i : best;
            for (int others = left & left - 1; others != 0; others &= others - 1) {
                int at = 4 * i + Integer.numberOfTrailingZeros(others);
                if (Math.abs(m[at]) > largest) {
                    largest = Math.abs(m[at]);
                    across = at;
                }
            }
        }
        if (2 * Math.abs(m[5 * best]) >= largest) {
            return best;
        }
        int i = across / 4;
        int j = across % 4;
        for (int c = 0; c < 4; c++) {
            m[4 * i + c] += m[4 * j + c];
        }
        for (int r = 0; r < 4; r++) {
            m[4 * r + i] += m[4 * r + j];
            values[t + 4 * r + i] += values[t + 4 * r + j];
        }
        return i;
    }

    /** Multiplies a row of four by the block at {@code t}. */
    private void transform(double[] x, int at, int t) {
        double first = columnDot(t, x, at);
        double second = columnDot(t + 1, x, at);
        double third = columnDot(t + 2, x, at);
        x[at + 3] = columnDot(t + 3, x, at);
        x[at] = first;
        x[at + 1] = second;
        x[at + 2] = third;
    }

    /** Takes column k's part out of the column of its entry p. The entry's block is held in registers throughout. */
    private void eliminate(int k, int p) {
        double[] a = values;
        int own = lower + 16 * p;
        double s00 = a[own] * inversePivot[4 * k];
        double s01 = a[own + 1] * inversePivot[4 * k + 1];
        double s02 = a[own + 2] * inversePivot[4 * k + 2];
        double s03 = a[own + 3] * inversePivot[4 * k + 3];
        double s10 = a[own + 4] * inversePivot[4 * k];
        double s11 = a[own + 5] * inversePivot[4 * k + 1];
        double s12 = a[own + 6] * inversePivot[4 * k + 2];
        double s13 = a[own + 7] * inversePivot[4 * k + 3];
        double s20 = a[own + 8] * inversePivot[4 * k];
        double s21 = a[own + 9] * inversePivot[4 * k + 1];
        double s22 = a[own + 10] * inversePivot[4 * k + 2];
        double s23 = a[own + 11] * inversePivot[4 * k + 3];
        double s30 = a[own + 12] * inversePivot[4 * k];
        double s31 = a[own + 13] * inversePivot[4 * k + 1];
        double s32 = a[own + 14] * inversePivot[4 * k + 2];
        double s33 = a[own + 15] * inversePivot[4 * k + 3];
        int entry = start[row[p]];
        for (int q = p; q < start[k + 1]; q++) {
            while (q > p && row[entry] != row[q]) {
                entry++;
            }
            int target = q == p ? 16 * row[p] : lower + 16 * entry;
            int left = lower + 16 * q;
            for (int i = 0; i < 16; i += 4) {
                double w = a[left + i];
                double x = a[left + i + 1];
                double y = a[left + i + 2];
                double z = a[left + i + 3];
                a[target + i] -= w * s00 + x * s01 + (y * s02 + z * s03);
                a[target + i + 1] -= w * s10 + x * s11 + (y * s12 + z * s13);
                a[target + i + 2] -= w * s20 + x * s21 + (y * s22 + z * s23);
                a[target + i + 3] -= w * s30 + x * s31 + (y * s32 + z * s33);
            }
        }
    }

    private double dot(int from, double[] x, int at) {
        return values[from] * x[at]
                + values[from + 1] * x[at + 1]
                + values[from + 2] * x[at + 2]
                + values[from + 3] * x[at + 3];
    }

    private double columnDot(int from, double[] x, int at) {
        return values[from] * x[at]
                + values[from + 4] * x[at + 1]
                + values[from + 8] * x[at + 2]
                + values[from + 12] * x[at + 3];
    }
}
