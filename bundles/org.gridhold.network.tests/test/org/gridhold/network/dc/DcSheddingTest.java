package org.gridhold.network.dc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.model.Generator;
import org.gridhold.model.Load;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.OperatingConditions;
import org.gridhold.network.Shedding;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;

class DcSheddingTest {
    private static final double MW = 1e-3;
    private static final double UNRATED = Double.POSITIVE_INFINITY;

    /**
     * A branch that is nearly open changes no binding limit, so the first-order estimate is all of its gain. Only where
     * many dispatches shed the same can another of them gain more.
     */
    @Test
    void theEstimatedGainOfAWeakBranchIsItsTrueGain() throws InputException {
        int gaining = 0;
        int exact = 0;
        for (int seed = 1; seed <= 200; seed++) {
            Random random = new Random(seed);
            GridBuilder grid = new GridBuilder();
            for (int bus = 0; bus < 8; bus++) {
                grid.line("b" + bus, "b" + (bus + 1) % 8, random.nextDouble(0.05, 0.3), random.nextDouble(20, 80));
                grid.load("b" + bus, random.nextDouble(10, 50));
            }
            grid.unit("b0", 500);
            grid.unit("b3", 60);
            grid.line("b" + random.nextInt(4), "b" + random.nextInt(4, 8), 500, UNRATED);
            Network network = network(grid);
            DcShedding solver = new DcNetwork(network).newSolver();
            Shedding open = solver.solve(new GridState(network).without(8));
            double[] weights = new double[8];
            Arrays.fill(weights, 3);
            double estimateMw = solver.closingGains(open, weights).of(8, new GridState(network));
            double gainMw =
                    3 * (open.totalMw() - solver.solve(new GridState(network)).totalMw());
            assertThat(estimateMw).as("seed %d", seed).isLessThan(1e-5 + 1.01 * Math.max(0, gainMw));
            exact += gainMw > 1e-3 && estimateMw > 0.99 * gainMw ? 1 : 0;
            gaining += gainMw > 1e-3 ? 1 : 0;
        }
        assertThat(exact).isGreaterThan(50).isGreaterThan(gaining / 2);
    }

    @Test
    void agreesWithAnIndependentSimplexOnRandomGridsAndDamage() throws InputException {
        int congested = 0;
        int loneBuses = 0;
        for (int seed = 1; seed <= 60; seed++) {
            Random random = new Random(seed);
            Network network = network(randomGrid(random));
            DcShedding warm = new DcNetwork(network).newSolver();
            GridState state = new GridState(network);
            Random levels = new Random(-seed);
            OperatingConditions varied = OperatingConditions.NOMINAL
                    .withFactors(
                            levels.doubles(network.loads().count(), 1, 1.6).toArray(),
                            levels.doubles(network.units().count(), 0.5, 1).toArray())
                    .withLimit(0, 10);
            for (int step = 0; step < 12; step++) {
                state.setOut(Family.BRANCH, random.nextInt(network.branches().count()), random.nextInt(4) > 0);
                state.setOut(Family.GENERATOR, random.nextInt(network.units().count()), random.nextInt(4) == 0);
                state.setOut(Family.BUS, random.nextInt(network.buses().count()), random.nextInt(8) == 0);
                Shedding shedding = warm.solve(state.setConditions(step < 8 ? OperatingConditions.NOMINAL : varied));
                Shedding cold = new DcNetwork(network).newSolver().solve(state);
                assertThat(shedding.totalMw())
                        .as("seed %d, step %d", seed, step)
                        .isCloseTo(simplex(network, state), within(MW));
                assertThat(shedding.loadMw())
                        .as("the spread does not depend on the path")
                        .containsExactly(cold.loadMw(), within(MW));
                congested += shedding.totalMw()
                                > new DcNetwork(network.scaled(1, 1e6))
                                                .newSolver()
                                                .solve(new GridState(network.scaled(1, 1e6)).setTo(state))
                                                .totalMw()
                                        + 1
                        ? 1
                        : 0;
                Islands islands = new Islands(network).find(state);
                loneBuses += (int) IntStream.range(0, islands.count())
                        .filter(island -> islands.size(island) == 1)
                        .count();
            }
        }
        assertThat(congested).as("states in which the ratings bind").isGreaterThan(100);
        assertThat(loneBuses).isGreaterThan(100);
    }

