package org.gridhold.api.format;

import java.nio.file.Path;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;

/** The grid that an import fills, and its record of where things came from. */
public interface ImportContext {
    /** The grid to add to. */
    Grid grid();

    /** Where errors, assumptions and ignored input go. */
    Problems problems();

    /** Records where an element was read, so that later messages can point there. */
    void readAt(Element element, Place place);

    /** The values of the options that the importer declares. */
    default Parameters parameters() {
        return Parameters.DEFAULTS;
    }

    /** Records that the source led to another file, so that a result can tell when that file has changed. */
    default void alsoRead(Path file) {
        // A context that keeps no provenance has nothing to record.
    }

    /** Refuses to go on if earlier sources have given buses, areas or outage curves: for formats of a whole network. */
    default void requireFirstSource(Path source) throws InputException {
        if (!grid().getBuses().isEmpty()
                || !grid().getServiceAreas().isEmpty()
                || !grid().getOutageCurves().isEmpty()) {
            throw new InputException(
                    Place.of(source),
                    "this file holds a whole network, so it cannot be added to another",
                    "Name it first, and the tables that add to it after.");
        }
    }
}
