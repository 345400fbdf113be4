package org.gridhold.cyclones;

import java.io.Serializable;
import java.time.Duration;
import java.util.function.DoubleBinaryOperator;
import org.gridhold.api.hazard.Site;

/**
 * The wind around a cyclone at one moment. Its core is Holland's profile (1980), with the forward motion added as
 * Jelesnianski does (1965). It turns anticlockwise in the north, so there it is strongest on the right of the track.
 * Beyond the radius of maximum wind it passes through the wind radii, in the quadrants that have any.
 */
public final class Vortex implements Serializable {
    /** Of latitude. */
    public static final double KM_PER_DEG = Math.toRadians(Site.Position.EARTH_RADIUS_KM);

    static final double REACH_KM = 1500;

    private static final long serialVersionUID = 1;
    private static final double AIR_KG_M3 = 1.15;
    private static final double AMBIENT_HPA = 1010;
    private static final double USUAL_SHAPE = 1.3;

    private final Site.Position centre;
    private final double windMS;
    private final double radiusKm;
    private final double lnRadius;
    private final double kmPerDegEast;
    private final double eastMS;
    private final double northMS;

    /** The highest wind less what the motion adds. */
    private final double rotationMS;

    /** Holland's B. */
    private final double shape;

    /** Twice the Earth's rate times the sine of the latitude, in m/s per km. */
    private final double coriolis;

    /** NE, SE, SW and NW, or none if no radius is known. */
    private final QuadrantProfile[] quadrants;

    /** Between two fixes, at a share of the way, with every radius multiplied by a factor. */
    public Vortex(Track.Fix from, Track.Fix to, double share, double sizeFactor) {
        DoubleBinaryOperator between = (start, end) -> start + share * (end - start);
        centre = from.centre().towards(to.centre(), share);
        windMS = between.applyAsDouble(from.windMS(), to.windMS());
        radiusKm = sizeFactor * between.applyAsDouble(radiusKm(from), radiusKm(to));
        lnRadius = Math.log(radiusKm);
        kmPerDegEast = KM_PER_DEG * Math.cos(Math.toRadians(centre.latitudeDeg()));
        coriolis = 0.14584 * Math.sin(Math.toRadians(centre.latitudeDeg()));

        double seconds = Duration.between(from.time(), to.time()).toSeconds();
        double east = 1000 * kmPerDegEast * degreesEast(from.centre(), to.centre()) / seconds;
        double north =
                1000 * KM_PER_DEG * (to.centre().latitudeDeg() - from.centre().latitudeDeg()) / seconds;
        double forwardMS = Math.sqrt(east * east + north * north);
        // A weak, fast remnant is mostly motion; it keeps at least half its maximum as rotation.
        double cut = Math.min(1, windMS / Math.max(1e-9, forwardMS));
        eastMS = cut * east;
        northMS = cut * north;
        rotationMS = windMS - cut * forwardMS / 2;
        double dropPa = 100 * (AMBIENT_HPA - between.applyAsDouble(from.pressureHPa(), to.pressureHPa()));
        shape = dropPa > 0 ? Math.clamp(AIR_KG_M3 * Math.E * rotationMS * rotationMS / dropPa, 1, 2.5) : USUAL_SHAPE;

        double[] radiiKm = new double[WindRadii.COUNT];
        boolean recorded = false;
        for (int i = 0; i < radiiKm.length; i++) {
            radiiKm[i] = sizeFactor
                    * between.applyAsDouble(
                            from.radii().km().get(i), to.radii().km().get(i));
            recorded |= radiiKm[i] > radiusKm;
        }
        quadrants = new QuadrantProfile[recorded ? 4 : 0];
        double diagonalKm = radiusKm / Math.sqrt(2);
        for (int i = 0; i < quadrants.length; i++) {
            double x = i < 2 ? diagonalKm : -diagonalKm;
            double y = i % 3 == 0 ? diagonalKm : -diagonalKm;
            quadrants[i] = new QuadrantProfile(radiusKm, holland(x, y, radiusKm, lnRadius, 1), radiiKm, i);
        }
    }

    /** Where its eye is. */
    public Site.Position centre() {
        return centre;
    }

