package org.gridhold.api.hazard;

import java.io.Serializable;

/** A hazard whose field is made only when it is needed, since thousands of fields would not fit in memory. It is immutable. */
@FunctionalInterface
public interface HazardSource extends Serializable {
    /**
     * A field that has been made.
     *
     * @param field the intensities
     * @param reachesGrid false for a storm that passes too far off to count as an event
     */
    record Made(HazardField field, boolean reachesGrid) {}

    /** Makes the field. Any thread may ask, and each call gives an equal one. */
    Made make();
}
