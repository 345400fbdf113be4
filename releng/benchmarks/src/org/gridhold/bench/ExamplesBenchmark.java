package org.gridhold.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Status;
import org.gridhold.report.ResultFolder;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;
import org.gridhold.study.run.Progress;

/** Runs every example in full, times a small one, and cancels one of each analysis. */
final class ExamplesBenchmark implements Benchmark {
    private static final int START_RUNS = 9;

    @Override
    public void run(Scorecard card) throws Exception {
        startUp(card);
        Map<String, Map.Entry<Path, Double>> longest = new TreeMap<>();
        List<String> failed = new ArrayList<>();
        List<Path> examples;
        try (Stream<Path> files = Files.walk(Bench.example(""))) {
            examples = files.filter(file -> file.toString().endsWith(".study")
                            && !file.getParent().endsWith("plugin"))
                    .sorted()
                    .toList();
        }
        for (Path example : examples) {
            Study study = StudyReader.read(example);
            Result result = PreparedStudy.of(study).run(Runtime.getRuntime().availableProcessors(), Monitor.SILENT);
            new ResultFolder(Bench.scratch()).write(result);
            if (result.status() != Status.COMPLETE) {
                failed.add(example.getFileName().toString());
            }
            longest.merge(
                    study.analysis().text(),
                    Map.entry(example, result.provenance().timingsS().get("run")),
                    (a, b) -> b.getValue() > a.getValue() ? b : a);
        }
        card.atMost(
                "Examples that do not complete", failed.size(), "of " + examples.size(), 0, String.join(", ", failed));
        for (Map.Entry<String, Map.Entry<Path, Double>> entry : longest.entrySet()) {
            double afterS = Math.min(5, entry.getValue().getValue() / 3);
            card.atMost(
                    "Cancel of " + entry.getKey(),
                    secondsToStop(entry.getValue().getKey(), afterS),
                    "s",
                    2,
                    "its longest example, " + entry.getValue().getKey().getFileName() + ", takes "
                            + Numbers.rough(entry.getValue().getValue()) + " s");
        }
    }

    /** In a user's folder of its own, so that the first run finds no cache. */
    private static void startUp(Scorecard card) throws Exception {
        Path home = Bench.scratch();
        String example = "gb29/outages.study";
        Bench.Work study =
                () -> Bench.process(Map.of("GRIDHOLD_HOME", home.toString()), List.of(Bench.example(example)));
        double firstS = Bench.seconds(study);
        double archiveS = Bench.seconds(() -> Bench.awaitArchive(home));
        card.atMost(
                "A small study, whole process",
                Bench.medianSeconds(START_RUNS, study),
                "s",
                0.8,
                example + ", the median of " + START_RUNS + " runs");
        card.figure(
                "Its first run after installing",
                firstS,
                "s",
                "the archive of classes is ready " + Numbers.rough(archiveS) + " s later");
    }

    private static double secondsToStop(Path example, double afterS) throws Exception {
        PreparedStudy study = PreparedStudy.of(StudyReader.read(example));
        long cancelAt = System.nanoTime() + (long) (1e9 * afterS);
        study.run(2, new Monitor() {
            @Override
            public void progress(Progress progress) {
                // Only the time matters.
            }

            @Override
            public boolean isCancelled() {
                return System.nanoTime() - cancelAt > 0;
            }
        });
        return Math.max(0, (System.nanoTime() - cancelAt) / 1e9);
    }
}
