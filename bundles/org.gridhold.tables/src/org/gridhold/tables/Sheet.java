package org.gridhold.tables;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import org.gridhold.api.Place;

/**
 * The cells of a CSV file, a worksheet or an inline table, as text, before any header is known.
 *
 * @param name the file's or the sheet's name
 * @param place where it came from
 * @param rows the rows that hold anything
 * @param numberStyle what the source itself says of its decimal mark
 */
public record Sheet(String name, Place place, List<Row> rows, NumberStyle numberStyle) {
    /**
     * A row, with the space around each cell removed.
     *
     * @param line where it starts, from 1
     * @param cells its cells
     */
    public record Row(int line, List<String> cells) {
        private static final Pattern EDGE_SPACE =
                Pattern.compile("^[\\s\\p{Z}\\u200B\\u200E\\u200F]+|[\\s\\p{Z}\\u200B\\u200E\\u200F]+$");

        /** What XML cannot hold, and so no grid file could. */
        private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]");

        /** Trims the cells, and composes accents so that equal names are equal. */
        public Row {
            cells = cells.stream().map(Row::clean).toList();
        }

        /** A cell, or the empty string beyond the end of the row. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** How many cells hold anything. */
        public int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        /** Text as a cell holds it: trimmed, with composed accents and no control character. */
        public static String clean(String cell) {
            if (cell.chars().allMatch(c -> c >= ' ' && c < 128)) {
                return cell.strip();
            }
            String printable = CONTROL.matcher(cell).replaceAll(" ");
            return Normalizer.normalize(EDGE_SPACE.matcher(printable).replaceAll(""), Normalizer.Form.NFC);
        }
    }

    /** Drops the empty rows. */
    public Sheet {
        rows = rows.stream().filter(row -> row.filled() > 0).toList();
    }
}
