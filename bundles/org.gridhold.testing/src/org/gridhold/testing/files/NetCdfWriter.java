package org.gridhold.testing.files;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes one variable of wind as NetCDF-3 with 64-bit offsets, by time, member, latitude and longitude. */
public final class NetCdfWriter {
    private static final int CHAR = 2;
    private static final int FLOAT = 5;
    private static final int DOUBLE = 6;

    /** The value at one node. */
    @FunctionalInterface
    public interface Wind {
        double at(double hour, int member, double latitudeDeg, double longitudeDeg);
    }

    private record Axis(String name, String unit, double[] values) {}

    private NetCdfWriter() {}

    /** The hours count from 2030-01-15 00:00 UTC. An empty unit is left out. */
    public static Path write(Path file, String name, String unit, double[] hours, int members, Extent extent, Wind wind)
            throws IOException {
        List<Axis> axes = List.of(
                new Axis("time", "hours since 2030-01-15 00:00", hours),
                new Axis(
                        "number",
                        "",
                        IntStream.range(0, members).asDoubleStream().toArray()),
                new Axis(
                        "latitude",
                        "degrees_north",
                        IntStream.range(0, extent.rows())
                                .mapToDouble(extent::latitude)
                                .toArray()),
                new Axis(
                        "longitude",
                        "degrees_east",
                        IntStream.range(0, extent.columns())
                                .mapToDouble(extent::longitude)
                                .toArray()));
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
            out.write(header(axes, name, unit, header(axes, name, unit, 0).length));
            for (double value : axes.stream()
                    .flatMapToDouble(axis -> DoubleStream.of(axis.values()))
                    .toArray()) {
                out.writeDouble(value);
            }
            ByteBuffer row = ByteBuffer.allocate(Float.BYTES * extent.columns());
            for (double hour : hours) {
                for (int map = 0; map < members * extent.rows(); map++) {
                    for (int column = 0; column < extent.columns(); column++) {
                        row.putFloat(Float.BYTES * column, (float) wind.at(
                                hour,
                                map / extent.rows(),
                                extent.latitude(map % extent.rows()),
                                extent.longitude(column)));
                    }
                    out.write(row.array());
                }
            }
        }
        return file;
    }

    private static byte[] header(List<Axis> axes, String name, String unit, long dataStart) {
        ByteBuffer header =
                ByteBuffer.allocate(1024).put(new byte[] {'C', 'D', 'F', 2}).putInt(0);
        header.putInt(10).putInt(axes.size());
        axes.forEach(axis -> text(header, axis.name()).putInt(axis.values().length));
        header.putLong(0).putInt(11).putInt(axes.size() + 1);
        long start = dataStart;
        long values = 1;
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            unit(text(header, axis.name()).putInt(1).putInt(i), axis.unit())
                    .putInt(DOUBLE)
                    .putInt(Double.BYTES * axis.values().length)
                    .putLong(start);
            start += (long) Double.BYTES * axis.values().length;
            values *= axis.values().length;
        }
        text(header, name).putInt(axes.size());
        IntStream.range(0, axes.size()).forEach(header::putInt);
        unit(header, unit)
                .putInt(FLOAT)
                .putInt((int) Math.min(0xFFFF_FFFFL, Float.BYTES * values))
                .putLong(start);
        return Arrays.copyOf(header.array(), header.position());
    }

    private static ByteBuffer unit(ByteBuffer header, String unit) {
        return unit.isEmpty()
                ? header.putLong(0)
                : text(text(header.putInt(12).putInt(1), "units").putInt(CHAR), unit);
    }

    private static ByteBuffer text(ByteBuffer header, String text) {
        return header.putInt(text.length())
                .put(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), (text.length() + 3) / 4 * 4));
    }
}
