package org.gridhold.storm.exposure;

import java.util.List;
import java.util.stream.DoubleStream;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.CurvePeriod;
import org.gridhold.model.Intensity;

/** Tabulates what a hazard does to the parts of one asset. */
final class Courses {
    /** An asset that is less likely than this to fail in a whole event is not followed. */
    private static final double NEGLIGIBLE = 1e-12;

    private Courses() {}

    /** For {@code parts} equal parts along the site, of which one failing is enough. */
    static FailureMode.Course of(
            HazardField field,
            Intensity quantity,
            Site site,
            int parts,
            List<FailureMode.Level> levels,
            int realisation) {
        double[] highest = field.intensity(quantity, site, realisation);
        double peak = DoubleStream.of(highest).max().orElse(0);
        boolean monotone = levels.stream().noneMatch(level -> level.curve().shape() instanceof Curve.Points);
        if (monotone
                && levels.stream()
                        .allMatch(level -> level.curve().probability(peak) * parts * highest.length < NEGLIGIBLE)) {
            return FailureMode.Course.HARMLESS;
        }
        double[][] logSurvival = new double[levels.size()][highest.length];
        if (parts > 1 && field.variesAlongRoute() && site.route().size() > 1) {
            for (Site.Position tower : site.spread(parts)) {
                addPart(
                        logSurvival,
                        field,
                        levels,
                        field.intensity(quantity, new Site(site.asset(), site.regions(), List.of(tower)), realisation),
                        1);
            }
        } else {
            addPart(logSurvival, field, levels, highest, parts);
        }
        double[] inStep = new double[highest.length];
        double[][] reached = new double[levels.size()][highest.length];
        for (int level = 0; level < reached.length; level++) {
            int step = 0;
            for (HazardEvent event : field.events()) {
                double sum = 0;
                for (int end = step + event.steps(); step < end; step++) {
                    sum += logSurvival[level][step];
                    reached[level][step] = 0 - Math.expm1(sum);
                    inStep[step] = Math.max(inStep[step], -Math.expm1(logSurvival[level][step]));
                }
            }
        }
        return new FailureMode.Course(highest, reached, inStep);
    }

    /** Adds the logarithm of surviving each step. A curve for the whole event counts only each new peak. */
    private static void addPart(
            double[][] logSurvival, HazardField field, List<FailureMode.Level> levels, double[] intensity, int copies) {
        for (int level = 0; level < levels.size(); level++) {
            Curve curve = levels.get(level).curve();
            int step = 0;
            for (HazardEvent event : field.events()) {
                double soFar = 0;
                for (int end = step + event.steps(); step < end; step++) {
                    double probability = curve.probability(intensity[step]);
                    if (curve.period() == CurvePeriod.HOUR) {
                        logSurvival[level][step] += copies * field.stepH() * Math.log1p(-probability);
                    } else if (probability > soFar) {
                        logSurvival[level][step] += copies * (Math.log1p(-probability) - Math.log1p(-soFar));
                        soFar = probability;
                    }
                }
            }
        }
    }
}
