package org.gridhold.events;

import java.io.Serializable;
import org.gridhold.api.hazard.HazardSource;

/**
 * A hazard that comes so many times a year, independently of all others.
 *
 * @param origin the place in the {@link EventSet} of the row or the storm that it comes from
 * @param streamKey names its random numbers. It comes from its name, so it survives changes to the other events
 * @param kind events of one kind can share what is read of the grid
 * @param milder for a map by return period, the place of the next more frequent map; otherwise -1
 * @param catalogued whether it is one of the many tracks of a file, and not a row of the table
 */
public record Event(
        int origin, long streamKey, double perYear, int kind, int milder, boolean catalogued, HazardSource hazard)
        implements Serializable {}
