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
}
