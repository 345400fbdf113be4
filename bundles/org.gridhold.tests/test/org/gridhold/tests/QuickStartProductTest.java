package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gridhold.study.Product;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The product on a plain class path with its archive of classes, which is made once for all these tests. */
class QuickStartProductTest {
    private static final String STUDY = Studies.example("gb29/outages.study").toString();
    private static final String FRAMEWORK = "org.eclipse.osgi.launch.Equinox ";

    @TempDir
    static Path parent;

    private static Path folder;
    private static Launcher launcher;
    private static Path archive;

    @BeforeAll
    static void twoFirstRunsAtOnceMakeOneArchive() throws Exception {
        folder = Files.createDirectory(parent.resolve("a \"δ\" folder"));
        launcher = Launcher.in(folder).with("GRIDHOLD_QUICK_START", "on");
        for (Launcher.Started first : List.of(launcher.start("--version"), launcher.start("--version"))) {
            assertThat(first.await()).isEqualTo(new Launcher.Ending(0, "Gridhold " + Product.VERSION + "\n", ""));
        }
        // The maker outlives its parent, so it is known by its arguments.
        for (ProcessHandle maker : ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains(parent.toString()))
                .toList()) {
            maker.onExit().get(5, TimeUnit.MINUTES);
        }
        try (Stream<Path> files = Files.walk(folder.resolve("user/start"))) {
            List<Path> archives =
                    files.filter(file -> file.endsWith("classes.jsa")).toList();
            assertThat(archives).hasSize(1);
            archive = archives.getFirst();
        }
    }

    @Test
    void aStudyTakesItsClassesFromTheArchiveAndStartsNoFramework() throws Exception {
        assertThat(classesLoadedBy("run", "-q", STUDY))
                .containsPattern("org.gridhold.cli.Main +source: shared objects file")
                .containsPattern("picocli.CommandLine +source: shared objects file")
                .doesNotContain(FRAMEWORK, "org.eclipse.swt");
    }

    /** The second study needs the solver's native library, and the third the jars inside a jar. */
    @ParameterizedTest
    @ValueSource(strings = {"gb29/outages.study", "three-bus/commitment.study", "coast/routes.study"})
    void theDigitsAreThoseOfARunInThisProcess(String example) throws Exception {
        String[] run = {"run", Studies.example(example).toString()};
        Launcher.Ending ending = launcher.run(Processes.with(run, "--quiet", "--out", example));
        assertThat(ending.err()).isEmpty();
        assertThat(Processes.figures(folder.resolve(example))).isEqualTo(Processes.onThreads(parent, run));
    }

    @Test
    void aBundleWithLibrariesOfItsOwnIsUsed() throws Exception {
        Path cgmes =
                SharedData.ROOT.resolve("bundles/org.gridhold.tests/cases/grids/cgmes-external-grid/no-limits.zip");
        Launcher.Ending ending = launcher.run("check", cgmes.toString());
        assertThat(ending.status()).as(ending.err()).isZero();
        assertThat(ending)
                .isEqualTo(launcher.with("GRIDHOLD_QUICK_START", "off").run("check", cgmes.toString()));
    }

    @Test
    void anArchiveThatJavaCannotUseIsPassedOverInSilence() throws Exception {
        Launcher.Ending quiet = new Launcher.Ending(0, "Gridhold " + Product.VERSION + "\n", "");
        assertThat(launcher.with("GRIDHOLD_OPTS", "-XX:-UseCompressedOops").run("--version"))
                .isEqualTo(quiet);
        Path whole = Files.move(archive, archive.resolveSibling("whole"));
        try {
            Files.writeString(archive, "damaged");
            assertThat(launcher.run("--version")).isEqualTo(quiet);
        } finally {
            Files.move(whole, archive, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @Test
    void aPlugInOfTheUsersBringsTheFrameworkBack() throws Exception {
        launcher.run("plugin", "install", PluginProductTest.build(parent, "").toString());
        try {
            assertThat(classesLoadedBy("describe", "tree-fall")).contains(FRAMEWORK);
        } finally {
            Files.delete(folder.resolve("user/plugins/org.example.trees.jar"));
        }
    }

    private static String classesLoadedBy(String... args) throws Exception {
        Launcher.Ending ending = launcher.with("GRIDHOLD_OPTS", "-Xlog:class+load:file=classes.log")
                .run(args);
        assertThat(ending.status()).as(ending.err()).isZero();
        return Files.readString(folder.resolve("classes.log"));
    }
}
