package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged files are read or refused, and never break a reader. FUZZ_ROUNDS sets how long this goes on. */
class FuzzTest {
    private static final int ROUNDS = Integer.parseInt(System.getenv().getOrDefault("FUZZ_ROUNDS", "120"));
    private static final List<String> PIECES = List.of(
            "\n",
            ",",
            ";",
            "\"",
            "'",
            "[",
            "]",
            "{",
            "}",
            "(",
            ")",
            ":",
            "-",
            "...",
            "%",
            "#",
            "&a",
            "*a",
            "<",
            ">",
            "1e999",
            "NaN",
            "-1",
            "0",
            "99999999999",
            "\0",
            "Ω",
            " ",
            "");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "case.m, case.m",
        "coast.grid, coast.grid",
        "Master.dss, Master.dss",
        "Lines.dss, Master.dss",
        "Loads.dss, Master.dss",
        "tables/branches.csv, tables",
        "tables/buses.csv, tables",
        "coast.xlsx, coast.xlsx",
        "hurricane.study, hurricane.study",
        "track.csv, hurricane.study",
        "hurdat.txt, hurdat.study",
        "surge.geojson, flood.study",
        "history.csv, history.study",
        "result/result.json, result"
    })
    void damageIsRefusedOrRead(String victim, String checked) throws IOException {
        writeCleanFiles();
        assertThat(Launcher.inProcess("check", folder.resolve(checked)).err()).isEmpty();
        String clean = Files.readString(folder.resolve(victim), StandardCharsets.ISO_8859_1);
        Random random = new Random(victim.hashCode());
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(clean);
            for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        random.nextInt(15) == 0 ? text.length() : at + random.nextInt(6),
                        PIECES.get(random.nextInt(PIECES.size())).replace("Ω", "Î©"));
            }
            Files.writeString(folder.resolve(victim), text, StandardCharsets.ISO_8859_1);
            Launcher.Ending ending = Launcher.inProcess("check", folder.resolve(checked));
            assertThat(ending.err()).as("round %d", round).doesNotContain("broke down");
            assertThat(ending.status()).isIn(0, 2);
            refused += ending.status() / 2;
        }
        assertThat(refused).isPositive();
    }

    private void writeCleanFiles() throws IOException {
        for (String name : List.of("Master.dss", "Lines.dss", "Loads.dss", "Buscoords.csv")) {
            Files.copy(Studies.example("millbrook/" + name), folder.resolve(name));
        }
        for (String name : List.of("coast.grid", "flood.study", "track.csv", "surge.geojson")) {
            Files.copy(Studies.example("coast/" + name), folder.resolve(name));
        }
        String study =
                "format: 1\nanalysis: fragility\ngrid: coast.grid\nparameters:\n  assume.curves: true\n  hazard: {type: hurricane, track: track.csv}\nvariants:\n  A: {robustness: 1.1}\n";
        Files.writeString(folder.resolve("hurricane.study"), study);
        Files.writeString(folder.resolve("hurdat.study"), study.replace("track.csv", "hurdat.txt"));
        Files.writeString(
                folder.resolve("hurdat.txt"),
                "AL012030, ANA, 2,\n20300910, 0000,  , HU, 25.0N, 59.0W, 90, 960" + ", 0".repeat(12)
                        + ",\n20300910, 0600, L, HU, 25.5N, 60.0W, 80, 970" + ", 0".repeat(12) + ",\n");
        Files.write(
                folder.resolve("history.csv"),
                Files.readAllLines(Studies.example("greece/synthetic-history.csv"))
                        .subList(0, 200));
        Files.writeString(
                folder.resolve("history.study"),
                "format: 1\nanalysis: reserves\ngrid: coast.grid\nparameters: {history: history.csv}\n");
        Stream.of("case.m", "tables", "coast.xlsx")
                .forEach(target ->
                        Launcher.inProcess("export", folder.resolve("coast.grid"), "-o", folder.resolve(target)));
        Launcher.inProcess("run", "power-flow", folder.resolve("coast.grid"), "--out", folder.resolve("result"));
    }
}
