package org.gridhold.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.model.Grid;
import org.gridhold.model.io.GridFiles;

/** A thousand storms on the IEEE 9500-node feeder, and on ten copies of it that share their crews. */
final class FeederStormBenchmark implements Benchmark {
    static final String IEEE_9500 = "public/opendss/ieee9500/Master-bal-initial-config.dss";

    private static final int COPIES = 10;
    private static final int CREWS = 20;
    /** Gusts that break about 200 of the feeder's poles and spans. */
    static final List<String> GALE =
            List.of("hazard.speeds=[20,25,30,35,40,43,45.8,43,40,35,30,25]", "hazard.averaging=gust");

    @Override
    public void run(Scorecard card) throws Exception {
        Path folder = Bench.scratch();
        Path script = Bench.shared(IEEE_9500);
        Grid feeder = Bench.grid(script);
        Bench.Usage one = storms(script, CREWS, GALE);
        card.atMost("1000 storms on the 9500-node feeder, from its OpenDSS files", one.seconds(), "s", 15, faults(one));
        card.atMost("Their memory", one.megabytes(), "MB", 500, "");

        Path copies = folder.resolve("copies.grid");
        GridFiles.save(Copies.of(feeder, COPIES, (copy, number) -> {}), copies);
        Bench.Usage ten = storms(copies, COPIES * CREWS, GALE);
        card.atMost(
                "Ten copies with ten times the faults and crews, against one",
                ten.seconds() / one.seconds(),
                "times",
                15,
                Numbers.rough(ten.seconds()) + " s, " + Numbers.rough(ten.megabytes()) + " MB, " + faults(ten));

        // The feeder lies near 46.7 N, 119.1 W, where this made-up storm passes.
        Path track = Files.writeString(folder.resolve("track.csv"), """
                time,latitude,longitude,wind_kn
                2030-09-10 00:00,44.0,-119.6,75
                2030-09-11 00:00,49.0,-119.6,75
                """);
        Bench.Usage hurricane = storms(script, CREWS, List.of("hazard.type=hurricane", "hazard.track=" + track));
        card.figure(
                "The one feeder under a hurricane",
                hurricane.seconds(),
                "s",
                Numbers.rough(hurricane.megabytes()) + " MB, " + faults(hurricane));
    }

    private static Bench.Usage storms(Path grid, int crews, List<String> hazard)
            throws IOException, InterruptedException {
        List<Object> args = new ArrayList<>(
                List.of("feeder-storm", grid, "--set", "assume.curves=true", "speed_kmh=25", "crews=" + crews));
        args.addAll(hazard);
        return Bench.process(args.toArray());
    }

    private static String faults(Bench.Usage usage) throws InputException {
        return Numbers.rough(usage.result().base().value("faults")) + " faults in each";
    }
}
