/**
 * Event sets: what may strike a grid, and how often. {@code EventSet} reads them, {@code RiskModel} sets them against a grid,
 * and {@code YearDistribution} adds their losses up to years.
 */
package org.gridhold.events;
