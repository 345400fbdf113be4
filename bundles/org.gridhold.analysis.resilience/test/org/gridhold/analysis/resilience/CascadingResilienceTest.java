package org.gridhold.analysis.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.gridhold.api.result.Outcome;
import org.gridhold.study.file.Study;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;

class CascadingResilienceTest {
    @Test
    void aCascadeHoldsUntilTheReconnection() {
        // A fails for sure, and is out for 10 hours. The cascade takes 200 MW, and after it the operator sheds 70.
        Study study = Studies.study(
                "resilience",
                Studies.example("chain/chain.grid"),
                "hazard.speeds=[60]",
                "trials=1",
                "repair.law=fixed",
                "repair.severe_multiplier=[1, 1]");
        assertThat(Studies.run(study, 1).base().value("energy_not_supplied_mwh"))
                .isCloseTo(10 * 70, within(1e-3));
        Outcome outcome = Studies.run(study.with(List.of("cascades=true", "cascade.reconnection_h=2")), 1)
                .base();
        assertThat(outcome.value("energy_not_supplied_mwh")).isCloseTo(2 * 200 + 8 * 70, within(1e-3));
        assertThat(outcome.value("overload_mwh")).isCloseTo(2 * 200, within(1e-3));
        assertThat(outcome.value("lines.lambda_max")).isEqualTo(2);
    }
}
