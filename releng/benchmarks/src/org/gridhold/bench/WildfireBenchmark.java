package org.gridhold.bench;

import java.nio.file.Path;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Outcome;

/** The wildfire plan on the 33-bus feeder: its figures on the ten given scenarios, and its time for ten and fifty. */
final class WildfireBenchmark implements Benchmark {
    private static final Path STUDY = Bench.example("ieee33/wildfire.study");
    private static final double PEER_OBJECTIVE = -64_161;
    private static final double PEER_FORECAST_SHED_MWH = 0.921;

    @Override
    public void run(Scorecard card) throws Exception {
        Bench.Usage ten = Bench.process(STUDY);
        Outcome aware = ten.result().base();
        card.atMost("Ten given scenarios, verified, whole process", ten.seconds(), "s", 30, "the thesis took 973 s");
        card.atMost(
                "Its objective against an independent model's",
                100 * Math.abs(aware.value("objective") / PEER_OBJECTIVE - 1),
                "%",
                0.2,
                Numbers.brief(aware.value("objective")) + " USD, with "
                        + Numbers.brief(aware.value("expected_shed_mwh")) + " MWh shed");
        Outcome blind = Bench.process(STUDY, "--set", "plan=blind").result().base();
        card.atLeast(
                "Shed by the blind plan against the aware one",
                blind.value("expected_shed_mwh") / aware.value("expected_shed_mwh"),
                "times",
                1.1,
                Numbers.brief(blind.value("expected_shed_mwh")) + " MWh");
        // Plans within the usual gap differ by some per cent in what they shed, so this needs a tighter one.
        double shedMwh = Bench.process(STUDY, "--set", "scenarios=sampled", "scenario_count=1", "gap=1e-4")
                .result()
                .base()
                .value("expected_shed_mwh");
        card.atMost(
                "Shed on the forecast alone, off the independent model's",
                Math.abs(shedMwh - PEER_FORECAST_SHED_MWH),
                "MWh",
                0.01,
                "at a gap of 1e-4");
        Bench.Usage fifty = Bench.process(STUDY, "--set", "scenarios=sampled", "scenario_count=50");
        card.atMost(
                "Fifty of 1000 samples, verified, whole process",
                fifty.seconds(),
                "s",
                180,
                "the thesis took 22,488 s");
        card.atMost("Its memory", fifty.megabytes(), "MB", 2048, "");
    }
}
