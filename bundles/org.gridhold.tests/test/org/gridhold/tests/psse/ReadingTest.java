package org.gridhold.tests.psse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.InputException;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;
import org.gridhold.model.meta.Family;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The text of RAW and RAWX: its fields, its versions and its errors. */
class ReadingTest {
    private static final String RATINGS = "90,95,99,0,0,0,0,0,0,0,0,0";

    @TempDir
    Path folder;

    /** A case with a record of every kind that version 35 has. */
    private static Cases everything() {
        return new Cases(35)
                .set("settings", "GENERAL, THRSHZ=0.0001")
                .set("bus", "1,'A',230,3,1,1,1,1,0", "2,'B',115,1,1,1,1,0.99,-1", "3,'C',20,1,1,1,1,0.98,-2")
                .set("load", "2,'1',1,1,1,10,2", "9,'1',1,1,1,10,2", "3,'1',1,1,1,5", "3,'1',1,1,1,6")
                .set("shunt", "2,'1',1,0,5")
                .set("line", "1,2,'1',0.01,0.1,0.02,''," + RATINGS + ",0,0,0,0.1,1,1,10", "2,2,'1',0,0.1")
                .set("switch", "2,3,'1',0.0001")
                .set("transformer", "1,2,3,'1',1,1,1,0,-0.01", "0,0.1,100,0,0.2,100,0,0.2,100", "1", "1", "1")
                .set("area", "1,0,0,10,'North'")
                .set("dc", "'DC',1,5,80,400", "1,2,20,15,0,8,230,0.7", "2,2,20,18,0,8,115,1.4")
                .set("vsc", "'V',1,1", "1,1,1,100,1", "3,2,2,10,1")
                .set("table", "1,0.9,1.1,0,1.1,0.9,0,0,0,0")
                .set("multi", "'M',2,1,1,1", "1,2", "2,2", "1,1", "1,2,'1'")
                .set("section", "1,2,'&1',1,3")
                .set("zone", "1,'Z'", "2,'Y'")
                .set("transfer", "1,2,'A',10")
                .set("owner", "1,'O'")
                .set("facts", "'F',2,0,1,0,0,1,50", "'G',1,2,4")
                .set("switched", "3,'1',1,0,1,1.1,0.9,0,0,100,'',12")
                .set("gne", "'N','model',1,2,2,1,0", "1,1,2", "0,1", "0")
                .set("machine", "2,'1',1,1,2,1,1,1,1,1,5,115,2,4")
                .set(
                        "substation",
                        "1,'S',50,8",
                        "1,'',2,1",
                        "2,'',2,1",
                        "0",
                        "1,2,'1','',2,1",
                        "0",
                        "2,1,'L','1'",
                        "0");
    }

