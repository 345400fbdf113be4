package org.gridhold.bench;

import org.gridhold.api.Numbers;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Outcome;

/** A year's risk from a thousand tracks on the synthetic Texas grid. */
final class AnnualRiskBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        Bench.Usage usage = Bench.process(
                "annual-risk",
                HurricaneBenchmark.texas(),
                "--set",
                "assume.curves=true",
                "event_set=" + Bench.shared("public/tracks/hurdat2_ike2008_harvey2017.txt"),
                "hazard.spread_km=100",
                "hazard.spread_wind=0.1",
                "hazard.courses=500",
                "return_periods=10",
                "precision=0.05");
        Outcome outcome = usage.result().base();
        Indicator energy = outcome.get(Indicator.class, "annual_energy_mwh");
        card.atMost(
                "500 copies each of Ike and Harvey on 2000 buses",
                usage.seconds(),
                "s",
                180,
                Numbers.brief(outcome.value("events_skipped")) + " skipped, " + Numbers.brief(outcome.value("trials"))
                        + " trials");
        card.atMost(
                "Its standard error",
                100 * energy.standardError() / energy.value(),
                "%",
                5,
                "of " + Numbers.rough(energy.value()) + " MWh a year");
        card.atMost("Its memory", usage.megabytes(), "MB", 1000, "");
    }
}
