package org.gridhold.formats.powsybl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.gridhold.api.InputException;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Family;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the imports through PowSyBl keep, and what they say of the rest. */
class ImportReportsTest {
    private static final Path CASES = SharedData.ROOT.resolve("bundles/org.gridhold.tests/cases/grids");
    private static final String END = "</rdf:RDF>";

    @TempDir
    Path folder;

    @Test
    void positionsRoutesAndLengthsAreKept() throws IOException {
        Path model = unpacked("cgmes-positions-lengths/case.zip");
        edit("t_GL.xml", END, point("line1", 3, "8.2", "50.0") + END);
        edit("t_GL.xml", "(?<=_line1-p1.{20,200})8.2(?=<)", "8.3");
        Grid grid = Studies.grid(model);
        assertThat(grid.getBuses())
                .extracting(bus -> bus.getLatitude() + " " + bus.getLongitude())
                .containsExactlyInAnyOrder("50.5 8.0", "50.0 8.2");
        Line line = (Line) Family.BRANCH.index(grid).get("line1");
        assertThat(line.getLengthKm()).isEqualTo(60);
        assertThat(line.getRoute()).containsExactly(50.0, 8.3);
    }

    @Test
    void aModelWithoutItsBoundarySetSaysSo() {
        assertThatThrownBy(() -> remarks(CASES.resolve("cgmes-boundary-apart/model.zip")))
                .hasMessageContainingAll("the boundary set is missing", "kv220");
        assertThatThrownBy(() -> remarks(CASES.resolve("cgmes-boundary-apart/boundary.zip")))
                .hasMessageContaining("no equipment profile");
    }

    @Test
    void aModelWithoutItsSetPointsSaysSo() throws IOException, InputException {
        Path model = unpacked("cgmes-positions-lengths/case.zip");
        assertThat(remarks(model)).doesNotContain("the profile SSH");
        Files.delete(model.resolve("t_SSH.xml"));
        assertThat(remarks(model)).contains("the profile SSH");
    }

    @Test
    void anEnergySourceSuppliesAndDroppedObjectsAreNamed() throws IOException, InputException {
        Path model = unpacked("cgmes-external-grid/no-limits.zip");
        for (String profile : List.of("t_EQ.xml", "t_SSH.xml")) {
            edit(profile, "ExternalNetworkInjection\\.p>0", "EnergySource.activePower>-12");
            edit(profile, "ExternalNetworkInjection\\.p>", "EnergySource.activePower>");
            edit(profile, "ExternalNetworkInjection\\.q>", "EnergySource.reactivePower>");
            edit(profile, "ExternalNetworkInjection", "EnergySource");
        }
        edit("t_EQ.xml", "name>south-load<", "name>Brewery<");
        edit("t_EQ.xml", "cim:EnergyConsumer\\b", "cim:Toaster");
        edit("t_SSH.xml", "cim:EnergyConsumer\\b", "cim:Toaster");
        edit(
                "t_SSH.xml",
                END,
                "<cim:SvPowerFlow rdf:ID=\"_f\"><cim:SvPowerFlow.Terminal rdf:resource=\"#_south-load-t1\"/>"
                        + "<cim:SvPowerFlow.p>33</cim:SvPowerFlow.p><cim:SvPowerFlow.q>4</cim:SvPowerFlow.q></cim:SvPowerFlow>"
                        + END);
        edit("t_EQ.xml", END, "<cim:Diagram rdf:ID=\"_d1\"/><cim:Diagram rdf:ID=\"_d2\"/>" + END);
        LoadedGrid loaded = GridSources.load(List.of(model));
        assertThat(((Generator) Family.GENERATOR.index(loaded.grid()).get("north-grid")).getMaxMw())
                .isEqualTo(12);
        assertThat(loaded.grid().getLoads())
                .extracting(load -> load.getName() + " " + load.getDemandMw())
                .containsExactly("Brewery 33.0");
        assertThat(loaded.problems().toString())
                .contains("dropped a piece of equipment: Toaster south-load (Brewery)", "2 Diagram")
                .doesNotContain("does not account");
    }

