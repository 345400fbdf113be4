package org.gridhold.analysis.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Status;
import org.gridhold.api.result.Table;
import org.gridhold.study.file.Study;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;

class AcStudiesTest {
    private static final Path RTS = Studies.example("rts24/rts24.grid");

    @Test
    void aDivergingFlowGivesItsIterationsAndItsWorstBus() {
        Outcome outcome = Studies.run("power-flow", RTS, "demand_factor=5");
        assertThat(outcome.status()).isEqualTo(Status.PARTIAL);
        assertThat(outcome.value("losses_mw")).isNaN();
        assertThat(outcome.problems())
                .anyMatch(problem -> problem.message()
                        .matches(".*did not converge in \\d+ iterations; the worst mismatch is .* MVA, at bus \\d+"));
    }

    @Test
    void theExampleHasMatpowersLosses() {
        assertThat(Studies.run("power-flow", RTS).value("losses_mw")).isCloseTo(51.246415, within(1e-5));
    }

    @Test
    void theReactorAtBusSixIsBlamedAndSwitched() {
        Table sets = Studies.run("load-shedding", RTS, "model=ac", "contingencies=n-1")
                .get(Table.class, "sets");
        assertThat(sets.rowCount()).isEqualTo(38);
        int cable = sets.texts("set").indexOf("10");
        assertThat(sets.texts("reason").get(cable)).contains("bus 6 lacks", "lowest voltage of 0.95");
        assertThat(sets.texts("blamed_buses").get(cable)).isEqualTo("6");
        assertThat(sets.texts("switched_out").get(cable)).isEqualTo("shunt at bus 6");
    }

    @Test
    void everyPairIsListedOnceAndThreadsChangeNoDigit() {
        Study study = Studies.study("load-shedding", RTS, "model=ac", "contingencies=n-2");
        Table one = Studies.run(study, 1).base().get(Table.class, "sets");
        assertThat(one.texts("branches")).hasSize(38 + 38 * 37 / 2).doesNotHaveDuplicates();
        assertThat(one.numbers("shed_mw"))
                .isEqualTo(Studies.run(study, 3).base().get(Table.class, "sets").numbers("shed_mw"));
        // Bus 4 hangs on these two lines alone.
        assertThat(one.numbers("shed_mw")[one.texts("set").indexOf("4 + 8")]).isCloseTo(74, within(1e-3));
    }
}
