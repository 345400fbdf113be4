package org.gridhold.network.opf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridhold.network.ac.Subgrid;
import org.gridhold.network.ac.Switching;

/** Chooses the shunts and the line charging to switch out of a subgrid that has no solution with them. */
final class ShuntSwitching {
    /**
     * A shunt or a line's charging.
     *
     * @param gain how much of the shortfall its going would remove, to first order
     * @param merit the same for each p.u. that it draws or gives
     */
    private record Device(boolean shunt, int index, double gain, double merit) {}

    /** A shunt has a switch of its own, so it goes before any charging that is not far better placed. */
    private static final double SHUNT_PREFERENCE = 2;

    private static final double LEAST_MERIT = 1e-3;
    /** Of the best merit. Without this, a shortfall that the well placed devices cannot cover would take all the others along. */
    private static final double LEAST_SHARE = 0.1;

    private ShuntSwitching() {}

    /** Switches out the best placed devices that together cover a multiple of the shortfall. Returns whether there were any. */
    static boolean some(Attempt<?> attempt, Switching out, double multiple) {
        List<Device> devices = devices(attempt, out).stream()
                .filter(device -> device.merit > LEAST_MERIT)
                .sorted(Comparator.comparingDouble(device -> -device.merit))
                .toList();
        double left = multiple * attempt.shortfall();
        for (int i = 0;
                i < devices.size() && left > 0 && devices.get(i).merit >= LEAST_SHARE * devices.getFirst().merit;
                i++) {
            (devices.get(i).shunt ? out.shunts() : out.charging()).set(devices.get(i).index);
            left -= devices.get(i).gain;
        }
        return !devices.isEmpty();
    }

    /** Switches out all that is left. Returns whether there was any. */
    static boolean all(Attempt<?> attempt, Switching out) {
        List<Device> devices = devices(attempt, out);
        devices.forEach(device -> (device.shunt ? out.shunts() : out.charging()).set(device.index));
        return !devices.isEmpty();
    }

    private static List<Device> devices(Attempt<?> attempt, Switching out) {
        Programme programme = attempt.problem().programme;
        Subgrid grid = programme.grid;
        double penalty = programme.cost[programme.firstElastic];
        double[] x = attempt.run().x;
        double[] y = attempt.run().y;
        double[] shunt = programme.equations.shunt;
        List<Device> devices = new ArrayList<>();
        for (int at = 0; at < programme.balances; at += 2) {
            double size = Math.abs(shunt[at]) + Math.abs(shunt[at + 1]);
            if (size > 0) {
                double gain = x[at + 1] * x[at + 1] * (y[at] * shunt[at] + y[at + 1] * shunt[at + 1]) / penalty;
                devices.add(new Device(true, grid.buses[at / 2], gain, SHUNT_PREFERENCE * gain / size));
            }
        }
        // Charging also passes through its own line's ends, and may overload them.
        double[] endPrice = new double[4 * grid.branches.length];
        for (int i = 0; i < programme.limits.length; i++) {
            int k = Programme.flowOf(programme.limits[i]) + 1;
            endPrice[k] = y[programme.balances + i] * programme.equations.flow[k] / programme.limits[i].value();
        }
        for (int b = 0; b < grid.branches.length; b++) {
            double charging = grid.network.branches().chargingPu()[grid.branches[b]];
            if (charging != 0 && !out.charging().get(grid.branches[b])) {
                int near = 2 * grid.from[b] + 1;
                int far = 2 * grid.to[b] + 1;
                double gain = -charging
                        / 2
                        * (x[near] * x[near] * (y[near] + endPrice[4 * b + 1])
                                + x[far] * x[far] * (y[far] + endPrice[4 * b + 3]))
                        / penalty;
                devices.add(new Device(false, grid.branches[b], gain, gain / Math.abs(charging)));
            }
        }
        return devices;
    }
}
