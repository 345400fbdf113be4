package org.gridhold.geo.raster;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.NumberType;

/**
 * Reads cells from the tiles or strips of a TIFF. It unpacks only those that hold a wanted cell, row by row, so that a file of
 * any size needs the memory of one row.
 */
final class TiffBlocks {
    private static final int WIDTH = 256;
    private static final int HEIGHT = 257;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int STRIP_STARTS = 273;
    private static final int BANDS = 277;
    private static final int STRIP_HEIGHT = 278;
    private static final int STRIP_BYTES = 279;
    private static final int PLANAR = 284;
    private static final int PREDICTOR = 317;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_HEIGHT = 323;
    private static final int TILE_STARTS = 324;
    private static final int TILE_BYTES = 325;
    private static final int SAMPLE_FORMAT = 339;
    private static final int LONGEST_ROW = 1 << 25;
    private static final String REMEDY =
            "Convert it with: gdal_translate -co COMPRESS=DEFLATE -ot Float32 IN.tif OUT.tif";

    final int rows;
    final int columns;
    final int bands;
    private final TiffDirectory tags;
    private final BinaryFile file;
    private final NumberType type;
    private final int compression;
    private final int predictor;
    private final boolean tiled;
    private final int blockWidth;
    private final int blockHeight;
    private final int blocksAcross;
    /** The samples of one cell that lie side by side. */
    private final int interleaved;

    TiffBlocks(TiffDirectory tags) throws InputException, IOException {
        this.tags = tags;
        file = tags.file;
        rows = Math.toIntExact(tags.number(HEIGHT, 0));
        columns = Math.toIntExact(tags.number(WIDTH, 0));
        bands = (int) tags.number(BANDS, 1);
        long bits = tags.number(BITS, 1);
        long format = tags.number(SAMPLE_FORMAT, 1);
        type = NumberType.of((int) bits / 8, format == 3, format == 2)
                .filter(found -> bits % 8 == 0 && format <= 3)
                .orElseThrow(
                        () -> file.unsupported("its cells have " + bits + " bits in the format " + format, REMEDY));
        compression = (int) tags.number(COMPRESSION, 1);
        if (!List.of(1, 5, 8, 32_773, 32_946).contains(compression)) {
            throw file.unsupported(
                    "it is compressed by "
                            + Map.of(7, "JPEG", 34_887, "LERC", 34_925, "LZMA", 50_000, "Zstandard")
                                    .getOrDefault(compression, "the method " + compression),
                    REMEDY);
        }
        predictor = (int) tags.number(PREDICTOR, 1);
        tiled = tags.count(TILE_STARTS) > 0;
        blockWidth = tiled ? Math.toIntExact(tags.number(TILE_WIDTH, 0)) : columns;
        blockHeight =
                (int) Math.min(tiled ? Integer.MAX_VALUE : rows, tags.number(tiled ? TILE_HEIGHT : STRIP_HEIGHT, rows));
        interleaved = tags.number(PLANAR, 1) == 1 ? bands : 1;
        if (IntStream.of(rows, columns, blockWidth, blockHeight, bands).anyMatch(size -> size < 1)
                || (double) blockWidth * interleaved * type.bytes() > LONGEST_ROW) {
            throw absurd();
        }
        blocksAcross = Math.ceilDiv(columns, blockWidth);
        long blocks = (long) blocksAcross * Math.ceilDiv(rows, blockHeight);
        if (tags.count(tiled ? TILE_STARTS : STRIP_STARTS) < blocks
                || tags.count(tiled ? TILE_BYTES : STRIP_BYTES) < blocks) {
            throw absurd();
        }
        // A download that broke off lacks the last blocks, which the grid may not need.
        file.require(start(blocks - 1), length(blocks - 1));
    }

