package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.result.Provenance;
import org.gridhold.study.GridCache;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.run.RecordedInputs;
import org.gridhold.study.run.StudyCheck;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What is read, and what is not read again, of the files that a result or a study names. */
class InputsTest {
    @TempDir
    Path folder;

    @Test
    void aResultFindsItsChangedInputs() throws Exception {
        Path grid = Files.copy(Studies.example("gb29/gb29.grid"), folder.resolve("gb29.grid"));
        Provenance provenance =
                Studies.run(Studies.study("power-flow", grid), 1).provenance();
        assertThat(RecordedInputs.of(provenance)).isEqualTo(new RecordedInputs(List.of(), List.of()));
        Files.writeString(grid, " ", StandardOpenOption.APPEND);
        assertThat(RecordedInputs.of(provenance).changed()).containsExactly(grid.toString());
        Files.delete(grid);
        assertThat(RecordedInputs.of(provenance).changed()).containsExactly(grid.toString());
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPipeAHugeFileAndANetworkPathAreNotRead() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Path huge = folder.resolve("huge");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(2L << 30);
        }
        // With a second slash before it, the path of a file of our own has the form of a network path.
        List<String> paths =
                List.of(pipe.toString(), huge.toString(), "/" + Files.createFile(folder.resolve("shared")));
        assertThat(RecordedInputs.of(provenance("", paths))).isEqualTo(new RecordedInputs(List.of(), paths));
    }

    @Test
    void onlyAnOrdinaryStudyFileCanBeRunAgain() throws IOException {
        Path study = Files.createFile(folder.resolve("a.study"));
        assertThat(RecordedInputs.study(provenance(study.toString(), List.of())))
                .contains(study);
        assertThat(Stream.of(
                        Files.createFile(folder.resolve("a.txt")),
                        Files.createDirectory(folder.resolve("b.study")),
                        folder.resolve("c.study"),
                        "/" + study,
                        "\0.study",
                        ""))
                .allMatch(path -> RecordedInputs.study(provenance(path.toString(), List.of()))
                        .isEmpty());
    }

    @Test
    void aGridIsLoadedAgainOnlyWhenItChanges() throws Exception {
        List<Path> sources = List.of(Files.copy(Studies.example("gb29/gb29.grid"), folder.resolve("gb29.grid")));
        GridCache cache = new GridCache();
        LoadedGrid first = cache.load(sources, Map.of());
        assertThat(cache.load(sources, Map.of())).isSameAs(first);
        Files.writeString(sources.getFirst(), " ", StandardOpenOption.APPEND);
        assertThat(cache.load(sources, Map.of())).isNotSameAs(first);
    }

    @Test
    void aCancelledCheckLeavesOutTheRemainingRuns() throws InputException {
        Study study = StudyReader.parse(
                "{format: 1, analysis: fragility, grid: gb29.grid, sweep: {robustness: [-1, -2, -3]}}",
                Studies.example("gb29/new.study"));
        AtomicInteger asked = new AtomicInteger();
        assertThat(new StudyCheck(study, GridSources::load, () -> asked.incrementAndGet() > 2).problems())
                .filteredOn(problem -> problem.severity() == Problem.Severity.ERROR)
                .extracting(Problem::message)
                .containsExactly("'robustness' is '-1'");
    }

    private static Provenance provenance(String study, List<String> inputs) {
        return new Provenance(
                "1.0.0",
                study,
                Instant.EPOCH,
                1,
                OptionalLong.empty(),
                List.of(),
                inputs.stream().map(path -> new Provenance.Input(path, "")).toList(),
                new LinkedHashMap<>());
    }
}
