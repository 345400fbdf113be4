package org.gridhold.network.opf;

import java.util.Optional;
import org.gridhold.network.Network;
import org.gridhold.network.ac.AcCheck;
import org.gridhold.network.ac.AcEquations;
import org.gridhold.network.ac.Newton;
import org.gridhold.network.ac.OperatingPoint;
import org.gridhold.network.ac.Subgrid;
import org.gridhold.network.ac.Switching;

/** Looks for a power flow near the last dispatch that serves every load within the limits, which saves optimising. */
final class ServingFlow {
    private static final int MAX_ITERATIONS = 7;
    private static final int MAX_LIMIT_ROUNDS = 4;
    private static final double TOLERANCE = AcCheck.TOLERANCE / 10;

    /** In p.u. It is enough to tell which units meet a reactive limit. */
    private static final double ROUGH_TOLERANCE = 1e-2;

    private final Subgrid grid;
    private final Network.Units units;
    private final double base;
    private final AcEquations equations;
    private final Newton newton;
    /** By bus: the Q that its units can give, and that its loads take. */
    private final double[] minQ;

    private final double[] maxQ;
    private final double[] loadQ;
    /** By unit of the subgrid. */
    private final double[] outputMw;

    private final double[] share;

    /** For one island with no DC link. */
    ServingFlow(Subgrid grid) {
        this.grid = grid;
        units = grid.network.units();
        base = grid.network.baseMva();
        equations = new AcEquations(grid, Switching.none());
        newton = new Newton(equations, grid.references[0]);
        minQ = new double[grid.size()];
        maxQ = new double[grid.size()];
        loadQ = new double[grid.size()];
        outputMw = new double[grid.units.length];
        share = new double[grid.units.length];
    }

    /** The flow found, if it passed the check, as a changed copy of the last point. */
    Optional<OperatingPoint> from(OperatingPoint last) {
        if (!dispatch(last) || !solve()) {
            return Optional.empty();
        }
        OperatingPoint point = last.copy();
        point.setVoltages(grid, newton.voltage);
        for (int i = 0; i < share.length; i++) {
            int unit = grid.units[i];
            int bus = grid.local(units.bus()[unit]);
            double level = maxQ[bus] > minQ[bus]
                    ? (equations.outflow[2 * bus + 1] + loadQ[bus] - minQ[bus]) / (maxQ[bus] - minQ[bus])
                    : 0;
            point.unitMw()[unit] = outputMw[i] + share[i] * newton.imbalance() * base;
            point.unitMvar()[unit] = base * (leastQ(unit) + level * (mostQ(unit) - leastQ(unit)));
        }
        for (int load : grid.loads) {
            point.loadShare()[load] = 1;
        }
        return AcCheck.passes(grid, point) ? Optional.of(point) : Optional.empty();
    }

    /** Moves the units to the new demand, and lets those with most room either way take the change in losses. */
    private boolean dispatch(OperatingPoint last) {
        Network.Loads loads = grid.network.loads();
        double demandMw = 0;
        for (int load : grid.loads) {
            int bus = grid.local(loads.bus()[load]);
            demandMw += grid.demandMw(load);
            newton.injection[2 * bus] -= grid.demandMw(load) / base;
            loadQ[bus] += grid.demandMvar(load) / base;
            newton.injection[2 * bus + 1] = -loadQ[bus];
        }
        double runningMw = 0;
        double capacityMw = 0;
        for (int unit : grid.units) {
            runningMw += last.unitMw()[unit];
            capacityMw += Math.max(0, grid.maxMw(unit));
        }
        double roomMw = 0;
        for (int i = 0; i < share.length; i++) {
            double mw = last.unitMw()[grid.units[i]];
            double maxMw = Math.max(0, grid.maxMw(grid.units[i]));
            outputMw[i] = demandMw < runningMw
                    ? mw * demandMw / runningMw
                    : mw + (maxMw - mw) * (demandMw - runningMw) / (capacityMw - runningMw);
            share[i] = Math.min(outputMw[i], maxMw - outputMw[i]);
            roomMw += share[i];
        }
        for (int i = 0; i < share.length; i++) {
            int unit = grid.units[i];
            int bus = grid.local(units.bus()[unit]);
            share[i] /= roomMw;
            newton.share[bus] += share[i];
            newton.injection[2 * bus] += outputMw[i] / base;
            newton.regulated[bus] = true;
            minQ[bus] += leastQ(unit);
            maxQ[bus] += mostQ(unit);
        }
        last.getVoltages(grid, newton.voltage);
        return roomMw > 0;
    }

    private boolean solve() {
        for (int round = 0; round < MAX_LIMIT_ROUNDS && converges(ROUGH_TOLERANCE); round++) {
            if (keepsReactiveLimits() && converges(TOLERANCE) && keepsReactiveLimits()) {
                return true;
            }
        }
        return false;
    }

    private boolean converges(double tolerance) {
        return newton.solve(tolerance, MAX_ITERATIONS, Double.POSITIVE_INFINITY);
    }

    /** A bus that does not is held at the limit from now on. */
    private boolean keepsReactiveLimits() {
        boolean within = true;
        for (int bus = 0; bus < grid.size(); bus++) {
            double q = equations.outflow[2 * bus + 1] + loadQ[bus];
            if (newton.regulated[bus] && (q < minQ[bus] || q > maxQ[bus])) {
                newton.regulated[bus] = false;
                newton.injection[2 * bus + 1] = Math.clamp(q, minQ[bus], maxQ[bus]) - loadQ[bus];
                within = false;
            }
        }
        return within;
    }

    private double leastQ(int unit) {
        return Math.max(-Formulation.UNLIMITED, units.minMvar()[unit] / base);
    }

    private double mostQ(int unit) {
        return Math.min(Formulation.UNLIMITED, units.maxMvar()[unit] / base);
    }
}
