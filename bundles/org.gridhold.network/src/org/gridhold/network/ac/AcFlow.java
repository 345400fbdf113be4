package org.gridhold.network.ac;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;
import org.gridhold.network.topology.Slacks;
import org.gridhold.network.topology.Topology;

/**
 * An AC power flow. Each island has a slack bus and a status of its own.
 *
 * @param voltagePu by bus; NaN where dark or not converged
 * @param angleDeg likewise
 * @param flows for each branch in turn, the MW and Mvar into its from end and then its to end; NaN where not converged
 * @param islands those that have a live bus
 */
public record AcFlow(double[] voltagePu, double[] angleDeg, double[] flows, List<Island> islands) {
    /** A load of unity power factor draws its most power at 0.5 p.u. or above, so a lower voltage is past that point. */
    public static final double COLLAPSED_PU = 0.5;

    /**
     * How a flow is solved.
     *
     * @param reactiveLimits whether a bus gives up its voltage when its units reach a reactive limit
     * @param sharedSlack whether an island's units share its imbalance by capacity
     * @param tolerancePu the largest mismatch allowed
     */
    public record Settings(boolean reactiveLimits, boolean sharedSlack, double tolerancePu) {
        public static final Settings PLAIN = new Settings(false, false, 1e-9);
    }

    /** How an island ended. */
    public enum Ending {
        SOLVED,
        DARK,
        DIVERGED,
        /** The equations hold, but at a voltage below {@link AcFlow#COLLAPSED_PU}, where no grid can run. */
        COLLAPSED
    }

    /**
     * One island.
     *
     * @param slack its slack bus, or -1 if it is dark
     * @param slackMw what its units add to their given output
     * @param mismatchMva the largest that is left, at {@code worstBus}
     * @param worstBus that of the largest mismatch, or after a collapse that of the lowest voltage
     * @param limitedBuses those that gave up their voltage
     */
    public record Island(
            int[] buses,
            int slack,
            Ending ending,
            double demandMw,
            double slackMw,
            int iterations,
            double mismatchMva,
            int worstBus,
            int[] limitedBuses) {}

    /** Solves a state, starting from the stored voltages. */
    public static AcFlow solve(
            Network network, Topology topology, GridState state, SetPoints schedule, Settings settings) {
        return solve(network, topology, state, schedule, settings, Optional.empty());
    }

    /**
     * The flow just after a dispatched grid is disturbed. Every unit holds the voltage that it had, what was switched out
     * stays out, and each island's slack is its bus with most capacity.
     */
    public static AcFlow after(
            Network network, Topology topology, GridState state, SetPoints schedule, OperatingPoint before) {
        return solve(network, topology, state, schedule, Settings.PLAIN, Optional.of(before));
    }

    private static AcFlow solve(
            Network network,
            Topology topology,
            GridState state,
            SetPoints schedule,
            Settings settings,
            Optional<OperatingPoint> before) {
        Islands found = new Islands(network, topology.elimination().order()).find(state);
        int[] slacks =
                before.isPresent() ? Slacks.mostCapacity(network, state, found) : Slacks.choose(network, state, found);
        int[] links = IntStream.range(0, network.links().count())
                .filter(link -> state.isLinkLive(link)
                        && slacks[found.of(network.links().from()[link])] >= 0
                        && slacks[found.of(network.links().to()[link])] >= 0)
                .toArray();
        int buses = network.buses().count();
        AcFlow flow = new AcFlow(
                new double[buses],
                new double[buses],
                new double[4 * network.branches().count()],
                new ArrayList<>());
        Arrays.fill(flow.voltagePu, Double.NaN);
        Arrays.fill(flow.angleDeg, Double.NaN);
        for (int island = 0; island < found.count(); island++) {
            if (state.isBusLive(found.bus(island, 0))) {
                Subgrid grid = new Subgrid(network, topology, state, found, new int[] {island}, new int[0]);
                double demandMw = 0;
                for (int load : grid.loads) {
                    demandMw += state.demandMw(load) * schedule.loadShare()[load];
                }
                flow.islands.add(
                        slacks[island] < 0
                                ? new Island(grid.buses, -1, Ending.DARK, demandMw, 0, 0, Double.NaN, -1, new int[0])
                                : new IslandFlow(
                                                grid,
                                                slacks[island],
                                                schedule,
                                                links,
                                                settings,
                                                before.filter(point -> !Double.isNaN(point.voltagePu()[grid.buses[0]])))
                                        .solve(flow, demandMw));
            }
        }
        return flow;
    }

    /** The apparent power at a branch's from end (0) or to end (1). */
    public static double endMva(double[] flows, int branch, int end) {
        double mw = flows[4 * branch + 2 * end];
        double mvar = flows[4 * branch + 2 * end + 1];
        return Math.sqrt(mw * mw + mvar * mvar);
    }

    /** At whichever end carries more. */
    public double flowMva(int branch) {
        return Math.max(endMva(flows, branch, 0), endMva(flows, branch, 1));
    }

    /** Of the branches in the islands that solved. */
    public double lossesMw() {
        return IntStream.range(0, flows.length / 2)
                .mapToDouble(end -> flows[2 * end])
                .filter(Double::isFinite)
                .sum();
    }
}
