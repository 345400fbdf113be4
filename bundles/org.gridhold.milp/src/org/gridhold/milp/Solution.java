package org.gridhold.milp;

/**
 * What a solve gave.
 *
 * @param objective of the values; infinite if there are none
 * @param bound no solution is lower than this
 * @param values by variable; empty if no solution was found
 */
public record Solution(Ending ending, double objective, double bound, double[] values) {
    /** Why a solve ended. */
    public enum Ending {
        /** Within the gap asked. */
        OPTIMAL,
        INFEASIBLE,
        TIME_LIMIT,
        CANCELLED,
        /** Unbounded, or lost in rounding. */
        FAILED
    }

    static Solution none(Ending ending, double bound) {
        return new Solution(ending, Model.INFINITY, bound, new double[0]);
    }

    public boolean exists() {
        return objective < Model.INFINITY;
    }

    public double value(int variable) {
        return values[variable];
    }

    /** Whether a binary variable is 1. */
    public boolean isSet(int variable) {
        return values[variable] > 0.5;
    }
}
