package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.List;
import org.gridhold.model.Component;
import org.gridhold.model.CurvePeriod;
import org.gridhold.model.Intensity;
import org.gridhold.model.meta.Family;

/**
 * One way in which assets fail: a line's conductor in the wind, a corridor's towers, a substation in a flood.
 *
 * @param family what it takes out
 * @param assets their indices in the grid, in the order of their ids; several if they share towers
 * @param streamKey names the random numbers of its failure. It comes from ids, so it survives changes to the rest of the grid
 * @param assetKey names the random numbers of its repair; equal for all the modes of the same assets
 * @param levels its states of damage
 * @param realisations its probabilities in each realisation of the hazard
 */
public record FailureMode(
        Family family,
        int[] assets,
        Component component,
        Intensity quantity,
        long streamKey,
        long assetKey,
        List<Level> levels,
        List<FailureProbabilities> realisations)
        implements Serializable {
    /**
     * A state of damage.
     *
     * @param state its name, or the empty string
     * @param curve the probability of this state or a worse one, for a single part
     * @param parts how many such parts can fail: the towers, or the reference lengths of a conductor
     * @param repairH the mean time to repair; NaN if not known
     * @param repairCost of one broken part, without the crew's time; NaN if not known
     */
    public record Level(String state, Curve curve, double parts, double repairH, double repairCost)
            implements Serializable {
        /** One whose cost is not known. */
        public Level(String state, Curve curve, double parts, double repairH) {
            this(state, curve, parts, repairH, Double.NaN);
        }

        static List<Level> stronger(List<Level> levels, double factor) {
            return factor == 1
                    ? levels
                    : levels.stream()
                            .map(level -> new Level(
                                    level.state,
                                    level.curve.stronger(factor),
                                    level.parts,
                                    level.repairH,
                                    level.repairCost))
                            .toList();
        }
    }

    /** The failure of one asset with probabilities that are given, not derived from a curve. It has no repair time. */
    public static FailureMode given(Family family, int asset, long streamKey, FailureProbabilities probabilities) {
        Curve none = new Curve(
                "", CurvePeriod.HOUR, 1, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, new Curve.PowerLaw(1));
        return new FailureMode(
                family,
                new int[] {asset},
                Component.EQUIPMENT,
                Intensity.WIND_SPEED,
                streamKey,
                streamKey,
                List.of(new Level("", none, 1, Double.NaN)),
                List.of(probabilities));
    }

    /** Whether any realisation of the hazard can make it fail. */
    public boolean isPossible() {
        return realisations.stream().anyMatch(FailureProbabilities::isPossible);
    }

    /** The part and its state, as in "towers" or "equipment (extensive)". */
    public String describe(int level) {
        String state = levels.get(level).state();
        return (component == Component.SUPPORT ? "towers" : component.getLiteral())
                + (state.isEmpty() ? "" : " (" + state + ")");
    }
}
