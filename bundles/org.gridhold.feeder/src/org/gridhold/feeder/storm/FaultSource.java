package org.gridhold.feeder.storm;

import java.io.Serializable;
import java.util.List;
import org.gridhold.scenarios.TrialRandom;

/** Gives the faults of any trial. It is immutable, so threads and machines can share it. */
public sealed interface FaultSource extends Serializable permits FaultTable, DrawnFaults {
    /** The faults of the storm that these random numbers give. */
    List<StormFault> faults(TrialRandom random);

    /** The hour at which the storm is over. No fault is later. */
    double stormEndH();
}
