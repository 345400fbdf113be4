package org.gridhold.analysis.wildfire.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.wildfire.exposure.FireCase;
import org.gridhold.analysis.wildfire.microgrid.Microgrid;
import org.gridhold.analysis.wildfire.operation.DayPlan;
import org.gridhold.api.AssetNames;
import org.gridhold.api.Rounded;
import org.gridhold.api.result.Table;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** What the operator has to do. Where the scenarios differ, it gives their expected values. */
final class FireActions {
    /** Less than this is left by the solver's tolerances. */
    private static final double LEAST_MW = 1e-4;

    private enum Kind {
        OPEN("Take out of service"),
        RUN("Run"),
        CHARGE("Charge"),
        DISCHARGE("Discharge"),
        SHED("Shed load at");

        final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    private record Action(Kind kind, Element asset, int node, double fromH, double untilH, double mwh) {}

    private final FireCase study;
    private final ScenarioStatistics statistics;
    private final List<Action> actions = new ArrayList<>();

    FireActions(Grid assets, FireCase study, FireReport fire, List<DayPlan> plans) {
        this.study = study;
        statistics = new ScenarioStatistics(study, fire.days());
        Microgrid grid = study.grid();
        for (int line = 0; line < study.lines().size(); line++) {
            int trip = fire.earliestTrip(line);
            if (trip < study.steps()) {
                actions.add(new Action(
                        Kind.OPEN,
                        fire.branch(line),
                        study.lines().get(line).node(),
                        trip * study.stepH(),
                        study.steps() * study.stepH(),
                        Double.NaN));
            }
        }
        Map<String, Element> generators = Family.GENERATOR.index(assets);
        IntStream.range(0, grid.turbines().size()).forEach(i -> {
            double[] on = statistics.mean((day, step) -> plans.get(day).on()[step][i]);
            add(
                    Kind.RUN,
                    generators.get(grid.turbines().get(i).id()),
                    grid.turbines().get(i).node(),
                    statistics.mean((day, step) -> plans.get(day).turbineMw()[step][i]),
                    step -> on[step] > 0);
        });
        Map<String, Element> stores = Family.STORAGE.index(assets);
        IntStream.range(0, grid.stores().size()).forEach(i -> {
            Microgrid.Store store = grid.stores().get(i);
            add(
                    Kind.CHARGE,
                    stores.get(store.id()),
                    store.node(),
                    (day, step) -> -plans.get(day).storageMw()[step][i]);
            add(
                    Kind.DISCHARGE,
                    stores.get(store.id()),
                    store.node(),
                    (day, step) -> plans.get(day).storageMw()[step][i]);
        });
        Map<String, Element> buses = Family.BUS.index(assets);
        IntStream.range(0, grid.size())
                .forEach(node -> add(
                        Kind.SHED,
                        buses.get(grid.nodes().get(node).bus()),
                        node,
                        (day, step) -> plans.get(day).shedMw()[step][node]));
        actions.sort(Comparator.comparingDouble(Action::fromH));
    }

    /** The turbines and the stores that carry the feeder once a line is out. */
    String finding() {
        double tripH = of(Kind.OPEN).mapToDouble(Action::fromH).min().orElse(0);
        List<String> running = of(Kind.RUN)
                .filter(action -> action.untilH() > tripH)
                .map(action -> AssetNames.inSentence(action.asset()) + " from " + Rounded.of(action.fromH(), "h"))
                .toList();
        List<String> stores = of(Kind.DISCHARGE)
                .filter(action -> action.untilH() > tripH)
                .map(action -> AssetNames.inSentence(action.asset()))
                .distinct()
                .toList();
        return (running.isEmpty() ? "" : " Run " + AssetNames.list(running) + ".")
                + (stores.isEmpty() || tripH == 0
                        ? ""
                        : " Have " + AssetNames.list(stores) + " ready to discharge by " + Rounded.of(tripH, "h")
                                + ".");
    }

    Table table() {
        return Table.of("actions", "What to do, and when", actions)
                .caption(
                        "Times count from the start of the study. A line goes out at the earliest time of any scenario, a turbine is listed while any scenario runs it, and energies are expected values.")
                .text("action", "Action", action -> action.kind().title)
                .text("name", "Asset", action -> AssetNames.inSentence(action.asset()))
                .number("from_h", "From", "h", Action::fromH)
                .number("until_h", "Until", "h", Action::untilH)
                .number("energy_mwh", "Energy", "MWh", Action::mwh)
                .asset(
                        "bus",
                        "At bus",
                        Family.BUS,
                        action -> study.grid().nodes().get(action.node()).bus())
                .build();
    }

    private Stream<Action> of(Kind kind) {
        return actions.stream().filter(action -> action.kind() == kind);
    }

    private void add(Kind kind, Element asset, int node, ScenarioStatistics.Quantity mw) {
        double[] mean = statistics.mean(mw);
        add(kind, asset, node, mean, step -> mean[step] > LEAST_MW);
    }

    /** One action for each stretch of steps in which it applies. */
    private void add(Kind kind, Element asset, int node, double[] meanMw, IntPredicate applies) {
        int first = 0;
        for (int step = 0; step <= study.steps(); step++) {
            if (step == study.steps() || !applies.test(step)) {
                if (step > first) {
                    actions.add(new Action(
                            kind,
                            asset,
                            node,
                            first * study.stepH(),
                            step * study.stepH(),
                            study.stepH() * Arrays.stream(meanMw, first, step).sum()));
                }
                first = step + 1;
            }
        }
    }
}
