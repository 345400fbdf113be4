package org.gridhold.api.hazard;

import java.io.Serializable;

/**
 * One storm, flood or earthquake.
 *
 * @param startStep the step at which it sets in, counted from the start of the study
 * @param steps how many steps it lasts
 */
public record HazardEvent(int startStep, int steps) implements Serializable {
    /** The step at which it is over. */
    public int endStep() {
        return startStep + steps;
    }
}
