package org.gridhold.cyclones;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.hazard.StormCentre;

/**
 * A storm's life, sampled every half hour and more finely where its eye passes near a site. The samples do not depend on
 * the time step, so neither does a site's peak. All courses share them.
 */
final class Passage implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double LEG_H = 0.5;
    private static final int MAX_SAMPLES = 256;
    private static final double CEILING_MARGIN = 1.03;

    /** Between two samples the eye moves this share of its distance from a site, or of its own radius if that is more. */
    private static final double RESOLUTION = 1.0 / 16;

    /** Hours that differ by less are the same moment. */
    private static final double TOLERANCE_H = 1e-7;

    /** Hours count from the first fix. */
    private record Moment(double hour, double leadH, Vortex vortex) implements Serializable {
        double eastKm(Site.Position point, Course course) {
            return vortex.eastKm(point) - course.eastKm(leadH);
        }

        double northKm(Site.Position point, Course course) {
            return vortex.northKm(point) - course.northKm(leadH);
        }

        /** To the nearest point of a route. */
        double distanceKm(List<Site.Position> route, Course course) {
            double x = eastKm(route.getFirst(), course);
            double y = northKm(route.getFirst(), course);
            double squared = x * x + y * y;
            for (int i = 1; i < route.size(); i++) {
                double dx = eastKm(route.get(i), course) - x;
                double dy = northKm(route.get(i), course) - y;
                double share = Math.clamp(-(x * dx + y * dy) / Math.max(1e-12, dx * dx + dy * dy), 0, 1);
                squared = Math.min(squared, (x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy));
                x += dx;
                y += dy;
            }
            return Math.sqrt(squared);
        }

        double windAt(Site.Position point, Course course) {
            return vortex.windAt(eastKm(point, course), northKm(point, course), course.windFactor());
        }
    }

    /** A stretch between the same two fixes, with evenly spaced moments that include both its ends. */
    private record Leg(Moment[] moments, double lengthKm) implements Serializable {}

    /** A course, with the distance from the eye in each leg beyond which its wind is of no interest. */
    record Reach(Course course, double[] km) implements Serializable {}

    /** Takes a wind that is linear between two times, which are counted in steps. */
    private interface Stretches {
        void add(double from, double fromWind, double to, double toWind);
    }

    private final Leg[] legs;
    private final double[] startsH;
    private final double stepH;
    private final double lifeH;

    Passage(Track track, WindModel model, double stepH, double sizeFactor) {
        this.stepH = stepH;
        lifeH = track.lifeH();
        List<Track.Fix> fixes = model == WindModel.RADII
                ? track.bridgedFixes()
                : track.fixes().stream().map(fix -> fix.with(WindRadii.UNKNOWN)).toList();
        double issuedH = track.issued().map(track::hourOf).orElse(Double.POSITIVE_INFINITY);
        List<Leg> all = new ArrayList<>();
        for (int i = 1; i < fixes.size(); i++) {
            Track.Fix from = fixes.get(i - 1);
            Track.Fix to = fixes.get(i);
            double fromH = track.hourOf(from.time());
            double toH = track.hourOf(to.time());
            DoubleFunction<Moment> at = hour -> new Moment(
                    hour,
                    Math.max(0, hour - issuedH),
                    new Vortex(from, to, (hour - fromH) / (toH - fromH), sizeFactor));
            for (Moment start = at.apply(fromH); start.hour < toH; ) {
                Moment end = at.apply(Math.min(toH, (Math.floor(start.hour / LEG_H) + 1) * LEG_H));
                all.add(leg(start, end, at));
                start = end;
            }
        }
        legs = all.toArray(Leg[]::new);
        startsH = all.stream().mapToDouble(leg -> leg.moments[0].hour).toArray();
    }

    int stepCount() {
        return (int) Math.ceil((lifeH - TOLERANCE_H) / stepH);
    }

    /** In the middle of a step. */
    StormCentre centre(int step, Course course) {
        double hour = Math.min(lifeH, (step + 0.5) * stepH);
        Moment[] moments = legs[legAt(hour)].moments;
        Moment from = moments[0];
        Moment to = moments[moments.length - 1];
        double share = (hour - from.hour) / (to.hour - from.hour);
        Function<Moment, Site.Position> place =
                moment -> moment.vortex.offset(course.eastKm(moment.leadH), course.northKm(moment.leadH));
        return new StormCentre(
                place.apply(from).towards(place.apply(to), share),
                course.windFactor() * (from.vortex.windMS() + share * (to.vortex.windMS() - from.vortex.windMS())));
    }

    /** Raises each value to the highest wind at a point in its step. The first value is of the step {@code first}. */
    void raise(double[] highest, int first, Site.Position point, Reach reach) {
        follow(
                first,
                highest.length,
                point,
                reach,
                (from, fromWind, to, toWind) -> raise(highest, from, fromWind, to, toWind));
    }

    /** Likewise to the wind at evenly spaced moments of each step: {@code winds[moment][step]}. */
    void raise(double[][] winds, int first, Site.Position point, Reach reach) {
        int moments = winds.length;
        int steps = winds[0].length;
        follow(first, steps, point, reach, (from, fromWind, to, toWind) -> {
            for (int i = Math.max(0, (int) Math.ceil(from * moments - 0.5));
                    i < steps * moments && i + 0.5 < to * moments;
                    i++) {
                double wind = fromWind + (toWind - fromWind) * ((i + 0.5) / moments - from) / (to - from);
                winds[i % moments][i / moments] = Math.max(winds[i % moments][i / moments], wind);
            }
        });
    }

    /** A course on which only the winds from a floor up are followed. A storm changes little within a leg, for which there is a margin. */
    Reach reach(Course course, double floorMS) {
        double[] km = new double[legs.length];
        for (int i = 0; i < km.length; i++) {
            Moment[] moments = legs[i].moments;
            DoublePredicate blows = distance -> floorMS
                    <= CEILING_MARGIN
                            * Math.max(
                                    moments[0].vortex.ceiling(distance, course.windFactor()),
                                    moments[moments.length - 1].vortex.ceiling(distance, course.windFactor()));
            km[i] = floorMS == 0 || blows.test(0) ? Vortex.REACH_KM : Double.NEGATIVE_INFINITY;
            for (double stride = Vortex.REACH_KM / 2; stride > 2 && floorMS > 0 && km[i] > 0; stride /= 2) {
                km[i] -= blows.test(km[i] - stride) ? 0 : stride;
            }
        }
        return new Reach(course, km);
    }

    /** Whether any point of a route is within reach in some steps. */
    boolean reaches(int first, int steps, List<Site.Position> route, Reach reach) {
        double endH = (first + steps) * stepH - TOLERANCE_H;
        for (int i = legAt(first * stepH + TOLERANCE_H); i < legs.length && startsH[i] < endH; i++) {
            if (reach.km[i] > 0
                    && legs[i].moments[0].distanceKm(route, reach.course) - legs[i].lengthKm <= reach.km[i]) {
                return true;
            }
        }
        return false;
    }

    private void follow(int first, int steps, Site.Position point, Reach reach, Stretches stretches) {
        Course course = reach.course;
        double endH = (first + steps) * stepH - TOLERANCE_H;
        Moment last = null;
        double lastWind = 0;
        for (int i = legAt(first * stepH + TOLERANCE_H); i < legs.length && startsH[i] < endH; i++) {
            Leg leg = legs[i];
            Moment start = leg.moments[0];
            double x = start.eastKm(point, course);
            double y = start.northKm(point, course);
            double nearestKm = Math.sqrt(x * x + y * y) - leg.lengthKm;
            if (nearestKm > reach.km[i]) {
                continue;
            }
            // The forward motion changes at a fix, so the legs on its two sides share no moment.
            if (start != last) {
                last = start;
                lastWind = start.windAt(point, course);
            }
            int end = leg.moments.length - 1;
            int parts = Math.min(end, samples(leg.lengthKm, Math.max(start.vortex.radiusKm(), nearestKm)));
            for (int part = 1; part <= parts; part++) {
                Moment next = leg.moments[part * end / parts];
                double wind = next.windAt(point, course);
                stretches.add(last.hour / stepH - first, lastWind, next.hour / stepH - first, wind);
                last = next;
                lastWind = wind;
            }
        }
    }

    private static void raise(double[] highest, double from, double fromWind, double to, double toWind) {
        double margin = 1e-6 * (to - from);
        int end = Math.min(highest.length, (int) Math.ceil(to - margin));
        for (int step = Math.max(0, (int) (from + margin)); step < end; step++) {
            double strongest = toWind > fromWind ? Math.min(to, step + 1.0) : Math.max(from, step);
            highest[step] = Math.max(highest[step], fromWind + (toWind - fromWind) * (strongest - from) / (to - from));
        }
    }

    private int legAt(double hour) {
        int found = Arrays.binarySearch(startsH, hour);
        return found >= 0 ? found : -found - 2;
    }

    private static Leg leg(Moment start, Moment end, DoubleFunction<Moment> at) {
        double lengthKm = start.vortex.centre().distanceKm(end.vortex.centre());
        int count = samples(lengthKm, Math.min(start.vortex.radiusKm(), end.vortex.radiusKm()));
        Moment[] moments = new Moment[count + 1];
        moments[0] = start;
        for (int i = 1; i < count; i++) {
            moments[i] = at.apply(start.hour + (end.hour - start.hour) * i / count);
        }
        moments[count] = end;
        return new Leg(moments, lengthKm);
    }

    private static int samples(double lengthKm, double scaleKm) {
        return (int) Math.min(MAX_SAMPLES, 1 + lengthKm / (RESOLUTION * scaleKm));
    }
}
