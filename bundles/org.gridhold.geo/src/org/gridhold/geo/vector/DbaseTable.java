package org.gridhold.geo.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.geo.BinaryFile;
import org.gridhold.tables.Names;

/** Reads the .dbf file of a Shapefile, whose rows are text in columns of fixed width. */
final class DbaseTable {
    private static final int DESCRIPTOR = 32;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private record Field(String name, char type, int start, int width) {}

    private DbaseTable() {}

    /** The cells of each row by normalised name; empty for a row that was deleted. */
    static List<Optional<Map<String, String>>> read(BinaryFile file, Optional<String> codePage)
            throws InputException, IOException {
        ByteBuffer head = file.piece(0, DESCRIPTOR).order(ByteOrder.LITTLE_ENDIAN);
        long count = head.getInt(4) & 0xFFFF_FFFFL;
        int firstRow = head.getShort(8) & 0xFFFF;
        int rowBytes = head.getShort(10) & 0xFFFF;
        file.require(firstRow, count * Math.max(1, rowBytes));
        Charset charset = codePage.map(page -> page.replaceFirst("(?i)^(ANSI )?(?=125\\d$)", "windows-")
                        .replaceFirst("^8859-?", "ISO-8859-"))
                .filter(name -> name.matches("[A-Za-z][\\w-]*") && Charset.isSupported(name))
                .map(Charset::forName)
                .orElse(StandardCharsets.UTF_8);
        List<Field> fields = new ArrayList<>();
        for (int position = DESCRIPTOR, start = 1;
                position + DESCRIPTOR < firstRow && !file.text(position, 1).equals("\r");
                position += DESCRIPTOR) {
            byte[] descriptor = file.piece(position, DESCRIPTOR).array();
            fields.add(new Field(
                    Names.normalise(text(descriptor, 0, 11, charset)),
                    (char) descriptor[11],
                    start,
                    descriptor[16] & 0xFF));
            start += fields.getLast().width();
        }
        List<Optional<Map<String, String>>> rows = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            byte[] row = file.piece(firstRow + i * rowBytes, rowBytes).array();
            Map<String, String> cells = new LinkedHashMap<>();
            for (Field field : fields) {
                String text = text(row, field.start(), field.width(), charset);
                boolean numeric = field.type() == 'N' || field.type() == 'F';
                // A number that is missing is written as stars.
                if (!text.isEmpty() && !(numeric && text.startsWith("*"))) {
                    cells.put(
                            field.name(),
                            numeric && text.matches("-?\\d+\\.\\d*") ? text.replaceFirst("\\.?0*$", "") : text);
                }
            }
            rows.add(Optional.of(cells).filter(any -> row[0] != '*'));
        }
        return rows;
    }

    /** Few files name their encoding, and text that is not UTF-8 is mostly Western European. */
    private static String text(byte[] bytes, int start, int width, Charset charset) {
        String text = new String(bytes, start, width, charset);
        return (text.indexOf('\ufffd') < 0 ? text : new String(bytes, start, width, WESTERN))
                .split("\0", -1)[0].strip();
    }
}
