package org.gridhold.cyclones;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.hazard.StormCentre;
import org.gridhold.api.hazard.WindOrigin;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;
import org.gridhold.model.meta.Family;

/** The wind of a tropical cyclone over its life, or over a part of it. The wind of a step is the highest within it. */
public final class CycloneField implements HazardField {
    private static final long serialVersionUID = 1;

    /** The highest wind on a line is sought at its corners and at points this far apart. */
    private static final double SAMPLE_KM = 2;

    /** The moments within a step are at most this far apart. */
    private static final double MOMENT_H = 0.25;

    /** What a storm is, whichever part of its life is shown. */
    private record Storm(
            Passage passage,
            Course[] courses,
            Instant birth,
            double stepH,
            WindAveraging averaging,
            WindModel model,
            List<String> names)
            implements Serializable {}

    private final Storm storm;
    private final int firstStep;
    private final HazardEvent event;

    /** By realisation. */
    private final Passage.Reach[] reaches;

    private CycloneField(Storm storm, int firstStep, HazardEvent event, double floorMS) {
        this.storm = storm;
        reaches = Stream.of(storm.courses)
                .map(course -> storm.passage.reach(course, floorMS))
                .toArray(Passage.Reach[]::new);
        this.firstStep = firstStep;
        this.event = event;
    }

    private CycloneField(Storm storm) {
        this(storm, 0, new HazardEvent(0, storm.passage.stepCount()), 0);
    }

    /** The whole track as it is given, from step 0. A track that states no kind of wind has 1-minute winds. */
    public static CycloneField wholeLife(Track track, WindModel model, double stepH) {
        return wholeLife(track, model, stepH, WindAveraging.ONE_MINUTE, 1, List.of(Course.GIVEN));
    }

    /**
     * The whole track from step 0, with one realisation for each course.
     *
     * @param averaging the kind of wind, if the track states none
     * @param sizeFactor multiplies every radius
     */
    public static CycloneField wholeLife(
            Track track,
            WindModel model,
            double stepH,
            WindAveraging averaging,
            double sizeFactor,
            List<Course> courses) {
        WindModel used = track.hasRadii() ? model : WindModel.HOLLAND;
        return new CycloneField(new Storm(
                new Passage(track, used, stepH, sizeFactor),
                courses.toArray(Course[]::new),
                track.fixes().getFirst().time(),
                stepH,
                track.averaging() == WindAveraging.UNSPECIFIED ? averaging : track.averaging(),
                used,
                track.names()));
    }

    /** The part of the storm's life from one of its steps on, as the given event of a study. */
    public CycloneField during(int step, HazardEvent part) {
        return new CycloneField(storm, step, part, 0);
    }

    /** Whether any course brings at least this wind to any of some points, in a step of the storm's whole life. */
    public boolean blows(int step, List<Site.Position> points, double windMS) {
        double[] highest = new double[1];
        for (Passage.Reach reach : reaches) {
            for (int i = 0; i < points.size() && highest[0] < windMS; i++) {
                storm.passage.raise(highest, step, points.get(i), reach);
            }
        }
        return highest[0] >= windMS;
    }

    @Override
    public CycloneField above(double floor) {
        return new CycloneField(storm, firstStep, event, floor);
    }

    @Override
    public double stepH() {
        return storm.stepH;
    }

    @Override
    public List<HazardEvent> events() {
        return List.of(event);
    }

    @Override
    public Set<Intensity> quantities() {
        return Set.of(Intensity.WIND_SPEED);
    }

    @Override
    public WindAveraging windAveraging() {
        return storm.averaging;
    }

    @Override
    public boolean variesAlongRoute() {
        return true;
    }

    @Override
    public int realisations() {
        return storm.courses.length;
    }

    @Override
    public Optional<Instant> timeZero() {
        return Optional.of(storm.birth.plusSeconds(Math.round((firstStep - event.startStep()) * storm.stepH * 3600)));
    }

    @Override
    public List<String> names() {
        return storm.names;
    }

    @Override
    public Optional<WindOrigin> windOrigin() {
        return Optional.of(new WindOrigin("hurricane", storm.model.name().toLowerCase(Locale.ROOT)));
    }

    @Override
    public List<StormCentre> track(int realisation) {
        return IntStream.range(firstStep, firstStep + event.steps())
                .mapToObj(step -> storm.passage.centre(step, storm.courses[realisation]))
                .toList();
    }

    @Override
    public HazardField withWeakWinds() {
        return new CycloneField(storm);
    }

    @Override
    public void check(List<Site> sites, Problems problems) {
        sites.stream()
                .filter(site -> site.route().isEmpty())
                .map(Site::asset)
                .collect(Collectors.partitioningBy(asset -> asset.family() == Family.AREA))
                .forEach(
                        (areas, assets) -> problems.errorAt(
                                assets,
                                "no coordinates",
                                areas
                                        ? "Give each area its latitude and longitude, or a bus that has them."
                                        : "Add a table of bus, latitude and longitude to the grid's sources. For OpenDSS coordinates on a plane, set import.origin and import.coordinate_unit."));
    }

    @Override
    public double[] intensity(Intensity quantity, Site site, int realisation) {
        double[] highest = new double[event.steps()];
        points(site, realisation)
                .forEach(point -> storm.passage.raise(highest, firstStep, point, reaches[realisation]));
        return highest;
    }

    @Override
    public List<double[]> withinSteps(Intensity quantity, Site site, int realisation) {
        double[][] winds = new double[(int) Math.ceil(storm.stepH / MOMENT_H)][event.steps()];
        points(site, realisation).forEach(point -> storm.passage.raise(winds, firstStep, point, reaches[realisation]));
        return List.of(winds);
    }

    private List<Site.Position> points(Site site, int realisation) {
        if (site.route().size() > 1
                && !storm.passage.reaches(firstStep, event.steps(), site.route(), reaches[realisation])) {
            return List.of();
        }
        List<Site.Position> points = new ArrayList<>(site.route());
        double lengthKm = site.lengthKm();
        if (lengthKm > SAMPLE_KM) {
            points.addAll(site.spread((int) (lengthKm / SAMPLE_KM)));
        }
        return points;
    }
}
