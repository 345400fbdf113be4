package org.gridhold.formats.powsybl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.commons.datasource.DirectoryDataSource;
import com.powsybl.commons.datasource.ZipArchiveDataSource;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Table;
import org.gridhold.model.Bus;
import org.gridhold.model.meta.Family;
import org.gridhold.study.GridSources;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our power flow on what we import, beside PowSyBl's on what it reads. */
class PeerFlowTest {
    private static final double MW = 1e-3;

    @TempDir
    Path folder;

    /** On this flat class path the workbook reader's XML library would be picked, whose writer PowSyBl closes twice. */
    @BeforeAll
    static void writeXmlWithTheJdk() {
        System.setProperty(
                "javax.xml.stream.XMLOutputFactory",
                javax.xml.stream.XMLOutputFactory.newDefaultFactory().getClass().getName());
    }

    @ParameterizedTest
    @CsvSource({"CGMES, case.zip", "CGMES, case_EQ.xml", "XIIDM, case.xiidm"})
    void nodeBreakerAndThreeWindingsAgreeWithPowsybl(String format, String name) {
        Network network = substation();
        network.write(
                format,
                new Properties(),
                name.endsWith("zip")
                        ? new ZipArchiveDataSource(folder, "case")
                        : new DirectoryDataSource(folder, "case"));
        // Three voltage levels at the first substation, one at the second, and the star point.
        assertThat(Studies.grid(folder.resolve(name)).getBuses().stream().filter(Bus::isInService))
                .hasSize(5);
        agree(folder.resolve(name), network);
    }

    @Test
    void ucteAgreesWithPowsybl() throws IOException {
        Path file = Files.writeString(folder.resolve("case.uct"), """
                ##C 2007.05.01
                ##N
                ##ZFR
                FNORTH11 North        0 3 410.00 0.00000 0.00000 -300.00 0.00000 0.00000 -900.00 900.000 -900.00
                FSOUTH11 South        0 0        180.000 60.0000 0.00000 0.00000
                FSOUTH21 South 220    0 0        120.000 30.0000 0.00000 0.00000
                FEAST 11 East         0 2 405.00 50.0000 10.0000 -60.000 0.00000 0.00000 -200.00 300.000 -300.00
                ##L
                FNORTH11 FSOUTH11 1 0 2.0000 20.000 300.0000   1500
                FNORTH11 FEAST 11 1 0 1.5000 18.000 200.0000   1500
                FEAST 11 FSOUTH11 1 0 1.0000 12.000 100.0000   1500
                ##T
                FSOUTH21 FSOUTH11 1 0 225.0 400.0 600.0 0.2000 10.000 -10.0000 2.0000   1500
                """);
        agree(file, Network.read(file));
    }

    /** One neighbour calls the level 380 kV and the other 400 kV. */
    @Test
    void aLineBetweenTwoNominalVoltagesStaysALine() {
        Network network = substation();
        network.getVoltageLevel("P400").setNominalV(380);
        network.write("XIIDM", new Properties(), new DirectoryDataSource(folder, "case"));
        assertThat(Family.BRANCH
                        .index(Studies.grid(folder.resolve("case.xiidm")))
                        .get("L2"))
                .isInstanceOf(org.gridhold.model.Line.class);
        assertThat(LoadFlow.run(network, new LoadFlowParameters().setDistributedSlack(false))
                        .isFullyConverged())
                .isTrue();
        double lowestPu = network.getBusView()
                .getBusStream()
                .mapToDouble(bus -> bus.getV() / bus.getVoltageLevel().getNominalV())
                .min()
                .orElseThrow();
        assertThat(flow(folder.resolve("case.xiidm")).value("min_voltage_pu")).isCloseTo(lowestPu, within(1e-4));
    }

    /** The peer solves a grid with an open-ended line and half of the magnetising at each end, and saves its solution. */
    @Test
    void aStoredSolutionIsReproducedAndWhatIsLeftOutIsCounted() throws InputException {
        Network network = substation();
        network.getTwoWindingsTransformer("T2").setB(-2e-4);
        network.getLine("L3").getTerminal2().disconnect();
        LoadFlowParameters settings =
                new LoadFlowParameters().setTwtSplitShuntAdmittance(true).setUseReactiveLimits(false);
        OpenLoadFlowParameters.create(settings).setNewtonRaphsonConvEpsPerEq(1e-10);
        assertThat(LoadFlow.run(network, settings).isFullyConverged()).isTrue();
        network.write("XIIDM", new Properties(), new DirectoryDataSource(folder, "case"));
        assertThat(GridSources.load(List.of(folder.resolve("case.xiidm")))
                        .problems()
                        .toString())
                .contains(
                        "reproduces the file's solved state at all 6 buses",
                        "half of each transformer's magnetising",
                        "16 of the file's 16 switches")
                .doesNotContain("does not");
    }

