package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.CurvePeriod;
import org.gridhold.model.Intensity;

/** How likely one failure mode is in one realisation of a hazard, over the steps of all its events. It is immutable. */
public final class FailureProbabilities implements Serializable {
    /** An asset that is less likely than this to fail in a whole event is not followed. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final FailureProbabilities HARMLESS =
            new FailureProbabilities(List.of(), new double[0], new double[0][]);

    private final double[] intensity;

    /** By level and step: the logarithm of the probability of getting through the step. */
    private final double[][] logSurvival;

    /** By level and step: the probability of having reached the level since the event began. */
    private final double[][] reached;

    private FailureProbabilities(List<HazardEvent> events, double[] intensity, double[][] logSurvival) {
        this.intensity = intensity;
        this.logSurvival = logSurvival;
        reached = new double[logSurvival.length][intensity.length];
        for (int level = 0; level < reached.length; level++) {
            int step = 0;
            for (HazardEvent event : events) {
                double sum = 0;
                for (int end = step + event.steps(); step < end; step++) {
                    sum += logSurvival[level][step];
                    reached[level][step] = 0 - Math.expm1(sum);
                }
            }
        }
    }

    /** For a mode with one level, from the probability of failing in each step of a field. */
    public static FailureProbabilities given(HazardField field, double[] inStep) {
        return new FailureProbabilities(field.events(), new double[inStep.length], new double[][] {
            DoubleStream.of(inStep).map(p -> Math.log1p(-p)).toArray()
        });
    }

    /** For equal parts along a site, of which one failing is enough. The hazard is read at so many positions. */
    static FailureProbabilities of(
            HazardField field,
            Intensity quantity,
            Site site,
            int positions,
            List<FailureMode.Level> levels,
            int realisation) {
        double[] highest = field.intensity(quantity, site, realisation);
        double peak = DoubleStream.of(highest).max().orElse(0);
        boolean monotone = levels.stream().noneMatch(level -> level.curve().shape() instanceof Curve.Points);
        if (monotone
                && levels.stream()
                        .allMatch(level ->
                                level.curve().probability(peak) * level.parts() * highest.length < NEGLIGIBLE)) {
            return HARMLESS;
        }
        double[][] logSurvival = new double[levels.size()][highest.length];
        List<Site> places = positions > 1 ? placesAlong(field, site, positions) : List.of(site);
        boolean anyHourly = levels.stream().anyMatch(level -> level.curve().period() == CurvePeriod.HOUR);
        for (Site place : places) {
            List<double[]> moments = anyHourly ? field.withinSteps(quantity, place, realisation) : List.of();
            for (int level = 0; level < levels.size(); level++) {
                Curve curve = levels.get(level).curve();
                double parts = levels.get(level).parts() / places.size();
                if (curve.period() == CurvePeriod.HOUR) {
                    addHourlyRisk(logSurvival[level], curve, parts * field.stepH() / moments.size(), moments);
                } else {
                    addEventRisk(
                            logSurvival[level],
                            curve,
                            parts,
                            field.events(),
                            place == site ? highest : field.intensity(quantity, place, realisation));
                }
            }
        }
        return new FailureProbabilities(field.events(), highest, logSurvival);
    }

    /** False if the hazard cannot harm the asset. It then has no intensities either. */
    public boolean isPossible() {
        return reached.length > 0;
    }

    /** The highest intensity on the asset in each step. The array is shared. */
    public double[] intensity() {
        return intensity;
    }

    /** The probability of having reached a level of damage, from the start of the event to the end of this step. */
    public double reached(int level, int step) {
        return reached[level][step];
    }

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
        double lowest = 0;
        for (double[] level : logSurvival) {
            lowest = Math.min(lowest, level[step]);
        }
        return 0 - Math.expm1(lowest);
    }

    /** The mean number of the parts that reach a level between two steps, of so many in all, given that one does. */
    public double brokenParts(int level, int fromStep, int untilStep, double parts) {
        double rate = -Arrays.stream(logSurvival[level], fromStep, untilStep).sum();
        return parts <= 1 || rate <= 0 ? 1 : parts * Math.expm1(-rate / parts) / Math.expm1(-rate);
    }

    /** How often the asset would fail if it were whole again before every step. */
    double expectedFailures() {
        return IntStream.range(0, intensity.length).mapToDouble(this::failsIn).sum();
    }

    FailureProbabilities scaled(HazardField field, IntToDoubleFunction shareInStep) {
        return !isPossible()
                ? this
                : new FailureProbabilities(
                        field.events(),
                        intensity,
                        Stream.of(logSurvival)
                                .map(level -> IntStream.range(0, level.length)
                                        .mapToDouble(step -> {
                                            double share = shareInStep.applyAsDouble(step);
                                            return share == 0 ? 0 : share * level[step];
                                        })
                                        .toArray())
                                .toArray(double[][]::new));
    }

    /** The places at which a hazard is read for parts that are spread along a site: the site itself, if it makes no difference. */
    static List<Site> placesAlong(HazardField field, Site site, int count) {
        return field.variesAlongRoute() && site.route().size() > 1
                ? site.spread(count).stream()
                        .map(position -> new Site(site.asset(), site.regions(), List.of(position)))
                        .toList()
                : List.of(site);
    }

    /** @param partHours for each moment of a step */
    private static void addHourlyRisk(double[] logSurvival, Curve curve, double partHours, List<double[]> moments) {
        for (double[] intensity : moments) {
            for (int step = 0; step < logSurvival.length; step++) {
                logSurvival[step] += partHours * Math.log1p(-curve.probability(intensity[step]));
            }
        }
    }

    /** A curve for the whole event counts only each new peak. */
    private static void addEventRisk(
            double[] logSurvival, Curve curve, double parts, List<HazardEvent> events, double[] highest) {
        int step = 0;
        for (HazardEvent event : events) {
            double soFar = 0;
            for (int end = step + event.steps(); step < end; step++) {
                double probability = curve.probability(highest[step]);
                if (probability > soFar) {
                    logSurvival[step] += parts * (Math.log1p(-probability) - Math.log1p(-soFar));
                    soFar = probability;
                }
            }
        }
    }
}
