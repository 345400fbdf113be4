package org.gridhold.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.network.dc.DcShedding;

/** One damaged state, from a cold start and with no cache, beside HiGHS with a kept model and basis. */
final class DcSheddingBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        compare(card, "RTS-24", "matpower/case24_ieee_rts", 1000, 1.0 / 3);
        compare(card, "GB-29", "gb/GBreducednetwork", 1000, 1.0 / 3);
        compare(card, "PGLib 118", "pglib/pglib_opf_case118_ieee", 500, 1.0 / 3);
        compare(card, "2000 buses", "matpower/case_ACTIVSg2000", 40, 0.1);
    }

    private static void compare(Scorecard card, String name, String file, int count, double mostOut) throws Exception {
        Network network = Network.dispatchable(Bench.grid(Bench.shared("public/" + file + ".m")), new Problems());
        Random random = new Random(1);
        List<GridState> states = Stream.generate(() -> {
                    double share = mostOut * random.nextDouble();
                    return new GridState(network)
                            .without(IntStream.range(0, network.branches().count())
                                    .filter(branch -> random.nextDouble() < share)
                                    .toArray());
                })
                .limit(count)
                .toList();
        DcShedding solver = new DcNetwork(network).newSolver();
        double[] shedMw = new double[count];
        double ours = Bench.medianSeconds(
                        9,
                        () -> Arrays.setAll(shedMw, i -> {
                            solver.reset();
                            return solver.solve(states.get(i)).totalMw();
                        }))
                / count;
        double[] peerMw = new double[count];
        double peer;
        try (HighsShedding highs = new HighsShedding(network)) {
            highs.shedMw(new GridState(network));
            peer = Bench.seconds(() -> Arrays.setAll(peerMw, i -> highs.shedMw(states.get(i)))) / count;
        }
        card.atLeast(
                "A damaged state of " + name + ", against HiGHS",
                peer / ours,
                "times",
                10,
                Numbers.rough(1e3 * ours) + " ms against " + Numbers.rough(1e3 * peer) + " ms; " + count
                        + " states with up to " + Math.round(100 * mostOut) + " % of the branches out");
        card.atMost(
                "Largest difference from HiGHS",
                IntStream.range(0, count)
                        .mapToDouble(i -> Math.abs(shedMw[i] - peerMw[i]))
                        .max()
                        .orElseThrow(),
                "MW",
                0.001,
                "");
    }
}
