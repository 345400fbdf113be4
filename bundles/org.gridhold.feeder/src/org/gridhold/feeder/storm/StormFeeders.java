package org.gridhold.feeder.storm;

import java.io.Serializable;
import java.util.List;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.DamageFunction;
import org.gridhold.feeder.Feeder;
import org.gridhold.model.Grid;

/**
 * Feeders as a storm sees them. It is immutable and holds no EMF object.
 *
 * @param sources the ties and then the generators, in the order in which they are tried
 * @param loads by zone
 * @param feeders their names
 * @param feederOf by node, its place among these names
 * @param nodeAbove by node; -1 at a supply point
 * @param fromSupplyKm by node, the way along the sections
 * @param damage the damage functions in use; empty if the grid has none
 */
public record StormFeeders(
        ZoneTree zones,
        List<BackupSource> sources,
        List<List<ZoneLoad>> loads,
        List<String> feeders,
        int[] feederOf,
        int[] nodeAbove,
        double[] fromSupplyKm,
        List<DamageFunction> damage)
        implements Serializable {
    /** The node that stands for all supply points, where the crews start. */
    static final int DEPOT = -1;

    /**
     * The loads of one zone that share a feeder and a damage function, and so can be counted together.
     *
     * @param criticalLoads how many of them have priority 1
     * @param curve their damage function, or -1
     * @param costPerH what an hour without supply costs if there is no damage function; NaN if that is not known
     */
    public record ZoneLoad(
            int feeder, int customers, double kw, double weight, int criticalLoads, int curve, double costPerH)
            implements Serializable {
        ZoneLoad plus(ZoneLoad other) {
            return new ZoneLoad(
                    feeder,
                    customers + other.customers,
                    kw + other.kw,
                    weight + other.weight,
                    criticalLoads + other.criticalLoads,
                    curve,
                    costPerH + other.costPerH);
        }
    }

    /** Reads the feeders of a {@linkplain Feeder#layout layout} under the parameters of {@link StormRules}. */
    public static StormFeeders of(Grid grid, Feeder layout, Parameters parameters, Problems problems) {
        return new StormFeedersReader(grid, layout, parameters, problems).read();
    }

    /** The way between two nodes along the sections. */
    double distanceKm(int from, int to) {
        int meeting = from;
        for (int other = to; meeting != other; ) {
            int lower = Math.max(meeting, other);
            other = Math.min(meeting, other);
            meeting = nodeAbove[lower];
        }
        return fromDepotKm(from) - fromDepotKm(meeting) + (fromDepotKm(to) - fromDepotKm(meeting));
    }

    /** What one interruption of some loads costs; NaN if that is not known. */
    public double cost(ZoneLoad load, double hours) {
        return load.curve() < 0
                ? load.costPerH() * hours
                : load.kw() * damage.get(load.curve()).stormCostPerKw(hours);
    }

    private double fromDepotKm(int node) {
        return node == DEPOT ? 0 : fromSupplyKm[node];
    }
}
