package org.gridhold.geo.grib;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.gridded.GriddedVariable;

/** Reads the header of a message in edition 1 of GRIB. */
final class EditionOne {
    private static final int ECMWF = 98;
    private static final int ABOVE_GROUND = 105;
    private static final int SURFACE = 1;
    /** ECMWF's own parameters, by table and number, stand at the surface and say their height by their code. */
    private static final Map<String, GribParameter> OF_ECMWF = Map.of(
            "128.165", GribParameter.wind(GriddedVariable.Role.EASTWARD, 10, false),
            "128.166", GribParameter.wind(GriddedVariable.Role.NORTHWARD, 10, false),
            "128.207", GribParameter.wind(GriddedVariable.Role.SPEED, 10, false),
            "128.49", GribParameter.wind(GriddedVariable.Role.GUST, 10, true),
            "128.123", GribParameter.wind(GriddedVariable.Role.GUST, 10, true),
            "228.28", GribParameter.wind(GriddedVariable.Role.GUST, 10, true),
            "228.29", GribParameter.wind(GriddedVariable.Role.GUST, 10, false),
            "228.246", GribParameter.wind(GriddedVariable.Role.EASTWARD, 100, false),
            "228.247", GribParameter.wind(GriddedVariable.Role.NORTHWARD, 100, false));

    private static final Map<Integer, GriddedVariable.Role> OF_WMO = Map.of(
            32,
            GriddedVariable.Role.SPEED,
            33,
            GriddedVariable.Role.EASTWARD,
            34,
            GriddedVariable.Role.NORTHWARD,
            180,
            GriddedVariable.Role.GUST);

    private EditionOne() {}

    static GribField read(BinaryFile file, long start) throws InputException, IOException {
        Octets product = section(file, start + 8);
        long position = start + 8 + product.length();
        Octets grid = (product.at(8) & 0x80) == 0 ? new Octets(ByteBuffer.allocate(0)) : section(file, position);
        position += grid.length();
        Optional<GribField.Piece> bitmap = Optional.empty();
        if ((product.at(8) & 0x40) != 0) {
            long length = new Octets(file.piece(position, 3)).unsigned(1, 3);
            bitmap = Optional.of(new GribField.Piece(position + 6, length - 6));
            position += length;
        }
        Octets head = new Octets(file.piece(position, 11));
        // The reference is one of IBM's floating-point numbers, with an exponent of base 16.
        double reference = (head.at(7) < 0x80 ? 1 : -1) * head.unsigned(8, 10) * Math.pow(16, (head.at(7) & 0x7F) - 70);
        return new GribField(
                parameter(product),
                slice(file, product),
                1,
                grid,
                bitmap,
                new GribField.Piece(position + 11, head.unsigned(1, 3) - 11),
                (open, data, nodes) -> {
                    if ((head.at(4) & 0xD0) != 0) {
                        throw open.unsupported(
                                "its values have the second-order or spectral packing of GRIB1",
                                "Convert it with: grib_set -r -s packingType=grid_simple IN OUT");
                    }
                    return GribField.scaled(
                            GribField.simple(data, head.at(11)), reference, head.signed(5, 6), product.signed(27, 28));
                });
    }

    private static GribParameter parameter(Octets product) {
        String code = product.at(4) + "." + product.at(9);
        GriddedVariable.Role role = product.at(4) <= 3 ? OF_WMO.get(product.at(9)) : null;
        if (role == null) {
            return product.at(5) == ECMWF
                    ? OF_ECMWF.getOrDefault(code, GribParameter.other(code))
                    : GribParameter.other(code);
        }
        return switch (product.at(10)) {
            case ABOVE_GROUND -> GribParameter.wind(role, product.unsigned(11, 12), false);
            case SURFACE -> GribParameter.wind(role, Double.NaN, false);
            default -> GribParameter.aloft(role, product.at(10) + ":" + product.unsigned(11, 12));
        };
    }

    private static GriddedVariable.Slice slice(BinaryFile file, Octets product) throws InputException {
        Instant run = LocalDateTime.of(
                        100 * (product.at(25) - 1) + product.at(13),
                        product.at(14),
                        product.at(15),
                        product.at(16),
                        product.at(17))
                .toInstant(ZoneOffset.UTC);
        long unitS = GribFile.seconds(file, product.at(18));
        boolean period = product.at(21) >= 2 && product.at(21) <= 5;
        long steps = product.at(21) == 10 ? product.unsigned(19, 20) : product.at(period ? 20 : 19);
        return new GriddedVariable.Slice(
                Optional.of(run.plusSeconds(steps * unitS)),
                Optional.of(run.plusSeconds(product.at(19) * unitS)).filter(since -> period),
                product.at(5) == ECMWF && product.length() >= 50 ? product.at(50) : 0,
                0);
    }

    private static Octets section(BinaryFile file, long position) throws InputException, IOException {
        return new Octets(file.piece(position, new Octets(file.piece(position, 3)).unsigned(1, 3)));
    }
}
