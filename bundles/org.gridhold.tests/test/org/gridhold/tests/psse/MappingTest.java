package org.gridhold.tests.psse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.assertj.core.data.Offset;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the records mean. */
class MappingTest {
    private static final Offset<Double> EXACT = within(1e-9);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"case14.raw, 13.3933, 14", "RTS-GMLC.RAW, 153.9653, 101"})
    void publicFilesGiveTheLossesThatMatpowerFinds(String file, double lossesMw, String bus) {
        Path raw = SharedData.path("public/psse/" + file);
        assertThat(Family.BUS.index(Studies.grid(raw))).containsKey(bus);
        assertThat(Studies.run("power-flow", raw).value("losses_mw")).isCloseTo(lossesMw, within(5e-5));
    }

    /** Random transformers from 230 to 115 kV, in every code, against the two-port in ohms and siemens. */
    @Test
    void everyCodeOfATransformerGivesTheSameTwoPort() throws Exception {
        Random random = new Random(1);
        for (int codes = 0; codes < 36; codes++) {
            int cw = 1 + codes % 3;
            int cz = 1 + codes / 3 % 3;
            int cm = 1 + codes / 9 % 2;
            double[] busKv = {230, 115};
            double[] nominalKv = {random.nextDouble(220, 240), random.nextDouble(110, 120)};
            double[] tapKv = {random.nextDouble(210, 250), random.nextDouble(105, 125)};
            double mva = random.nextDouble(20, 400);
            Complex own = new Complex(random.nextDouble(0.01), random.nextDouble(0.05, 0.2));
            Complex siemens = new Complex(random.nextDouble(1e-6), -random.nextDouble(1e-5));
            Complex z = cz == 1
                    ? own.multiply(100 / mva)
                    : cz == 2 ? own : new Complex(own.getReal() * mva * 1e6, own.abs());
            double squared = nominalKv[0] * nominalKv[0];
            Complex y = cm == 1
                    ? siemens.multiply(230 * 230 / 100.0)
                    : new Complex(siemens.getReal() * squared * 1e6, siemens.abs() * squared / mva);
            IntFunction<String> winding =
                    w -> tapKv[w] / (cw == 1 ? busKv[w] : cw == 2 ? 1 : nominalKv[w]) + "," + nominalKv[w];
            Cases.Imported read = new Cases(33)
                    .set(
                            "transformer",
                            "1,2,0,'1'," + cw + "," + cz + "," + cm + "," + y.getReal() + "," + y.getImaginary(),
                            z.getReal() + "," + z.getImaginary() + "," + mva,
                            winding.apply(0),
                            winding.apply(1))
                    .read(folder);
            Transformer transformer = read.get(Transformer.class, "T-1-2-1");
            Complex ohms = own.multiply(tapKv[1] * tapKv[1] / mva);
            assertThat(transformer.getRatio() * 230 / 115).isCloseTo(tapKv[0] / tapKv[1], EXACT);
            assertThat(transformer.getResistancePu() * 115 * 115 / 100).isCloseTo(ohms.getReal(), EXACT);
            assertThat(transformer.getReactancePu() * 115 * 115 / 100).isCloseTo(ohms.getImaginary(), EXACT);
            assertThat(read.get(Shunt.class, "T-1-2-1").getConductanceMw())
                    .isCloseTo(siemens.getReal() * 230 * 230, EXACT);
            assertThat(read.get(Shunt.class, "T-1-2-1").getSusceptanceMvar())
                    .isCloseTo(siemens.getImaginary() * 230 * 230, EXACT);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "1, 123", "2, 13", "3, 12", "4, 23"})
    void theStatusOfThreeWindingsTakesOneOut(int status, String live) throws Exception {
        Grid grid = new Cases(33)
                .set(
                        "transformer",
                        "1,2,3,'1',1,1,1,0,0,2,''," + status,
                        "0,0.3,100,0,0.5,100,0,0.4,100",
                        "1",
                        "1",
                        "1")
                .read(folder)
                .grid();
        assertThat(grid.getBranches().stream()
                        .filter(Assets::isLive)
                        .map(leg -> leg.getFrom().getId())
                        .collect(Collectors.joining()))
                .isEqualTo(live);
        assertThat(grid.getBranches().stream()
                        .mapToDouble(Branch::getReactancePu)
                        .toArray())
                .containsExactly(new double[] {0.1, 0.2, 0.3}, EXACT);
        assertThat(grid.getBuses()).allMatch(bus -> bus.getSubstation().equals("S1-2-3"));
    }

    @Test
    void aComplexCorrectionTableGoesOnOverLinesAndFollowsThePhaseShift() throws Exception {
        Transformer shifter = new Cases(35)
                .set("transformer", "1,2,0", "0,0.1", "1,0,25" + ",0".repeat(12) + ",3,0,0,30,-30,1,1,33,7", "1")
                .set("table", "7,-30,1,0,-20,1,0,-10,1,0,0,1,0,10,1,0,20,1.2,0", "30,1.4,-0.2,0,0,0")
                .read(folder)
                .get(Transformer.class, "T-1-2-1");
        assertThat(shifter.getReactancePu()).isCloseTo(0.13, EXACT);
        assertThat(shifter.getResistancePu()).isCloseTo(0.01, EXACT);
    }

    /** With no load, a pi section's far end rises to 1 / (1 - XB / 2), and a shunt at the near end leaves it at 1. */
    @ParameterizedTest
    @CsvSource({"1, 1", "0.98039, 0"})
    void theMagnetisingAdmittanceStandsWhereTheSolvedStateHasIt(double farPu, int shunts) throws Exception {
        Cases.Imported read = new Cases(33)
                .set("bus", "1,'A',230,3,1,1,1,1,0", "2,'B',115,1,1,1,1," + farPu + ",-10")
                .set("transformer", "1,2,0,'1',1,1,1,0,-0.4", "0,0.1", "1,0,10", "1")
                .read(folder);
        assertThat(read.grid().getShunts()).hasSize(shunts);
        assertThat(read.messages()).contains("reproduces the file's solved state");
    }

    /** 100 MW reach the inverter at 500 kV, so 0.2 kA flow and 10 ohms lose 0.4 MW. With no overlap, Q = P tan(angle). */
    @ParameterizedTest
    @CsvSource({"1, -100", "1, 100.4", "2, 200"})
    void aDcLineIsOrderedByPowerAtEitherEndOrByCurrent(int mode, double order) throws Exception {
        DcLink link = new Cases(33)
                .set("dc", "'D'," + mode + ",10," + order + ",500", "1,2,15,15,0,0,230", "2,2,18,18,0,0,230")
                .read(folder)
                .get(DcLink.class, "TwoTerminalDc-D");
        assertThat(link.getScheduledMw()).isCloseTo(100.4, EXACT);
        assertThat(link.getLossMw()).isCloseTo(0.4, EXACT);
        assertThat(link.getFromMvar()).isCloseTo(-100.4 * Math.tan(Math.toRadians(15)), EXACT);
        assertThat(link.getToMvar()).isCloseTo(-100 * Math.tan(Math.toRadians(18)), EXACT);
    }

    /** 1 kA at 100 kV: the line loses 2 MW, and each converter 0.5 MW and 1 kW for each A. */
    @Test
    void aVscLineLosesPowerInItsLineAndItsConverters() throws Exception {
        DcLink link = new Cases(33)
                .set("vsc", "'V',1,2", "2,2,2,96.5,0.8,500,1", "1,1,1,100,1.02,500,1")
                .read(folder)
                .get(DcLink.class, "VscDcTransmissionLine-V");
        assertThat(link.getFrom().getId()).isEqualTo("1");
        assertThat(link.getScheduledMw()).isCloseTo(101.5, EXACT);
        assertThat(link.getLossMw()).isCloseTo(5, EXACT);
        assertThat(link.getFromVoltagePu()).isEqualTo(1.02);
        assertThat(link.getToMvar()).isCloseTo(96.5 * 0.75, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"10, 0, 1.05", "50, 0, 1.01", "10, 3, 1.01"})
    void aUnitAtItsLimitOrWithRemoteControlHoldsItsStoredVoltage(double mvar, int regulated, double heldPu)
            throws Exception {
        Cases.Imported read = new Cases(33)
                .set("bus", "1,'A',230,3", "2,'B',115,2,1,1,1,1.01,-1", "3,'C',20,1,1,1,1,1.05,-2")
                .set("generator", "2,'1',0," + mvar + ",50,-50,1.05," + regulated)
                .read(folder);
        assertThat(read.get(Generator.class, "B2-G1").getVoltagePu()).isEqualTo(heldPu);
        assertThat(read.get(Generator.class, "B2-G1").getMinMw()).isZero();
    }

    @Test
    void circuitsWithOneIdAreBothKept() throws Exception {
        Cases.Imported read =
                new Cases(33).set("line", "1,2,'1',0,0.1", "1,2,'1',0,0.2").read(folder);
        assertThat(read.grid().getBranches()).map(Branch::getId).containsExactly("L-1-2-1", "L-1-2-1_2");
        assertThat(read.messages()).containsPattern("WARNING.*kept as parallel circuits");
    }

    @Test
    void openSwitchesSplitABusAndTheSubstationGivesItsPosition() throws Exception {
        Cases.Imported read = new Cases(35)
                .set("load", "2,'1',1,1,1,10", "2,'2',1,1,1,20")
                .set("line", "1,2,'1',0,0.1", "1,2,'2',0,0.1")
                .set(
                        "substation",
                        "7,'Town',50.5,8.25",
                        "1,'',2",
                        "2,'',2",
                        "3,'',2",
                        "4,'',2",
                        "0",
                        "1,2,'1','',2,1",
                        "2,3,'1','',2,0",
                        "3,4,'1','',2,0",
                        "0",
                        "2,1,'B',1,'1'",
                        "2,2,'L','1'",
                        "2,3,'B',1,'2'",
                        "2,4,'L','2'",
                        "0")
                .read(folder);
        Bus main = read.get(Bus.class, "2");
        assertThat(read.get(Load.class, "B2-L1").getBus()).isSameAs(main);
        assertThat(read.get(Line.class, "L-1-2-1").getTo()).isSameAs(main);
        assertThat(read.get(Line.class, "L-1-2-2").getTo().getId()).isEqualTo("2_2");
        assertThat(read.get(Load.class, "B2-L2").getBus().isInService()).isFalse();
        assertThat(List.of(main, read.get(Bus.class, "2_2")))
                .allMatch(bus -> bus.getLatitude() == 50.5
                        && bus.getLongitude() == 8.25
                        && bus.getSubstation().equals("7 Town"));
    }

    @Test
    void theUnitOfLengthIsAnOption() throws Exception {
        assertThat(new Cases(33)
                        .set("line", "1,2,'1',0,0.1,0,0,0,0,0,0,0,0,1,1,10")
                        .read(folder)
                        .messages())
                .contains("import.length_unit=mi");
        Path file = folder.resolve("case.raw");
        LoadedGrid miles = GridSources.load(
                List.of(file),
                Studies.study("power-flow", file, "import.length_unit=mi").importOptions());
        assertThat(((Line) miles.grid().getBranches().getFirst()).getLengthKm()).isCloseTo(16.09344, EXACT);
        assertThat(miles.problems()).noneMatch(problem -> problem.message().contains("are in km"));
    }
}
