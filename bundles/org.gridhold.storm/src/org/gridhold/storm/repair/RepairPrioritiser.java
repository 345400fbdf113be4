package org.gridhold.storm.repair;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.Shedding;
import org.gridhold.network.dc.ClosingGains;
import org.gridhold.network.dc.DcShedding;
import org.gridhold.storm.exposure.FailureMode;

/**
 * Chooses the repair that restores most load, given that those under way will be finished. It judges by DC shedding, and
 * weighs each load by its priority and its value. One trial uses it.
 */
public final class RepairPrioritiser {
    private static final double NO_GAIN_MW = 1e-3;

    private final Network network;
    private final DcShedding solver;
    private final OutageCounter outages;
    private final Islands islands;
    private final double[] weights;
    private final int candidates;
    private final BooleanSupplier cancelled;

    /**
     * For a grid that is in the given state when nothing is damaged.
     *
     * @param candidates of more failures than this, only those nearest to the lost load are weighed
     */
    public RepairPrioritiser(
            GridState intact, DcShedding solver, double[] valuePerMwh, int candidates, BooleanSupplier cancelled) {
        this.solver = solver;
        this.candidates = candidates;
        this.cancelled = cancelled;
        network = intact.network();
        outages = new OutageCounter(intact);
        islands = new Islands(network);
        double[] tiers = network.loads().tierWeights();
        double least =
                DoubleStream.of(valuePerMwh).filter(value -> value > 0).min().orElse(Double.NaN);
        weights = IntStream.range(0, valuePerMwh.length)
                .mapToDouble(load ->
                        tiers[network.loads().tier()[load]] * (Double.isNaN(least) ? 1 : valuePerMwh[load] / least))
                .toArray();
    }

    /** Where no one repair restores anything, as with two lines in series, the one that borders most lost load; then the oldest. */
    int choose(List<FailureMode> waiting) {
        outages.clear();
        waiting.forEach(outages::fail);
        Shedding shedding = solve();
        double[] lostMw = weighted(shedding);
        double beforeMw = DoubleStream.of(lostMw).sum();
        if (beforeMw == 0) {
            return 0;
        }
        int[] nearest = nearest(waiting, lostMw);
        // A solve for each candidate would take a large grid thirty times as long as the storm itself.
        double[] gainMw = new double[nearest.length];
        Arrays.fill(gainMw, Double.NaN);
        if (network.isLarge()) {
            ClosingGains gains = solver.closingGains(shedding, weights);
            Arrays.setAll(gainMw, i -> estimate(waiting.get(nearest[i]), gains));
        }
        Arrays.setAll(
                gainMw, i -> Double.isNaN(gainMw[i]) ? beforeMw - lossWithout(waiting.get(nearest[i])) : gainMw[i]);
        return nearest[highest(gainMw, beforeMw)];
    }

    /** The first of those that differ only by rounding. */
    private static int highest(double[] gainMw, double beforeMw) {
        int best = 0;
        double mostMw = 0;
        for (int i = 0; i < gainMw.length; i++) {
            if (gainMw[i] > mostMw + 1e-7 * (beforeMw - mostMw) + NO_GAIN_MW) {
                best = i;
                mostMw = gainMw[i];
            }
        }
        return best;
    }

    /** The candidates, from the one that borders most lost load. */
    private int[] nearest(List<FailureMode> waiting, double[] lostMw) {
        islands.find(outages.state());
        double[] busMw = network.byBus(lostMw);
        double[] islandMw = new double[islands.count()];
        IntStream.range(0, busMw.length).forEach(bus -> islandMw[islands.of(bus)] += busMw[bus]);
        long[] bordered = waiting.stream()
                .mapToLong(job -> Math.round(borderedMw(job, busMw, islandMw) / NO_GAIN_MW))
                .toArray();
        return IntStream.range(0, waiting.size())
                .boxed()
                .sorted(Comparator.comparingLong(job -> -bordered[job]))
                .limit(candidates)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** NaN for a bus or a unit, which has to be solved. */
    private double estimate(FailureMode job, ClosingGains gains) {
        if (job.family() != Family.BRANCH) {
            return Double.NaN;
        }
        outages.mend(job);
        double mw = 0;
        for (int branch : job.assets()) {
            mw = Math.max(mw, gains.of(branch, outages.state()));
        }
        outages.fail(job);
        return mw;
    }

    private double lossWithout(FailureMode job) {
        outages.mend(job);
        double mw = DoubleStream.of(weighted(solve())).sum();
        outages.fail(job);
        return mw;
    }

    private Shedding solve() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
        return solver.solve(outages.state());
    }

    private double[] weighted(Shedding shedding) {
        double[] mw = new double[weights.length];
        Arrays.setAll(mw, load -> weights[load] * shedding.loadMw()[load]);
        return mw;
    }

    private double borderedMw(FailureMode mode, double[] busMw, double[] islandMw) {
        if (mode.family() == Family.BRANCH) {
            int from = network.branches().from()[mode.assets()[0]];
            int to = network.branches().to()[mode.assets()[0]];
            if (islands.of(from) == islands.of(to)) {
                return busMw[from] + busMw[to];
            }
        }
        return islandMw[islandOf(mode)];
    }

    /** Of two that a branch would join, the smaller. */
    private int islandOf(FailureMode mode) {
        int asset = mode.assets()[0];
        if (mode.family() != Family.BRANCH) {
            return islands.of(
                    mode.family() == Family.BUS ? asset : network.units().bus()[asset]);
        }
        int from = islands.of(network.branches().from()[asset]);
        int to = islands.of(network.branches().to()[asset]);
        return islands.size(from) < islands.size(to) ? from : to;
    }
}
