package org.gridhold.storm.damage;

import java.util.List;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.FailureMode;

/**
 * The storm of one trial. It does not depend on how the grid is operated.
 *
 * @param random the trial's random numbers
 * @param exposure what it was drawn from, which is also all that an operator can foresee of it
 * @param realisation the course that the hazard took, from 0
 * @param damage the failures, oldest first
 */
public record SampledStorm(TrialRandom random, Exposure exposure, int realisation, List<Damage> damage) {
    /** What the broken parts of one of its failures cost to repair, without the crew's time. It is 0 if their curve has no cost. */
    public double repairCost(Damage failure) {
        FailureMode.Level level = failure.mode().levels().get(failure.level());
        if (Double.isNaN(level.repairCost())) {
            return 0;
        }
        List<HazardEvent> events = exposure.field().events();
        int first = events.stream()
                .limit(failure.event())
                .mapToInt(HazardEvent::steps)
                .sum();
        return level.repairCost()
                * failure.mode()
                        .realisations()
                        .get(realisation)
                        .brokenParts(
                                failure.level(),
                                first,
                                first + events.get(failure.event()).steps(),
                                level.parts());
    }
}
