package org.gridhold.network.imports;

import java.util.List;

/**
 * How well the voltages that a network stores satisfy the equations of its power flow.
 *
 * @param unchecked how many live buses lack a voltage or have a neighbour that does
 * @param largestMva the largest mismatch, whether or not it is within its tolerance
 * @param mismatches those beyond their tolerance, largest first
 * @param offSetPoint the regulated buses that are neither at their set point nor at a limit, largest difference first
 * @param atLimit how many regulated buses have given up their voltage at a reactive limit
 * @param darkLinks the DC links that are in service, but carry nothing because one end has no source
 */
record StoredState(
        int checked,
        int unchecked,
        double largestMva,
        List<Mismatch> mismatches,
        List<Deviation> offSetPoint,
        int atLimit,
        int[] darkLinks) {
    /** What flows into a bus and is not taken from it. */
    record Mismatch(int bus, double mw, double mvar) {
        double mva() {
            return Math.hypot(mw, mvar);
        }
    }

    /** A regulated bus that is not at its set point. */
    record Deviation(int bus, double setPointPu, double storedPu) {}
}
