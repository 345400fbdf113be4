package org.gridhold.analysis.commitment.dispatch;

import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.dc.DcEquations;
import org.gridhold.network.dc.DcNetwork;

/**
 * Finds the sets of outages under which fixed injections keep every rating and balance every island. A set is a mask over the
 * exposed branches. The sets are walked depth first, and each step takes out one more branch by its line outage distribution
 * factors.
 */
public final class OutageScreen {
    private static final double TOLERANCE_MW = 1e-6;
    /** A branch is the only path between its ends if the others take less than this share of a transfer between them. */
    private static final double BRIDGE = 1e-6;

    private static final int SETS_PER_POLL = 1024;

    private final Network network;
    private final DcEquations equations;
    private final int[] exposed;
    private final double[] limitMw;
    /** By depth of the walk. */
    private final Flows[] stack;

    /**
     * @param mw by branch
     * @param perTransfer by exposed branch and branch: the flow for each MW that is sent from one end of the exposed one to the other
     */
    private record Flows(double[] mw, double[][] perTransfer) {}

    public OutageScreen(Network network, List<Integer> exposed) {
        this.network = network;
        this.exposed = exposed.stream().mapToInt(Integer::intValue).toArray();
        equations = new DcEquations(new DcNetwork(network));
        equations.update(new GridState(network), branch -> {});
        limitMw = network.branches().ratingMva().clone();
        stack = IntStream.rangeClosed(0, exposed.size())
                .mapToObj(depth -> new Flows(new double[limitMw.length], new double[exposed.size()][limitMw.length]))
                .toArray(Flows[]::new);
        double[] byShiftersMw = intactMw(new double[limitMw.length]);
        for (int i = 0; i < exposed.size(); i++) {
            double[] transfer = new double[limitMw.length];
            transfer[exposed.get(i)] = 1;
            addScaled(intactMw(transfer), -1, byShiftersMw, stack[0].perTransfer()[i]);
        }
    }

    /** Clears the sets that a dispatch survives unchanged. It is given by its flows, under whichever outages it was made for. */
    public void clearSurvived(double[] flowMw, BitSet sets, BooleanSupplier stop) {
        System.arraycopy(intactMw(flowMw), 0, stack[0].mw(), 0, flowMw.length);
        walk(0, 1 << exposed.length, stack[0], sets, stop);
    }

    /** The sets from {@code set} up to {@code end} are those that add lower bits to it. */
    private void walk(int set, int end, Flows flows, BitSet sets, BooleanSupplier stop) {
        if (sets.get(set) && isWithinLimits(flows.mw())) {
            sets.clear(set);
        }
        for (int next = set + 1; next < end; ) {
            next = sets.nextSetBit(next);
            if (next < 0 || next >= end || end - set > SETS_PER_POLL && stop.getAsBoolean()) {
                return;
            }
            int bit = Integer.highestOneBit(next - set);
            int i = Integer.numberOfTrailingZeros(bit);
            int branch = exposed[i];
            next = set + 2 * bit;
            if (Math.abs(1 - flows.perTransfer()[i][branch]) > BRIDGE) {
                walk(set + bit, next, without(i, flows, stack[Integer.bitCount(set) + 1]), sets, stop);
            } else if (Math.abs(flows.mw()[branch]) <= TOLERANCE_MW) {
                // A bridge has no distribution factors. Its loss changes nothing as long as it carries nothing.
                // One that is only nearly a bridge may take up flow at a later step, and the limit catches that.
                limitMw[branch] = 0;
                walk(set + bit, next, flows, sets, stop);
                limitMw[branch] = network.branches().ratingMva()[branch];
            }
        }
    }

    private Flows without(int i, Flows before, Flows after) {
        divert(i, before, before.mw(), after.mw());
        for (int lower = 0; lower < i; lower++) {
            divert(i, before, before.perTransfer()[lower], after.perTransfer()[lower]);
        }
        return after;
    }

    private void divert(int i, Flows flows, double[] before, double[] after) {
        double[] factors = flows.perTransfer()[i];
        addScaled(before, before[exposed[i]] / (1 - factors[exposed[i]]), factors, after);
        after[exposed[i]] = 0;
    }

    private static void addScaled(double[] base, double scale, double[] step, double[] sum) {
        for (int branch = 0; branch < sum.length; branch++) {
            sum[branch] = base[branch] + scale * step[branch];
        }
    }

    private boolean isWithinLimits(double[] mw) {
        int branch = 0;
        while (branch < mw.length && Math.abs(mw[branch]) <= limitMw[branch] + TOLERANCE_MW) {
            branch++;
        }
        return branch == mw.length;
    }

    /** The flows in the intact grid, for the injections that some other flows balance. */
    private double[] intactMw(double[] flowMw) {
        double[] injectionMw = new double[network.buses().count()];
        for (int branch = 0; branch < flowMw.length; branch++) {
            injectionMw[network.branches().from()[branch]] += flowMw[branch];
            injectionMw[network.branches().to()[branch]] -= flowMw[branch];
        }
        IntStream.range(0, equations.islands().count()).forEach(island -> equations.solve(island, injectionMw));
        return IntStream.range(0, flowMw.length).mapToDouble(equations::flowMw).toArray();
    }
}
