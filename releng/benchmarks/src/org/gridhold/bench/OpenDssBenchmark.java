package org.gridhold.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The import of the largest public OpenDSS feeder. */
final class OpenDssBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        Path grid = Bench.scratch().resolve("ieee9500.grid");
        double seconds = Bench.medianSeconds(
                3,
                () -> Bench.command(
                        List.of("import", Bench.shared("public/opendss/ieee9500/protection.dss"), "-o", grid),
                        grid,
                        Map.of()));
        card.atMost(
                "Import of the 9500-node OpenDSS feeder, whole process",
                seconds,
                "s",
                5,
                Bench.grid(grid).getBuses().size() + " buses");
    }
}
