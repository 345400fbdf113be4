package org.gridhold.network.dc;

import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.Shedding;
import org.gridhold.network.topology.LinkedIslands;

/**
 * Estimates, with no further solve, how much less a state would shed if a branch were closed: the flow that the branch
 * would take, times the difference of the marginal prices at its ends. It is valid until the solver's next state.
 */
public final class ClosingGains {
    private final DcNetwork dc;
    private final DcEquations equations;
    private final Islands islands;
    private final LinkedIslands linked;
    /** By bus: what one more MW of demand would shed, weighed by priority. It is NaN in a dark island with no load. */
    private final double[] price;
    // What each island sheds: in MW, weighed by priority, and weighed as the caller asks.
    private final double[] shedMw;
    private final double[] byPriorityMw;
    private final double[] weightedMw;

    ClosingGains(
            DcNetwork dc,
            DcEquations equations,
            LinkedIslands linked,
            Redispatch redispatch,
            Shedding shedding,
            double[] weights) {
        this.dc = dc;
        this.equations = equations;
        this.linked = linked;
        islands = equations.islands();
        Network.Loads loads = dc.network.loads();
        double[] tierWeights = loads.tierWeights();
        shedMw = new double[islands.count()];
        byPriorityMw = new double[shedMw.length];
        weightedMw = new double[shedMw.length];
        for (int load = 0; load < loads.count(); load++) {
            int island = islands.of(loads.bus()[load]);
            shedMw[island] += shedding.loadMw()[load];
            byPriorityMw[island] += shedding.loadMw()[load] * tierWeights[loads.tier()[load]];
            weightedMw[island] += shedding.loadMw()[load] * weights[load];
        }
        price = new double[dc.network.buses().count()];
        for (int island = 0; island < shedMw.length; island++) {
            if (!linked.isSourced(island)) {
                for (int i = 0; i < islands.size(island); i++) {
                    price[islands.bus(island, i)] = byPriorityMw[island] / shedMw[island];
                }
            } else if (shedMw[island] > 0) {
                redispatch.prices(island, price);
            }
        }
    }

    /** In weighted MW. It tends to be too high, since the prices draw together as the branch takes up flow. */
    public double of(int branch, GridState closed) {
        int from = dc.network.branches().from()[branch];
        int to = dc.network.branches().to()[branch];
        double rise = price[to] - price[from];
        int dearer = islands.of(rise > 0 ? to : from);
        int cheaper = islands.of(rise > 0 ? from : to);
        if (!closed.isBranchLive(branch) || Double.isNaN(rise) || !linked.isSourced(cheaper) || shedMw[dearer] == 0) {
            return 0;
        }
        double flowMw = dearer != cheaper
                ? Math.copySign(shedMw[dearer], rise)
                : (equations.angleRad(from) - equations.angleRad(to) - dc.shiftRad[branch])
                        / (1 / dc.susceptance[branch] + equations.reactanceBetween(from, to));
        double gain = rise * Math.clamp(flowMw, -closed.limitMva(branch), closed.limitMva(branch));
        return weightedMw[dearer] * Math.clamp(gain / byPriorityMw[dearer], 0, 1);
    }
}
