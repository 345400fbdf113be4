package org.gridhold.bench;

import java.nio.file.Path;
import java.util.List;
import org.gridhold.study.file.Study;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;

/** A whole storm study on GB-29: beside HiGHS, and on two threads. */
final class StormBenchmark implements Benchmark {
    private static final String WIND = "hazard.peak_wind=60";
    private static final int TRIALS = 20_000;

    @Override
    public void run(Scorecard card) throws Exception {
        Path file = Bench.example("gb29/gb29.grid");
        Study study = Study.of("resilience", List.of(file)).with(List.of(WIND, "trials=" + TRIALS));
        PreparedStudy prepared = PreparedStudy.of(study);
        double one = Bench.medianSeconds(2, () -> prepared.run(1, Monitor.SILENT));
        double two = Bench.medianSeconds(2, () -> prepared.run(2, Monitor.SILENT));
        StormPeer.compare(card, "A storm of 60 m/s", study, 200);
        card.atLeast("Two threads against one", one / two, "times", 1.7, TRIALS + " trials, warmed up");
        Bench.Usage small = Bench.process("resilience", file, "--set", WIND, "trials=1000");
        card.atMost("1000 trials at 60 m/s, whole process", small.seconds(), "s", 10, "");
        card.atMost("Its memory", small.megabytes(), "MB", 500, "");
    }
}
