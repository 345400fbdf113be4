package org.gridhold.network;

import java.util.Arrays;

/**
 * What a power flow takes as given.
 *
 * @param unitMw each unit's output
 * @param loadShare the share of each load that is served
 */
public record Schedule(double[] unitMw, double[] loadShare) {
    /** With every load served. */
    public static Schedule of(Network network, double[] unitMw) {
        double[] whole = new double[network.loads().count()];
        Arrays.fill(whole, 1);
        return new Schedule(unitMw, whole);
    }

    /** With what a shedding leaves of each load in a state. */
    public static Schedule of(Network network, GridState state, double[] unitMw, Shedding shedding) {
        double[] share = new double[network.loads().count()];
        Arrays.setAll(
                share, load -> shedding.servedShare(load, network.loads().demandMw()[load] * state.demandFactor()));
        return new Schedule(unitMw, share);
    }
}
