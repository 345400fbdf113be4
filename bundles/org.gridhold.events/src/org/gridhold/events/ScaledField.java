package org.gridhold.events;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.hazard.StormCentre;
import org.gridhold.api.hazard.WindOrigin;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;

/** A hazard with every intensity multiplied by a factor. */
record ScaledField(HazardField field, double factor) implements HazardField {
    static HazardField of(HazardField field, double factor) {
        return factor == 1 ? field : new ScaledField(field, factor);
    }

    @Override
    public HazardField above(double floor) {
        return new ScaledField(field.above(floor / factor), factor);
    }

    @Override
    public double stepH() {
        return field.stepH();
    }

    @Override
    public List<HazardEvent> events() {
        return field.events();
    }

    @Override
    public Set<Intensity> quantities() {
        return field.quantities();
    }

    @Override
    public WindAveraging windAveraging() {
        return field.windAveraging();
    }

    @Override
    public boolean variesAlongRoute() {
        return field.variesAlongRoute();
    }

    @Override
    public int realisations() {
        return field.realisations();
    }

    @Override
    public Optional<Instant> timeZero() {
        return field.timeZero();
    }

    @Override
    public Optional<WindOrigin> windOrigin() {
        return field.windOrigin();
    }

    @Override
    public List<StormCentre> track(int realisation) {
        return field.track(realisation).stream()
                .map(centre -> new StormCentre(centre.position(), centre.maxWindMS() * factor))
                .toList();
    }

    @Override
    public HazardField withWeakWinds() {
        return new ScaledField(field.withWeakWinds(), factor);
    }

    @Override
    public void check(List<Site> sites, Problems problems) {
        field.check(sites, problems);
    }

    @Override
    public double[] intensity(Intensity quantity, Site site, int realisation) {
        return scaled(field.intensity(quantity, site, realisation));
    }

    @Override
    public List<double[]> withinSteps(Intensity quantity, Site site, int realisation) {
        return field.withinSteps(quantity, site, realisation).stream()
                .map(this::scaled)
                .toList();
    }

    private double[] scaled(double[] values) {
        return DoubleStream.of(values).map(value -> value * factor).toArray();
    }
}
