package org.gridhold.geo.grib;

import java.io.IOException;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.gridded.GriddedVariable;

/**
 * One map of a GRIB file, of either edition. Its values stay in the file.
 *
 * @param grid the section that describes its lattice
 * @param bitmap where the marks of the nodes that have a value are, if not all have
 */
record GribField(
        GribParameter parameter,
        GriddedVariable.Slice slice,
        int edition,
        Octets grid,
        Optional<Piece> bitmap,
        Piece data,
        Packing packing) {
    /** Some bytes of the file. */
    record Piece(long position, long length) {
        byte[] read(BinaryFile file) throws InputException, IOException {
            return file.piece(position, length).array();
        }
    }

    /** Gives the values that are stored, by their place among those. */
    @FunctionalInterface
    interface Packing {
        IntToDoubleFunction open(BinaryFile file, byte[] data, long nodes) throws InputException;
    }

    /** Numbers of one width, each of which stands for (reference + number × 2^binary) / 10^decimal. */
    static IntToDoubleFunction scaled(IntToDoubleFunction packed, double reference, long binary, long decimal) {
        double step = Math.pow(2, binary);
        double divisor = Math.pow(10, decimal);
        return index -> (reference + packed.applyAsDouble(index) * step) / divisor;
    }

    static IntToDoubleFunction simple(byte[] data, int width) {
        Bits bits = new Bits(data);
        return index -> bits.from((long) index * width).next(width);
    }

    /** Hands the sink the values at some nodes, which rise. */
    void read(BinaryFile file, long nodeCount, long[] nodes, int place, GriddedVariable.Sink sink)
            throws InputException, IOException {
        IntToDoubleFunction values = packing.open(file, data.read(file), nodeCount);
        byte[] marks = bitmap.isPresent() ? bitmap.get().read(file) : new byte[0];
        int counted = 0;
        int before = 0;
        for (int i = 0; i < nodes.length; i++) {
            int node = (int) nodes[i];
            if (bitmap.isEmpty()) {
                sink.accept(place, i, values.applyAsDouble(node));
                continue;
            }
            for (; counted < node / 8; counted++) {
                before += Integer.bitCount(marks[counted] & 0xFF);
            }
            int upToNode = (marks[node / 8] & 0xFF) >> 7 - node % 8;
            sink.accept(
                    place,
                    i,
                    upToNode % 2 == 0 ? Double.NaN : values.applyAsDouble(before + Integer.bitCount(upToNode) - 1));
        }
    }
}
