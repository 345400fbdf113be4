package org.gridhold.storm.damage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.FailureMode;
import org.gridhold.storm.exposure.FailureProbabilities;

/**
 * Draws the failures of a trial, and leaves them unrepaired. Every analysis draws through it, so one seed and one
 * exposure give the same failures in all of them.
 *
 * <p>A part fails at most once in an event. One number against the cumulative probability picks the step, with the same
 * distribution as a draw in every step. A part can fail while its asset is already out, as towers do after their conductor.
 *
 * @param exposure what can fail
 */
public record DamageSampler(Exposure exposure) implements StormSource {
    private static final long REALISATION = TrialRandom.streamKey("realisation");
    private static final long ORDER = TrialRandom.streamKey("order");

    /** A mode's stream has room for this many numbers in each event. */
    private static final int DRAWS_PER_EVENT = 3;

    @Override
    public SampledStorm sample(TrialRandom random) {
        return sample(random, realisation(random, exposure.field()));
    }

    /** The course that the hazard takes in a trial. */
    public static int realisation(TrialRandom random, HazardField field) {
        return (int) (random.uniform(REALISATION, 0) * field.realisations());
    }

    /** The same in a given realisation of the hazard. */
    public SampledStorm sample(TrialRandom random, int realisation) {
        List<HazardEvent> events = exposure.field().events();
        List<Damage> damage = new ArrayList<>();
        int first = 0;
        for (int event = 0; event < events.size(); event++) {
            int last = first + events.get(event).steps() - 1;
            for (FailureMode mode : exposure.modes()) {
                FailureProbabilities probabilities = mode.realisations().get(realisation);
                double risk = probabilities.failedBy(last);
                double draw = risk > 0 ? random.uniform(mode.streamKey(), DRAWS_PER_EVENT * event) : 1;
                if (draw < risk) {
                    int step = first;
                    while (probabilities.failedBy(step) <= draw) {
                        step++;
                    }
                    damage.add(new Damage(
                            mode,
                            worstLevel(mode, probabilities, draw, last),
                            event,
                            probabilities.intensity()[step],
                            events.get(event).startStep() + step - first + 1,
                            0,
                            Damage.NEVER,
                            Damage.NEVER));
                }
            }
            first = last + 1;
        }
        // Failures of one step are put in a random order, so that the rows of a file are no repair plan.
        damage.sort(Comparator.comparingInt(Damage::failedStep)
                .thenComparingDouble(one -> random.uniform(one.mode().assetKey() ^ ORDER, one.event()))
                .thenComparingLong(one -> one.mode().streamKey()));
        return new SampledStorm(random, exposure, realisation, damage);
    }

    /** The worst state reached is the least likely one that the draw still meets. */
    private static int worstLevel(FailureMode mode, FailureProbabilities probabilities, double draw, int step) {
        int worst = -1;
        for (int level = 0; level < mode.levels().size(); level++) {
            double reached = probabilities.reached(level, step);
            if (draw < reached && (worst < 0 || reached <= probabilities.reached(worst, step))) {
                worst = level;
            }
        }
        return worst;
    }
}
