package org.gridhold.storm.damage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gridhold.model.Intensity;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.exposure.PartExposure;

/**
 * Draws the poles, spans and other parts that a trial's storm breaks. A trial meets the same course of the hazard as in
 * {@link DamageSampler}.
 *
 * @param exposure what can break
 */
public record PartSampler(PartExposure exposure) implements Serializable {
    /**
     * One broken part.
     *
     * @param part which of the group's, from 0 along the route
     * @param level its state of damage
     * @param timeH when it broke, from the start of the study
     */
    public record Broken(PartExposure.Group group, int part, int level, double timeH) {
        /** The order of a sample. */
        public static final Comparator<Broken> OLDEST_FIRST = Comparator.comparingDouble(Broken::timeH)
                .thenComparingLong(one -> one.group().streamKey());
    }

    /** The broken parts, oldest first. */
    public List<Broken> sample(TrialRandom random) {
        int realisation = DamageSampler.realisation(random, exposure.field());
        double[] stepEndsH = exposure.field().stepEndsH();
        List<Broken> broken = new ArrayList<>();
        for (PartExposure.Group group : exposure.groups()) {
            PartExposure.Risk risk = group.realisations().get(realisation);
            for (int part = 0; part < group.count(); part++) {
                int stretch = (int) ((part + 0.5) * risk.reached()[0].length / group.count());
                double draw = random.uniform(group.streamKey(), part);
                // The worst state reached is the least likely one that the draw still meets.
                int worst = -1;
                double any = 0;
                for (int level = 0; level < risk.reached().length; level++) {
                    double reached = risk.reached()[level][stretch];
                    any = Math.max(any, reached);
                    worst = draw < reached && (worst < 0 || reached <= risk.reached()[worst][stretch]) ? level : worst;
                }
                if (worst >= 0) {
                    broken.add(new Broken(group, part, worst, timeH(group, risk.brokenBy(), draw / any, stepEndsH)));
                }
            }
        }
        broken.sort(Broken.OLDEST_FIRST);
        return broken;
    }

    /** Faults spread over their step, since protection acts on each in minutes. Only an earthquake breaks all at once. */
    private double timeH(PartExposure.Group group, float[] brokenBy, double share, double[] stepEndsH) {
        double reached = share * brokenBy[brokenBy.length - 1];
        int step = 0;
        while (step < brokenBy.length - 1 && brokenBy[step] < reached) {
            step++;
        }
        double before = step == 0 ? 0 : brokenBy[step - 1];
        double left = group.quantity() == Intensity.GROUND_ACCELERATION
                ? 0
                : (brokenBy[step] - reached) / (brokenBy[step] - before);
        return stepEndsH[step] - left * exposure.field().stepH();
    }
}
