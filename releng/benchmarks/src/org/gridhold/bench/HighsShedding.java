package org.gridhold.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gridhold.milp.Model;
import org.gridhold.milp.Simplex;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;

/**
 * The peer: least shedding as the textbook LP over bus angles and flows, solved by HiGHS. It keeps its model and its basis
 * from one state to the next, and changes only the bounds of the branches that went or returned.
 */
final class HighsShedding implements AutoCloseable {
    private final Network network;
    private final Model model = new Model();
    private final Simplex simplex = new Simplex(model);
    private final int[] flow;
    private final int[] ohmsLaw;
    private final double[] shiftMw;
    private final boolean[] live;

    HighsShedding(Network network) {
        this.network = network;
        int buses = network.buses().count();
        double[] capacityMw = new double[buses];
        new GridState(network).capacityByBus(capacityMw);
        double[] demandMw = network.byBus(network.loads().demandMw());
        List<Integer> angle = Stream.generate(model::free).limit(buses).toList();
        model.fix(angle.getFirst(), 0);
        Network.Branches branches = network.branches();
        flow = new int[branches.count()];
        ohmsLaw = new int[flow.length];
        shiftMw = new double[flow.length];
        live = new boolean[flow.length];
        List<List<Integer>> branchesAt =
                Stream.<List<Integer>>generate(ArrayList::new).limit(buses).toList();
        for (int b = 0; b < flow.length; b++) {
            double susceptance = 1 / (branches.reactancePu()[b] * branches.ratio()[b]);
            shiftMw[b] = susceptance * network.baseMva() * Math.toRadians(branches.shiftDeg()[b]);
            flow[b] = model.variable(0, 0, 0);
            ohmsLaw[b] = model.row()
                    .plus(susceptance, angle.get(branches.from()[b]))
                    .plus(-susceptance, angle.get(branches.to()[b]))
                    .minus(flow[b])
                    .between(-Model.INFINITY, Model.INFINITY);
            branchesAt.get(branches.from()[b]).add(b);
            branchesAt.get(branches.to()[b]).add(b);
        }
        for (int bus = 0; bus < buses; bus++) {
            Model.Row balance = model.row();
            if (capacityMw[bus] > 0 || demandMw[bus] < 0) {
                balance.plus(model.variable(Math.min(0, demandMw[bus]), capacityMw[bus], 0));
            }
            if (demandMw[bus] > 0) {
                balance.plus(model.variable(0, demandMw[bus], 1));
            }
            for (int b : branchesAt.get(bus)) {
                balance.plus(branches.to()[b] == bus ? 1 : -1, flow[b]);
            }
            balance.equalTo(demandMw[bus] + network.buses().shuntMw()[bus]);
        }
    }

    /** For a state in which only branches are out. */
    double shedMw(GridState state) {
        for (int b = 0; b < flow.length; b++) {
            if (live[b] != state.isBranchLive(b)) {
                live[b] = !live[b];
                double mostMw = live[b] ? network.branches().ratingMva()[b] : 0;
                double leeway = live[b] ? 0 : Model.INFINITY;
                model.setBounds(flow[b], -mostMw, mostMw);
                model.setRowBounds(ohmsLaw[b], shiftMw[b] - leeway, shiftMw[b] + leeway);
            }
        }
        return simplex.solve().objective();
    }

    @Override
    public void close() {
        simplex.close();
    }
}
