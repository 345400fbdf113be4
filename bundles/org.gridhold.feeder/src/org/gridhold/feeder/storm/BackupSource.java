package org.gridhold.feeder.storm;

import java.io.Serializable;
import org.gridhold.api.AssetRef;

/**
 * What can feed a zone that is cut off: one direction of a tie, or a generator or store that forms an island.
 *
 * @param asset the tie, generator or store
 * @param kind {@link Supply#TIE} or {@link Supply#ISLAND}
 * @param zone the zone that it is connected to
 * @param farZone the zone that must have its normal supply, or -1
 * @param capacityKw infinite if there is no limit
 * @param energyKwh likewise
 */
public record BackupSource(
        AssetRef asset, Supply kind, int zone, int farZone, double capacityKw, double energyKwh, boolean remote)
        implements Serializable {}
