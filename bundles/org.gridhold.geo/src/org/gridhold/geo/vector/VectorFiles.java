package org.gridhold.geo.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.CoordinateSystem;
import org.gridhold.tables.Names;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Reads GeoJSON, Shapefiles and GeoPackages in any coordinate system. It knows them by their content. */
public final class VectorFiles {
    /** A step of more degrees of longitude than this is a short one across the date line. */
    private static final double ACROSS_DATE_LINE_DEG = 300;

    private VectorFiles() {}

    /**
     * The features of a file.
     *
     * @param layer one layer of a GeoPackage, in place of all
     * @param system replaces the file's own coordinate system
     * @param systemKey the parameter by which a user gives that
     */
    public static List<Feature> read(
            Path path, Optional<String> layer, Optional<CoordinateSystem> system, String systemKey, Problems problems)
            throws InputException {
        List<Layer> layers = BinaryFile.read(path, file -> {
            if (file.startsWith("SQLite format 3")) {
                return GeoPackage.read(file, layer, problems);
            }
            layer.ifPresent(name ->
                    problems.ignored(Place.of(path), "the layer '" + name + "', since only a GeoPackage has several"));
            boolean shapes = file.startsWith("\0\0'\n") || Names.extension(path).matches("shp|gpkg");
            if (file.startsWith("PK\3\4")) {
                throw new InputException(
                        Place.of(path),
                        "this is a compressed archive",
                        "Unpack it, and give the .shp, .gpkg or .geojson file that comes out.");
            }
            return List.of(shapes ? Shapefile.read(file, problems) : GeoJson.read(path, problems));
        });
        List<Feature> features = new ArrayList<>();
        for (Layer own : layers) {
            CoordinateSystem from = system.isPresent()
                    ? system.get()
                    : own.system().isPresent()
                            ? CoordinateSystem.of(own.system().get(), Place.of(path))
                            : CoordinateSystem.WGS84;
            for (Feature feature : own.features()) {
                toEarth(feature, from, systemKey, problems);
                features.add(feature);
            }
            if (system.isEmpty() && own.system().isEmpty()) {
                problems.assumed(
                        Place.of(path),
                        "the layer names no coordinate system, so its coordinates are longitudes and latitudes on WGS 84");
            }
        }
        return features;
    }

    /** Moves a feature's points in place. */
    private static void toEarth(Feature feature, CoordinateSystem system, String systemKey, Problems problems)
            throws InputException {
        // A closed ring may hold one point twice, which must move once.
        Set<Coordinate> moved = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Coordinate point : feature.geometry().getCoordinates()) {
            Site.Position position =
                    moved.add(point) ? system.toEarth(point.x, point.y) : new Site.Position(point.y, point.x);
            if (!(Math.abs(position.latitudeDeg()) <= 90 && Math.abs(position.longitudeDeg()) <= 360)) {
                throw new InputException(
                        feature.place(),
                        "[" + Numbers.exact(point.x) + ", " + Numbers.exact(point.y) + "] is no position on Earth",
                        "The longitude comes first, in degrees. They may be swapped, or in a projection; name that in "
                                + systemKey + ", as in EPSG:27700.");
            }
            point.setX(position.longitudeDeg());
            point.setY(position.latitudeDeg());
        }
        for (Polygon polygon : feature.parts(Polygon.class)) {
            Coordinate[] outline = polygon.getExteriorRing().getCoordinates();
            if (IntStream.range(1, outline.length)
                    .mapToDouble(i -> Math.abs(outline[i].x - outline[i - 1].x))
                    .anyMatch(step -> step > ACROSS_DATE_LINE_DEG && step < 360)) {
                Stream.of(polygon.getCoordinates())
                        .filter(point -> point.x < 0)
                        .forEach(point -> point.setX(point.x + 360));
                problems.assumed(
                        Place.of(feature.file()),
                        "polygons that step from one side of the date line to the other take the short way across it");
            }
        }
        feature.geometry().geometryChanged();
    }
}
