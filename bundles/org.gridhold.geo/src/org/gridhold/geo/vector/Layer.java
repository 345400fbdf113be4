package org.gridhold.geo.vector;

import java.util.List;
import java.util.Optional;

/**
 * Features as a file has them, in its own coordinates.
 *
 * @param system what the file says of those coordinates, if anything
 */
record Layer(List<Feature> features, Optional<String> system) {}