    @Test
    void onlyTheEarliestStateOfAForecastIsRead() throws IOException, InputException {
        Path model = unpacked("cgmes-external-grid/zero-limits.zip");
        Files.copy(model.resolve("t_SSH.xml"), model.resolve("a_SSH.xml"));
        edit("a_SSH.xml", "T00:00:00Z", "T01:00:00Z");
        edit("a_SSH.xml", "p>80<", "p>90<");
        LoadedGrid loaded = GridSources.load(List.of(model));
        assertThat(loaded.grid().getLoads().getFirst().getDemandMw()).isEqualTo(80);
        assertThat(loaded.problems().toString()).contains("left out: a_SSH.xml");
    }

    @Test
    void errorsInXmlGiveTheirLine() throws IOException {
        Path model = unpacked("cgmes-positions-lengths/case.zip");
        edit("t_EQ.xml", "length>62<", "length>far<");
        long line = Files.readString(model.resolve("t_EQ.xml"))
                .split("length>far")[0]
                .lines()
                .count();
        assertThatThrownBy(() -> remarks(model))
                .hasMessageContaining("t_EQ.xml:" + line + ": ACLineSegment line2: Conductor.length is 'far'");
        assertThatThrownBy(() -> remarks(Files.writeString(folder.resolve("cut.xiidm"), "<a>\n<b>\n</a>")))
                .hasMessageContaining("cut.xiidm:3: this is not valid XML");
        assertThatThrownBy(() -> remarks(Files.writeString(
                        folder.resolve("entity.xiidm"),
                        "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>")))
                .hasMessageContaining("Remove the DOCTYPE");
    }

    @Test
    void ucteAccountsForItsRecordsAndPassesOnTheConvertersReports() throws IOException, InputException {
        String text = Files.readString(CASES.resolve("ucte-capacity-9999/case.uct"));
        Path file = Files.writeString(
                folder.resolve("case.uct"),
                text
                        + "D1NORD21 D1SUED21 2 0 2.0000 0.0100 100.0000   1000\nD1NORD21 D1SUED21 3 0 2.0000 0.0200 100.0000   1000\n##E\nDE FR 100.000\n");
        assertThat(remarks(file))
                .containsPattern("converter reports \"Small reactance [^\"]*\" and 1 more like it")
                .contains("1 of the file's 1 records of exchanges")
                .doesNotContain("does not account");
        Files.writeString(file, text.replace("2.0000 20.000", "2.0000 twenty"));
        assertThatThrownBy(() -> remarks(file)).hasMessageContaining("case.uct:8: this record cannot be read");
    }

    private static String remarks(Path source) throws InputException {
        return GridSources.load(List.of(source)).problems().toString();
    }

    private static String point(String line, int number, String x, String y) {
        return "<cim:PositionPoint rdf:ID=\"_more\"><cim:PositionPoint.sequenceNumber>" + number
                + "</cim:PositionPoint.sequenceNumber>"
                + "<cim:PositionPoint.xPosition>" + x + "</cim:PositionPoint.xPosition><cim:PositionPoint.yPosition>"
                + y
                + "</cim:PositionPoint.yPosition><cim:PositionPoint.Location rdf:resource=\"#_" + line
                + "-loc\"/></cim:PositionPoint>";
    }

    private void edit(String profile, String pattern, String replacement) throws IOException {
        Files.writeString(
                folder.resolve(profile),
                Files.readString(folder.resolve(profile)).replaceAll(pattern, replacement));
    }

    private Path unpacked(String archive) throws IOException {
        try (ZipFile zip = new ZipFile(CASES.resolve(archive).toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream content = zip.getInputStream(entry)) {
                    Files.copy(content, folder.resolve(entry.getName()));
                }
            }
        }
        return folder;
    }
}
