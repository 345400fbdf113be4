package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.model.Grid;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file as people really save it reads like a clean one. */
class SavedFormsTest {
    private static final String BUSES = "id,name,nominal_kv,demand_mw\n1,NAME,132.5,10.25\n2,Birch,132.5,0.5\n";

    @TempDir
    Path folder;

    static Stream<Arguments> forms() {
        return Stream.of(
                form("a byte-order mark", "Αθήνα", "UTF-8", text -> "\uFEFF" + text),
                form("UTF-16", "تهران", "UTF-16", text -> text),
                form("UTF-16 with no mark, and tabs", "Αθήνα", "UTF-16LE", text -> text.replace(',', '\t')),
                form("a Greek code page", "Αθήνα", "windows-1253", text -> text),
                form("a Persian code page", "تهران", "windows-1256", text -> text),
                form("a Western code page, with CRLF", "Zürich", "windows-1252", text -> text.replace("\n", "\r\n")),
                form(
                        "semicolons and decimal commas",
                        "Ash",
                        "UTF-8",
                        text -> text.replace(',', ';').replace('.', ',')),
                form("stray spaces", "Ash", "UTF-8", text -> text.replace(",", " ,\u00A0")),
                form(
                        "titles and blank rows",
                        "Ash",
                        "UTF-8",
                        text -> "Buses of the north,,,\n,,,\n" + text.replace("\n", "\n\n")),
                form(
                        "other headers and units",
                        "Ash",
                        "UTF-8",
                        text -> text.replace("id,name,nominal_kv,demand_mw", "BUS,Bus Name,Base (kV),Load [kW]")
                                .replace("10.25", "10250")
                                .replace("0.5\n", "500\n")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void tables(String what, String name, String charset, UnaryOperator<String> change) throws IOException {
        Path file = folder.resolve("buses.csv");
        Grid clean = Studies.grid(Files.writeString(file, BUSES.replace("NAME", name)));
        Grid saved = Studies.grid(
                Files.write(file, change.apply(BUSES.replace("NAME", name)).getBytes(charset)));
        assertThat(saved.getBuses().getFirst().getName()).isEqualTo(name);
        assertThat(EcoreUtil.equals(saved, clean)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void everyOtherReaderTakesMarksAndWindowsLineEnds(String charset) throws IOException {
        for (String name : List.of("hurricane-and-surge.study", "track.csv", "surge.geojson")) {
            Files.write(
                    folder.resolve(name),
                    ("\uFEFF"
                                    + Files.readString(Studies.example("coast/" + name))
                                            .replace("\n", " \r\n"))
                            .getBytes(charset));
        }
        Files.copy(Studies.example("coast/coast.grid"), folder.resolve("coast.grid"));
        JsonObject saved = Processes.onThreads(
                folder, "run", folder.resolve("hurricane-and-surge.study").toString(), "--set", "trials=10");
        assertThat(saved.get("indicators"))
                .isEqualTo(Processes.onThreads(
                                folder,
                                "run",
                                Studies.example("coast/hurricane-and-surge.study")
                                        .toString(),
                                "--set",
                                "trials=10")
                        .get("indicators"));
        Path matpower = folder.resolve("case.m");
        Launcher.inProcess("export", folder.resolve("coast.grid"), "-o", matpower);
        Grid clean = Studies.grid(matpower);
        assertThat(EcoreUtil.equals(
                        Studies.grid(Files.write(
                                matpower,
                                ("\uFEFF" + Files.readString(matpower).replace("\n", "\r\n")).getBytes(charset))),
                        clean))
                .isTrue();
    }

    @Test
    void anIdWrittenWithAPointIsTheSameIdAndAControlCharacterIsASpace() throws IOException {
        Files.writeString(folder.resolve("buses.csv"), "id,name\n1.0,Ash\u000BLane\n2.0,Birch\n");
        Files.writeString(folder.resolve("branches.csv"), "id,from,to,reactance_pu\n1,1,2,0.1\n");
        assertThat(Studies.grid(folder).getBranches().getFirst().getFrom().getName())
                .isEqualTo("Ash Lane");
    }

    @Test
    void aTrackLosesNoFixInSilence() throws IOException {
        String clean = Files.readString(Studies.example("coast/track.csv"));
        Function<String, Launcher.Ending> check = text -> {
            try {
                Path track = Files.writeString(folder.resolve("track.csv"), text);
                return Launcher.inProcess(
                        "run",
                        Studies.example("coast/hurricane.study"),
                        "--set",
                        "trials=2",
                        "--set",
                        "hazard.track=" + track,
                        "--json",
                        "--out",
                        Files.createTempDirectory(folder, "out"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        String fixes = clean.lines().count() - 1 + " fixes";
        assertThat(check.apply(clean.replaceFirst("Example", "EXAMPLE").replace("2030-09-10", "10-Sep-30"))
                        .out())
                .contains(fixes);
        assertThat(check.apply(clean.replace("00,Example", "00,").replaceFirst("00,,", "00,Example,"))
                        .out())
                .contains(fixes);
        assertThat(check.apply(clean.replaceFirst("Example", "Exemple")).out()).contains("has only one fix");
    }

    @Test
    void aNumberThatCouldBeReadInTwoWaysIsRefused() throws IOException {
        assertThat(Launcher.inProcess(
                                "check", Files.writeString(folder.resolve("buses.csv"), "id;demand_mw\n1;1.200\n"))
                        .err())
                .contains("buses.csv:2", "decimals or thousands");
    }

    @Test
    void namesStayTextInEveryOutput() throws IOException {
        String name = "=1+1<script>alert(\"&\")</script>";
        Grid grid = Studies.grid(Studies.example("gb29/gb29.grid"));
        grid.getBuses().forEach(bus -> bus.setName(name));
        Studies.save(grid, folder);
        Path study = Files.writeString(
                folder.resolve("a.study"),
                "format: 1\nanalysis: fragility\ngrid: test.grid\ntitle: '" + name
                        + "'\nvariants:\n  ../../escape: {robustness: 2}\n");
        Path out = folder.resolve("deep/result");
        assertThat(Launcher.inProcess("run", study, "--out", out).status()).isZero();
        assertThat(out.resolve("report.html"))
                .content()
                .doesNotContain("<script>alert")
                .contains("&lt;script&gt;alert");
        assertThat(out.resolve("lines.csv")).content().contains("'=1+1").doesNotContain("\"=1+1");
        assertThat(out.resolve("variants/1-escape/lines.csv")).exists();
        assertThat(folder.resolve("deep").toFile().list()).containsExactly("result");
        Launcher.inProcess("export", folder.resolve("test.grid"), "-o", folder.resolve("tables"));
        assertThat(Studies.grid(folder.resolve("tables")).getBuses().getFirst().getName())
                .isEqualTo(name);
    }

    @Test
    void aWorkbookThatUnpacksWithoutEndIsRefused() throws IOException {
        Path bomb = folder.resolve("bomb.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
            for (int megabyte = 0; megabyte < 300; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThat(Launcher.inProcess("check", bomb).err()).contains("unpacks to more than");
    }

    private static Arguments form(String what, String name, String charset, UnaryOperator<String> change) {
        return Arguments.of(what, name, charset, change);
    }
}
