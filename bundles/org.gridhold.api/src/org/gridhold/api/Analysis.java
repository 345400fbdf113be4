package org.gridhold.api;

import java.util.List;
import org.gridhold.api.parameter.Parameter;

/**
 * A contribution to the {@code org.gridhold.api.analyses} extension point. It has a public constructor with no
 * arguments and keeps no state: one instance serves many studies at once.
 */
public interface Analysis {
    /** The parameters, in the order of the form and the reference page. */
    List<Parameter<?>> parameters();

    /**
     * Checks a study and returns the work to do. It is called for every variant before any runs, so it should be
     * quick. Report everything that is wrong to {@link AnalysisInput#problems()}; after an error nothing is run.
     *
     * @throws InputException if checking cannot go on
     */
    Computation prepare(AnalysisInput input) throws InputException;
}
