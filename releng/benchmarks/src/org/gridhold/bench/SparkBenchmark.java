package org.gridhold.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.Numbers;

/** Spark in local mode beside threads, on the same cores. */
final class SparkBenchmark implements Benchmark {
    private static final int TRIALS = 120_000;

    @Override
    public void run(Scorecard card) throws Exception {
        int cores = Runtime.getRuntime().availableProcessors();
        String master = "local[" + cores + "]";
        // Two storms make a trial about as long as one of a real study, and the run last over a minute.
        Function<Integer, Stream<Object>> study = trials -> Stream.of(
                "resilience",
                Bench.example("gb29/gb29.grid"),
                "--set",
                "hazard.peak_wind=65",
                "hazard.start_h=50 170",
                "trials=" + trials * cores / 2);
        Bench.Usage threads = Bench.process(study.apply(TRIALS).toArray());
        Bench.Usage spark = Bench.process(Stream.concat(study.apply(TRIALS), Stream.of("--master", master))
                .toArray());
        Bench.Usage brief = Bench.process(Stream.concat(study.apply(TRIALS / 5), Stream.of("--master", master))
                .toArray());
        card.atMost(
                "Spark over threads, whole process",
                100 * (spark.seconds() / threads.seconds() - 1),
                "%",
                25,
                Numbers.rough(spark.seconds()) + " s against " + Numbers.rough(threads.seconds()) + " s");
        card.figure(
                "The driver's memory with five times the trials",
                spark.megabytes() / brief.megabytes(),
                "times",
                Numbers.rough(spark.megabytes()) + " MB against " + Numbers.rough(brief.megabytes()) + " MB");
        // A run of four trials makes a batch of each.
        Path sweep = Files.writeString(
                Bench.scratch().resolve("batches.study"),
                "format: 1\nanalysis: resilience\ngrid: '" + Bench.example("gb29/gb29.grid")
                        + "'\nparameters: {trials: 4, hazard.peak_wind: 20}\nsweep:\n  seed: "
                        + IntStream.rangeClosed(2, 150).boxed().toList() + "\n");
        double extraS = Bench.process(sweep, "--master", master)
                        .result()
                        .provenance()
                        .timingsS()
                        .get("run")
                - Bench.process(sweep).result().provenance().timingsS().get("run");
        card.figure(
                "Spark's cost for each batch",
                1e3 * extraS / (150 * 4),
                "ms",
                "600 batches of one trivial trial, with a broadcast for every four");
    }
}
