package org.gridhold.testing.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.zip.DeflaterOutputStream;

/** Writes a GeoTIFF in WGS 84, of floating-point cells in strips. It states no unit, and marks a missing value by -9999. */
public final class TiffWriter {
    private static final short ASCII = 2;
    private static final short SHORT = 3;
    private static final short LONG = 4;
    private static final short DOUBLE = 12;
    private static final int STRIP_ROWS = 8;

    private record Tag(int code, short type, double... values) {}

    private TiffWriter() {}

    /** The cells are centred on the nodes. Their value comes from latitude and longitude. */
    public static Path write(Path file, Extent extent, boolean deflate, DoubleBinaryOperator value) throws IOException {
        double[] starts = new double[Math.ceilDiv(extent.rows(), STRIP_ROWS)];
        double[] lengths = new double[starts.length];
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(directory(extent, deflate, starts, lengths).length);
            out.seek(out.length());
            for (int strip = 0; strip < starts.length; strip++) {
                int rows = Math.min(STRIP_ROWS, extent.rows() - strip * STRIP_ROWS);
                ByteBuffer cells = ByteBuffer.allocate(Float.BYTES * rows * extent.columns());
                for (int cell = 0; cell < rows * extent.columns(); cell++) {
                    cells.putFloat((float) value.applyAsDouble(
                            extent.latitude(strip * STRIP_ROWS + cell / extent.columns()),
                            extent.longitude(cell % extent.columns())));
                }
                starts[strip] = out.getFilePointer();
                out.write(deflate ? deflated(cells.array()) : cells.array());
                lengths[strip] = out.getFilePointer() - starts[strip];
            }
            out.seek(0);
            out.write(directory(extent, deflate, starts, lengths));
        }
        return file;
    }

    private static byte[] deflated(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static byte[] directory(Extent extent, boolean deflate, double[] starts, double[] lengths) {
        double half = extent.stepDeg() / 2;
        List<Tag> tags = List.of(
                new Tag(256, LONG, extent.columns()),
                new Tag(257, LONG, extent.rows()),
                new Tag(258, SHORT, Float.SIZE),
                new Tag(259, SHORT, deflate ? 8 : 1),
                new Tag(262, SHORT, 1),
                new Tag(273, LONG, starts),
                new Tag(278, LONG, STRIP_ROWS),
                new Tag(279, LONG, lengths),
                new Tag(339, SHORT, 3),
                new Tag(33_550, DOUBLE, extent.stepDeg(), extent.stepDeg(), 0),
                new Tag(33_922, DOUBLE, 0, 0, 0, extent.westDeg() - half, extent.northDeg() + half, 0),
                new Tag(34_735, SHORT, 1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326),
                new Tag(42_113, ASCII, "-9999\0".chars().asDoubleStream().toArray()));
        ByteBuffer bytes = ByteBuffer.allocate(512 + 8 * starts.length)
                .put(new byte[] {'M', 'M', 0, 42})
                .putInt(8)
                .putShort((short) tags.size());
        int free = bytes.position() + 12 * tags.size() + 4;
        for (Tag tag : tags) {
            ByteBuffer values = ByteBuffer.allocate(Double.BYTES * tag.values().length);
            for (double value : tag.values()) {
                switch (tag.type()) {
                    case ASCII -> values.put((byte) value);
                    case SHORT -> values.putShort((short) value);
                    case LONG -> values.putInt((int) (long) value);
                    default -> values.putDouble(value);
                }
            }
            bytes.putShort((short) tag.code()).putShort(tag.type()).putInt(tag.values().length);
            if (values.position() <= 4) {
                bytes.put(values.array(), 0, 4);
            } else {
                bytes.putInt(free).put(free, values.array(), 0, values.position());
                free += values.position();
            }
        }
        return Arrays.copyOf(bytes.array(), free);
    }
}
