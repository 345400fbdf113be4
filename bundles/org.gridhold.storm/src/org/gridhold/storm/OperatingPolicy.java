package org.gridhold.storm;

import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Configurable;
import org.gridhold.api.parameter.Parameters;

/**
 * A way to operate the grid during a storm: a stateless contribution to the {@code org.gridhold.api.policies} extension
 * point. A study chooses it by {@code policy.type}.
 */
public interface OperatingPolicy extends Configurable {
    /**
     * Whether its purpose is to prevent cascades. They are then simulated unless the study turns them off, since an
     * operator who could always redispatch in time would gain nothing by acting early.
     */
    default boolean guardsAgainstCascades() {
        return false;
    }

    /**
     * Checks the policy's own parameters against a case, and returns what acts in its trials. In a study of many
     * events it acts in all those of the same kind, so it should learn of the hazard from each {@link StormStep}.
     *
     * @throws InputException if checking cannot go on
     */
    Operator prepare(StormCase storm, Parameters parameters, Problems problems) throws InputException;
}
