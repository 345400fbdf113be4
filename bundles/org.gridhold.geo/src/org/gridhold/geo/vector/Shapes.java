package org.gridhold.geo.vector;

import java.util.List;
import java.util.stream.Stream;
import org.gridhold.api.hazard.Site;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Builds geometry from lists of points, as leniently as a GIS draws it. */
public final class Shapes {
    /** For all geometry in longitude and latitude. */
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    /** The position of a point in longitude and latitude. */
    public static Site.Position position(Coordinate point) {
        return new Site.Position(point.y, Math.IEEEremainder(point.x, 360));
    }

    /** The positions along a line. */
    public static List<Site.Position> positions(Geometry line) {
        return Stream.of(line.getCoordinates()).map(Shapes::position).toList();
    }

    /** Empty if it has a single point. */
    static Geometry line(Coordinate[] points) {
        return FACTORY.createLineString(points.length < 2 ? new Coordinate[0] : points);
    }

    /** Closes the ring if it is open. It is empty if it has too few points to enclose anything. */
    static LinearRing ring(Coordinate[] points) {
        CoordinateList closed = new CoordinateList(points);
        closed.closeRing();
        return FACTORY.createLinearRing(closed.size() < 4 ? new Coordinate[0] : closed.toCoordinateArray());
    }

    /** From its outline and then its holes. */
    static Polygon polygon(List<LinearRing> rings) {
        return rings.isEmpty() || rings.getFirst().isEmpty()
                ? FACTORY.createPolygon()
                : FACTORY.createPolygon(
                        rings.getFirst(),
                        rings.stream().skip(1).filter(hole -> !hole.isEmpty()).toArray(LinearRing[]::new));
    }
}
