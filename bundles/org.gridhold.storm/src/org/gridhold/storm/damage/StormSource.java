package org.gridhold.storm.damage;

import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.gridhold.scenarios.TrialRandom;

/** Draws the storm of any trial. It is immutable, so threads and machines can share it. */
public interface StormSource extends Serializable {
    /** The storm that these random numbers give. */
    SampledStorm sample(TrialRandom random);

    /** The same. A source that can take long asks {@code cancelled}, and leaves with a {@link CancellationException}. */
    default SampledStorm sample(TrialRandom random, BooleanSupplier cancelled) {
        return sample(random);
    }
}
