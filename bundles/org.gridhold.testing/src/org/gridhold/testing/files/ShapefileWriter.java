package org.gridhold.testing.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes lines as a Shapefile in Web Mercator, with one property, {@code name}. */
public final class ShapefileWriter {
    private static final int POLYLINE = 3;
    private static final int NAME_WIDTH = 40;
    private static final double RADIUS_M = 6_378_137;
    private static final String WEB_MERCATOR = """
            PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",\
            SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],\
            PROJECTION["Mercator_Auxiliary_Sphere"],UNIT["Meter",1.0]]""";

    /** A line through latitudes and longitudes, given in turn. */
    public record Route(String name, double... degrees) {}

    private ShapefileWriter() {}

    /** Writes the .shp, .shx, .dbf and .prj files. */
    public static void write(Path folder, String stem, List<Route> lines) throws IOException {
        ByteBuffer shapes = ByteBuffer.allocate(100
                + lines.stream()
                        .mapToInt(line -> 56 + 8 * line.degrees().length)
                        .sum());
        ByteBuffer index = ByteBuffer.allocate(100 + 8 * lines.size());
        double[] all = lines.stream()
                .flatMapToDouble(line -> DoubleStream.of(projected(line)))
                .toArray();
        for (ByteBuffer file : List.of(shapes, index)) {
            box(
                            file.putInt(9994)
                                    .putInt(24, file.capacity() / 2)
                                    .position(28)
                                    .order(ByteOrder.LITTLE_ENDIAN)
                                    .putInt(1000)
                                    .putInt(POLYLINE),
                            all)
                    .position(100);
        }
        ByteBuffer table =
                ByteBuffer.allocate(65 + (1 + NAME_WIDTH) * lines.size()).order(ByteOrder.LITTLE_ENDIAN);
        table.put(new byte[] {3, 126, 1, 1})
                .putInt(lines.size())
                .putShort((short) 65)
                .putShort((short) (1 + NAME_WIDTH));
        table.put(32, "name".getBytes(StandardCharsets.US_ASCII))
                .put(43, (byte) 'C')
                .put(48, (byte) NAME_WIDTH)
                .put(64, (byte) '\r')
                .position(65);
        for (int i = 0; i < lines.size(); i++) {
            double[] points = projected(lines.get(i));
            int words = 24 + 4 * points.length;
            index.order(ByteOrder.BIG_ENDIAN).putInt(shapes.position() / 2).putInt(words);
            box(
                            shapes.order(ByteOrder.BIG_ENDIAN)
                                    .putInt(i + 1)
                                    .putInt(words)
                                    .order(ByteOrder.LITTLE_ENDIAN)
                                    .putInt(POLYLINE),
                            points)
                    .putInt(1)
                    .putInt(points.length / 2)
                    .putInt(0);
            DoubleStream.of(points).forEach(shapes::putDouble);
            table.put(
                    (" " + lines.get(i).name() + " ".repeat(NAME_WIDTH)).getBytes(StandardCharsets.US_ASCII),
                    0,
                    1 + NAME_WIDTH);
        }
        Files.write(folder.resolve(stem + ".shp"), shapes.array());
        Files.write(folder.resolve(stem + ".shx"), index.array());
        Files.write(folder.resolve(stem + ".dbf"), table.array());
        Files.writeString(folder.resolve(stem + ".prj"), WEB_MERCATOR);
    }

    /** East and north in turn. */
    private static double[] projected(Route line) {
        double[] degrees = line.degrees();
        return IntStream.range(0, degrees.length)
                .mapToDouble(i -> RADIUS_M
                        * (i % 2 == 0
                                ? Math.toRadians(degrees[i + 1])
                                : StrictMath.log(StrictMath.tan(Math.PI / 4 + Math.toRadians(degrees[i - 1]) / 2))))
                .toArray();
    }

    private static ByteBuffer box(ByteBuffer into, double[] points) {
        List<DoubleSummaryStatistics> axes = Stream.of(0, 1)
                .map(axis -> IntStream.range(0, points.length / 2)
                        .mapToDouble(i -> points[2 * i + axis])
                        .summaryStatistics())
                .toList();
        axes.forEach(axis -> into.putDouble(axis.getMin()));
        axes.forEach(axis -> into.putDouble(axis.getMax()));
        return into;
    }
}
