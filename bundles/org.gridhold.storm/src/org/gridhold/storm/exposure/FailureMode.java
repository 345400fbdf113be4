package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.List;
import org.gridhold.model.Component;
import org.gridhold.model.Intensity;
import org.gridhold.model.meta.Family;

/**
 * One way in which assets fail: a line's conductor in the wind, a corridor's towers, a substation in a flood.
 *
 * @param family what it takes out
 * @param assets their indices in the grid; several if they share towers
 * @param subject names its random numbers, by the asset's id, so that they survive changes to the rest of the grid
 * @param levels its states of damage
 * @param courses one for each realisation of the hazard
 */
public record FailureMode(
        Family family,
        int[] assets,
        Component component,
        Intensity quantity,
        long subject,
        List<Level> levels,
        List<Course> courses)
        implements Serializable {
    /**
     * A state of damage.
     *
     * @param state its name, or the empty string
     * @param curve the probability of this state or a worse one, for a single part
     * @param repairH the mean time to repair; NaN if not known
     */
    public record Level(String state, Curve curve, double repairH) implements Serializable {}

    /**
     * What one realisation does, over the steps of all its events.
     *
     * @param intensity the highest on the asset
     * @param reached by level: the probability of having reached it since the event began
     * @param inStep the probability of failing in each step, for an asset that is whole when it begins
     */
    public record Course(double[] intensity, double[][] reached, double[] inStep) implements Serializable {
        /** Of an asset that the hazard cannot harm. */
        static final Course HARMLESS = new Course(new double[0], new double[0][], new double[0]);

        /** The probability of having failed at all, from the start of the event to the end of this step. */
        public double failedBy(int step) {
            double highest = 0;
            for (double[] level : reached) {
                highest = Math.max(highest, level[step]);
            }
            return highest;
        }

        /** The probability of failing in this step, for an asset that is whole when it begins. */
        public double failsIn(int step) {
            return inStep.length == 0 ? 0 : inStep[step];
        }
    }

    /** The part and its state, as in "towers" or "equipment (extensive)". */
    public String describe(int level) {
        String state = levels.get(level).state();
        return (component == Component.SUPPORT ? "towers" : component.getLiteral())
                + (state.isEmpty() ? "" : " (" + state + ")");
    }
}
