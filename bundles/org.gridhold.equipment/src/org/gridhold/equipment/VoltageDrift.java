package org.gridhold.equipment;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;
import org.gridhold.network.ac.AcFlow;
import org.gridhold.network.topology.Topology;

/**
 * Warns if a power flow ends away from the stored voltages although they balance every bus within its tolerance. In a weak
 * or low-voltage part of a grid, a few kW move the voltage more than a few MW do elsewhere.
 */
final class VoltageDrift {
    private static final double TOLERANCE_PU = 1e-3;

    /** The difference is infinite at a bus that the flow leaves without a voltage. */
    private record Drift(int bus, double pu) {}

    private VoltageDrift() {}

    static void report(Grid grid, Network network, Map<Bus, String> suspects, Place file, Problems problems) {
        Drift drift = largest(network, false);
        if (Double.isInfinite(drift.pu())) {
            problems.warning(
                    file,
                    "a power flow finds no voltage at "
                            + Family.describe(grid.getBuses().get(drift.bus())) + ", where the file stores one."
                            + " The likely cause is that no generator is connected to it; a DC link alone does not supply an island",
                    "If that part of the grid is live, add a generator there, in a table of generators.");
        } else if (drift.pu() > TOLERANCE_PU && largest(network, true).pu() > TOLERANCE_PU) {
            Bus bus = grid.getBuses().get(drift.bus());
            problems.warning(
                    file,
                    "the stored voltages balance the buses, yet a power flow differs from them by "
                            + Numbers.rough(drift.pu()) + " p.u. at "
                            + Family.describe(bus) + ". The likely cause is that "
                            + suspects.getOrDefault(
                                    bus,
                                    "they are rounded or were solved loosely, or that a set point or a small load has changed since"),
                    "Solve the case again with a tight tolerance before you export it.");
        }
    }

    private static Drift largest(Network network, boolean reactiveLimits) {
        double[] unitMw = DoubleStream.of(network.units().outputMw())
                .map(mw -> Double.isNaN(mw) ? 0 : mw)
                .toArray();
        AcFlow flow = AcFlow.solve(
                network,
                Topology.of(network),
                new GridState(network),
                SetPoints.of(network, unitMw),
                new AcFlow.Settings(reactiveLimits, false, AcFlow.Settings.PLAIN.tolerancePu()));
        return IntStream.range(0, network.buses().count())
                .filter(bus ->
                        network.buses().inService()[bus] && network.buses().voltagePu()[bus] > 0)
                .mapToObj(bus -> new Drift(
                        bus,
                        flow.voltagePu()[bus] > 0
                                ? Math.abs(
                                        flow.voltagePu()[bus] - network.buses().voltagePu()[bus])
                                : Double.POSITIVE_INFINITY))
                .max(Comparator.comparingDouble(Drift::pu))
                .orElse(new Drift(0, 0));
    }
}
