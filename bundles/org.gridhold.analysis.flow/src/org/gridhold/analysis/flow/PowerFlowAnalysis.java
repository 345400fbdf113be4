package org.gridhold.analysis.flow;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Overlay;
import org.gridhold.api.result.Table;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.Stress;
import org.gridhold.network.dc.DcFlow;
import org.gridhold.network.dc.DcNetwork;

/** The flows for the units' given output, island by island. */
public final class PowerFlowAnalysis implements Analysis {
    private static final Parameter<FlowModel> MODEL = FlowModel.parameter(FlowModel.DC);

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MODEL, Outage.BRANCHES, Stress.DEMAND, Stress.RATINGS);
    }

    @Override
    public Computation prepare(AnalysisInput input) throws InputException {
        Grid grid = input.grid();
        List<Generator> running =
                grid.getGenerators().stream().filter(Generator::isInService).toList();
        boolean dispatched = running.stream().anyMatch(unit -> unit.getOutputMw() != null);
        Network network = Stress.apply(
                dispatched ? Network.of(grid, input.problems()) : Network.dispatchable(grid, input.problems()),
                input.parameters());
        GridState state =
                new GridState(network).without(new Outage(network).branches(input.parameters(), input.problems()));
        input.problems()
                .add(
                        Problem.Severity.ASSUMED,
                        running.stream()
                                .filter(unit -> unit.getOutputMw() == null)
                                .toList(),
                        dispatched
                                ? "an output of 0 MW"
                                : "no output is given, so they take equal shares of their capacity, moved as little as the ratings require",
                        "");
        return context -> {
            DcNetwork dc = new DcNetwork(network);
            double[] unitMw = dispatched
                    ? DoubleStream.of(network.units().outputMw())
                            .map(mw -> Double.isNaN(mw) ? 0 : mw)
                            .toArray()
                    : dc.newSolver().dispatch(state).unitMw();
            report(context, grid, network, DcFlow.solve(dc, state, unitMw));
        };
    }

    private static void report(RunContext context, Grid grid, Network network, DcFlow flow) {
        List<String> buses = network.buses().ids();
        Network.Branches branches = network.branches();
        double[] loading = IntStream.range(0, branches.count())
                .mapToDouble(b -> Double.isFinite(branches.ratingMva()[b])
                        ? 100 * Math.abs(flow.flowMw()[b]) / branches.ratingMva()[b]
                        : Double.NaN)
                .toArray();
        double darkMw = flow.islands().stream()
                .filter(island -> island.slack() < 0)
                .mapToDouble(DcFlow.Island::demandMw)
                .sum();
        context.add(
                Indicator.of("demand_mw", "Demand", network.demandMw(), "MW").asHeadline());
        context.add(Indicator.of(
                        "max_loading_percent",
                        "Highest loading",
                        DoubleStream.of(loading).filter(Double::isFinite).max().orElse(Double.NaN),
                        "%")
                .asHeadline());
        context.add(Indicator.of(
                        "overloaded_branches",
                        "Overloaded branches",
                        DoubleStream.of(loading)
                                .filter(percent -> percent > 100.0001)
                                .count(),
                        "")
                .asHeadline());
        context.add(Indicator.of("unsupplied_mw", "Demand in dark islands", darkMw, "MW"));
        context.add(Indicator.of("losses_mw", "Losses", 0, "MW"));
        context.add(Indicator.of("min_voltage_pu", "Lowest voltage", 1, "p.u."));
        context.add(Indicator.of("max_voltage_pu", "Highest voltage", 1, "p.u."));
        context.problems().assumed(Place.NOWHERE, "the DC model has no losses, and every voltage is 1 p.u");
        if (darkMw != 0) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            Numbers.brief(darkMw) + " MW of demand lies in islands with no generator",
                            "The table of islands lists them.");
        }
        context.add(Overlay.of("loading", "Loading", "%", Family.BRANCH, branches.ids(), loading));
        context.add(Table.of("branches", "Branches", branches.count())
                .asset("id", "Branch", Family.BRANCH, branches.ids()::get)
                .text("from", "From", b -> buses.get(branches.from()[b]))
                .text("to", "To", b -> buses.get(branches.to()[b]))
                .number("p_from_mw", "Flow", "MW", b -> flow.flowMw()[b])
                .number("loading_percent", "Loading", "%", b -> loading[b])
                .build());
        context.add(Table.of("buses", "Buses", buses.size())
                .asset("id", "Bus", Family.BUS, buses::get)
                .text("name", "Name", bus -> Assets.label(grid.getBuses().get(bus)))
                .number("angle_deg", "Angle", "deg", bus -> flow.angleDeg()[bus])
                .build());
        context.add(Table.of("islands", "Islands", flow.islands())
                .asset("first_bus", "First bus", Family.BUS, island -> buses.get(island.buses()[0]))
                .number("buses", "Buses", "", island -> island.buses().length)
                .text("status", "Status", island -> island.slack() < 0 ? "dark" : "solved")
                .text("slack", "Slack bus", island -> island.slack() < 0 ? "" : buses.get(island.slack()))
                .number("demand_mw", "Demand", "MW", DcFlow.Island::demandMw)
                .number("slack_mw", "Added by the slack", "MW", DcFlow.Island::slackMw)
                .build());
    }
}
