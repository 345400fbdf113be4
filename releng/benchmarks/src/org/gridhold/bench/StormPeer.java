package org.gridhold.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Numbers;
import org.gridhold.network.GridState;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.StormCase;
import org.gridhold.storm.StormSimulator;
import org.gridhold.storm.exposure.Vulnerability;
import org.gridhold.study.file.Study;
import org.gridhold.study.run.PreparedStudy;

/** Times the same trials of a DC storm twice, on one thread: whole in Gridhold, and only their distinct states in HiGHS. */
final class StormPeer {
    private record Step(GridState state, double shedMw) {}

    private StormPeer() {}

    static void compare(Scorecard card, String name, Study study, int trials) throws Exception {
        AnalysisInput input = PreparedStudy.of(study).baseInput();
        StormCase storm = StormCase.of(
                input.grid(), input.parameters().get(Vulnerability.HAZARD), input.parameters(), input.problems());
        StormSimulator simulator = new StormSimulator(storm);
        List<Step> steps = new ArrayList<>();
        double ours = Bench.medianSeconds(3, () -> {
            steps.clear();
            for (int trial = 1; trial <= trials; trial++) {
                simulator.run(
                        storm.sample(new TrialRandom(1, trial)),
                        () -> false,
                        interval -> steps.add(
                                new Step(interval.state(), interval.shedding().totalMw())));
            }
        });
        Map<Record, Double> shedMw = new HashMap<>();
        double peer;
        try (HighsShedding highs = new HighsShedding(storm.network())) {
            highs.shedMw(storm.intactState());
            peer = Bench.seconds(() ->
                    steps.forEach(step -> shedMw.computeIfAbsent(step.state.key(), key -> highs.shedMw(step.state))));
        }
        card.atLeast(
                name + ", against HiGHS with a kept model and basis",
                peer / ours,
                "times",
                5,
                Numbers.rough(1e3 * ours / trials) + " ms against " + Numbers.rough(1e3 * peer / trials)
                        + " ms per trial; " + shedMw.size() + " distinct states in " + trials + " trials");
        card.atMost(
                "Largest difference from HiGHS",
                steps.stream()
                        .mapToDouble(step -> Math.abs(step.shedMw - shedMw.get(step.state.key())))
                        .max()
                        .orElseThrow(),
                "MW",
                0.001,
                "");
    }
}
