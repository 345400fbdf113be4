package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.gridhold.api.InputException;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Construction;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.LineRole;
import org.gridhold.model.Transformer;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules by which an OpenDSS circuit becomes a grid. */
class OpenDssMappingTest {
    private static final String START = "New Circuit.c basekv=10 bus1=s\n";
    private static final Path MILLBROOK = Studies.example("millbrook/Master.dss");

    @TempDir
    Path folder;

    @Test
    void theExampleHasItsFeedersDevicesAndTie() throws InputException {
        Grid grid = load(MILLBROOK).grid();
        assertThat(grid.getDevices().stream()
                        .map(own ->
                                own.getKind().getName() + " " + own.getBranch().getId() + " " + own.isRemote()))
                .containsExactly(
                        "BREAKER n1 true",
                        "BREAKER n3 true",
                        "FUSE farm false",
                        "FUSE estate false",
                        "SWITCH bridge false",
                        "BREAKER s1 true");
        assertThat(ties(grid)).containsExactly("tie n4 s4 true");
        assertThat(ids(grid, branch -> "north".equals(branch.getFeeder())))
                .containsExactly("n1", "n2", "n3", "n4", "farm");
        assertThat(ids(grid, branch -> branch.getFeeder() == null)).containsExactly("transformer.sub");
        assertThat(ids(grid, branch -> branch instanceof Line line && line.getRole() == LineRole.LATERAL))
                .containsExactly("farm", "estate");
        assertThat(ids(grid, branch -> branch instanceof Line line && line.getConstruction() == Construction.CABLE))
                .containsExactly("estate");
        assertThat(ids(grid, branch -> branch.getFailuresPerYr() != null)).containsExactly("transformer.sub");
        assertThat(grid.getStorages())
                .singleElement()
                .matches(store -> store.isFormsIsland() && store.getEnergyMwh() == 1 && store.getMaxMw() == 0.25);
        assertThat(grid.getShunts().getFirst().getSusceptanceMvar()).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void optionsOverrideTheAssumptions() throws InputException {
        LoadedGrid loaded = load(
                MILLBROOK,
                "import.head_breakers=false",
                "import.remote=all",
                "import.cables=n?, *lateral",
                "import.fuses=bri*",
                "import.islands=*roof");
        Grid grid = loaded.grid();
        assertThat(grid.getDevices())
                .hasSize(5)
                .filteredOn(own -> own.getKind() == DeviceKind.FUSE)
                .hasSize(3)
                .noneMatch(Device::isRemote);
        assertThat(grid.getTies().getFirst().isRemote()).isTrue();
        assertThat(ids(grid, branch -> branch instanceof Line line && line.getConstruction() == Construction.CABLE))
                .containsExactly("farm");
        assertThat(grid.getGenerators())
                .filteredOn(Generator::isFormsIsland)
                .extracting(Generator::getId)
                .containsExactly("pvsystem.clinicroof");
        assertThat(loaded.problems().toString()).contains("no name fits these patterns of 'import.cables': n?.");
    }

    @Test
    void laterTablesOverrideTheAssumptions() throws IOException {
        Grid grid = Studies.grid(
                MILLBROOK,
                Files.writeString(folder.resolve("branches.csv"), "id,kind,feeder,length_km\nfarm,main,east,3\n"),
                Files.writeString(folder.resolve("limits.csv"), "id,capacity_kw,remote\ntie,800,yes\n"),
                Files.writeString(folder.resolve("devices.csv"), "id,remote\nbridge,yes\n"));
        assertThat(ids(
                        grid,
                        branch -> "east".equals(branch.getFeeder())
                                && ((Line) branch).getRole() == LineRole.MAIN
                                && ((Line) branch).getLengthKm() == 3))
                .containsExactly("farm");
        assertThat(grid.getTies()).singleElement().matches(tie -> tie.isRemote() && tie.getCapacityMw() == 0.8);
        assertThat(grid.getDevices())
                .filteredOn(Device::isRemote)
                .extracting(Device::getId)
                .contains("bridge");
    }

    @Test
    void whatIsNotUsedIsCounted() throws Exception {
        Path script = script(
                "New LineCode.a\nNew LineCode.b\nNew Line.a s x a 1 units=km\nNew Monitor.a\nNew Monitor.b\nSolve");
        assertThat(load(script).problems().toString()).contains(": LineCode (1).", ": Monitor (2).", ": solve (1).");
    }

    @Test
    void switchesArePlacedOnTheExample() {
        assertThat(Studies.runExample("millbrook/opendss-switches.study").value("switch_count"))
                .isPositive();
    }

    /** At 30 degrees of latitude a degree is 110,852 m to the north and 96,486 m to the east. */
    @Test
    void aPlaneIsPlacedOnTheEarth() throws InputException {
        assertThat(load(MILLBROOK).grid().getBuses())
                .allMatch(bus -> bus.getLatitude() == null && bus.getDiagramX() != null);
        Bus far = load(MILLBROOK, "import.origin=30,-95", "import.coordinate_unit=ft")
                .grid()
                .getTies()
                .getFirst()
                .getBus();
        assertThat(far.getLatitude()).isCloseTo(30 + 2640 * 0.3048 / 110_852, within(1e-6));
        assertThat(far.getLongitude()).isCloseTo(-95 + 13_200 * 0.3048 / 96_486, within(1e-6));
        assertThat(Studies.refusal(Studies.study("reliability", MILLBROOK, "import.origin=30,-95")))
                .contains("import.coordinate_unit");
    }

    @Test
    void degreesAreKnownInEitherOrderAndGapsCanBeFilled() throws Exception {
        for (String numbers : List.of("-97.5 30.25", "30.25 -97.5")) {
            Path script = script("New Line.a s x\nNew Line.b x y\nSetBusXY x " + numbers);
            assertThat(load(script).grid().getBuses())
                    .extracting(Bus::getLatitude)
                    .containsExactly(null, 30.25, null);
            assertThat(load(script, "import.fill_coordinates=true").grid().getBuses())
                    .allMatch(bus -> bus.getLongitude() == -97.5);
        }
    }

    @Test
    void openPointsBecomeTiesAndUnfedPartsCanBeDropped() throws Exception {
        Path script = script("""
                New Line.a s x length=1 units=km
                New Line.b s y length=1 units=km
                New Line.dummy x y_open switch=y
                New Line.away x elsewhere enabled=no
                New Line.cut y z length=1 units=km
                New Load.lost bus1=z kw=5
                Open Line.cut 2 1
                """);
        LoadedGrid kept = load(script);
        assertThat(ties(kept.grid())).containsExactly("away x - false", "cut y z true", "dummy y_open y true");
        assertThat(kept.problems().toString())
                .contains("no source feeds these loads: Load.lost", "never fail, even in a storm: Line.cut");
        LoadedGrid dropped = load(script, "import.unfed=drop", "import.outside_ties=true");
        assertThat(dropped.grid().getLoads()).isEmpty();
        assertThat(ties(dropped.grid())).containsExactly("away x - true", "dummy y_open y true");
        assertThat(dropped.problems().toString()).contains("no source feeds them: Load.lost");
    }

    @Test
    void anyMeshIsOpenedToATreeWithOneTieForEachLoop() throws Exception {
        Random random = new Random(7);
        for (int round = 0; round < 30; round++) {
            int buses = 3 + random.nextInt(12);
            Set<List<Integer>> pairs = new HashSet<>();
            StringBuilder text = new StringBuilder("Vsource.source.bus1=b0\n");
            for (int line = 1; line < 2 * buses; line++) {
                int far = line < buses ? line : 1 + random.nextInt(buses - 1);
                int near = random.nextInt(far);
                pairs.add(List.of(near, far));
                boolean turned = random.nextBoolean();
                text.append("New Line.l" + line + " b" + (turned ? far : near) + " b" + (turned ? near : far)
                        + " length=1 units=km phases=" + (1 + random.nextInt(3)) + "\n");
            }
            Grid grid = load(script(text.toString()), "import.loops=open").grid();
            assertThat(grid.getTies())
                    .hasSize(pairs.size() - buses + 1)
                    .allMatch(tie -> tie.getOtherBus() != null && tie.isInService());
            // Each bus but the source is fed by one branch, from a bus that comes before it.
            assertThat(grid.getBranches())
                    .extracting(Branch::getTo)
                    .containsExactlyInAnyOrderElementsOf(grid.getBuses().subList(1, buses));
            assertThat(grid.getBranches())
                    .allMatch(branch -> grid.getBuses().indexOf(branch.getFrom())
                            < grid.getBuses().indexOf(branch.getTo()));
        }
    }

    /** At 10 kV and 100 MVA, one per unit is one ohm. */
    @Test
    void threeSinglePhaseElementsMergeToTheThreePhaseOne() throws Exception {
        Grid grid = load(script("""
                New LineCode.c nphases=1 rmatrix=[0.2] xmatrix=[0.4] units=km normamps=100
                New Line.a s.1 x.1 c 500 units=m faultrate=0.001 pctperm=100 repair=2
                New Line.b x.2 s.2 c 0.5 faultrate=1 pctperm=50 repair=2
                New Line.c s.3 x.3 c 0.5 faultrate=2 pctperm=100 repair=5
                New Transformer.a phases=1 buses=[x.1 y.1] kvs=[5.773503 0.23094] kvas=[100 100] xhl=6 %loadloss=1.5
                New Transformer.b like=a buses=[x.2 y.2]
                New Transformer.c like=a buses=[x.3 y.3]
                """)).grid();
        Line line = (Line) grid.getBranches().getFirst();
        Transformer bank = (Transformer) grid.getBranches().getLast();
        assertThat(new double[] {
                    line.getLengthKm(),
                    line.getResistancePu(),
                    line.getReactancePu(),
                    line.getRatingMva(),
                    line.getFailuresPerYr(),
                    line.getRepairH()
                })
                .containsExactly(
                        new double[] {0.5, 0.1, 0.2, Math.sqrt(3), 0.5 + 0.25 + 1, (0.75 * 2 + 5) / 1.75},
                        within(1e-9));
        assertThat(new double[] {
                    bank.getTo().getNominalKv(),
                    bank.getRatio(),
                    bank.getResistancePu(),
                    bank.getReactancePu(),
                    bank.getRatingMva()
                })
                .containsExactly(new double[] {0.4, 1, 0.015 * 100 / 0.3, 0.06 * 100 / 0.3, 0.3}, within(1e-4));
    }

    /** The configurations 601 and 606 of the IEEE 13-node feeder, whose published matrices in ohms per mile give these positive-sequence values. */
    @ParameterizedTest
    @CsvSource({"pole, 0.18597, 0.59677, OVERHEAD", "trench, 0.48740, 0.41513, CABLE"})
    void aGeometryGivesThePublishedImpedance(String geometry, double r, double x, Construction construction)
            throws Exception {
        Line line = (Line) load(script("""
                New WireData.phase rac=0.1859 runits=mi gmrac=0.0313 gmrunits=ft
                New WireData.neutral like=phase rac=0.592 gmrac=0.00814
                New LineGeometry.pole nconds=4 nphases=3
                ~ cond=1 wire=phase x=0 h=28 units=ft cond=2 wire=phase x=2.5 h=28
                ~ cond=3 wire=phase x=7 h=28 cond=4 wire=neutral x=4 h=24
                New CNData.core rac=0.41 runits=mi gmrac=0.0171 gmrunits=ft radunits=in diacable=1.29
                ~ k=13 diastrand=0.0641 gmrstrand=0.00208 rstrand=14.8722
                New LineSpacing.flat nconds=3 nphases=3 x=[0 6 12] h=[-40 -40 -40] units=in
                New LineGeometry.trench nconds=3 nphases=3 spacing=flat cncables=[core core core]
                New Line.a s x length=1 units=mi geometry=""" + geometry)).grid().getBranches().getFirst();
        assertThat(new double[] {line.getResistancePu(), line.getReactancePu()})
                .containsExactly(new double[] {r, x}, within(2e-4));
        assertThat(line.getConstruction()).isEqualTo(construction);
    }

    private Path script(String rest) throws IOException {
        return Files.writeString(folder.resolve("m.dss"), START + rest + "\n");
    }

    private static LoadedGrid load(Path script, String... options) throws InputException {
        return GridSources.load(
                List.of(script), Studies.study("", script, options).importOptions());
    }

    private static List<String> ids(Grid grid, Predicate<Branch> wanted) {
        return grid.getBranches().stream().filter(wanted).map(Branch::getId).toList();
    }

    private static List<String> ties(Grid grid) {
        return grid.getTies().stream()
                .map(tie -> tie.getId() + " " + tie.getBus().getId() + " "
                        + (tie.getOtherBus() == null ? "-" : tie.getOtherBus().getId()) + " " + tie.isInService())
                .toList();
    }
}
