package org.gridhold.api;

import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Grid;

/**
 * One variant of a study, with every parameter within its declared bounds.
 *
 * @param grid a valid grid, shared by all variants: read it, and copy it to change it
 * @param parameters the values of the declared parameters
 * @param problems where errors, warnings and assumptions go
 */
public record AnalysisInput(Grid grid, Parameters parameters, Problems problems) {}