    /** Fills in the first band's values at some cells, which rise. A block that was never written has {@code empty}. */
    void read(long[] cells, float[] values, double empty, DoubleUnaryOperator meaning)
            throws InputException, IOException {
        for (int first = 0; first < cells.length; ) {
            long blockRow = cells[first] / columns / blockHeight;
            SortedMap<Long, IntStream.Builder> byBlock = new TreeMap<>();
            for (; first < cells.length && cells[first] / columns / blockHeight == blockRow; first++) {
                byBlock.computeIfAbsent(
                                blockRow * blocksAcross + cells[first] % columns / blockWidth,
                                block -> IntStream.builder())
                        .add(first);
            }
            for (Map.Entry<Long, IntStream.Builder> block : byBlock.entrySet()) {
                int[] members = block.getValue().build().toArray();
                double[] stored = new double[members.length];
                if (length(block.getKey()) == 0) {
                    Arrays.fill(stored, empty);
                } else {
                    readBlock(
                            block.getKey(),
                            IntStream.of(members).mapToLong(i -> cells[i]).toArray(),
                            stored);
                }
                IntStream.range(0, members.length)
                        .forEach(i -> values[members[i]] = (float) meaning.applyAsDouble(stored[i]));
            }
        }
    }

    private void readBlock(long block, long[] cells, double[] stored) throws InputException, IOException {
        int cellBytes = interleaved * type.bytes();
        long start = start(block);
        if (compression == 1) {
            for (int i = 0; i < cells.length; i++) {
                stored[i] = type.read(file.at(
                        start
                                + (cells[i] / columns % blockHeight * blockWidth + cells[i] % columns % blockWidth)
                                        * cellBytes,
                        tags.order));
            }
            return;
        }
        InputStream packed = file.stream(start, length(block));
        try (DataInputStream unpacked = new DataInputStream(
                compression == 5
                        ? new LzwStream(packed)
                        : compression == 32_773 ? new PackBitsStream(packed) : new InflaterInputStream(packed))) {
            byte[] bytes = new byte[blockWidth * cellBytes];
            ByteBuffer row = ByteBuffer.wrap(bytes);
            long reached = -1;
            for (int i = 0; i < cells.length; i++) {
                long wanted = cells[i] / columns % blockHeight;
                if (wanted > reached) {
                    for (; reached < wanted; reached++) {
                        unpacked.readFully(bytes);
                    }
                    row = predictor == 3 ? fromFloatDifferences(bytes) : fromDifferences(bytes);
                }
                stored[i] = type.read(row.position((int) (cells[i] % columns % blockWidth) * cellBytes));
            }
        }
    }

    /** With predictor 2, each sample is stored as its difference from the cell before, taken as whole numbers. */
    private ByteBuffer fromDifferences(byte[] bytes) {
        ByteBuffer row = ByteBuffer.wrap(bytes).order(tags.order);
        int step = interleaved * type.bytes();
        for (int at = step; predictor == 2 && at < bytes.length; at += step) {
            switch (type.bytes()) {
                case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - step)));
                case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - step)));
                case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - step));
                default -> row.putLong(at, row.getLong(at) + row.getLong(at - step));
            }
        }
        return row;
    }

    /** With predictor 3, a row holds the highest bytes of all its samples, then the next, each as a difference. */
    private ByteBuffer fromFloatDifferences(byte[] bytes) {
        for (int at = interleaved; at < bytes.length; at++) {
            bytes[at] += bytes[at - interleaved];
        }
        byte[] joined = new byte[bytes.length];
        int samples = bytes.length / type.bytes();
        for (int at = 0; at < bytes.length; at++) {
            joined[at % samples * type.bytes() + at / samples] = bytes[at];
        }
        return ByteBuffer.wrap(joined);
    }

    private long start(long block) throws InputException, IOException {
        return tags.element(tiled ? TILE_STARTS : STRIP_STARTS, block);
    }

    private long length(long block) throws InputException, IOException {
        return tags.element(tiled ? TILE_BYTES : STRIP_BYTES, block);
    }

    private InputException absurd() {
        return file.damaged("it claims " + columns + " by " + rows + " cells, and does not list their data");
    }
}