    @Test
    void equalLoadsLoseEqualSharesAndLowPrioritiesGoFirst() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.unit("plant", 1000);
        grid.line("plant", "hub", 0.1, 250);
        grid.line("hub", "a", 0.1, UNRATED);
        grid.line("hub", "b", 0.2, UNRATED);
        grid.load("a", 100);
        grid.load("b", 300);
        Load hospital = grid.load("b", 100);
        assertThat(shed(grid).loadMw()).containsExactly(new double[] {50, 150, 50}, within(1e-6));
        hospital.setPriority(1);
        assertThat(shed(grid).loadMw()).containsExactly(new double[] {62.5, 187.5, 0}, within(1e-6));
    }

    @Test
    void aLinkKeepsItsScheduleWhileBothEndsAreLive() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.unit("a", 100);
        grid.load("a", 70);
        Generator far = grid.unit("b", 10);
        grid.load("b", 55);
        grid.link("a", "b", 50);
        assertThat(shed(grid).loadMw()).containsExactly(new double[] {20, 0}, within(1e-6));
        far.setInService(false);
        assertThat(shed(grid).loadMw()).containsExactly(new double[] {0, 55}, within(1e-6));
    }

    @Test
    void aLoopThatAShifterOverloadsIsNotPassedOffAsSolved() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.unit("a", 30);
        grid.load("b", 40);
        grid.line("a", "b", 0.1, 20);
        grid.transformer("a", "b", 0.1, 20).setShiftDeg(10);
        assertThat(shed(grid).status().isLowerEstimate()).isTrue();
        assertThat(shed(grid).totalMw()).isCloseTo(10, within(1e-6));
    }

    @Test
    void theBaseDispatchOfGreatBritainIsThatOfItsCase() throws InputException {
        Network network = Network.dispatchable(Studies.grid(Studies.example("gb29/gb29.grid")), new Problems());
        DcNetwork dc = new DcNetwork(network);
        GridState intact = new GridState(network);
        double[] unitMw = dc.newSolver().dispatch(intact).unitMw();
        assertThat(unitMw[0] / network.units().maxMw()[0]).isCloseTo(0.6837, within(5e-5));
        assertThat(DcFlow.solve(dc, intact, unitMw).flowMw()[76]).isCloseTo(-1556.7, within(0.05));
    }

    private static Network network(GridBuilder grid) throws InputException {
        return Network.dispatchable(grid.grid(), new Problems());
    }

    private static Shedding shed(GridBuilder grid) throws InputException {
        Network network = network(grid);
        return new DcNetwork(network).newSolver().solve(new GridState(network));
    }

    private static GridBuilder randomGrid(Random random) {
        GridBuilder grid = new GridBuilder();
        int buses = 6 + random.nextInt(5);
        for (int line = 1; line < 2 * buses; line++) {
            int to = 1 + (line - 1) % (buses - 1);
            grid.line("b" + random.nextInt(to), "b" + to, 0.05 + 0.3 * random.nextDouble(), 20 + random.nextInt(60));
        }
        IntStream.range(0, buses).forEach(bus -> grid.load("b" + bus, 10 + random.nextInt(70)));
        IntStream.range(0, 3).forEach(unit -> grid.unit("b" + random.nextInt(buses), 80 + random.nextInt(200)));
        return grid;
    }

    /** The textbook programme over angles, outputs and shed load. Angles are offset, so that all are positive. */
    private static double simplex(Network network, GridState state) {
        int n = network.buses().count();
        double[] demand = network.byBus(IntStream.range(0, network.loads().count())
                .mapToDouble(state::demandMw)
                .toArray());
        double[] capacity = new double[n];
        state.capacityByBus(capacity);
        double[][] balance = new double[n][3 * n];
        List<LinearConstraint> rows = new ArrayList<>();
        Network.Branches branches = network.branches();
        for (int branch :
                IntStream.range(0, branches.count()).filter(state::isBranchLive).toArray()) {
            double[] flow = new double[3 * n];
            flow[branches.from()[branch]] = 1 / branches.reactancePu()[branch];
            flow[branches.to()[branch]] = -1 / branches.reactancePu()[branch];
            rows.add(new LinearConstraint(flow, Relationship.LEQ, state.limitMva(branch)));
            rows.add(new LinearConstraint(flow, Relationship.GEQ, -state.limitMva(branch)));
            Arrays.setAll(balance[branches.from()[branch]], j -> balance[branches.from()[branch]][j] - flow[j]);
            Arrays.setAll(balance[branches.to()[branch]], j -> balance[branches.to()[branch]][j] + flow[j]);
        }
        // With the served load as the variable, doing nothing is feasible, and no first phase is needed.
        double[] cost = new double[3 * n];
        for (int bus = 0; bus < n; bus++) {
            balance[bus][n + bus] = 1;
            balance[bus][2 * n + bus] = -1;
            cost[2 * n + bus] = -1;
            rows.add(new LinearConstraint(balance[bus], Relationship.GEQ, 0));
            for (int j : new int[] {n + bus, 2 * n + bus}) {
                double[] one = new double[3 * n];
                one[j] = 1;
                rows.add(new LinearConstraint(one, Relationship.LEQ, j < 2 * n ? capacity[bus] : demand[bus]));
            }
            rows.add(new LinearConstraint(balance[bus], Relationship.LEQ, 0));
        }
        List<LinearConstraint> upper = rows.stream()
                .map(row -> row.getRelationship() == Relationship.LEQ
                        ? row
                        : new LinearConstraint(
                                row.getCoefficients().mapMultiply(-1), Relationship.LEQ, 0 - row.getValue()))
                .toList();
        return new SimplexSolver(1e-8, 10, 1e-10)
                .optimize(
                        new MaxIter(10_000),
                        new LinearObjectiveFunction(
                                cost, DoubleStream.of(demand).sum()),
                        new LinearConstraintSet(upper),
                        new NonNegativeConstraint(true),
                        PivotSelectionRule.BLAND)
                .getValue();
    }
}
