package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gridhold.api.InputException;
import org.gridhold.api.result.Provenance;
import org.gridhold.study.GridCache;
import org.gridhold.study.LoadedGrid;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.file.Value;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The options of an importer reach it by every route, and become a part of the run's record. */
@ExtendWith(ProbePlugin.class)
class ImportOptionsTest {
    @TempDir
    Path folder;

    private Path source;
    private Path beside;

    @BeforeEach
    void writeSources() throws IOException {
        source = Files.writeString(folder.resolve("net.probe"), "");
        beside = Files.writeString(folder.resolve("beside.txt"), "one");
    }

    @Test
    void theCommandLineSetsAnOption() {
        Path grid = folder.resolve("net.grid");
        assertThat(Launcher.inProcess("import", source, "-o", grid, "--set", "import.buses=3", "import.kv=400 V")
                        .out())
                .contains("3 buses");
        assertThat(Studies.grid(grid).getBuses()).allMatch(bus -> bus.getNominalKv() == 0.4);
        assertThat(Launcher.inProcess("check", source, "--set", "import.buses=4")
                        .out())
                .contains("4 buses");
        assertThat(Launcher.inProcess("describe", "probe-format").out()).contains("import.buses = 2");
    }

    @Test
    void aWrongOrUnusedOptionIsReported() {
        assertThat(Launcher.inProcess("check", source, "--set", "import.busses=4")
                        .err())
                .contains("unknown import option 'import.busses'", "Did you mean 'import.buses'?");
        assertThat(Launcher.inProcess("check", source, "--set", "import.buses=-1")
                        .err())
                .contains("'import.buses' is '-1'");
        assertThat(Launcher.inProcess("check", source, "--set", "import.buses").err())
                .contains("KEY=VALUE");
        assertThat(Launcher.inProcess("check", Studies.example("gb29/storm.study"), "--set", "import.buses=4")
                        .out())
                .contains("'import.buses' has no effect", "is ready to run");
    }

    @Test
    void optionsAndFurtherFilesAreRecordedAndChangeTheFingerprint() throws Exception {
        PreparedStudy study = PreparedStudy.of(study("parameters: {import: {buses: 3}}"));
        assertThat(study.baseInput().grid().getBuses()).hasSize(3);
        Provenance provenance = study.run(1, Monitor.SILENT).provenance();
        assertThat(provenance.parameters())
                .anyMatch(own -> own.key().equals("import.buses") && own.value().equals("3"));
        assertThat(provenance.inputs()).extracting(Provenance.Input::path).contains(beside.toString());
        assertThat(PreparedStudy.of(study("parameters: {import: {buses: 3}}").with(List.of("import.buses=4")))
                        .fingerprint())
                .isNotEqualTo(study.fingerprint());
    }

    @Test
    void variantsAndSweepsCannotSetAnOption() throws Exception {
        assertThat(Studies.refusal(study("variants: {A: {import.buses: 3}}"))).contains("share one grid");
        assertThat(Studies.refusal(study("sweep: {import.buses: [3, 4]}"))).contains("share one grid");
    }

    @Test
    void theCacheSeesOptionsAndFurtherFiles() throws Exception {
        GridCache cache = new GridCache();
        Map<String, Value> three = study("parameters: {import.buses: 3}").importOptions();
        assertThat(cache.load(List.of(source), Map.of()).grid().getBuses()).hasSize(2);
        LoadedGrid first = cache.load(List.of(source), three);
        assertThat(first.grid().getBuses()).hasSize(3);
        assertThat(cache.load(List.of(source), three)).isSameAs(first);
        Files.writeString(beside, "another");
        assertThat(cache.load(List.of(source), three)).isNotSameAs(first);
    }

    private Study study(String rest) throws IOException, InputException {
        return StudyReader.read(
                Files.writeString(folder.resolve("a.study"), "format: 1\nanalysis: probe\ngrid: net.probe\n" + rest));
    }
}
