package org.gridhold.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes CSV in which text stays text when a spreadsheet opens it. */
public final class CsvWriter {
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r].*", Pattern.DOTALL);
    private static final Pattern NUMBERS = Pattern.compile("[-\\d.E ]+");

    private CsvWriter() {}

    /** The rows as UTF-8. Text beyond ASCII gets a byte-order mark, without which Excel misreads it. */
    public static byte[] toBytes(List<List<String>> rows) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(
                text, CSVFormat.RFC4180.builder().setRecordSeparator('\n').get())) {
            for (List<String> row : rows) {
                printer.printRecord(row.stream().map(CsvWriter::guard));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ((text.chars().anyMatch(c -> c > 127) ? "\uFEFF" : "") + text).getBytes(StandardCharsets.UTF_8);
    }

    /** An apostrophe keeps a spreadsheet from taking the cell for a formula. */
    private static String guard(String cell) {
        return FORMULA.matcher(cell).matches() && !NUMBERS.matcher(cell).matches() ? "'" + cell : cell;
    }

    /** Undoes the guard, so that an exported name reads back as it was. */
    static String unguard(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
