package org.gridhold.geo;

import java.io.Serializable;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Site;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.io.Proj4FileReader;

/** A system of map coordinates, and the way between it and WGS 84. Threads may share it. */
public final class CoordinateSystem implements Serializable {
    /** Longitude as x and latitude as y, with no library involved. */
    public static final CoordinateSystem WGS84 = new CoordinateSystem("+proj=longlat +datum=WGS84");

    private static final String REMEDY =
            "Save the data in WGS 84 (EPSG:4326), or in another system that has an EPSG code.";
    private static final Pattern CODE = Pattern.compile("(?i)(?:(?:urn:ogc:def:crs:)?EPSG:(?:[\\d.]*:)?)?(\\d{4,6})");

    /** A point in the system's own unit: easting and northing, or longitude and latitude. */
    public record Point(double x, double y) {}

    /** In the words of PROJ. */
    private final String definition;

    private transient CoordinateTransform toMap;
    private transient CoordinateTransform toEarth;

    private CoordinateSystem(String definition) {
        this.definition = definition;
    }

    /** From an EPSG code such as EPSG:27700, from well-known text as in a .prj file, or from a string of PROJ. */
    public static CoordinateSystem of(String text, Place place) throws InputException {
        String given = text.strip();
        Matcher code = CODE.matcher(given);
        if (given.matches("(?i).*[:/]CRS:?84")
                || code.matches() && code.group(1).equals("4326")) {
            return WGS84;
        }
        String definition = code.matches()
                ? epsg(Integer.parseInt(code.group(1))).orElseThrow(() -> unknown("EPSG:" + code.group(1), place))
                : given.startsWith("+") ? given : WellKnownText.toProj(given, place);
        // The grids of NAD27 do not come with Proj4J, which would then apply no shift at all.
        CoordinateSystem system =
                new CoordinateSystem(definition.replace("+datum=NAD27", "+ellps=clrk66 +towgs84=-8,160,176"));
        try {
            system.prepare();
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw unknown("'" + definition + "'", place);
        }
        return system;
    }

    /** The same for a parameter that may not be given. */
    public static Optional<CoordinateSystem> of(Optional<String> text, Place place) throws InputException {
        return text.isPresent() ? Optional.of(of(text.get(), place)) : Optional.empty();
    }

    /** What PROJ calls the datum of a geographic system that has this EPSG code. */
    public static Optional<String> datum(int geographicCode) {
        return epsg(geographicCode)
                .filter(text -> text.contains("+proj=longlat"))
                .map(text -> text.replace("+proj=longlat", ""));
    }

    static Optional<String> epsg(int code) {
        return Optional.ofNullable(new Proj4FileReader().getParameters("EPSG:" + code))
                .map(words -> String.join(" ", words));
    }

    static InputException unknown(String what, Place place) {
        return new InputException(place, "the coordinate system " + what + " is not known", REMEDY);
    }

    /** Whether x and y are longitude and latitude in degrees. */
    public boolean isGeographic() {
        return definition.contains("+proj=longlat");
    }

    /** Where a position lies in this system; NaN if the projection does not reach it. */
    public Point toMap(Site.Position position) {
        return transform(Math.IEEEremainder(position.longitudeDeg(), 360), position.latitudeDeg(), true);
    }

    /** Where a point of this system lies on WGS 84; NaN if it lies nowhere. */
    public Site.Position toEarth(double x, double y) {
        Point point = transform(x, y, false);
        return new Site.Position(point.y(), point.x());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CoordinateSystem system && system.definition.equals(definition);
    }

    @Override
    public int hashCode() {
        return definition.hashCode();
    }

    private Point transform(double x, double y, boolean forward) {
        if (equals(WGS84)) {
            return new Point(x, y);
        }
        synchronized (this) {
            prepare();
            try {
                ProjCoordinate point =
                        (forward ? toMap : toEarth).transform(new ProjCoordinate(x, y), new ProjCoordinate());
                return new Point(point.x, point.y);
            } catch (Proj4jException | IllegalStateException e) {
                return new Point(Double.NaN, Double.NaN);
            }
        }
    }

    private void prepare() {
        if (toMap == null) {
            CRSFactory systems = new CRSFactory();
            CoordinateReferenceSystem own = systems.createFromParameters("", definition);
            CoordinateReferenceSystem earth = systems.createFromParameters("", WGS84.definition);
            toEarth = new BasicCoordinateTransform(own, earth);
            toMap = new BasicCoordinateTransform(earth, own);
        }
    }
}
