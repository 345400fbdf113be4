package org.gridhold.network;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.model.BusRole;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/**
 * An indexed, immutable snapshot of a grid's electrical data, which keeps EMF out of every loop. Indices follow the
 * grid's order, with the assets that are out of service too. A limit that the grid leaves unset is infinite, and any
 * other unset value is NaN.
 */
public record Network(double baseMva, Buses buses, Branches branches, Units units, Loads loads, Links links)
        implements Serializable {
    /** From this size on, the solvers take the short cuts that their manual pages name. */
    public static final int LARGE_BUSES = 300;

    /** Shunts are summed by bus. */
    public record Buses(
            List<String> ids,
            boolean[] inService,
            BusRole[] role,
            double[] voltagePu,
            double[] angleDeg,
            double[] minVoltagePu,
            double[] maxVoltagePu,
            double[] shuntMw,
            double[] shuntMvar)
            implements Serializable {
        public int count() {
            return ids.size();
        }
    }

    /** Lines and transformers. A branch is in service only if its buses are. */
    public record Branches(
            List<String> ids,
            boolean[] inService,
            int[] from,
            int[] to,
            double[] resistancePu,
            double[] reactancePu,
            double[] chargingPu,
            double[] conductancePu,
            double[] ratio,
            double[] shiftDeg,
            double[] ratingMva)
            implements Serializable {
        public int count() {
            return ids.size();
        }
    }

    /** Generators. */
    public record Units(
            List<String> ids,
            boolean[] inService,
            int[] bus,
            double[] maxMw,
            double[] minMw,
            double[] outputMw,
            double[] outputMvar,
            double[] minMvar,
            double[] maxMvar,
            double[] voltagePu)
            implements Serializable {
        public int count() {
            return ids.size();
        }
    }

    /** Loads, with no demand if out of service. Those of {@code tier} 0 are shed first. */
    public record Loads(List<String> ids, int[] bus, double[] demandMw, double[] demandMvar, int[] tier)
            implements Serializable {
        /** From the lowest priority to the highest. A wider span would take digits from the shares. */
        private static final double PRIORITY_SPAN = 1e4;

        /** What a MW shed weighs in each tier, from 1 upwards. */
        public double[] tierWeights() {
            int tiers = IntStream.of(tier).max().orElse(0) + 1;
            double ratio = Math.min(100, Math.pow(PRIORITY_SPAN, 1.0 / Math.max(1, tiers - 1)));
            return IntStream.range(0, tiers)
                    .mapToDouble(i -> Math.pow(ratio, i))
                    .toArray();
        }

        public int count() {
            return ids.size();
        }
    }

    /** A DC link's converter in a power flow: it holds its voltage if it has one, and otherwise gives {@code mvar}. */
    public record Terminal(double voltagePu, double mvar, double minMvar, double maxMvar) implements Serializable {}

    /** DC links at their schedule, with what leaves one end and what reaches the other. */
    public record Links(
            List<String> ids,
            boolean[] inService,
            int[] from,
            int[] to,
            double[] sentMw,
            double[] receivedMw,
            List<Terminal> fromEnd,
            List<Terminal> toEnd)
            implements Serializable {
        public int count() {
            return ids.size();
        }
    }

    /** The snapshot of a valid grid. The exception names the assets that lack what every flow needs. */
    public static Network of(Grid grid, Problems problems) throws InputException {
        return new NetworkReader(grid).read(problems);
    }

    /** The same, for analyses that dispatch the units and so need their capacities. */
    public static Network dispatchable(Grid grid, Problems problems) throws InputException {
        problems.error(
                grid.getGenerators().stream()
                        .filter(unit -> unit.isInService() && unit.getMaxMw() == null)
                        .toList(),
                "no capacity",
                "Give max_mw.");
        if (grid.getGenerators().stream().noneMatch(Generator::isInService)) {
            problems.error(
                    Place.NOWHERE,
                    "the grid has no generator in service",
                    "Add its generators. On a feeder, add one at the substation.");
        }
        return of(grid, problems);
    }

    /** The same network with every demand and every rating multiplied. */
    public Network scaled(double demandFactor, double ratingFactor) {
        return new Network(
                baseMva,
                buses,
                new Branches(
                        branches.ids,
                        branches.inService,
                        branches.from,
                        branches.to,
                        branches.resistancePu,
                        branches.reactancePu,
                        branches.chargingPu,
                        branches.conductancePu,
                        branches.ratio,
                        branches.shiftDeg,
                        times(branches.ratingMva, ratingFactor)),
                units,
                new Loads(
                        loads.ids,
                        loads.bus,
                        times(loads.demandMw, demandFactor),
                        times(loads.demandMvar, demandFactor),
                        loads.tier),
                links);
    }

    /** The same network with a schedule's share of each load and link, and with units that may run down to zero, as in least shedding. */
    public Network serving(SetPoints schedule) {
        return new Network(
                baseMva,
                buses,
                branches,
                new Units(
                        units.ids,
                        units.inService,
                        units.bus,
                        DoubleStream.of(units.maxMw).map(mw -> Math.max(0, mw)).toArray(),
                        new double[units.count()],
                        units.outputMw,
                        units.outputMvar,
                        units.minMvar,
                        units.maxMvar,
                        units.voltagePu),
                new Loads(
                        loads.ids,
                        loads.bus,
                        times(loads.demandMw, schedule.loadShare()),
                        times(loads.demandMvar, schedule.loadShare()),
                        loads.tier),
                new Links(
                        links.ids,
                        links.inService,
                        links.from,
                        links.to,
                        times(links.sentMw, schedule.linkShare()),
                        times(links.receivedMw, schedule.linkShare()),
                        links.fromEnd,
                        links.toEnd));
    }

    /** The ids of the buses, branches, generators, loads or DC links. */
    public List<String> ids(Family family) {
        return switch (family) {
            case BUS -> buses.ids;
            case BRANCH -> branches.ids;
            case GENERATOR -> units.ids;
            case LOAD -> loads.ids;
            case DC_LINK -> links.ids;
            default -> throw new IllegalArgumentException("a network holds no " + family.pluralNoun());
        };
    }

    /** The demand that can be shed: negative loads are left out. */
    public double demandMw() {
        return DoubleStream.of(loads.demandMw).filter(mw -> mw > 0).sum();
    }

    /** Whether it has at least {@link #LARGE_BUSES}. */
    public boolean isLarge() {
        return buses.count() >= LARGE_BUSES;
    }

    /** Sums a quantity of the loads by bus. */
    public double[] byBus(double[] byLoad) {
        double[] sums = new double[buses.count()];
        for (int load = 0; load < byLoad.length; load++) {
            sums[loads.bus[load]] += byLoad[load];
        }
        return sums;
    }

    private static double[] times(double[] values, double[] factors) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * factors[i])
                .toArray();
    }

    private static double[] times(double[] values, double factor) {
        return DoubleStream.of(values).map(value -> value * factor).toArray();
    }
}
