package org.gridhold.network.sparse;

/**
 * A sparse matrix of 2 by 2 blocks with a symmetric pattern, factorised in place. A block holds a bus's two equations
 * and two unknowns, so no pivot need be sought outside it, and the pattern never changes.
 */
public final class BlockLu {
    /** The blocks, each row by row, at the offsets that {@link #block} gives. */
    public final double[] values;

    private final Fill fill;
    private final int[] start;
    private final int[] row;
    private final int lower;
    private final int upper;

    public BlockLu(Fill fill) {
        this.fill = fill;
        start = fill.columnStart();
        row = fill.row();
        lower = 4 * fill.nodes();
        upper = lower + 4 * row.length;
        values = new double[upper + 4 * row.length];
    }

    /** Where the block of a row and a column begins. */
    public int block(int i, int j) {
        return i == j ? 4 * i : (i > j ? lower : upper) + 4 * fill.entry(i, j);
    }

    /** Factorises, and leaves each pivot inverted. Returns false if one is singular. */
    public boolean factor() {
        double[] a = values;
        for (int k = 0; k < fill.nodes(); k++) {
            int d = 4 * k;
            double scale = 1 / (a[d] * a[d + 3] - a[d + 1] * a[d + 2]);
            if (!Double.isFinite(scale)) {
                return false;
            }
            double first = a[d];
            a[d] = a[d + 3] * scale;
            a[d + 1] *= -scale;
            a[d + 2] *= -scale;
            a[d + 3] = first * scale;
            int end = start[k + 1];
            for (int p = start[k]; p < end; p++) {
                for (int l = lower + 4 * p; l < lower + 4 * p + 4; l += 2) {
                    double left = a[l];
                    a[l] = left * a[d] + a[l + 1] * a[d + 2];
                    a[l + 1] = left * a[d + 1] + a[l + 1] * a[d + 3];
                }
            }
            for (int p = start[k]; p < end; p++) {
                subtractProduct(4 * row[p], lower + 4 * p, upper + 4 * p);
                int target = start[row[p]];
                for (int q = p + 1; q < end; q++) {
                    while (row[target] != row[q]) {
                        target++;
                    }
                    subtractProduct(lower + 4 * target, lower + 4 * q, upper + 4 * p);
                    subtractProduct(upper + 4 * target, lower + 4 * p, upper + 4 * q);
                }
            }
        }
        return true;
    }

    /** Replaces a right-hand side, two numbers for each node, by the solution. */
    public void solve(double[] x) {
        double[] a = values;
        for (int k = 0; k < fill.nodes(); k++) {
            for (int p = start[k]; p < start[k + 1]; p++) {
                int l = lower + 4 * p;
                x[2 * row[p]] -= a[l] * x[2 * k] + a[l + 1] * x[2 * k + 1];
                x[2 * row[p] + 1] -= a[l + 2] * x[2 * k] + a[l + 3] * x[2 * k + 1];
            }
        }
        for (int k = fill.nodes() - 1; k >= 0; k--) {
            double first = x[2 * k];
            double second = x[2 * k + 1];
            for (int p = start[k]; p < start[k + 1]; p++) {
                int u = upper + 4 * p;
                first -= a[u] * x[2 * row[p]] + a[u + 1] * x[2 * row[p] + 1];
                second -= a[u + 2] * x[2 * row[p]] + a[u + 3] * x[2 * row[p] + 1];
            }
            x[2 * k] = a[4 * k] * first + a[4 * k + 1] * second;
            x[2 * k + 1] = a[4 * k + 2] * first + a[4 * k + 3] * second;
        }
    }

    private void subtractProduct(int target, int l, int u) {
        double[] a = values;
        a[target] -= a[l] * a[u] + a[l + 1] * a[u + 2];
        a[target + 1] -= a[l] * a[u + 1] + a[l + 1] * a[u + 3];
        a[target + 2] -= a[l + 2] * a[u] + a[l + 3] * a[u + 2];
        a[target + 3] -= a[l + 2] * a[u + 1] + a[l + 3] * a[u + 3];
    }
}