    private static void agree(Path file, Network network) {
        LoadFlowParameters settings = new LoadFlowParameters()
                .setDistributedSlack(false)
                .setUseReactiveLimits(false)
                .setReadSlackBus(true);
        OpenLoadFlowParameters.create(settings).setNewtonRaphsonConvEpsPerEq(1e-10);
        assertThat(LoadFlow.run(network, settings).isFullyConverged()).isTrue();
        Outcome ours = flow(file);
        Table branches = ours.get(Table.class, "branches");
        assertThat(network.getLineCount()).isPositive();
        for (com.powsybl.iidm.network.Line line : network.getLines()) {
            int row = branches.texts("id").indexOf(line.getId().strip().replaceAll("\\s+", "_"));
            assertThat(branches.numbers("p_from_mw")[row])
                    .isCloseTo(line.getTerminal1().getP(), within(MW));
            assertThat(branches.numbers("q_from_mvar")[row])
                    .isCloseTo(line.getTerminal1().getQ(), within(MW));
        }
        assertThat(ours.value("min_voltage_pu"))
                .isCloseTo(
                        network.getBusView()
                                .getBusStream()
                                .mapToDouble(bus ->
                                        bus.getV() / bus.getVoltageLevel().getNominalV())
                                .min()
                                .orElseThrow(),
                        within(1e-6));
    }

    private static Outcome flow(Path file) {
        return Studies.run("power-flow", file, "model=ac");
    }

    /** A plant feeds a double line. At its end stand a three-winding transformer and, beside it, a phase shifter. */
    private static Network substation() {
        Network network = Network.create("case", "test");
        VoltageLevel plant = level(network.newSubstation().setId("P").add(), "P400", 400);
        com.powsybl.iidm.network.Substation town =
                network.newSubstation().setId("T").add();
        level(town, "T400", 400);
        VoltageLevel middle = level(town, "T220", 220);
        VoltageLevel low = level(town, "T20", 20);
        SlackTerminal.reset(
                plant,
                plant.newGenerator()
                        .setId("G")
                        .setNode(1)
                        .setMinP(0)
                        .setMaxP(900)
                        .setTargetP(300)
                        .setTargetV(410)
                        .setVoltageRegulatorOn(true)
                        .add()
                        .getTerminal());
        for (int node = 2; node <= 3; node++) {
            network.newLine()
                    .setId("L" + node)
                    .setVoltageLevel1("P400")
                    .setNode1(node)
                    .setVoltageLevel2("T400")
                    .setNode2(node)
                    .setR(node)
                    .setX(12.0 * node)
                    .setB1(1e-4)
                    .setB2(1e-4)
                    .setG1(0)
                    .setG2(0)
                    .add();
        }
        town.newThreeWindingsTransformer()
                .setId("T3")
                .setRatedU0(400)
                .newLeg1()
                .setVoltageLevel("T400")
                .setNode(1)
                .setRatedU(400)
                .setR(0.5)
                .setX(30)
                .setG(0)
                .setB(0)
                .add()
                .newLeg2()
                .setVoltageLevel("T220")
                .setNode(1)
                .setRatedU(225)
                .setR(0.4)
                .setX(10)
                .setG(0)
                .setB(0)
                .add()
                .newLeg3()
                .setVoltageLevel("T20")
                .setNode(1)
                .setRatedU(20)
                .setR(1)
                .setX(90)
                .setG(0)
                .setB(0)
                .add()
                .add();
        town.newTwoWindingsTransformer()
                .setId("T2")
                .setVoltageLevel1("T400")
                .setNode1(4)
                .setVoltageLevel2("T220")
                .setNode2(4)
                .setRatedU1(400)
                .setRatedU2(222)
                .setR(0.2)
                .setX(14)
                .setG(0)
                .setB(0)
                .add()
                .newPhaseTapChanger()
                .setTapPosition(1)
                .setRegulating(false)
                .beginStep()
                .setAlpha(0)
                .setRho(1)
                .endStep()
                .beginStep()
                .setAlpha(3)
                .setRho(1.01)
                .setX(5)
                .endStep()
                .add();
        middle.newLoad().setId("D1").setNode(2).setP0(250).setQ0(60).add();
        low.newLoad().setId("D2").setNode(2).setP0(50).setQ0(25).add();
        return network;
    }

    /** A busbar at node 0, with a closed breaker to each of nodes 1 to 4. */
    private static VoltageLevel level(com.powsybl.iidm.network.Substation substation, String id, double kv) {
        VoltageLevel level = substation
                .newVoltageLevel()
                .setId(id)
                .setNominalV(kv)
                .setTopologyKind(TopologyKind.NODE_BREAKER)
                .add();
        level.getNodeBreakerView()
                .newBusbarSection()
                .setId(id + "bar")
                .setNode(0)
                .add();
        IntStream.rangeClosed(1, 4)
                .forEach(node -> level.getNodeBreakerView()
                        .newSwitch()
                        .setId(id + "s" + node)
                        .setKind(SwitchKind.BREAKER)
                        .setNode1(0)
                        .setNode2(node)
                        .setOpen(false)
                        .add());
        return level;
    }
}
