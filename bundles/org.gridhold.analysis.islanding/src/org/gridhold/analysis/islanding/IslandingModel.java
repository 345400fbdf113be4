package org.gridhold.analysis.islanding;

import java.io.Serializable;
import java.util.List;
import org.gridhold.network.Network;
import org.gridhold.network.cascade.CascadeModel;
import org.gridhold.storm.risk.RiskModel;

/**
 * All that a trial needs. It is immutable and holds no EMF object.
 *
 * @param policy the one that is asked for
 * @param maxHarm the best cut is never one that is likelier than this to lose more than no cut
 */
record IslandingModel(
        RiskModel risk, CascadeModel cascades, SpectralClustering clustering, Policy policy, double maxHarm)
        implements Serializable {
    /** A smaller difference is rounding. */
    static final double NEGLIGIBLE_MWH = 1e-3;

    Network network() {
        return risk.network();
    }

    /** Those that are run side by side, in the order of their constants. */
    List<Policy> policies() {
        return List.of(Policy.values()).subList(0, policy.ordinal() + 1);
    }
}
