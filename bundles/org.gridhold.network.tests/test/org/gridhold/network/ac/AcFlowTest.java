package org.gridhold.network.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.model.DcLink;
import org.gridhold.model.Generator;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;
import org.gridhold.network.topology.Topology;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;

class AcFlowTest {
    @Test
    void reactiveLimitsHoldEachBusAtItsVoltageOrAtTheRightLimit() throws InputException {
        Network network = Network.of(Studies.grid(SharedData.matpowerCase("case118")), new Problems());
        AcFlow flow = solve(network, new GridState(network), new AcFlow.Settings(true, false, 1e-9));
        AcFlow.Island island = flow.islands().getFirst();
        assertThat(island.limitedBuses()).isNotEmpty();
        Network.Units units = network.units();
        for (int unit = 0; unit < units.count(); unit++) {
            int bus = units.bus()[unit];
            double mvar = output(network, flow, bus, 1);
            double excess = flow.voltagePu()[bus] - units.voltagePu()[unit];
            if (Math.abs(excess) > 1e-9) {
                assertThat(mvar).isCloseTo(excess < 0 ? units.maxMvar()[unit] : units.minMvar()[unit], within(1e-5));
            } else if (bus != island.slack()) {
                assertThat(mvar).isBetween(units.minMvar()[unit] - 1e-5, units.maxMvar()[unit] + 1e-5);
            }
        }
    }

    @Test
    void aSharedSlackMovesEveryUnitByItsCapacity() throws InputException {
        Network network = Network.of(Studies.grid(SharedData.matpowerCase("case9")), new Problems())
                .scaled(1.3, 1);
        AcFlow flow = solve(network, new GridState(network), new AcFlow.Settings(false, true, 1e-9));
        Network.Units units = network.units();
        double share = flow.islands().getFirst().slackMw()
                / DoubleStream.of(units.maxMw()).sum();
        assertThat(share).isGreaterThan(0.1);
        assertThat(flow.islands().getFirst().iterations()).isLessThan(6);
        for (int unit = 0; unit < units.count(); unit++) {
            assertThat(output(network, flow, units.bus()[unit], 0))
                    .isCloseTo(units.outputMw()[unit] + share * units.maxMw()[unit], within(1e-6));
        }
    }

    /** Across a reactance X, a load P has the voltages cos(d) and sin(d), where sin(2d) = 2PX. */
    @Test
    void aStartAtTheLowSolutionEndsAtTheHighOne() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.line("1", "2", 0.1, 500);
        grid.unit("1", 400).setOutputMw(0.0);
        grid.load("2", 100 * Math.sin(0.2) / 0.2);
        grid.bus("2").setVoltagePu(Math.sin(0.1));
        grid.bus("2").setAngleDeg(Math.toDegrees(0.1) - 90);
        Network network = Network.of(grid.grid(), new Problems());
        assertThat(solve(network, new GridState(network), AcFlow.Settings.PLAIN).voltagePu()[1])
                .isCloseTo(Math.cos(0.1), within(1e-8));
    }

    @Test
    void aFlatStartFindsTheSolutionBehindAVectorGroup() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.transformer("1", "2", 0.1, 500).setShiftDeg(150);
        grid.unit("1", 400).setOutputMw(0.0);
        grid.load("2", 100 * Math.sin(0.2) / 0.2);
        Network network = Network.of(grid.grid(), new Problems());
        assertThat(solve(network, new GridState(network), AcFlow.Settings.PLAIN).voltagePu()[1])
                .isCloseTo(Math.cos(0.1), within(1e-8));
    }

    @Test
    void aCollapsedVoltageIsNoSolution() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.transformer("1", "2", 0.1, 500).setRatio(3);
        grid.unit("1", 400).setOutputMw(0.0);
        grid.load("2", 1);
        Network network = Network.of(grid.grid(), new Problems());
        AcFlow.Island island = solve(network, new GridState(network), AcFlow.Settings.PLAIN)
                .islands()
                .getFirst();
        assertThat(island.ending()).isEqualTo(AcFlow.Ending.COLLAPSED);
        assertThat(island.worstBus()).isEqualTo(1);
    }

    @Test
    void eachIslandHasItsOwnEnding() throws InputException {
        GridBuilder grid = new GridBuilder();
        for (String island : List.of("light", "heavy", "dark")) {
            grid.line(island, island + " end", 0.5, 1000);
            grid.load(island + " end", island.equals("heavy") ? 101 : 60);
        }
        grid.unit("light", 200).setOutputMw(0.0);
        grid.unit("heavy", 200).setOutputMw(0.0);
        Network network = Network.of(grid.grid(), new Problems());
        AcFlow flow = solve(network, new GridState(network), AcFlow.Settings.PLAIN);
        // The line's nose is at 1 / 2x = 100 MW; below it, sin(2d) = 2 P x and V = cos(d).
        assertThat(flow.islands())
                .extracting(AcFlow.Island::ending)
                .containsExactly(AcFlow.Ending.SOLVED, AcFlow.Ending.DIVERGED, AcFlow.Ending.DARK);
        assertThat(flow.voltagePu()[1]).isCloseTo(Math.cos(Math.asin(0.6) / 2), within(1e-9));
        assertThat(flow.voltagePu()[3]).isNaN();
    }

    @Test
    void aLinksTerminalHoldsItsVoltageUnlessAUnitDoes() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.line("a", "b", 0.1, 1000);
        Generator unit = grid.unit("a", 200);
        unit.setOutputMw(0.0);
        unit.setVoltagePu(1.02);
        grid.load("b", 80);
        DcLink link = grid.link("a", "b", 50);
        link.setFromVoltagePu(0.95);
        link.setToVoltagePu(1.01);
        link.setLossMw(2);
        Network network = Network.of(grid.grid(), new Problems());
        AcFlow flow = solve(network, new GridState(network), AcFlow.Settings.PLAIN);
        assertThat(flow.voltagePu()).containsExactly(new double[] {1.02, 1.01}, within(1e-12));
        assertThat(flow.flows()[0]).isCloseTo(32, within(1e-6));
        assertThat(flow.lossesMw()).isCloseTo(0, within(1e-6));
    }

    /** What the units of a bus give: P for 0, and Q for 1. */
    private static double output(Network network, AcFlow flow, int bus, int part) {
        double sum = network.byBus(
                                part == 0
                                        ? network.loads().demandMw()
                                        : network.loads().demandMvar())[bus]
                - part * network.buses().shuntMvar()[bus] * Math.pow(flow.voltagePu()[bus], 2);
        for (int b = 0; b < network.branches().count(); b++) {
            sum += network.branches().from()[b] == bus ? flow.flows()[4 * b + part] : 0;
            sum += network.branches().to()[b] == bus ? flow.flows()[4 * b + 2 + part] : 0;
        }
        return sum;
    }

    private static AcFlow solve(Network network, GridState state, AcFlow.Settings settings) {
        return AcFlow.solve(
                network,
                Topology.of(network),
                state,
                SetPoints.of(network, network.units().outputMw()),
                settings);
    }
}
