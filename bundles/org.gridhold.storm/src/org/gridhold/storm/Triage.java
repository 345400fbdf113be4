package org.gridhold.storm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gridhold.model.meta.Family;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.Shedding;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.storm.exposure.FailureMode;

/** Chooses the repair that restores most load, given that those under way will be finished. It judges by DC shedding. */
final class Triage {
    /** Of more failures than this, only those nearest to the lost load are tried. */
    private static final int MAX_TRIED = 32;

    private static final double NO_GAIN_MW = 1e-3;

    private final Network network;
    private final SheddingSolver solver;
    private final Outages outages;
    private final Islands islands;

    Triage(Network network) {
        this.network = network;
        solver = new DcNetwork(network).newSolver();
        outages = new Outages(network);
        islands = new Islands(network);
    }

    void reset() {
        solver.reset();
    }

    /** Where no one repair restores anything, as with two lines in series, the one that borders most lost load; then the oldest. */
    Damage choose(List<Damage> waiting) {
        outages.clear();
        waiting.forEach(damage -> outages.fail(damage.mode()));
        Shedding now = solver.solve(outages.state());
        if (now.totalMw() == 0) {
            return waiting.getFirst();
        }
        islands.find(outages.state());
        double[] busMw = network.byBus(now.loadMw());
        double[] islandMw = new double[islands.count()];
        IntStream.range(0, busMw.length).forEach(bus -> islandMw[islands.of(bus)] += busMw[bus]);
        List<Damage> tried = waiting.stream()
                .sorted(Comparator.comparingLong(
                        damage -> -Math.round(borderedMw(damage.mode(), busMw, islandMw) / NO_GAIN_MW)))
                .limit(MAX_TRIED)
                .toList();
        Damage best = tried.getFirst();
        double leastMw = now.totalMw();
        for (Damage damage : tried) {
            outages.mend(damage.mode());
            double shedMw = solver.solve(outages.state()).totalMw();
            outages.fail(damage.mode());
            if (shedMw < leastMw - NO_GAIN_MW) {
                best = damage;
                leastMw = shedMw;
            }
        }
        return best;
    }

    private double borderedMw(FailureMode mode, double[] busMw, double[] islandMw) {
        int asset = mode.assets()[0];
        if (mode.family() != Family.BRANCH) {
            return islandMw[
                    islands.of(
                            mode.family() == Family.BUS
                                    ? asset
                                    : network.units().bus()[asset])];
        }
        int from = network.branches().from()[asset];
        int to = network.branches().to()[asset];
        return islands.of(from) == islands.of(to)
                ? busMw[from] + busMw[to]
                : islandMw[islands.of(islands.size(islands.of(from)) < islands.size(islands.of(to)) ? from : to)];
    }
}
