package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Status;
import org.gridhold.api.result.Table;
import org.gridhold.report.ResultFolder;
import org.gridhold.report.ResultReader;
import org.gridhold.report.ResultWriter;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.file.StudyTemplate;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PlainData;
import org.gridhold.study.run.PreparedStudy;
import org.gridhold.study.run.Progress;
import org.gridhold.study.run.TrialEnd;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every analysis that is registered, whoever wrote it. */
class EveryAnalysisTest {
    /** Settings that make an example quick, where its analysis has the parameter. */
    private static final List<String> QUICK = List.of("trials=12", "max_portfolios=30", "max_candidates=8");

    @TempDir
    Path folder;

    static Stream<String> analyses() {
        return Registry.analyses().stream().map(Contribution::id);
    }

    static Stream<String> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Studies.example(""))) {
            return files
                    .filter(file -> file.toString().endsWith(".study"))
                    .map(file -> Studies.example("").relativize(file).toString())
                    .filter(name -> !name.startsWith("plugin"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void hasHelpAndATemplateThatReadsBack(String id) throws InputException {
        Contribution<Analysis> analysis = Registry.analysis(id, Place.NOWHERE);
        assertThat(List.of(analysis.name(), analysis.category(), analysis.description()))
                .noneMatch(String::isBlank);
        assertThat(analysis.create().parameters())
                .allMatch(parameter ->
                        !parameter.label().isBlank() && !parameter.help().isBlank())
                .extracting(Parameter::key)
                .doesNotHaveDuplicates();
        assertThat(StudyReader.parse(StudyTemplate.of(analysis, "gb29.grid"), Studies.example("gb29/new.study"))
                        .problems())
                .isEmpty();
    }

    @Test
    void everyQuickSettingIsOfSomeAnalysis() throws InputException {
        List<String> keys = new ArrayList<>();
        for (Contribution<Analysis> analysis : Registry.analyses()) {
            analysis.create().parameters().forEach(parameter -> keys.add(parameter.key()));
        }
        assertThat(QUICK).allMatch(setting -> keys.contains(setting.split("=")[0]));
    }

    /** The benchmark runs them all in full. */
    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsReadyToRun(String example) {
        assertThatCode(() -> PreparedStudy.of(Studies.exampleStudy(example))).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void repeatsOnAnyNumberOfThreadsAndRendersInEveryFormat(String id) throws Exception {
        Study study = quickExample(id);
        Result result = Studies.run(study, 1);
        assertThat(result.status()).as(result.base().problems().toString()).isEqualTo(Status.COMPLETE);
        assertThat(result.base().parts(Indicator.class)).anyMatch(Indicator::headline);
        new ResultFolder(folder).write(result);
        Path again = Files.createDirectory(folder.resolve("again"));
        new ResultFolder(again).write(Studies.run(study, 3));
        assertThat(Processes.figures(again)).isEqualTo(Processes.figures(folder));
        assertThat(ResultWriter.toJson(ResultReader.read(folder))).isEqualTo(ResultWriter.toJson(result));
        String page = Files.readString(folder.resolve(ResultFolder.HTML));
        assertThat(page).doesNotContain("NaN", "Infinity", "http:", "https:");
        assertThat(page.split("<svg", -1))
                .hasSizeGreaterThan(result.base().parts(Chart.class).size());
        for (Table table : result.base().parts(Table.class)) {
            assertThat(Files.readAllLines(folder.resolve(table.id() + ".csv"))).hasSize(table.rowCount() + 1);
        }
        // Whole runs travel to Spark and into checkpoints in this form.
        Outcome carried = ((TrialEnd.Done<Outcome>)
                        PlainData.decode(PlainData.encode(new TrialEnd.Done<>(1, result.base())), Outcome.class))
                .outcome();
        assertThat(carried)
                .usingRecursiveComparison()
                .withEqualsForType(Arrays::equals, double[].class)
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(result.base());
    }

    /** How soon it stops is a matter for the benchmark. Here a cancel must be obeyed, and leave a result that can be written. */
    @ParameterizedTest
    @MethodSource("analyses")
    void aCancelLeavesAWholeResult(String id) throws Exception {
        AtomicInteger asked = new AtomicInteger();
        Thread watcher = Thread.currentThread();
        Result result = PreparedStudy.of(quickExample(id)).run(2, new Monitor() {
            @Override
            public void progress(Progress progress) {
                assertThat(progress.share()).isBetween(0.0, 1.0);
            }

            @Override
            public boolean isCancelled() {
                // This thread only watches the analysis, so its questions do not count.
                return (Thread.currentThread() == watcher ? asked.get() : asked.incrementAndGet()) > 1;
            }
        });
        assertThat(result.status()).isEqualTo(asked.get() > 1 ? Status.CANCELLED : Status.COMPLETE);
        assertThat(result.base().problems()).noneMatch(problem -> problem.severity() == Problem.Severity.ERROR);
        new ResultFolder(folder).write(result);
        assertThat(ResultReader.read(folder).status()).isEqualTo(result.status());
    }

    /** The analysis's example with the shortest name, made quick. */
    private static Study quickExample(String id) throws IOException, InputException {
        List<String> keys = Registry.analysis(id, Place.NOWHERE).create().parameters().stream()
                .map(Parameter::key)
                .toList();
        return examples()
                .sorted(Comparator.comparing((String name) -> !name.startsWith("three-bus"))
                        .thenComparingInt(
                                name -> Path.of(name).getFileName().toString().length()))
                .map(Studies::exampleStudy)
                .filter(study -> study.analysis().text().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError(id + " has no example"))
                .withoutVariants()
                .with(QUICK.stream()
                        .filter(setting -> keys.contains(setting.split("=")[0]))
                        .toList());
    }
}
