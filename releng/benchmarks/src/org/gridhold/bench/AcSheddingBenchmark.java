package org.gridhold.bench;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.Shedding;
import org.gridhold.network.SolutionStatus;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.network.opf.AcShedding;

/** AC least shedding: its speed from a cold start, how often it finds an answer, and a whole storm study. */
final class AcSheddingBenchmark implements Benchmark {
    private static final int STATES = 10_000;

    @Override
    public void run(Scorecard card) throws Exception {
        survey(card, "RTS-24", network("matpower/case24_ieee_rts"));
        survey(card, "GB-29", Network.dispatchable(Bench.grid(Bench.example("gb29/gb29.grid")), new Problems()));
        survey(card, "PGLib 118", network("pglib/pglib_opf_case118_ieee"));
        for (String file : List.of("matpower/case24_ieee_rts", "gb/GBreducednetwork", "matpower/case118")) {
            card.figure("The intact " + Path.of(file).getFileName(), 1e3 * coldSeconds(network(file), 201), "ms", "");
        }
        Network large = network("matpower/case_ACTIVSg2000");
        Shedding shedding = FlowModel.AC.shedding(large).newSolver().solve(new GridState(large));
        card.figure(
                "The intact 2000-bus case, on which MATPOWER fails",
                coldSeconds(large, 3),
                "s",
                Numbers.brief(shedding.totalMw()) + " MW; " + shedding.status().label());
        Bench.Usage storm = Bench.process(Bench.example("gb29/ac-storm.study"), "--set", "trials=1000");
        card.atMost(
                "1000 AC trials of the GB storm at 55 m/s, whole process",
                storm.seconds(),
                "s",
                120,
                "with the DC variant");
        card.atMost("Its memory", storm.megabytes(), "MB", 1000, "");
    }

    private static void survey(Scorecard card, String name, Network network) throws Exception {
        AcShedding solver = new AcShedding.Solvers(new DcNetwork(network)).newSolver();
        Random random = new Random(1);
        Map<SolutionStatus, Integer> islands = new EnumMap<>(SolutionStatus.class);
        double seconds = Bench.seconds(() -> {
            for (int i = 0; i < STATES; i++) {
                double share = random.nextDouble() / 3;
                solver.reset();
                solver.solve(new GridState(network)
                        .without(IntStream.range(0, network.branches().count())
                                .filter(branch -> random.nextDouble() < share)
                                .toArray()));
                solver.verdicts().forEach(verdict -> islands.merge(verdict.status(), 1, Integer::sum));
            }
        });
        int all = islands.values().stream().mapToInt(Integer::intValue).sum();
        int answered = islands.keySet().stream()
                .filter(basis -> !basis.isLowerEstimate())
                .mapToInt(islands::get)
                .sum();
        card.atLeast(
                "Live islands of " + name + " with a checked AC answer",
                100.0 * answered / all,
                "%",
                99.9,
                answered + " of " + all + " in " + STATES + " states, at " + Numbers.rough(1e3 * seconds / STATES)
                        + " ms a state; "
                        + islands.entrySet().stream()
                                .map(rung -> rung.getKey().label() + ": " + rung.getValue())
                                .collect(Collectors.joining("; ")));
    }

    /** From the snapshot: with the ordering, the optimiser from a flat start, and the check. */
    private static double coldSeconds(Network network, int runs) throws Exception {
        return Bench.medianSeconds(
                runs, () -> FlowModel.AC.shedding(network).newSolver().solve(new GridState(network)));
    }

    private static Network network(String file) throws InputException {
        return Network.dispatchable(Bench.grid(Bench.shared("public/" + file + ".m")), new Problems());
    }
}
