package org.gridhold.api.hazard;

import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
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

    /**
     * The same for every storm in the hazard's file.
     *
     * @throws InputException if checking cannot go on, or if the hazard has no such file
     */
    default HazardCatalogue createAll(Grid grid, Parameters parameters, Problems problems) throws InputException {
        throw new InputException(
                Place.NOWHERE, "this hazard cannot list the storms of a file", "List the events in a table.");
    }
}
