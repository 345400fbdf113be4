package org.gridhold.analysis.commitment.search;

import java.util.List;
import org.gridhold.analysis.commitment.day.OutagePattern;
import org.gridhold.analysis.commitment.dispatch.Schedule;
import org.gridhold.milp.Model;

/**
 * The best schedule that a decomposition found for one threshold.
 *
 * @param pattern the worst that was found for the schedule
 * @param cost of the day under that pattern
 * @param lower no schedule's worst case costs less
 * @param upper no plausible pattern makes this schedule cost more; infinite if no bound was found. It rests on a big M only
 *     with {@link Proof#CHECKED_BIG_M}
 */
public record RobustSchedule(
        UncertaintySet uncertainty,
        Schedule schedule,
        OutagePattern pattern,
        double cost,
        double lower,
        double upper,
        Proof proof,
        List<Round> rounds) {
    /** Whether the bounds closed to the gap asked, and on what that rests. */
    public enum Proof {
        RIGOROUS,
        /** They closed if the dual search's big M is large enough, which was checked only at ten times its value. */
        CHECKED_BIG_M,
        UNFINISHED,
        SOLVER_FAILED
    }

    /** One schedule tried: what its worst pattern found costs, and the bounds on the optimum after it. */
    public record Round(double lower, double upper, double cost, OutagePattern pattern) {}

    public double threshold() {
        return uncertainty.threshold();
    }

    /** As a share of the upper bound; 1 with none. */
    public double gap() {
        return Double.isInfinite(upper)
                ? 1
                : Math.rint((upper - lower) / Math.max(1, Math.abs(upper)) / Decomposition.LEAST_GAP)
                        * Decomposition.LEAST_GAP;
    }

    /** The master problem with every pattern met. */
    public Model master() {
        return new MasterProblem(
                        schedule.day(),
                        rounds.stream().map(Round::pattern).distinct().toList())
                .model();
    }
}
