package org.gridhold.network.dc;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.sparse.Buckets;
import org.gridhold.network.sparse.Elimination;
import org.gridhold.network.topology.LiveBranches;

/**
 * The DC equations of one state, as LDL' factors that follow the lines as they go and return.
 *
 * <p>A change recomputes only the columns on its path through the elimination tree. That gives the very digits of a
 * fresh factorisation, so nothing drifts. An island's last pivot is zero, and that bus is its angle reference.
 */
public final class DcEquations {
    static final int BATCH = 4;

    private final DcNetwork dc;
    private final Islands islands;
    private final int[] order;
    private final int[] position;
    private final int[] columnStart;
    private final int[] row;
    private final LiveBranches liveBranches;
    private final boolean[] live;
    private final boolean[] stale;
    private final double[] lower;
    private final double[] pivot;
    private final double[] inversePivot;
    private final double[] column;
    private final double[] angle;

    public DcEquations(DcNetwork dc) {
        this.dc = dc;
        order = dc.elimination.order();
        position = dc.elimination.position();
        columnStart = dc.elimination.columnStart();
        row = dc.elimination.row();
        islands = new Islands(dc.network, order);
        liveBranches = new LiveBranches(dc.network, islands);
        live = liveBranches.live();
        stale = new boolean[order.length];
        lower = new double[row.length];
        pivot = new double[order.length];
        inversePivot = new double[order.length];
        column = new double[order.length];
        angle = new double[order.length];
    }

    /** Moves to a state, and tells {@code changed} of each branch that went or returned. */
    public void update(GridState state, IntConsumer changed) {
        Network.Branches branches = dc.network.branches();
        BitSet switched = liveBranches.update(state);
        for (int branch = switched.nextSetBit(0); branch >= 0; branch = switched.nextSetBit(branch + 1)) {
            stale[position[branches.from()[branch]]] = true;
            stale[position[branches.to()[branch]]] = true;
            changed.accept(branch);
        }
        for (int j = 0; j < order.length; j++) {
            if (stale[j]) {
                stale[j] = false;
                factorColumn(j);
                if (columnStart[j] < columnStart[j + 1]) {
                    stale[row[columnStart[j]]] = true;
                }
            }
        }
    }

    public Islands islands() {
        return islands;
    }

    boolean isLive(int branch) {
        return live[branch];
    }

    /** Solves one island for injections by bus, which must add up to zero over it. */
    public void solve(int island, double[] injectionMw) {
        for (int i = 0; i < islands.size(island); i++) {
            int bus = islands.bus(island, i);
            angle[position[bus]] = injectionMw[bus];
        }
        for (int branch : dc.shifters) {
            if (live[branch] && islands.of(dc.network.branches().from()[branch]) == island) {
                inject(branch, dc.susceptance[branch] * dc.shiftRad[branch]);
            }
        }
        substitute(island);
    }

