package org.gridhold.network.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Grid;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.SolutionStatus;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CascadeTest {
    /** 1 -A- 2 -B- 3 -C- 4: without A, the unit at bus 4 overloads C. */
    private static GridBuilder chain() {
        GridBuilder grid = new GridBuilder();
        grid.line("1", "2", 0.02, 150);
        grid.line("2", "3", 0.02, 100);
        grid.line("3", "4", 0.02, 130);
        grid.unit("1", 150);
        grid.unit("4", 200);
        grid.load("2", 80);
        grid.load("3", 120);
        return grid;
    }

    @ParameterizedTest
    @EnumSource(FlowModel.class)
    void anOverloadTakesWhatTheFailureLeft(FlowModel model) throws InputException {
        List<CascadeResult.Round> rounds = new ArrayList<>();
        CascadeResult aftermath = run(rules(chain().grid(), model, 20, false), rounds, 0);
        assertThat(aftermath.causeMw()).containsExactly(new double[] {0, 0, 200, 0}, within(1e-6));
        assertThat(aftermath.tripped().stream()).containsExactly(2);
        assertThat(rounds).hasSize(2);
        assertThat(rounds.getFirst().loading()[0]).isCloseTo(200.0 / 130, within(model == FlowModel.DC ? 1e-9 : 0.01));
    }

    @Test
    void aShortIslandShedsEveryLoadAlike() throws InputException {
        CascadeResult aftermath = run(rules(chain().grid(), FlowModel.DC, 20, false), new ArrayList<>(), 2);
        assertThat(aftermath.shedding().loadMw()).containsExactly(new double[] {20, 30}, within(1e-9));
        assertThat(aftermath.causeMw()).containsExactly(new double[] {0, 50, 0, 0}, within(1e-9));
    }

    @Test
    void aCollapseTakesItsIslandOrTheSystem() throws InputException {
        GridBuilder grid = chain();
        grid.load("1", 10);
        assertThat(run(rules(grid.grid(), FlowModel.DC, 0, false), new ArrayList<>(), 0)
                        .causeMw())
                .containsExactly(new double[] {0, 0, 0, 200}, within(1e-9));
        assertThat(run(rules(grid.grid(), FlowModel.DC, 0, true), new ArrayList<>(), 0)
                        .causeMw())
                .containsExactly(new double[] {0, 0, 0, 210}, within(1e-9));
    }

    @Test
    void anIslandBeyondItsNoseCollapses() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.line("a", "b", 0.01, 1000);
        grid.line("a", "b", 1, 1000);
        grid.unit("a", 200);
        grid.load("b", 100);
        CascadeResult aftermath = run(rules(grid.grid(), FlowModel.AC, 20, false), new ArrayList<>(), 0);
        assertThat(aftermath.lostMw(CascadeResult.Cause.COLLAPSE)).isEqualTo(100);
        assertThat(aftermath.shedding().status()).isEqualTo(SolutionStatus.COLLAPSE);
    }

    @Test
    void aLinkIsBlockedWhenItsIslandCannotFeedIt() throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.line("a", "b", 0.1, 1000);
        grid.unit("a", 200);
        grid.unit("b", 20);
        grid.unit("c", 10);
        grid.load("c", 55);
        grid.link("b", "c", 50);
        assertThat(run(rules(grid.grid(), FlowModel.DC, 20, false), new ArrayList<>(), 0)
                        .shedding()
                        .totalMw())
                .isCloseTo(45, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(FlowModel.class)
    void aDispatchAtItsLimitsStandsAndACascadeNeverBeatsTheOperator(FlowModel model) throws InputException {
        for (String example : List.of("rts24/rts24.grid", "gb29/gb29.grid")) {
            Grid grid = Studies.grid(Studies.example(example));
            Network network = Network.dispatchable(grid, new Problems()).scaled(1.05, 0.65);
            CascadeModel rules = new CascadeModel(grid, network, model, Parameters.DEFAULTS, new Problems());
            Dispatcher dispatcher = new Dispatcher(rules);
            Cascade cascade = new Cascade(rules);
            Random random = new Random(11);
            int cascades = 0;
            for (int i = 0; i < 60; i++) {
                GridState before = new GridState(network)
                        .without(random.ints(3, 0, network.branches().count()).toArray());
                GridState after = before.copy()
                        .without(random.ints(2, 0, network.branches().count()).toArray());
                Dispatch dispatch = dispatcher.dispatch(before, () -> false);
                CascadeResult steady = cascade.run(dispatch, before);
                assertThat(steady.tripped().isEmpty()).isTrue();
                assertThat(steady.shedding().totalMw())
                        .isCloseTo(dispatch.shedding().totalMw(), within(1e-3));
                CascadeResult aftermath = cascade.run(dispatch, after);
                cascades += aftermath.tripped().isEmpty() ? 0 : 1;
                assertThat(aftermath.shedding().loadMw())
                        .isEqualTo(new Cascade(rules)
                                .run(dispatch, after)
                                .shedding()
                                .loadMw());
                assertThat(DoubleStream.of(aftermath.causeMw()).sum())
                        .isCloseTo(
                                DoubleStream.of(aftermath.shedding().loadMw()).sum(), within(1e-4));
                if (model == FlowModel.DC) {
                    assertThat(aftermath.shedding().totalMw())
                            .isGreaterThan(rules.dc
                                            .newSolver()
                                            .solve(after.without(aftermath.tripped()))
                                            .totalMw()
                                    - 1e-3);
                }
            }
            assertThat(cascades).isGreaterThan(5);
        }
    }

    @ParameterizedTest
    @EnumSource(FlowModel.class)
    void whatTheDispatchCurtailedStaysCurtailed(FlowModel model) throws InputException {
        GridBuilder grid = new GridBuilder();
        grid.line("a", "b", 0.01, 30);
        grid.line("c", "d", 0.01, 20);
        grid.load("a", -50);
        grid.unit("b", 200);
        grid.load("b", 60);
        grid.link("b", "c", 40);
        grid.unit("d", 100);
        grid.load("d", 70);
        CascadeModel rules = rules(grid.grid(), model, 20, false);
        GridState intact = new GridState(rules.network());
        Dispatch dispatch = new Dispatcher(rules).dispatch(intact, () -> false);
        assertThat(dispatch.setPoints().linkShare()[0]).isCloseTo(0.5, within(1e-3));
        assertThat(new Cascade(rules).run(dispatch, intact).tripped().isEmpty()).isTrue();
    }

    @Test
    void unitsWithCostsStartFromTheCheapestDispatch() throws InputException {
        GridBuilder grid = chain();
        grid.grid().getGenerators().getFirst().setCostPerMwh(10.0);
        grid.grid().getGenerators().getLast().setCostPerMwh(20.0);
        CascadeModel rules = rules(grid.grid(), FlowModel.DC, 20, false);
        assertThat(new Dispatcher(rules)
                        .dispatch(new GridState(rules.network()), () -> false)
                        .setPoints()
                        .unitMw())
                .containsExactly(new double[] {150, 50}, within(1e-3));
    }

    private static CascadeModel rules(Grid grid, FlowModel model, int rounds, boolean total) throws InputException {
        return new CascadeModel(
                grid,
                Network.dispatchable(grid, new Problems()),
                model,
                Parameters.DEFAULTS
                        .with(CascadeModel.ROUNDS, rounds)
                        .with(
                                CascadeModel.COLLAPSE,
                                total ? CascadeModel.Collapse.SYSTEM : CascadeModel.Collapse.ISLAND),
                new Problems());
    }

    private static CascadeResult run(CascadeModel rules, List<CascadeResult.Round> rounds, int failed) {
        GridState intact = new GridState(rules.network());
        return new Cascade(rules)
                .run(
                        new Dispatcher(rules).dispatch(intact, () -> false),
                        intact.copy().without(failed),
                        rounds);
    }
}
