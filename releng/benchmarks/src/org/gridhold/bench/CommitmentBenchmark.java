package org.gridhold.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Outcome;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.study.GridSources;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;

/** Unit commitment on RTS-24 and on the 73-bus RTS, and HiGHS beside SCIP on the master problem. */
final class CommitmentBenchmark implements Benchmark {
    private static final Path STUDY = Bench.example("rts24/commitment.study");
    private static final int LIMIT_S = 90;

    @Override
    public void run(Scorecard card) throws Exception {
        Bench.Usage one = Bench.process(STUDY, "--set", "write_mps=true");
        timeAndGap(
                card,
                "RTS-24 at 46.6 m/s and 5 %, with 1000 days replayed, whole process",
                one.seconds(),
                15,
                one.result().base(),
                0.1);
        Bench.Usage tight = Bench.process(STUDY, "--set", "gap=1e-4");
        card.figure(
                "The same at a gap of 1e-4",
                tight.seconds(),
                "s",
                bounds(tight.result().base()));
        compareSolvers(card, one.resultFolder().resolve("master.mps"));

        Study large = largeStudy();
        String name = "The 73-bus RTS with 20 exposed lines and a limit of " + LIMIT_S + " s";
        runLarge(card, name, large, 10);
        runLarge(card, "The same, asked for a gap of 1 %", large.with(List.of("gap=0.01")), 1);
        // A run that leaves more than the gap asked ends with an error, which fails the benchmark.
        Bench.Usage sweep = Bench.process(Bench.example("rts24/commitment-2-sweep.study"));
        card.atMost(
                "Six winds by five thresholds, each to a gap of 0.1 % and replayed",
                sweep.seconds(), "s", 600, "the thesis took about 5.4 hours");
        card.atMost("Its memory", sweep.megabytes(), "MB", 2048, "");
    }

    private static void runLarge(Scorecard card, String what, Study study, double gapPercent) throws Exception {
        List<Outcome> outcome = new ArrayList<>();
        double seconds = Bench.seconds(
                () -> outcome.add(PreparedStudy.of(study).run(1, Monitor.SILENT).base()));
        timeAndGap(card, what, seconds, LIMIT_S, outcome.getFirst(), gapPercent);
    }

    /** A time counts only with the quality that it bought. */
    private static void timeAndGap(
            Scorecard card, String what, double seconds, double mostSeconds, Outcome outcome, double gapPercent) {
        card.atMost(what, seconds, "s", mostSeconds, "to a gap of " + Numbers.rough(outcome.value("gap")) + " %");
        card.atMost("Its gap", outcome.value("gap"), "%", gapPercent, bounds(outcome));
    }

    private static String bounds(Outcome outcome) {
        return "cost " + Numbers.brief(outcome.value("objective")) + " between bounds of "
                + Numbers.brief(outcome.value("lower_bound")) + " and " + Numbers.brief(outcome.value("upper_bound"));
    }

    private static void compareSolvers(Scorecard card, Path mps) throws Exception {
        Loader.loadNativeLibraries();
        for (String name : List.of("highs", "scip")) {
            ModelBuilder model = new ModelBuilder();
            if (!model.importFromMpsString(Files.readString(mps))) {
                throw new IOException("OR-Tools could not read " + mps);
            }
            ModelSolver solver = new ModelSolver(name);
            solver.setSolverSpecificParameters(name.equals("scip") ? "limits/gap = 0.001" : "mip_rel_gap=0.001");
            solver.setTimeLimit(Duration.ofSeconds(40));
            double seconds = Bench.seconds(() -> solver.solve(model));
            card.figure(
                    "Its master problem from the MPS file, by " + name + " in OR-Tools",
                    seconds,
                    "s",
                    "objective " + Numbers.brief(solver.getObjectiveValue()));
        }
    }

    /** The three-area network with RTS-24's units in each area. The storm hits the six circuits of each, and two ties. */
    private static Study largeStudy() throws Exception {
        Grid small = Bench.grid(Bench.example("rts24/commitment.grid"));
        Grid grid = Bench.grid(Bench.shared("public/pglib/pglib_opf_case73_ieee_rts.m"));
        Map<String, Bus> buses = grid.getBuses().stream().collect(Collectors.toMap(Bus::getId, bus -> bus));
        grid.getGenerators().clear();
        for (int area = 100; area <= 300; area += 100) {
            for (Generator unit : small.getGenerators()) {
                Generator copy = EcoreUtil.copy(unit);
                copy.setId(String.valueOf(area + Integer.parseInt(unit.getId())));
                copy.setBus(buses.get(
                        String.valueOf(area + Integer.parseInt(unit.getBus().getId()))));
                grid.getGenerators().add(copy);
            }
        }
        grid.getAssetClasses().addAll(EcoreUtil.copyAll(small.getAssetClasses()));
        grid.getStudyDefaults().put("demand_mw", small.getStudyDefaults().get("demand_mw"));
        String exposed = grid.getBranches().stream()
                .filter(branch -> (branch.getFrom().getId() + "-"
                                + branch.getTo().getId())
                        .matches(".12-.23|.13-.23|.14-.16|.15-.16|.15-.21|113-215|123-217"))
                .map(Branch::getId)
                .collect(Collectors.joining(", ", "[", "]"));
        if (exposed.split(",").length != 20) {
            throw new IllegalStateException("20 lines were to be exposed, not " + exposed);
        }
        Path folder = Bench.scratch();
        GridSources.export(grid, folder.resolve("commitment.grid"));
        return StudyReader.read(Files.copy(STUDY, folder.resolve("commitment.study")))
                .with(List.of("exposed=" + exposed, "demand_factor=3", "trials=100", "time_limit_s=" + LIMIT_S));
    }
}