    /** The wind speed at a point. */
    public double windAt(Site.Position point) {
        return windAt(eastKm(point), northKm(point), 1);
    }

    /** The wind speed so far east and north of the centre, in a storm that is stronger by a factor. */
    public double windAt(double x, double y, double windFactor) {
        double r = Math.sqrt(x * x + y * y);
        if (r > REACH_KM || r < 1e-3) {
            return 0;
        }
        double lnR = Math.log(r);
        if (quadrants.length == 0 || r <= radiusKm) {
            return holland(x, y, r, lnR, windFactor);
        }
        // Quarter turns clockwise from the north-east, plus a whole turn to keep it positive.
        double turns = Math.atan2(x, y) * (2 / Math.PI) + 3.5;
        QuadrantProfile before = quadrants[(int) turns % 4];
        QuadrantProfile after = quadrants[((int) turns + 1) % 4];
        double holland = before.isRecorded() && after.isRecorded() ? 0 : holland(x, y, r, lnR, windFactor);
        double from = before.isRecorded() ? windFactor * before.windAt(lnR) : holland;
        double to = after.isRecorded() ? windFactor * after.windAt(lnR) : holland;
        return from + (turns - (int) turns) * (to - from);
    }

    /** A wind that is not exceeded at this distance from the centre or beyond it. */
    double ceiling(double r, double windFactor) {
        if (r <= radiusKm) {
            return windFactor * windMS;
        }
        double lnR = Math.log(r);
        double highest =
                rotation(r, lnR, windFactor) + carried(r, windFactor) * Math.sqrt(eastMS * eastMS + northMS * northMS);
        for (QuadrantProfile quadrant : quadrants) {
            highest = quadrant.isRecorded() ? Math.max(highest, windFactor * quadrant.windAt(lnR)) : highest;
        }
        return highest;
    }

    double windMS() {
        return windMS;
    }

    double radiusKm() {
        return radiusKm;
    }

    double eastKm(Site.Position point) {
        return degreesEast(centre, point) * kmPerDegEast;
    }

    double northKm(Site.Position point) {
        return (point.latitudeDeg() - centre.latitudeDeg()) * KM_PER_DEG;
    }

    /** The point so far east and north of the centre. */
    Site.Position offset(double eastKm, double northKm) {
        return new Site.Position(
                centre.latitudeDeg() + northKm / KM_PER_DEG,
                Math.IEEEremainder(centre.longitudeDeg() + eastKm / kmPerDegEast, 360));
    }

    private double holland(double x, double y, double r, double lnR, double windFactor) {
        double speed = rotation(r, lnR, windFactor);
        double turn = (coriolis < 0 ? -speed : speed) / r;
        double carried = carried(r, windFactor);
        double east = carried * eastMS - turn * y;
        double north = carried * northMS + turn * x;
        return Math.sqrt(east * east + north * north);
    }

    private double rotation(double r, double lnR, double windFactor) {
        double peak = windFactor * rotationMS;
        double scaled = Math.exp(shape * (lnRadius - lnR));
        double spin = r * Math.abs(coriolis) / 2;
        // The first factor makes the balance give exactly the peak at the radius of maximum wind.
        return Math.sqrt(peak * (peak + radiusKm * Math.abs(coriolis)) * scaled * Math.exp(1 - scaled) + spin * spin)
                - spin;
    }

    /** The share of the forward motion that the wind carries. */
    private double carried(double r, double windFactor) {
        return windFactor * radiusKm * r / (radiusKm * radiusKm + r * r);
    }

    private static double degreesEast(Site.Position from, Site.Position to) {
        double degrees = to.longitudeDeg() - from.longitudeDeg();
        return degrees - 360 * Math.rint(degrees / 360);
    }

    /** The recorded radius, or else the estimate of Willoughby, Darling and Rahn (2006, equation 7a). */
    private static double radiusKm(Track.Fix fix) {
        return Double.isNaN(fix.radiusKm())
                ? 46.4
                        * Math.exp(-0.0155 * fix.windMS()
                                + 0.0169 * Math.abs(fix.centre().latitudeDeg()))
                : fix.radiusKm();
    }
}
