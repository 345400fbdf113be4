package org.gridhold.geo.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.NumberType;

/** Reads the header of NetCDF-3: the classic format, that with 64-bit offsets, and that with 64-bit data. */
public final class ClassicFile {
    private static final int CHAR = 2;
    /** By the format's code, from 1. Characters are read as bytes. */
    private static final List<NumberType> TYPES = List.of(
            NumberType.INT8,
            NumberType.UINT8,
            NumberType.INT16,
            NumberType.INT32,
            NumberType.FLOAT32,
            NumberType.FLOAT64,
            NumberType.UINT8,
            NumberType.UINT16,
            NumberType.UINT32,
            NumberType.INT64,
            NumberType.INT64);

    private record Dimension(String name, int length) {}

    private record Entry(
            String name,
            List<Dimension> dimensions,
            Map<String, String> texts,
            Map<String, double[]> numbers,
            int type,
            long start) {
        /** The length of the unlimited dimension is given as 0. */
        boolean hasRecords() {
            return !dimensions.isEmpty() && dimensions.getFirst().length() == 0;
        }

        /** Of all of it, or of one record. */
        long bytes() {
            return dimensions.stream()
                    .mapToLong(dimension -> Math.max(1, dimension.length()))
                    .reduce(TYPES.get(type - 1).bytes(), Math::multiplyExact);
        }
    }

    private final BinaryFile file;
    private final int version;
    private long position = 4;

    private ClassicFile(BinaryFile file) throws InputException, IOException {
        this.file = file;
        version = file.piece(3, 1).get();
    }

    /** All its variables. */
    public static List<Variable> read(BinaryFile file) throws InputException, IOException {
        return new ClassicFile(file).variables();
    }

    private List<Variable> variables() throws InputException, IOException {
        if (version != 1 && version != 2 && version != 5) {
            throw file.damaged("NetCDF has no version " + version);
        }
        int records = count();
        List<Dimension> dimensions = new ArrayList<>();
        for (int i = listLength(); i > 0; i--) {
            dimensions.add(new Dimension(name(), count()));
        }
        attributes(new HashMap<>(), new HashMap<>());
        List<Entry> entries = new ArrayList<>();
        for (int i = listLength(); i > 0; i--) {
            String name = name();
            List<Dimension> own = new ArrayList<>();
            for (int rank = count(); rank > 0; rank--) {
                own.add(dimensions.get(count()));
            }
            Map<String, String> texts = new HashMap<>();
            Map<String, double[]> numbers = new HashMap<>();
            attributes(texts, numbers);
            int type = (int) next(false);
            // The stated size overflows for a large variable, so it is worked out instead.
            next(version == 5);
            entries.add(new Entry(name, own, texts, numbers, type, next(version != 1)));
        }
        long[] recordParts = entries.stream()
                .filter(Entry::hasRecords)
                .mapToLong(Entry::bytes)
                .toArray();
        long recordBytes = recordParts.length == 1
                ? recordParts[0]
                : LongStream.of(recordParts).map(ClassicFile::padded).reduce(0, Math::addExact);
        List<Variable> variables = new ArrayList<>();
        for (Entry entry : entries) {
            variables.add(
                    entry.type() != CHAR && (records > 0 || !entry.hasRecords())
                            ? variable(entry, records, recordBytes)
                            : Variable.withoutValues(entry.name(), entry.texts(), entry.numbers()));
        }
        return variables;
    }

    private Variable variable(Entry entry, int records, long recordBytes) throws InputException {
        int[] shape = entry.dimensions().stream().mapToInt(Dimension::length).toArray();
        NumberType stated = TYPES.get(entry.type() - 1);
        NumberType type = "true".equalsIgnoreCase(entry.texts().get("_Unsigned"))
                ? NumberType.of(stated.bytes(), false, false).orElse(stated)
                : stated;
        long[] strides = Variable.strides(shape, type);
        long extent = entry.bytes();
        if (entry.hasRecords()) {
            shape[0] = records;
            strides[0] = recordBytes;
            extent += Math.multiplyExact(records - 1L, recordBytes);
        }
        file.require(entry.start(), extent);
        return new Variable(
                entry.name(),
                entry.dimensions().stream().map(Dimension::name).toList(),
                shape,
                entry.texts(),
                entry.numbers(),
                Variable.usualFill(type),
                Variable.plain(file.path(), entry.start(), shape, strides, type, ByteOrder.BIG_ENDIAN));
    }

    private void attributes(Map<String, String> texts, Map<String, double[]> numbers)
            throws InputException, IOException {
        for (int i = listLength(); i > 0; i--) {
            String name = name();
            int code = (int) next(false);
            NumberType type = TYPES.get(code - 1);
            int count = count();
            ByteBuffer content = bytes((long) count * type.bytes());
            if (code == CHAR) {
                texts.put(
                        name, StandardCharsets.UTF_8.decode(content).toString().replace("\0", ""));
            } else {
                numbers.put(
                        name,
                        DoubleStream.generate(() -> type.read(content))
                                .limit(Math.min(count, 16))
                                .toArray());
            }
        }
    }

    private int listLength() throws InputException, IOException {
        next(false);
        return count();
    }

    private String name() throws InputException, IOException {
        return StandardCharsets.UTF_8.decode(bytes(count())).toString();
    }

    private ByteBuffer bytes(long length) throws InputException, IOException {
        if (length > 1 << 24) {
            throw file.damaged("its header claims a name or an attribute of " + length + " bytes");
        }
        ByteBuffer content = file.piece(position, length);
        position += padded(length);
        return content;
    }

    /** Nothing can be counted more often than the file has bytes. */
    private int count() throws InputException, IOException {
        long count = next(version == 5);
        if (count < 0 || count > Math.min(file.size(), Integer.MAX_VALUE)) {
            throw file.damaged("its header claims a size of " + Long.toUnsignedString(count) + ", and it has "
                    + file.size() + " bytes");
        }
        return (int) count;
    }

    private long next(boolean wide) throws InputException, IOException {
        file.require(position, wide ? 8 : 4);
        ByteBuffer buffer = file.at(position, ByteOrder.BIG_ENDIAN);
        position += wide ? 8 : 4;
        return wide ? buffer.getLong() : buffer.getInt() & 0xFFFF_FFFFL;
    }

    private static long padded(long bytes) {
        return (bytes + 3) / 4 * 4;
    }
}
