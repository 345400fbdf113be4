package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every mistake gets status 2, its place and a remedy, before any long work. */
class BadInputTest {
    private static final Path GB = Studies.example("gb29/gb29.grid");

    @TempDir
    Path folder;

    @Test
    void allTheProblemsOfAStudyComeAtOnce() throws IOException {
        String errors = refusal("run", write("a.study", """
                format: 1
                analysis: resilience
                grid: '%s'
                parameters:
                  trails: 10
                  crews: -1
                  hazard: {peak_wind: fast}
                varients: {}
                sweep:
                  robustness: [1, 0]
                """.replace("%s", GB.toString())));
        assertThat(errors.lines()).hasSize(5);
        assertThat(errors)
                .contains(
                        "a.study:5: unknown parameter 'trails'. Did you mean 'trials'?",
                        "a.study:6: 'crews' is '-1'. Give a whole number at least 0, or unlimited.",
                        "a.study:7: 'hazard.peak_wind' is 'fast'",
                        "a.study:8: unknown key 'varients'. Did you mean 'variants'?",
                        "a.study:10: 'robustness' is '0'");
    }

    @Test
    void allTheProblemsOfSomeTablesComeAtOnce() throws IOException {
        write("buses.csv", "id,name\n1,Ash\n2,Birch\n");
        write("lines.csv", "id,from,to,x_pu\nA,1,9,0.1\nB,1,2,lots\n");
        assertThat(refusal("check", folder))
                .contains(
                        "lines.csv:2: branch A: unknown bus '9'. Add it to the buses", "lines.csv:3: 'x_pu' is 'lots'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut.grid", "cut.m", "cut.xlsx"})
    void aCutOffFileIsRefused(String name) throws IOException {
        Path file = folder.resolve(name);
        Launcher.inProcess("export", GB, "-o", file);
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        assertThat(refusal("run", "power-flow", file)).contains(name, "cut off");
    }

    @Test
    void aRunOverwritesNothing() throws IOException {
        Path earlier = write("result.json", "earlier");
        assertThat(refusal("run", "fragility", GB, "--out", folder)).contains("already holds result.json");
        assertThat(earlier).hasContent("earlier");
        assertThat(refusal("run", "fragility", GB, "--out", earlier.resolve("below")))
                .contains("cannot write");
    }

    @Test
    void yamlBuildsNothingAndItsAliasesAreBounded() throws IOException {
        String bomb = IntStream.range(1, 12)
                .mapToObj(i -> "k" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(4) + "]\n")
                .collect(Collectors.joining("", "k0: &a0 [x, x, x, x]\n", ""));
        assertThat(refusal("check", write("bomb.study", bomb))).contains("more than 1000000 values");
        assertThat(refusal("check", write("deep.study", "a: " + "[".repeat(5000) + "]".repeat(5000))))
                .contains("nested more than 20");
        assertThat(refusal("check", write("tag.study", "format: 1\nanalysis: !!java.io.File nothing\n")))
                .contains("there is no analysis 'nothing'");
        assertThat(refusal("check", write("later.study", "format: 2\n"))).contains("later Gridhold");
    }

    @Test
    void usageErrorsSayWhereToLook() {
        assertThat(refusal("runn")).contains("Did you mean: gridhold run");
        assertThat(refusal("run", "resilience")).contains("there is no grid to run on");
        assertThat(refusal("run", "resiliense", GB)).contains("Did you mean 'resilience'?");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String refusal(Object... args) {
        Launcher.Ending ending = Launcher.inProcess(args);
        assertThat(ending.status()).as(ending.err()).isEqualTo(2);
        assertThat(ending.out()).isEmpty();
        assertThat(ending.err()).doesNotContain("\tat ", "broke down");
        return ending.err();
    }
}
