package org.gridhold.bench;

import java.util.Collections;
import java.util.stream.Stream;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Table;

/** A plan that pays on the IEEE 9500-node feeder, with its sensitivities, under a gale that breaks about 200 parts every year. */
final class FeederPlanBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        Bench.Usage usage = Bench.process(Stream.concat(
                        Stream.of(
                                "hardening",
                                Bench.shared(FeederStormBenchmark.IEEE_9500),
                                "--set",
                                "objective=net-benefit",
                                "max_candidates=200",
                                "assume.curves=true",
                                "speed_kmh=25",
                                "crews=20",
                                "crew_cost_per_h=300",
                                "events=per_year\n1"),
                        FeederStormBenchmark.GALE.stream())
                .toArray());
        Outcome outcome = usage.result().base();
        Table plan = outcome.get(Table.class, "plan");
        card.atMost(
                "A plan from " + Numbers.brief(outcome.value("candidates")) + " candidates, 300 trials",
                usage.seconds(),
                "s",
                300,
                plan.rowCount() + " measures, " + Numbers.rough(usage.megabytes()) + " MB");
        card.atMost(
                "Its measures that clearly do not pay, on fresh trials",
                Collections.frequency(plan.texts("pays"), "no"),
                "",
                0,
                "");
        double[] values = outcome.get(Table.class, "strategies").numbers("net_present_value");
        card.atLeast(
                "Its net present value against that of the better rule of thumb",
                values[1] / Math.max(values[2], values[3]),
                "times",
                1,
                "");
    }
}
