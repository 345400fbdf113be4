package org.gridhold.network.imports;

import java.util.List;
import java.util.stream.IntStream;
import org.gridhold.model.BusRole;
import org.gridhold.network.Network;

/** How well the voltages that a network stores satisfy the equations of its power flow. */
sealed interface StoredState {
    /** There are no voltages, or only a flat start. */
    record Absent() implements StoredState {}

    /**
     * There are voltages that claim to be a solution.
     *
     * @param unchecked how many live buses lack a voltage or have a neighbour that does
     * @param largestMva the largest mismatch, whether or not it is within its tolerance
     * @param mismatches those beyond their tolerance, largest first
     * @param offSetPoint the regulated buses whose voltage is not the set one for no good reason, largest difference first
     * @param atLimit how many regulated buses have given up their voltage at a reactive limit
     */
    record Present(
            int checked,
            int unchecked,
            double largestMva,
            List<Mismatch> mismatches,
            List<Deviation> offSetPoint,
            int atLimit)
            implements StoredState {}

    /** What flows into a bus and is not taken from it. */
    record Mismatch(int bus, double mw, double mvar) {
        double mva() {
            return Math.hypot(mw, mvar);
        }
    }

    /** A regulated bus that is not at its set point. */
    record Deviation(int bus, double setPointPu, double storedPu) {}

    static StoredState of(Network network) {
        Network.Buses buses = network.buses();
        int[] stored = IntStream.range(0, buses.count())
                .filter(bus -> buses.inService()[bus] && buses.voltagePu()[bus] > 0)
                .toArray();
        // A slack bus may keep an angle of its own in a flat start.
        int[] others = IntStream.of(stored)
                .filter(bus -> buses.role()[bus] != BusRole.SLACK)
                .toArray();
        long angles = IntStream.of(others.length > 1 ? others : stored)
                .mapToDouble(bus -> buses.angleDeg()[bus] + 0.0)
                .distinct()
                .limit(2)
                .count();
        Present state = angles < 2 ? null : new BusBalances(network).state();
        return state == null || state.checked() == 0 ? new Absent() : state;
    }
}
