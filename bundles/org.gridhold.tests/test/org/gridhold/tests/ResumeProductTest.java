package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeProductTest {
    @TempDir
    Path folder;

    @Test
    void aRunKilledAndResumedEqualsAnUnbrokenOne() throws Exception {
        Path grid = Files.copy(Studies.example("gb29/gb29.grid"), folder.resolve("gb29.grid"));
        String[] run = {
            "run",
            Files.copy(Studies.example("gb29/storm.study"), folder.resolve("storm.study"))
                    .toString(),
            "--set",
            "trials=4000"
        };
        Launcher launcher = Launcher.in(folder);
        Launcher.Started first = launcher.start(Processes.with(run, "--threads", "1", "--out", "broken"));
        first.awaitUntil(() -> Files.exists(folder.resolve("broken/checkpoint/1.trials")));
        first.process().destroyForcibly().waitFor();
        assertThat(folder.resolve("broken/result.json")).doesNotExist();

        assertThat(launcher.run(Processes.with(run, "--out", "broken")).err()).contains("holds an unfinished run");
        assertThat(launcher.run("run", "--resume", "broken", "--set", "seed=2").err())
                .contains("have changed");
        byte[] original = Files.readAllBytes(grid);
        Files.writeString(grid, Files.readString(grid).replace("468.0", "469.0"));
        assertThat(launcher.run("run", "--resume", "broken").err()).contains("have changed");
        Files.write(grid, original);
        Path invocation = folder.resolve("broken/checkpoint/run.properties");
        String saved = Files.readString(invocation);
        Files.writeString(invocation, saved.replace("version=", "version=0."));
        assertThat(launcher.run("run", "--resume", "broken").err()).contains("was begun by Gridhold 0.");
        Files.writeString(invocation, saved);

        Launcher.Ending resumed = launcher.run("run", "--resume", "broken");
        assertThat(resumed.status()).isZero();
        assertThat(resumed.err()).containsPattern("Resumed after [1-9]\\d* finished trials");
        assertThat(Processes.figures(folder.resolve("broken"))).isEqualTo(Processes.onThreads(folder, run));
        assertThat(folder.resolve("broken/checkpoint")).doesNotExist();
    }

    @Test
    void withoutSparkTheProductSaysHowToGetIt() throws Exception {
        Launcher.Ending ending = Launcher.in(folder)
                .run("run", Studies.example("gb29/storm.study").toString(), "--master", "local[1]");
        assertThat(ending.status()).isEqualTo(2);
        assertThat(ending.err()).contains("Spark is not a part of this Gridhold", "-spark");
    }
}
