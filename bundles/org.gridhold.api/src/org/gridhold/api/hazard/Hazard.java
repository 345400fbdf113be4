package org.gridhold.api.hazard;

import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Grid;

/** A stateless contribution to the {@code org.gridhold.api.hazards} extension point. */
public interface Hazard {
    /** The parameters, with keys such as {@code peak_wind}. A study writes them as {@code hazard.peak_wind}. */
    List<Parameter<?>> parameters();

    /**
     * Checks the parameters against the grid and builds the field.
     *
     * @throws InputException if checking cannot go on
     */
    HazardField create(Grid grid, Parameters parameters, Problems problems) throws InputException;
}
