package org.gridhold.geo.vector;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.gridhold.api.hazard.Site;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** Polygons with a value each. They may overlap, and reach across the date line. Threads may share them. */
public final class Zones implements Serializable {
    /** One polygon with its holes, in well-known binary so that it is plain data. */
    private record Stored(byte[] polygon, double value) implements Serializable {}

    private record Zone(PreparedGeometry polygon, double value) {}

    private final List<Stored> zones = new ArrayList<>();

    private transient STRtree index;

    /** Adds one, before any is looked up. */
    public void add(Polygon polygon, double value) {
        zones.add(new Stored(new WKBWriter().write(polygon), value));
    }

    /** The highest value of the polygons that a point or a route touches, or 0. */
    public double highest(List<Site.Position> route) {
        double highest = 0;
        for (int turn = -360; turn <= 360 && !route.isEmpty(); turn += 360) {
            Coordinate[] points = new Coordinate[route.size()];
            for (int i = 0; i < points.length; i++) {
                double before = i == 0 ? turn : points[i - 1].x;
                points[i] = new Coordinate(
                        before + Math.IEEEremainder(route.get(i).longitudeDeg() - before, 360),
                        route.get(i).latitudeDeg());
            }
            Geometry site = points.length == 1 ? Shapes.FACTORY.createPoint(points[0]) : Shapes.line(points);
            for (Object near : index().query(site.getEnvelopeInternal())) {
                if (near instanceof Zone zone
                        && zone.value() > highest
                        && zone.polygon().intersects(site)) {
                    highest = zone.value();
                }
            }
        }
        return highest;
    }

    private synchronized STRtree index() {
        if (index == null) {
            index = new STRtree();
            for (Stored zone : zones) {
                try {
                    Geometry polygon = new WKBReader(Shapes.FACTORY).read(zone.polygon());
                    index.insert(
                            polygon.getEnvelopeInternal(),
                            new Zone(PreparedGeometryFactory.prepare(polygon), zone.value()));
                } catch (ParseException e) {
                    throw new IllegalStateException(e);
                }
            }
            index.build();
        }
        return index;
    }
}
