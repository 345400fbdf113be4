package org.gridhold.geo.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.geo.BinaryFile;
import org.gridhold.tables.Sidecars;
import org.gridhold.tables.TextFiles;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** Reads ESRI's Shapefile: the shapes of its .shp, the properties of its .dbf, and the coordinate system of its .prj. */
final class Shapefile {
    private static final int HEADER = 100;

    private Shapefile() {}

    static Layer read(BinaryFile file, Problems problems) throws InputException, IOException {
        if (!file.startsWith("\0\0'\n")) {
            throw file.damaged("it does not begin as its kind of file does");
        }
        long end = 2 * (file.piece(24, 4).getInt() & 0xFFFF_FFFFL);
        file.require(0, end);
        List<Geometry> shapes = new ArrayList<>();
        for (long position = HEADER; position < end; ) {
            long length = 2L * file.piece(position + 4, 4).getInt();
            shapes.add(shape(file, file.piece(position + 8, length).order(ByteOrder.LITTLE_ENDIAN)));
            position += 8 + length;
        }
        Path path = file.path();
        Optional<Path> table = Sidecars.find(path, "dbf");
        List<Optional<Map<String, String>>> rows = table.isPresent()
                ? BinaryFile.read(table.get(), dbf -> DbaseTable.read(dbf, text(path, "cpg", problems)))
                : Collections.nCopies(shapes.size(), Optional.of(Map.of()));
        if (table.isEmpty()) {
            problems.warning(
                    Place.of(path),
                    "its .dbf file is missing, so its features have no properties",
                    "Copy all the files of that name.");
        } else if (rows.size() != shapes.size()) {
            throw file.damaged("it has " + shapes.size() + " shapes, and its .dbf file has " + rows.size() + " rows");
        }
        List<Feature> features = new ArrayList<>();
        IntStream.range(0, rows.size())
                .forEach(i ->
                        rows.get(i).ifPresent(row -> features.add(new Feature(path, "", i + 1, shapes.get(i), row))));
        return new Layer(features, text(path, "prj", problems));
    }

    private static Optional<String> text(Path shapes, String extension, Problems problems) throws InputException {
        Optional<Path> file = Sidecars.find(shapes, extension);
        return file.isEmpty()
                ? Optional.empty()
                : Optional.of(TextFiles.read(file.get(), problems).strip()).filter(text -> !text.isEmpty());
    }

    /** The kinds with heights and measures add 10 and 20 to their number, and keep those after the points. */
    private static Geometry shape(BinaryFile file, ByteBuffer content) throws InputException {
        int kind = content.getInt();
        if (kind == 0) {
            return Shapes.FACTORY.createGeometryCollection();
        }
        if (kind < 0 || kind > 30 || !List.of(1, 3, 5, 8).contains(kind % 10)) {
            throw file.unsupported("it has shapes of the kind " + kind, "Save them as points, lines or polygons.");
        }
        if (kind % 10 == 1) {
            return Shapes.FACTORY.createPoint(points(content, 1)[0]);
        }
        content.position(36);
        if (kind % 10 == 8) {
            return Shapes.FACTORY.createMultiPointFromCoords(points(content, content.getInt()));
        }
        int parts = content.getInt();
        int count = content.getInt();
        int[] starts = IntStream.concat(
                        IntStream.generate(content::getInt).limit(Objects.checkIndex(parts, content.remaining())),
                        IntStream.of(count))
                .toArray();
        Coordinate[] points = points(content, count);
        Stream<Coordinate[]> paths = IntStream.range(0, parts)
                .mapToObj(part -> Arrays.copyOfRange(
                        points, Objects.checkFromToIndex(starts[part], starts[part + 1], count), starts[part + 1]));
        return Shapes.FACTORY.buildGeometry(
                kind % 10 == 3
                        ? paths.map(Shapes::line).toList()
                        : polygons(paths.map(Shapes::ring)
                                .filter(ring -> !ring.isEmpty())
                                .toList()));
    }

    private static Coordinate[] points(ByteBuffer content, int count) {
        Coordinate[] points = new Coordinate[Objects.checkIndex(count, content.remaining() / 16 + 1)];
        Arrays.setAll(points, i -> new Coordinate(content.getDouble(), content.getDouble()));
        return points;
    }

    /** Outlines run clockwise. Any other ring is a hole in the smallest outline around it, or else an outline after all. */
    private static List<Geometry> polygons(List<LinearRing> rings) {
        Map<Boolean, List<LinearRing>> anticlockwise =
                rings.stream().collect(Collectors.partitioningBy(ring -> Orientation.isCCW(ring.getCoordinates())));
        List<List<LinearRing>> polygons = new ArrayList<>();
        anticlockwise.get(false).forEach(outline -> polygons.add(new ArrayList<>(List.of(outline))));
        for (LinearRing hole : anticlockwise.get(true)) {
            polygons.stream()
                    .filter(polygon -> polygon.getFirst().getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                            && PointLocation.isInRing(
                                    hole.getCoordinate(), polygon.getFirst().getCoordinates()))
                    .min(Comparator.comparingDouble(
                            polygon -> polygon.getFirst().getEnvelopeInternal().getArea()))
                    .ifPresentOrElse(polygon -> polygon.add(hole), () -> polygons.add(new ArrayList<>(List.of(hole))));
        }
        return polygons.stream().<Geometry>map(Shapes::polygon).toList();
    }
}
