package org.gridhold.geo.netcdf;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.NumberType;
import org.gridhold.geo.gridded.GriddedVariable;

/**
 * An array of numbers in a NetCDF file, with its attributes.
 *
 * @param texts its attributes that are text
 * @param numbers those that are numbers
 * @param fill what stands where nothing was written, if no attribute says so; NaN if nothing does
 */
public record Variable(
        String name,
        List<String> dimensions,
        int[] shape,
        Map<String, String> texts,
        Map<String, double[]> numbers,
        double fill,
        Storage storage) {
    /** A variable is stored in chunks of equal shape. It may be one chunk. */
    record Storage(int[] chunk, long[] strideBytes, Session session) {}

    /** Opens the file for some work on a variable's chunks. */
    @FunctionalInterface
    interface Session {
        void run(Work work) throws InputException;
    }

    @FunctionalInterface
    interface Work {
        void on(Chunks chunks) throws InputException, IOException;
    }

    @FunctionalInterface
    interface Chunks {
        /** The chunk whose first element has these indices. */
        Chunk at(int[] origin) throws InputException;
    }

    @FunctionalInterface
    interface Chunk {
        double number(long offsetBytes) throws InputException, IOException;
    }

    /** A variable whose values are of no use. It may describe a projection. */
    static Variable withoutValues(String name, Map<String, String> texts, Map<String, double[]> numbers) {
        return new Variable(
                name,
                List.of(),
                new int[0],
                texts,
                numbers,
                Double.NaN,
                new Storage(new int[0], new long[0], work -> {}));
    }

    /** An attribute, or the empty string. */
    String text(String attribute) {
        return texts.getOrDefault(attribute, "").strip();
    }

    double number(String attribute, double otherwise) {
        double[] values = numbers.getOrDefault(attribute, new double[0]);
        return values.length == 0 ? otherwise : values[0];
    }

    /** How many elements it has; a double, since a damaged header may claim any number. */
    double size() {
        return IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** The values of its last dimensions, at index 0 of any others, with the last running fastest. */
    double[] values(int lastDimensions) throws InputException {
        int[] axes =
                IntStream.range(shape.length - lastDimensions, shape.length).toArray();
        double[] values = new double[IntStream.of(axes).map(axis -> shape[axis]).reduce(1, Math::multiplyExact)];
        gather(
                List.of(new int[shape.length]),
                axes,
                values.length,
                place -> place,
                (slice, node, value) -> values[node] = value);
        return values;
    }

    /**
     * Reads some elements, unpacking each chunk once. Scale and offset are applied, and missing values become NaN.
     *
     * @param slices indices for all dimensions, with 0 for those in {@code axes}
     * @param axes the dimensions that nodes run over, the last fastest
     * @param nodes the number of each of {@code count} nodes within those
     */
    void gather(List<int[]> slices, int[] axes, int count, IntToLongFunction nodes, GriddedVariable.Sink sink)
            throws InputException {
        Map<List<Integer>, List<Integer>> slicesByChunk = new LinkedHashMap<>();
        for (int slice = 0; slice < slices.size(); slice++) {
            slicesByChunk
                    .computeIfAbsent(origin(slices.get(slice)), key -> new ArrayList<>())
                    .add(slice);
        }
        Map<List<Integer>, IntStream.Builder> builders = new LinkedHashMap<>();
        long[] nodeOffsets = new long[count];
        int[] index = new int[shape.length];
        for (int node = 0; node < count; node++) {
            long rest = nodes.applyAsLong(node);
            for (int i = axes.length - 1; i >= 0; i--) {
                index[axes[i]] = (int) (rest % shape[axes[i]]);
                rest /= shape[axes[i]];
            }
            nodeOffsets[node] = offset(index);
            builders.computeIfAbsent(origin(index), key -> IntStream.builder()).add(node);
        }
        Map<List<Integer>, int[]> nodesByChunk = new LinkedHashMap<>();
        builders.forEach(
                (origin, members) -> nodesByChunk.put(origin, members.build().toArray()));
        DoubleUnaryOperator unpack = unpacker();
        storage.session().run(chunks -> {
            for (Map.Entry<List<Integer>, List<Integer>> outer : slicesByChunk.entrySet()) {
                for (Map.Entry<List<Integer>, int[]> inner : nodesByChunk.entrySet()) {
                    Chunk chunk = chunks.at(IntStream.range(0, shape.length)
                            .map(i -> outer.getKey().get(i) + inner.getKey().get(i))
                            .toArray());
                    for (int slice : outer.getValue()) {
                        long start = offset(slices.get(slice));
                        for (int node : inner.getValue()) {
                            sink.accept(slice, node, unpack.applyAsDouble(chunk.number(start + nodeOffsets[node])));
                        }
                    }
                }
            }
        });
    }

    private DoubleUnaryOperator unpacker() {
        double scale = number("scale_factor", 1);
        double offset = number("add_offset", 0);
        double filled = number("_FillValue", fill);
        double missing = number("missing_value", Double.NaN);
        return stored -> stored == filled || stored == missing || Math.abs(stored) >= 1e20
                ? Double.NaN
                : stored * scale + offset;
    }

    private List<Integer> origin(int[] index) {
        Integer[] origin = new Integer[index.length];
        Arrays.setAll(origin, i -> index[i] - index[i] % storage.chunk()[i]);
        return List.of(origin);
    }

    private long offset(int[] index) {
        long offset = 0;
        for (int i = 0; i < index.length; i++) {
            offset += index[i] % storage.chunk()[i] * storage.strideBytes()[i];
        }
        return offset;
    }

    /** For elements that follow each other with the last index running fastest. */
    static long[] strides(int[] shape, NumberType type) {
        long[] strides = new long[shape.length];
        for (int i = shape.length - 1; i >= 0; i--) {
            strides[i] = i == shape.length - 1 ? type.bytes() : Math.multiplyExact(strides[i + 1], shape[i + 1]);
        }
        return strides;
    }

    /** The storage of a variable that lies in the file as it is. */
    static Storage plain(Path path, long start, int[] shape, long[] strides, NumberType type, ByteOrder order) {
        return new Storage(
                shape,
                strides,
                work -> BinaryFile.read(path, file -> {
                    work.on(origin -> offset -> type.read(file.at(start + offset, order)));
                    return file;
                }));
    }

    /** NetCDF's own mark for what was never written. Bytes have none. */
    static double usualFill(NumberType type) {
        return switch (type) {
            case INT16 -> -32_767;
            case UINT16 -> 65_535;
            case INT32 -> -2_147_483_647;
            default -> Double.NaN;
        };
    }
}
