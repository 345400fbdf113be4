package org.gridhold.geo.grib;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.gridded.GriddedVariable;

/** Reads the headers of a message in edition 2 of GRIB, which may hold several fields. */
final class EditionTwo {
    private static final int ABOVE_GROUND = 103;
    private static final int SURFACE = 1;
    private static final int NO_BITMAP = 255;
    /** Sections that describe are short, but for the list of a reduced grid's rows. */
    private static final int LONGEST_HEADER = 1 << 16;
    /** The parameters of the category "momentum". */
    private static final Map<Integer, GriddedVariable.Role> WINDS = Map.of(
            1,
            GriddedVariable.Role.SPEED,
            2,
            GriddedVariable.Role.EASTWARD,
            3,
            GriddedVariable.Role.NORTHWARD,
            22,
            GriddedVariable.Role.GUST);

    private EditionTwo() {}

    static List<GribField> read(BinaryFile file, long start, long length, int discipline)
            throws InputException, IOException {
        List<GribField> fields = new ArrayList<>();
        Octets[] latest = new Octets[7];
        Arrays.fill(latest, new Octets(ByteBuffer.allocate(0)));
        Optional<GribField.Piece> bitmap = Optional.empty();
        for (long position = start + 16; position < start + length - 4; ) {
            Octets head = new Octets(file.piece(position, 5));
            long size = head.unsigned(1, 4);
            int number = head.at(5);
            if (size < 5 || position + size > start + length || number > 7) {
                throw file.damaged("the message at byte " + start + " has a section that does not fit it");
            }
            if (number == 7) {
                fields.add(new GribField(
                        parameter(discipline, latest[4]),
                        slice(file, latest[1], latest[4]),
                        2,
                        latest[3],
                        latest[6].at(6) == NO_BITMAP ? Optional.empty() : bitmap,
                        new GribField.Piece(position + 5, size - 5),
                        packing(latest[5])));
            } else {
                latest[number] = new Octets(file.piece(position, Math.min(size, number == 6 ? 6 : LONGEST_HEADER)));
                // A later field may refer back to this bitmap.
                bitmap = number == 6 && latest[6].at(6) == 0
                        ? Optional.of(new GribField.Piece(position + 6, size - 6))
                        : bitmap;
            }
            position += size;
        }
        return fields;
    }

    /** Templates 4.0 and 4.8 are a forecast at a time and over a period; 4.1 and 4.11 are the same for one member. */
    private static boolean isPlain(Octets product) {
        return List.of(0L, 1L, 8L, 11L).contains(product.unsigned(8, 9));
    }

    private static GribParameter parameter(int discipline, Octets product) {
        String code = discipline + "." + product.at(10) + "." + product.at(11);
        GriddedVariable.Role role = discipline == 0 && product.at(10) == 2 ? WINDS.get(product.at(11)) : null;
        if (role == null || !isPlain(product)) {
            return GribParameter.other(code + (role == null ? "" : " as a probability or a statistic of an ensemble"));
        }
        long template = product.unsigned(8, 9);
        // The statistic 2 is the maximum.
        boolean highest = template >= 8 && product.at(template == 8 ? 47 : 50) == 2;
        if (highest && (role == GriddedVariable.Role.EASTWARD || role == GriddedVariable.Role.NORTHWARD)) {
            return GribParameter.other(code + " as a maximum");
        }
        return switch (product.at(23)) {
            case ABOVE_GROUND -> GribParameter.wind(role, product.scaled(24), highest);
            case SURFACE -> GribParameter.wind(role, Double.NaN, highest);
            default -> GribParameter.aloft(role, product.at(23) + ":" + product.unsigned(25, 28));
        };
    }

    private static GriddedVariable.Slice slice(BinaryFile file, Octets identity, Octets product) throws InputException {
        if (!isPlain(product)) {
            return new GriddedVariable.Slice(Optional.empty(), Optional.empty(), 0, 0);
        }
        long template = product.unsigned(8, 9);
        Instant begins = identity.time(13)
                .plusSeconds(
                        product.signed(19, 22) * (product.at(18) == 13 ? 1 : GribFile.seconds(file, product.at(18))));
        return new GriddedVariable.Slice(
                Optional.of(template < 8 ? begins : product.time(template == 8 ? 35 : 38)),
                Optional.of(begins).filter(since -> template >= 8),
                template % 10 == 1 ? product.at(36) : 0,
                0);
    }

    private static GribField.Packing packing(Octets template) {
        return (file, data, nodes) -> {
            long count = template.unsigned(6, 9);
            if (count > nodes) {
                throw file.damaged("a field claims " + count + " values for " + nodes + " nodes");
            }
            int kind = (int) template.unsigned(10, 11);
            IntToDoubleFunction packed = switch (kind) {
                case 0 -> GribField.simple(data, template.at(20));
                case 2, 3 -> listed(ComplexPacking.unpack(template, data, (int) count));
                case 42 -> listed(CcsdsPacking.unpack(template, data, (int) count));
                default ->
                    throw file.unsupported(
                            "its values are packed "
                                    + (kind == 40 ? "as JPEG 2000" : kind == 41 ? "as PNG" : "by template 5." + kind),
                            "Convert it with ecCodes: grib_set -r -s packingType=grid_simple IN.grib2 OUT.grib2");
            };
            return GribField.scaled(
                    packed, template.bytes().getFloat(11), template.signed(16, 17), template.signed(18, 19));
        };
    }

    private static IntToDoubleFunction listed(float[] values) {
        return index -> values[index];
    }
}
