package org.gridhold.analysis.commitment;

/** The least and the most output, by hour and unit. */
record OutputLimits(double[][] leastMw, double[][] mostMw) {}
