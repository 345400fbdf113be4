package org.gridhold.geo.raster;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.NumberType;

/** The tags of the first image in a TIFF or a BigTIFF. Later images are coarser copies of it, or masks. */
final class TiffDirectory {
    private static final Map<Integer, NumberType> TYPES = Map.of(
            1,
            NumberType.UINT8,
            2,
            NumberType.UINT8,
            3,
            NumberType.UINT16,
            4,
            NumberType.UINT32,
            8,
            NumberType.INT16,
            9,
            NumberType.INT32,
            11,
            NumberType.FLOAT32,
            12,
            NumberType.FLOAT64,
            16,
            NumberType.INT64);
    private static final int LONGEST_LIST = 1 << 20;
    private static final int MOST_IMAGES = 64;
    private static final int IMAGE_KIND = 254;
    private static final int MASK = 4;

    private record Entry(NumberType type, long count, long position) {}

    final BinaryFile file;
    final ByteOrder order;
    private final Map<Integer, Entry> entries = new HashMap<>();

    private final long next;

    TiffDirectory(BinaryFile file) throws InputException, IOException {
        this(file, 0);
    }

    /** @param start of the image's tags, or 0 for the first image */
    private TiffDirectory(BinaryFile file, long start) throws InputException, IOException {
        this.file = file;
        order = file.startsWith("II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        boolean big = read(2, NumberType.UINT16) == 43;
        NumberType pointer = big ? NumberType.INT64 : NumberType.UINT32;
        long position = start == 0 ? read(pointer.bytes(), pointer) : start;
        long count = read(position, big ? NumberType.INT64 : NumberType.UINT16);
        position += big ? 8 : 2;
        for (int i = 0; i < Math.min(count, 0xFFFF); i++, position += 4 + 2L * pointer.bytes()) {
            NumberType type = TYPES.get((int) read(position + 2, NumberType.UINT16));
            long length = read(position + 4, pointer);
            long value = position + 4 + pointer.bytes();
            if (type != null) {
                long bytes = Math.multiplyExact(length, type.bytes());
                Entry entry = new Entry(type, length, bytes <= pointer.bytes() ? value : read(value, pointer));
                file.require(entry.position(), bytes);
                entries.put((int) read(position, NumberType.UINT16), entry);
            }
        }
        next = read(position, pointer);
    }

    boolean hasMask() throws InputException, IOException {
        TiffDirectory image = this;
        for (int i = 0; i < MOST_IMAGES && image.next != 0; i++) {
            image = new TiffDirectory(file, image.next);
            if ((image.number(IMAGE_KIND, 0) & MASK) != 0) {
                return true;
            }
        }
        return false;
    }

    /** How many values a tag has. */
    long count(int tag) {
        return entries.containsKey(tag) ? entries.get(tag).count() : 0;
    }

    /** The first value of a tag. */
    long number(int tag, long otherwise) throws InputException, IOException {
        return count(tag) == 0 ? otherwise : element(tag, 0);
    }

    long element(int tag, long index) throws InputException, IOException {
        Entry entry = entries.get(tag);
        return read(
                entry.position()
                        + Objects.checkIndex(index, entry.count())
                                * entry.type().bytes(),
                entry.type());
    }

    /** All the values of a short tag; none if it is absent. */
    double[] numbers(int tag) throws InputException, IOException {
        double[] values = new double[(int) Math.min(LONGEST_LIST, count(tag))];
        for (int i = 0; i < values.length; i++) {
            Entry entry = entries.get(tag);
            values[i] = entry.type()
                    .read(file.at(entry.position() + (long) i * entry.type().bytes(), order));
        }
        return values;
    }

    /** The empty string if the tag is absent. */
    String text(int tag) throws InputException, IOException {
        return count(tag) == 0
                ? ""
                : file.text(entries.get(tag).position(), (int) Math.min(LONGEST_LIST, count(tag)))
                        .replace("\0", "");
    }

    private long read(long position, NumberType type) throws InputException, IOException {
        file.require(position, type.bytes());
        return (long) type.read(file.at(position, order));
    }
}
