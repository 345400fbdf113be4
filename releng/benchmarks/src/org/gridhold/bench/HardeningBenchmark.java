package org.gridhold.bench;

import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Table;

/** The investment planner, as a whole process. */
final class HardeningBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        // Two events of 500 trials each.
        Bench.Usage gb = Bench.process(
                Bench.example("gb29/hardening.study"),
                "--set",
                "trials=500",
                "objective=mean",
                "max_candidates=100",
                "max_portfolios=500");
        report(card, "GB-29, 1000 trials", gb, 120);
        Table strategies = gb.result().base().get(Table.class, "strategies");
        for (int row = 2; row < strategies.rowCount() - 1; row++) {
            card.atLeast(
                    strategies.texts("strategy").get(row) + ": loses more than the plan",
                    strategies.numbers("more_than_plan_mwh")[row],
                    "MWh/yr",
                    0,
                    "± " + Numbers.rough(strategies.numbers("standard_error")[row])
                            + " on fresh trials; the plan leaves "
                            + Numbers.rough(strategies.numbers("energy_mwh")[1]) + " of "
                            + Numbers.rough(strategies.numbers("energy_mwh")[0]));
        }
        report(
                card,
                "Ike on 2000 buses, 100 trials",
                Bench.process(Stream.concat(
                                Stream.of(
                                        "hardening",
                                        HurricaneBenchmark.texas(),
                                        "--set",
                                        "trials=100",
                                        "max_candidates=200"),
                                HurricaneBenchmark.ike().stream())
                        .toArray()),
                1200);
    }

    private static void report(Scorecard card, String name, Bench.Usage usage, double targetS) throws InputException {
        Outcome outcome = usage.result().base();
        card.atMost(
                name + ", " + Numbers.brief(outcome.value("candidates")) + " candidates",
                usage.seconds(),
                "s",
                targetS,
                Numbers.brief(outcome.value("portfolios")) + " portfolios; "
                        + Math.round(100 * outcome.value("trials_simulated") / outcome.value("trials_evaluated"))
                        + " % of the trials simulated again");
        card.atMost("Its memory", usage.megabytes(), "MB", 2000, "");
    }
}
