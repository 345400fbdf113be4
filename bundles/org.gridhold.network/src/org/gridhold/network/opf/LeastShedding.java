package org.gridhold.network.opf;

import org.gridhold.network.Network;
import org.gridhold.network.ac.AcEquations;
import org.gridhold.network.ac.OperatingPoint;
import org.gridhold.network.ac.Subgrid;
import org.gridhold.network.ac.Switching;

/** Units run from zero to their capacity at no cost, and each load gives up any share of its P and Q together. */
final class LeastShedding extends Formulation {
    /** Less than this, in p.u., is the barrier's distance from the bound, not a loss. */
    private static final double NEGLIGIBLE = 2e-7;
    /** Of giving up a load that draws no active power. */
    private static final double CURTAILING_PRICE = 1e-3;

    private final int firstUnit;
    private final int firstLoad;
    private final int firstLink;
    private final double highestPrice;

    /** {@code firstShed} is the share of each load that is shed at the start. */
    LeastShedding(Subgrid grid, Switching out, double[] tierWeights, double firstShed) {
        super(new AcEquations(grid, out), branch -> Double.NaN, branch -> Double.NaN);
        programme.approximate = network.isLarge();
        Network.Units units = network.units();
        double capacity = 0;
        for (int unit : grid.units) {
            capacity += Math.max(0, grid.maxMw(unit)) / base;
        }
        double demand = 0;
        for (int at = 0; at < programme.balances; at += 2) {
            demand += programme.constant[at];
        }
        double shed = demand > 0 ? Math.max(firstShed, 1 - 0.9 * capacity / demand) : firstShed;
        firstUnit = programme.variables;
        for (int unit : grid.units) {
            double max = Math.max(0, grid.maxMw(unit)) / base;
            programme.control(
                    0, max, max == 0 ? 0 : max * demand * (1 - shed) / capacity, 0, balance(units.bus()[unit]), -1);
        }
        firstLoad = programme.variables;
        Network.Loads loads = network.loads();
        for (int load : grid.loads) {
            double p = grid.demandMw(load) / base;
            double q = grid.demandMvar(load) / base;
            double size = Math.max(Math.abs(p), Math.abs(q));
            double scale = size == 0 ? 0 : 1 / size;
            int at = balance(loads.bus()[load]);
            programme.couple(
                    programme.control(
                            0,
                            size,
                            shed * size,
                            p > 0 ? tierWeights[loads.tier()[load]] * p * scale : CURTAILING_PRICE,
                            at,
                            -p * scale),
                    at + 1,
                    -q * scale);
        }
        firstLink = programme.variables;
        double topWeight = tierWeights[tierWeights.length - 1];
        highestPrice = grid.links.length == 0 ? topWeight : 100 * topWeight;
        Network.Links links = network.links();
        for (int link : grid.links) {
            double size = Math.max(Math.abs(links.sentMw()[link]), Math.abs(links.receivedMw()[link]));
            int control = programme.control(
                    0, size / base, 0, highestPrice, balance(links.from()[link]), -links.sentMw()[link] / size);
            programme.couple(control, balance(links.to()[link]), links.receivedMw()[link] / size);
        }
    }

    /** Lets each bus take or give any P and Q up to an amount, at no cost. */
    LeastShedding withInjections(double[] mostMva) {
        for (int at = 0; at < programme.balances; at++) {
            double most = Math.min(UNLIMITED, mostMva[at / 2] / base);
            if (most > 0) {
                programme.control(-most, most, 0, 0, at, -1);
            }
        }
        return this;
    }

    @Override
    double highestPrice() {
        return highestPrice;
    }

    @Override
    void startFrom(OperatingPoint point) {
        super.startFrom(point);
        for (int i = 0; i < grid.units.length; i++) {
            programme.start[firstUnit + i] = point.unitMw()[grid.units[i]] / base;
        }
        for (int i = 0; i < grid.loads.length; i++) {
            programme.start[firstLoad + i] = (1 - point.loadShare()[grid.loads[i]]) * programme.upper[firstLoad + i];
        }
    }

    @Override
    void write(double[] x, OperatingPoint point) {
        super.write(x, point);
        for (int i = 0; i < grid.units.length; i++) {
            point.unitMw()[grid.units[i]] = base * x[firstUnit + i];
        }
        for (int i = 0; i < grid.loads.length; i++) {
            point.loadShare()[grid.loads[i]] = shareKept(x, firstLoad + i);
        }
        for (int i = 0; i < grid.links.length; i++) {
            point.linkShare()[grid.links[i]] = shareKept(x, firstLink + i);
        }
    }

    private double shareKept(double[] x, int control) {
        return x[control] < NEGLIGIBLE ? 1 : Math.max(0, 1 - x[control] / programme.upper[control]);
    }
}
