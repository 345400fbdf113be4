package org.gridhold.geo.grib;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.gridded.GriddedVariable;
import org.gridhold.geo.gridded.Lattice;

/** Lists the fields of a GRIB file, of edition 1 or 2, from their headers alone. */
public final class GribFile {
    /** A message may stand behind the heading of a bulletin. */
    private static final int LONGEST_HEADING = 1024;

    private static final int MARK =
            ByteBuffer.wrap("GRIB".getBytes(StandardCharsets.US_ASCII)).getInt();

    private record Key(GribParameter parameter, Octets grid) {}

    private GribFile() {}

    /** Whether a message begins near the start of the file. */
    public static boolean recognises(BinaryFile file) throws InputException, IOException {
        return nextMessage(file, 0, LONGEST_HEADING) >= 0;
    }

    /** One variable for each parameter and level. */
    public static List<GriddedVariable> variables(BinaryFile file) throws InputException, IOException {
        Map<Key, List<GribField>> fields = new LinkedHashMap<>();
        for (long start = nextMessage(file, 0, LONGEST_HEADING); start >= 0; ) {
            Octets head = new Octets(file.piece(start, 16));
            long length = head.at(8) == 1 ? head.unsigned(5, 7) : head.unsigned(9, 16);
            if (length < head.length() || !file.text(start + length - 4, 4).equals("7777")) {
                throw file.damaged("the message at byte " + start + " does not end where it says");
            }
            for (GribField field : head.at(8) == 1
                    ? List.of(EditionOne.read(file, start))
                    : EditionTwo.read(file, start, length, head.at(7))) {
                fields.computeIfAbsent(new Key(field.parameter(), field.grid()), key -> new ArrayList<>())
                        .add(field);
            }
            start = nextMessage(file, start + length, file.size());
        }
        return fields.values().stream().map(own -> variable(file, own)).toList();
    }

    private static GriddedVariable variable(BinaryFile file, List<GribField> fields) {
        GribField first = fields.getFirst();
        GribParameter parameter = first.parameter();
        GriddedVariable.Layout layout = () -> GribLattice.of(file, first.edition(), first.grid());
        return new GriddedVariable(
                file.path(),
                parameter.name(),
                parameter.aliases(),
                parameter.description(),
                parameter.role() == GriddedVariable.Role.OTHER ? "a unit that is no wind speed" : "m/s",
                parameter.role(),
                parameter.heightM(),
                layout,
                fields.stream().map(GribField::slice).toList(),
                (slices, nodes, sink) -> BinaryFile.read(file.path(), open -> {
                    Lattice lattice = layout.lattice();
                    for (int i = 0; i < slices.length; i++) {
                        fields.get(slices[i]).read(open, (long) lattice.rows() * lattice.columns(), nodes, i, sink);
                    }
                    return open;
                }));
    }

    /** Real files have stray bytes between their messages. It gives -1 if there is no further message. */
    private static long nextMessage(BinaryFile file, long from, long before) throws InputException, IOException {
        for (long position = from; position < before && position + 4 <= file.size(); position++) {
            if (file.at(position, ByteOrder.BIG_ENDIAN).getInt() == MARK) {
                int edition = file.at(position + 7, ByteOrder.BIG_ENDIAN).get();
                if (edition == 1 || edition == 2) {
                    return position;
                }
            }
        }
        return -1;
    }

    /** The seconds in a unit of time that both editions know. */
    static long seconds(BinaryFile file, int unit) throws InputException {
        return switch (unit) {
            case 0 -> 60;
            case 1 -> 3600;
            case 2 -> 86_400;
            case 10 -> 3 * 3600;
            case 11 -> 6 * 3600;
            case 12 -> 12 * 3600;
            default ->
                throw file.unsupported(
                        "its times are counted in the unit " + unit + " of GRIB's table",
                        "Convert it with: grib_to_netcdf -o OUT.nc IN");
        };
    }
}
