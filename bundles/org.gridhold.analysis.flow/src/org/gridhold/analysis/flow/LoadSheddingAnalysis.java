package org.gridhold.analysis.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Overlay;
import org.gridhold.api.result.Table;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputTable;
import org.gridhold.model.meta.Family;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.Shedding;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.Stress;

/** The least load that must be shed after each of some outages. */
public final class LoadSheddingAnalysis implements Analysis {
    private static final InputColumn<String> SET = InputColumn.text("set", "id", "name", "outage", "contingency");
    private static final InputColumn<String> BRANCHES = InputColumn.text(
                    "branches", "branch", "lines", "branches_out", "branch_rows_out")
            .optional();
    private static final Parameter<FlowModel> MODEL = FlowModel.parameter(FlowModel.DC);
    private static final Parameter<InputTable> SETS = Parameter.table("outage_sets", "Outage sets", SET, BRANCHES)
            .optional("none")
            .withHelp(
                    "Each row is one outage: the ids of its branches, with spaces between them. Without it, the grid is solved once.");

    private record OutageSet(String name, int[] branches) {}

    private record Solved(OutageSet set, int islands, Shedding shedding) {}

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MODEL, SETS, Outage.BRANCHES, Stress.DEMAND, Stress.RATINGS);
    }

    @Override
    public Computation prepare(AnalysisInput input) throws InputException {
        Parameters parameters = input.parameters();
        Network network = Stress.apply(Network.dispatchable(input.grid(), input.problems()), parameters);
        Outage outage = new Outage(network);
        int[] always = outage.branches(parameters, input.problems());
        List<OutageSet> sets = new ArrayList<>();
        parameters
                .find(SETS)
                .ifPresentOrElse(
                        table -> {
                            if (!table.has(BRANCHES) || table.rows().isEmpty()) {
                                input.problems()
                                        .error(
                                                table.place(),
                                                "the table lists no outages",
                                                "Give the columns 'set' and 'branches', and a row for each outage.");
                            }
                            table.rows()
                                    .forEach(row -> sets.add(new OutageSet(
                                            row.get(SET),
                                            outage.branches(
                                                    row.find(BRANCHES)
                                                            .map(ids -> List.of(ids.split("[\\s;,]+")))
                                                            .orElse(List.of()),
                                                    row.place(),
                                                    input.problems()))));
                        },
                        () -> sets.add(new OutageSet(always.length == 0 ? "intact" : "given", new int[0])));
        return context -> {
            SheddingSolver solver = parameters.get(MODEL).shedding(network).newSolver();
            Islands islands = new Islands(network);
            List<Solved> solved = new ArrayList<>();
            while (solved.size() < sets.size() && !context.isCancelled()) {
                OutageSet set = sets.get(solved.size());
                GridState state = new GridState(network).without(always).without(set.branches());
                solver.reset();
                solved.add(new Solved(set, islands.find(state).count(), solver.solve(state)));
                context.progress("outage sets", (double) solved.size() / sets.size());
            }
            solved.stream()
                    .max(Comparator.comparingDouble(one -> one.shedding().totalMw()))
                    .ifPresent(worst -> report(context, network, solved, worst, always));
        };
    }

    private static void report(RunContext context, Network network, List<Solved> solved, Solved worst, int[] always) {
        long unsolved = solved.stream()
                .filter(one -> one.shedding().basis().isLowerEstimate())
                .count();
        context.add(
                Indicator.of("max_shed_mw", "Most load shed", worst.shedding().totalMw(), "MW")
                        .asHeadline());
        context.add(Indicator.of(
                        "sets_shedding",
                        "Sets that shed load",
                        solved.stream()
                                .filter(one -> one.shedding().totalMw() > 0)
                                .count(),
                        "")
                .asHeadline());
        context.add(Indicator.of("sets", "Sets", solved.size(), "").asHeadline());
        context.add(Indicator.of("sets_unsolved", "Sets that did not solve", unsolved, ""));
        if (unsolved > 0) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            unsolved + " sets have no feasible dispatch, and count with a lower estimate",
                            "The table of sets marks them.");
        }
        List<String> branches = network.branches().ids();
        double[] out = new double[branches.size()];
        IntStream.concat(IntStream.of(always), IntStream.of(worst.set().branches()))
                .forEach(branch -> out[branch] = 1);
        String scene = "The worst set: " + worst.set().name();
        context.add(Overlay.of("branches_out", "Branches", "", Family.BRANCH, branches, out)
                .withStates(List.of("In service", "Out"))
                .inScene(scene));
        context.add(Overlay.of(
                        "bus_shed",
                        "Load shed",
                        "MW",
                        Family.BUS,
                        network.buses().ids(),
                        network.byBus(worst.shedding().loadMw()))
                .inScene(scene));
        context.add(Table.of("sets", "Outage sets", solved)
                .text("set", "Set", one -> one.set().name())
                .number("shed_mw", "Load shed", "MW", one -> one.shedding().totalMw())
                .number("islands", "Islands", "", Solved::islands)
                .text("basis", "Basis", one -> one.shedding().basis().label())
                .text(
                        "branches",
                        "Branches out",
                        one -> IntStream.of(one.set().branches())
                                .mapToObj(branches::get)
                                .collect(Collectors.joining(" ")))
                .build());
        record Loss(String set, int load, double mw) {}
        List<Loss> losses = solved.stream()
                .flatMap(one -> IntStream.range(0, network.loads().count())
                        .filter(load -> one.shedding().loadMw()[load] > 0)
                        .mapToObj(load ->
                                new Loss(one.set().name(), load, one.shedding().loadMw()[load])))
                .toList();
        context.add(Table.of("loads", "Where load is shed", losses)
                .text("set", "Set", Loss::set)
                .asset(
                        "bus",
                        "Bus",
                        Family.BUS,
                        loss -> network.buses().ids().get(network.loads().bus()[loss.load()]))
                .text("load", "Load", loss -> network.loads().ids().get(loss.load()))
                .number("shed_mw", "Load shed", "MW", Loss::mw)
                .build());
    }
}