    /**
     * The flows of up to {@link #BATCH} branches per MW injected at each bus of some islands. They are solved together,
     * since the walk through the factors costs more than the sums.
     *
     * @param perMw is filled at {@code BATCH * position + k} for the k-th branch; see {@link Elimination#position}
     */
    void solveSensitivities(int[] group, int[] branches, int count, double[] perMw) {
        for (int island : group) {
            for (int i = 0; i < islands.size(island); i++) {
                int j = BATCH * position[islands.bus(island, i)];
                perMw[j] = 0;
                perMw[j + 1] = 0;
                perMw[j + 2] = 0;
                perMw[j + 3] = 0;
            }
        }
        for (int k = 0; k < count; k++) {
            int from = position[dc.network.branches().from()[branches[k]]];
            int to = position[dc.network.branches().to()[branches[k]]];
            int own = islands.of(order[from]);
            perMw[BATCH * from + k] += dc.susceptance[branches[k]];
            perMw[BATCH * to + k] -= dc.susceptance[branches[k]];
            // Only the paths from the two ends through the elimination tree are not zero.
            for (int j = Math.min(from, to); j < order.length; j = Math.min(from, to)) {
                for (int p = columnStart[j]; p < columnStart[j + 1] && islands.of(order[j]) == own; p++) {
                    perMw[BATCH * row[p] + k] -= lower[p] * perMw[BATCH * j + k];
                }
                from = from == j ? parent(j) : from;
                to = to == j ? parent(j) : to;
            }
        }
        for (int island : group) {
            for (int i = islands.size(island) - 1; i >= 0; i--) {
                int j = position[islands.bus(island, i)];
                double a = perMw[BATCH * j] * inversePivot[j];
                double b = perMw[BATCH * j + 1] * inversePivot[j];
                double c = perMw[BATCH * j + 2] * inversePivot[j];
                double d = perMw[BATCH * j + 3] * inversePivot[j];
                for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
                    int at = BATCH * row[p];
                    a -= lower[p] * perMw[at];
                    b -= lower[p] * perMw[at + 1];
                    c -= lower[p] * perMw[at + 2];
                    d -= lower[p] * perMw[at + 3];
                }
                perMw[BATCH * j] = a;
                perMw[BATCH * j + 1] = b;
                perMw[BATCH * j + 2] = c;
                perMw[BATCH * j + 3] = d;
            }
        }
    }

    /** Replaces an island's injections by the angles that they alone would cause. The solved angles stay as they are. */
    void solveUnshifted(int island, double[] injectionMw) {
        swap(island, injectionMw);
        substitute(island);
        swap(island, injectionMw);
    }

    private void swap(int island, double[] byBus) {
        for (int i = 0; i < islands.size(island); i++) {
            int bus = islands.bus(island, i);
            double kept = angle[position[bus]];
            angle[position[bus]] = byBus[bus];
            byBus[bus] = kept;
        }
    }

    /** The angle between two buses of an island for each MW that is sent from one to the other. */
    double reactanceBetween(int bus, int other) {
        double sum = 0;
        int from = position[bus];
        int to = position[other];
        column[from] += 1;
        column[to] -= 1;
        for (int j = Math.min(from, to); j < order.length; j = Math.min(from, to)) {
            for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
                column[row[p]] -= lower[p] * column[j];
            }
            sum += column[j] * column[j] * inversePivot[j];
            column[j] = 0;
            from = from == j ? parent(j) : from;
            to = to == j ? parent(j) : to;
        }
        return sum;
    }

    /** In the elimination tree; past the end for a root. */
    private int parent(int j) {
        return columnStart[j] < columnStart[j + 1] ? row[columnStart[j]] : order.length;
    }

    /** A bus's angle after its island was solved. It is not finite if reactances of opposite sign cancel. */
    public double angleRad(int bus) {
        return angle[position[bus]];
    }

    /** The flow into a branch at its from end, after its island was solved. */
    public double flowMw(int branch) {
        Network.Branches branches = dc.network.branches();
        return live[branch]
                ? dc.susceptance[branch]
                        * (angleRad(branches.from()[branch]) - angleRad(branches.to()[branch]) - dc.shiftRad[branch])
                : 0;
    }

    private void inject(int branch, double mw) {
        angle[position[dc.network.branches().from()[branch]]] += mw;
        angle[position[dc.network.branches().to()[branch]]] -= mw;
    }

    private void substitute(int island) {
        int size = islands.size(island);
        for (int i = 0; i < size; i++) {
            int j = position[islands.bus(island, i)];
            double value = angle[j];
            if (value != 0) {
                for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
                    angle[row[p]] -= lower[p] * value;
                }
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            int j = position[islands.bus(island, i)];
            double value = angle[j] * inversePivot[j];
            for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
                value -= lower[p] * angle[row[p]];
            }
            angle[j] = value;
        }
    }

    private void factorColumn(int j) {
        int bus = order[j];
        Network.Branches branches = dc.network.branches();
        double diagonal = gather(j, dc.branchesFrom, branches.to()) + gather(j, dc.branchesTo, branches.from());
        int[] entries = dc.entriesInRow.items();
        for (int e = dc.entriesInRow.start()[j]; e < dc.entriesInRow.start()[j + 1]; e++) {
            int p = entries[e];
            if (lower[p] != 0) {
                int k = dc.columnOfEntry[p];
                double scaled = lower[p] * pivot[k];
                diagonal -= scaled * lower[p];
                for (int q = p + 1; q < columnStart[k + 1]; q++) {
                    column[row[q]] -= scaled * lower[q];
                }
            }
        }
        int island = islands.of(bus);
        boolean reference = islands.bus(island, islands.size(island) - 1) == bus;
        // A pivot that cancels exactly is nudged: an infinity would spread to the other islands.
        pivot[j] = diagonal == 0 ? 1e-9 : diagonal;
        inversePivot[j] = reference ? 0 : 1 / pivot[j];
        for (int p = columnStart[j]; p < columnStart[j + 1]; p++) {
            lower[p] = column[row[p]] * inversePivot[j];
            column[row[p]] = 0;
        }
    }

    /** Puts the live branches of a bus into the working column, and returns their part of the diagonal. */
    private double gather(int j, Buckets branches, int[] farEnd) {
        double diagonal = 0;
        for (int e = branches.start()[order[j]]; e < branches.start()[order[j] + 1]; e++) {
            int branch = branches.items()[e];
            if (live[branch]) {
                diagonal += dc.susceptance[branch];
                if (position[farEnd[branch]] > j) {
                    column[position[farEnd[branch]]] -= dc.susceptance[branch];
                }
            }
        }
        return diagonal;
    }
}
