package org.gridhold.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Table;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.study.GridSources;
import org.gridhold.study.file.Study;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;

/** The hourly index, and a whole islanding study. */
final class RiskBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        PreparedStudy rts = PreparedStudy.of(
                Study.of("risk", List.of(Bench.example("rts24/rts24.grid"))).with(List.of("hazard.speeds=[42]")));
        card.atMost(
                "An index of 1000 scenarios on RTS-24",
                1e3 * Bench.medianSeconds(21, () -> rts.run(1, Monitor.SILENT)),
                "ms",
                50,
                "31 vulnerable circuits; with its tables and map");

        Path large = exposedTexas();
        Bench.Usage index = Bench.process(
                "risk", large, "--set", "hazard.speeds=[40]", "exposed_regions=[storm]", "assume.curves=true");
        card.atMost(
                "An index of 1000 scenarios on 2000 buses, whole process",
                index.seconds(),
                "s",
                10,
                Numbers.brief(index.result().base().value("vulnerable")) + " vulnerable circuits");
        card.atMost("Its memory", index.megabytes(), "MB", 1000, "");

        // With two scenarios and a forced split, the hour's cost is that of its partition.
        PreparedStudy hour = PreparedStudy.of(Study.of("islanding", List.of(large))
                .with(List.of(
                        "mode=hour",
                        "policy=published",
                        "scenarios=2",
                        "hazard.speeds=[40]",
                        "exposed_regions=[storm]",
                        "assume.curves=true")));
        Table cuts = hour.run(1, Monitor.SILENT).base().get(Table.class, "cuts");
        card.atMost(
                "A partition of 2000 buses",
                Bench.medianSeconds(3, () -> hour.run(1, Monitor.SILENT)),
                "s",
                1,
                cuts.texts("inside").getLast().split(" ").length
                        + " buses set apart; with the dispatches and cascades of the hour");

        Bench.Usage study = Bench.process(Bench.example("gb29/islanding.study"));
        card.atMost(
                "200 islanding trials on GB-29, whole process",
                study.seconds(),
                "s",
                60,
                "three policies, after 100 trials of calibration");
        card.atMost("Its memory", study.megabytes(), "MB", 1000, "");
    }

    /** The 2000-bus case, with seeded lengths, and a storm over the 200 buses nearest to a seeded one. */
    private static Path exposedTexas() throws Exception {
        Grid grid = Bench.grid(Bench.shared("public/matpower/case_ACTIVSg2000.m"));
        Random random = new Random(1);
        grid.getBranches().stream()
                .filter(Line.class::isInstance)
                .forEach(line -> ((Line) line).setLengthKm(random.nextDouble(5, 60)));
        List<Bus> struck = new ArrayList<>(
                List.of(grid.getBuses().get(random.nextInt(grid.getBuses().size()))));
        for (int i = 0; struck.size() < 200; i++) {
            Bus bus = struck.get(i);
            grid.getBranches().stream()
                    .filter(branch -> branch.getFrom() == bus || branch.getTo() == bus)
                    .map(branch -> branch.getFrom() == bus ? branch.getTo() : branch.getFrom())
                    .distinct()
                    .filter(other -> !struck.contains(other))
                    .forEach(struck::add);
        }
        // With no costs, the dispatches beside a partition take little of its time.
        grid.getGenerators().forEach(unit -> {
            unit.setCostPerMwh(null);
            unit.setCostPerMw2h(null);
        });
        grid.getBuses().forEach(bus -> bus.setRegion(struck.contains(bus) ? "storm" : "calm"));
        Path file = Bench.scratch().resolve("texas.grid");
        GridSources.export(grid, file);
        return file;
    }
}
