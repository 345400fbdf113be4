package org.gridhold.hazards.track;

import java.io.Serializable;
import java.time.Duration;
import org.gridhold.api.hazard.Site;

/**
 * The wind around a cyclone at one moment: Holland's profile (1980), with the forward motion added as Jelesnianski
 * does (1965). It turns anticlockwise in the north, so there it is strongest on the right of the track.
 *
 * @param windMS the track's maximum
 * @param radiusKm of maximum wind
 * @param shape Holland's B
 * @param eastMS the forward motion
 * @param northMS likewise
 * @param kmPerDegEast at the centre's latitude
 * @param coriolis twice the Earth's rate times the sine of the latitude, in m/s per km
 */
public record Vortex(
        Site.Position centre,
        double windMS,
        double radiusKm,
        double shape,
        double eastMS,
        double northMS,
        double kmPerDegEast,
        double coriolis)
        implements Serializable {
    /** Of latitude. */
    public static final double KM_PER_DEG = Math.toRadians(Site.Position.EARTH_RADIUS_KM);

    private static final double AIR_KG_M3 = 1.15;
    private static final double AMBIENT_HPA = 1010;
    private static final double USUAL_SHAPE = 1.3;
    private static final double REACH_KM = 1500;

    /** Between two fixes, at a share of the way. */
    public static Vortex between(Track.Fix from, Track.Fix to, double share) {
        Site.Position centre = from.centre().towards(to.centre(), share);
        double seconds = Duration.between(from.time(), to.time()).toSeconds();
        double kmPerDegEast = KM_PER_DEG * Math.cos(Math.toRadians(centre.latitudeDeg()));
        double east = 1000
                * kmPerDegEast
                * Math.IEEEremainder(to.centre().longitudeDeg() - from.centre().longitudeDeg(), 360)
                / seconds;
        double north =
                1000 * KM_PER_DEG * (to.centre().latitudeDeg() - from.centre().latitudeDeg()) / seconds;
        double wind = from.windMS() + share * (to.windMS() - from.windMS());
        // A weak, fast remnant is mostly motion; it keeps at least half its maximum as rotation.
        double cut = Math.min(1, wind / Math.max(1e-9, Math.hypot(east, north)));
        double rotation = wind - cut * Math.hypot(east, north) / 2;
        double dropPa = 100 * (AMBIENT_HPA - from.pressureHPa() - share * (to.pressureHPa() - from.pressureHPa()));
        double shape = dropPa > 0 ? Math.clamp(AIR_KG_M3 * Math.E * rotation * rotation / dropPa, 1, 2.5) : USUAL_SHAPE;
        return new Vortex(
                centre,
                wind,
                radiusKm(from) + share * (radiusKm(to) - radiusKm(from)),
                shape,
                cut * east,
                cut * north,
                kmPerDegEast,
                0.14584 * Math.sin(Math.toRadians(centre.latitudeDeg())));
    }

    /** The same storm moved, with its wind and its size multiplied. */
    public Vortex altered(double eastKm, double northKm, double windFactor, double sizeFactor) {
        return new Vortex(
                new Site.Position(
                        centre.latitudeDeg() + northKm / KM_PER_DEG, centre.longitudeDeg() + eastKm / kmPerDegEast),
                windMS * windFactor,
                radiusKm * sizeFactor,
                shape,
                eastMS * windFactor,
                northMS * windFactor,
                kmPerDegEast,
                coriolis);
    }

    /** The wind speed at a point. */
    public double windAt(Site.Position point) {
        double degreesEast = point.longitudeDeg() - centre.longitudeDeg();
        double x = (degreesEast - 360 * Math.rint(degreesEast / 360)) * kmPerDegEast;
        double y = (point.latitudeDeg() - centre.latitudeDeg()) * KM_PER_DEG;
        double r = Math.sqrt(x * x + y * y);
        if (r > REACH_KM || r < 1e-3) {
            return 0;
        }
        double peak = windMS - Math.sqrt(eastMS * eastMS + northMS * northMS) / 2;
        double scaled = Math.pow(radiusKm / r, shape);
        double spin = r * Math.abs(coriolis) / 2;
        // The first factor makes the balance give exactly the peak at the radius of maximum wind.
        double speed =
                Math.sqrt(peak * (peak + radiusKm * Math.abs(coriolis)) * scaled * Math.exp(1 - scaled) + spin * spin)
                        - spin;
        double turn = (coriolis < 0 ? -speed : speed) / r;
        double carried = radiusKm * r / (radiusKm * radiusKm + r * r);
        double east = carried * eastMS - turn * y;
        double north = carried * northMS + turn * x;
        return Math.sqrt(east * east + north * north);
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
