package org.gridhold.hazards;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.gridded.NodeValues;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;

/**
 * The wind of a weather model, with one realisation for each member.
 *
 * @param speeds in m/s: all times of the first member, then those of the second, and so on
 * @param zero the time of hour 0, or null if the files have none
 */
record WeatherField(
        NodeValues speeds,
        int realisations,
        StepPlan plan,
        HazardEvent event,
        double stepH,
        double factor,
        WindAveraging windAveraging,
        Instant zero,
        Place file)
        implements HazardField {
    @Override
    public List<HazardEvent> events() {
        return List.of(event);
    }

    @Override
    public Set<Intensity> quantities() {
        return Set.of(Intensity.WIND_SPEED);
    }

    @Override
    public Optional<Instant> timeZero() {
        return Optional.ofNullable(zero);
    }

    @Override
    public boolean variesAlongRoute() {
        return true;
    }

    @Override
    public void check(List<Site> sites, Problems problems) {
        Coordinates.require(sites, problems);
        Coverage.check(speeds, sites, file, "calm", problems);
    }

    @Override
    public double[] intensity(Intensity quantity, Site site, int realisation) {
        double[] byMap = byMap(site, realisation);
        double[] highest = new double[plan.count()];
        for (int step = 0; step < highest.length; step++) {
            for (StepPlan.Blend blend : plan.peaks().get(step)) {
                highest[step] = Math.max(highest[step], factor * blend.of(byMap));
            }
        }
        return highest;
    }

    @Override
    public List<double[]> withinSteps(Intensity quantity, Site site, int realisation) {
        double[] byMap = byMap(site, realisation);
        return IntStream.range(0, plan.moments().getFirst().size())
                .mapToObj(moment -> plan.moments().stream()
                        .mapToDouble(step -> factor * step.get(moment).of(byMap))
                        .toArray())
                .toList();
    }

    private double[] byMap(Site site, int realisation) {
        int maps = speeds.slices() / realisations;
        return speeds.highest(site, realisation * maps, maps);
    }
}