    @Test
    void everyRecordIsUsedOrListed() throws Exception {
        Cases.Imported read = everything().read(folder);
        assertThat(read.messages())
                .doesNotContain("does not account")
                .contains(
                        "1 of the file's 1 solution settings",
                        "1 of the file's 4 loads (at bus 9 on line 11)",
                        "1 of the file's 4 loads (3 1 on line 12), because a later record",
                        "1 of the file's 2 lines",
                        "1 of the file's 1 areas",
                        "1 of the file's 1 multi-terminal DC lines",
                        "2 of the file's 2 converters",
                        "2 of the file's 2 buses and links",
                        "1 of the file's 1 multi-section",
                        "2 of the file's 2 zones",
                        "1 of the file's 1 inter-area",
                        "1 of the file's 1 owners",
                        "1 of the file's 2 FACTS",
                        "1 of the file's 1 GNE");
        assertThat(Stream.of(Family.values())
                        .flatMap(family -> family.members(read.grid()).stream())
                        .map(Element::getId))
                .containsExactlyInAnyOrder(
                        ("1 2 3 T-1-2-3-1_star L-1-2-1 Sw-2-3-1 T-1-2-3-1_1 T-1-2-3-1_2 T-1-2-3-1_3 TwoTerminalDc-DC "
                                        + "VscDcTransmissionLine-V B1-G1 FactsDevice-F B2-L1 B3-L1 B2-IM1 B2-SH1 B3-SwSH1 L-1-2-1 T-1-2-3-1_1")
                                .split(" "));
        assertThat(read.get(Load.class, "B3-L1").getDemandMw()).isEqualTo(6);
        assertThat(read.get(Shunt.class, "B3-SwSH1").getSusceptanceMvar()).isEqualTo(12);
        assertThat(read.get(Load.class, "B2-IM1").getDemandMw()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2,'A, B / C',115             | A, B / C
            2 "A 'B'" 115 / it's a bus   | A 'B'
            2\t'ST JOHN'S'\t1.15D2       | ST JOHN'S
            2 , 'JAMES' PARK', 115,,,    | JAMES' PARK
            2,PLAIN,115.                 | PLAIN
            """)
    void fieldsAreSeparatedAndQuotedInManyWays(String line, String name) throws Exception {
        Bus bus = new Cases(33).set("bus", "1,'A',230,3", line).read(folder).get(Bus.class, "2");
        assertThat(bus.getName()).isEqualTo(name);
        assertThat(bus.getNominalKv()).isEqualTo(115);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            33 | 90,95,99,0,0,0,0,0,2,12.5
            34 | N,90,95,99,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,12.5
            35 | N,90,95,99,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,12.5
            36 | N,90,95,99,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,12.5
            36 | N,90,95,99,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,12.5
            """)
    void eachVersionHasItsOwnFieldsForALine(int version, String rest) throws Exception {
        Line line = new Cases(version)
                .set("line", "1,2,'1',0.01,0.1,0.02," + rest)
                .read(folder)
                .get(Line.class, "L-1-2-1");
        assertThat(List.of(
                        line.getReactancePu(), line.getRatingMva(), line.getEmergencyRatingMva(), line.getLengthKm()))
                .containsExactly(0.1, 90.0, 99.0, 12.5);
        assertThat(line.isInService()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            29 | 3,1,1.1,0.9,0,X,35,1,100
            30 | 3,1,1.1,0.9,0,100,X,35,1,100
            31 | 3,1,1.1,0.9,0,100,X,35,1,100
            32 | 3,1,0,1,1.1,0.9,0,100,X,35,1,100
            34 | 3,1,0,1,1.1,0.9,0,100,X,35,1,100
            36 | 3,1,1,0,1,1.1,0.9,0,0,100,X,35,N,1,1,100
            """)
    void eachVersionHasItsOwnFieldsForASwitchedShunt(int version, String record) throws Exception {
        // Up to version 30 there is no section of fixed shunts, and the switched ones follow the VSC lines.
        String text = version > 30
                ? new Cases(version).set("switched", record).text()
                : "0,100 / PSS/E-" + version + "\n\n\n3,'C',20\n" + "0\n".repeat(8) + record + "\nQ\n";
        assertThat(Cases.read(text, folder).get(Shunt.class, "B3-SwSH1").getSusceptanceMvar())
                .isEqualTo(35);
    }

    @Test
    void rawxGivesTheSameGridAsRaw() throws Exception {
        Grid raw = new Cases(35)
                .set("load", "2,'1',1,1,1,10,2")
                .set("line", "1,2,'1',0.01,0.1")
                .read(folder)
                .grid();
        Cases.Imported rawx = Cases.read("""
                {"network": {
                 "caseid": {"fields": ["ic", "sbase", "rev"], "data": [0, 100, 35]},
                 "acline": {"fields": ["xpu", "ibus", "jbus", "rpu"], "data": [[0.1, 1, 2, 0.01]]},
                 "bus": {"fields": ["ibus", "name", "baskv", "ide"], "data": [[1, "A", 230, 3], [2, "B", 115, null], [3, "C", 20]]},
                 "load": {"fields": ["ibus", "loadid", "pl", "ql"], "data": [[2, "1", 10, 2]]},
                 "generator": {"fields": ["ibus", "qt", "qb", "mbase", "pt", "pb"], "data": [[1, 99, -99, 100, 500, 0]]},
                 "novelty": {"fields": ["a"], "data": [[1], [2]]}}}
                """, folder);
        assertThat(EcoreUtil.equals(raw, rawx.grid())).isTrue();
        assertThat(rawx.messages()).contains("2 of the file's 2 records of other kinds");
    }

    @Test
    void anErrorGivesItsLine() {
        assertRefused(
                new Cases(33).set("load", "2,'1',1,1,1,ten").text(), "case.raw:8: in the loads, the field PL is 'ten'");
        assertRefused(
                new Cases(33).set("transformer", "1,2,0", "0,0.1", "1,0,x", "1").text(),
                "case.raw:15: in the transformers, the field ANG1");
        assertRefused(
                new Cases(33).set("line", "1,2,'1',0.1").text(), "case.raw:12: in the lines, the field XPU is missing");
        assertRefused(new Cases(33).set("bus", "1,'A").text(), "case.raw:4: a text in quotes is not closed");
        assertRefused("0,100,33\n\n\n1,'A'\n0\n0\n", "case.raw:6: the file ends in the section of fixed shunts");
        assertRefused("0,100,27\n\n\n1\nQ", "case.raw:1: this is RAW of version 27");
        assertRefused(
                "{\"network\": {\n\"bus\": {\"fields\": [\"ibus\"],\n\"data\": [[1],\n[2}",
                "case.raw:4: this is not valid RAWX");
        assertRefused(
                "{\"network\": {\n\"bus\": {\"fields\": [\"ibus\"],\n\"data\": [[1],\n[2.5]]}}}",
                "case.raw:4: in the buses, the field IBUS is '2.5'");
    }

    @Test
    void aDamagedFileIsRefusedOrAccountedFor() throws IOException {
        List<String> pieces =
                List.of("", "0", "-1", "2", "3", "1e300", "99999999999", "x", "'", "/", "\n", "\n0\n", "\nQ\n", ",");
        String[] clean = everything().text().splitWithDelimiters("[,\n]", -1);
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            String[] parts = clean.clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                parts[random.nextInt(parts.length)] = pieces.get(random.nextInt(pieces.size()));
            }
            try {
                assertThat(Cases.read(String.join("", parts), folder).messages())
                        .as("round %d", round)
                        .doesNotContain("does not account");
            } catch (InputException e) {
                assertThat(e.getMessage()).as("round %d", round).doesNotContain("broke down");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 299);
    }

    private void assertRefused(String text, String message) {
        assertThatThrownBy(() -> Cases.read(text, folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
