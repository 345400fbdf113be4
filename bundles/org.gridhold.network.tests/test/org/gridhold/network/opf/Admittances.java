package org.gridhold.network.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.gridhold.network.Network;
import org.gridhold.network.ac.OperatingPoint;
import org.gridhold.network.ac.Subgrid;

/** A second check of AC solutions, by the textbook's bus admittance matrix. */
final class Admittances {
    private Admittances() {}

    /** Asserts the balance at each bus of an island, its voltages, its ratings, and its units' limits. */
    static void assertFeasible(Subgrid grid, OperatingPoint point) {
        Network network = grid.network;
        Network.Branches branches = network.branches();
        double base = network.baseMva();
        double[][] surplus = new double[network.buses().count()][2];
        for (int b : grid.branches) {
            double r = branches.resistancePu()[b];
            double x = branches.reactancePu()[b];
            double y = 1 / Math.hypot(r, x);
            double phase = -Math.atan2(x, r);
            double charging = point.out().charging().get(b) ? 0 : branches.chargingPu()[b] / 2;
            int[] ends = {branches.from()[b], branches.to()[b]};
            double[] v = {point.voltagePu()[ends[0]] / branches.ratio()[b], point.voltagePu()[ends[1]]};
            double[] angle = {
                point.angleRad()[ends[0]] - Math.toRadians(branches.shiftDeg()[b]), point.angleRad()[ends[1]]
            };
            for (int end = 0; end < 2; end++) {
                double across = angle[end] - angle[1 - end] - phase;
                double p = base * (v[end] * v[end] * y * Math.cos(phase) - v[0] * v[1] * y * Math.cos(across));
                double q = base
                        * (-v[end] * v[end] * (y * Math.sin(phase) + charging) - v[0] * v[1] * y * Math.sin(across));
                surplus[ends[end]][0] -= p;
                surplus[ends[end]][1] -= q;
                assertThat(Math.hypot(p, q)).isLessThan(branches.ratingMva()[b] + 1e-4);
            }
        }
        Network.Units units = network.units();
        for (int unit : grid.units) {
            assertThat(point.unitMw()[unit]).isBetween(-1e-4, units.maxMw()[unit] + 1e-4);
            assertThat(point.unitMvar()[unit]).isBetween(units.minMvar()[unit] - 1e-4, units.maxMvar()[unit] + 1e-4);
            surplus[units.bus()[unit]][0] += point.unitMw()[unit];
            surplus[units.bus()[unit]][1] += point.unitMvar()[unit];
        }
        for (int load : grid.loads) {
            surplus[network.loads().bus()[load]][0] -=
                    point.loadShare()[load] * network.loads().demandMw()[load];
            surplus[network.loads().bus()[load]][1] -=
                    point.loadShare()[load] * network.loads().demandMvar()[load];
        }
        Network.Buses buses = network.buses();
        for (int bus : grid.buses) {
            double squared = point.out().shunts().get(bus) ? 0 : Math.pow(point.voltagePu()[bus], 2);
            assertThat(point.voltagePu()[bus])
                    .isBetween(buses.minVoltagePu()[bus] - 1e-6, buses.maxVoltagePu()[bus] + 1e-6);
            assertThat(surplus[bus])
                    .containsExactly(
                            new double[] {squared * buses.shuntMw()[bus], -squared * buses.shuntMvar()[bus]},
                            within(1e-4));
        }
    }
}
