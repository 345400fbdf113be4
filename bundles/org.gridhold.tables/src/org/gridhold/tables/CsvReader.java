package org.gridhold.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/** Splits delimited text into cells, finding the separator by itself. */
public final class CsvReader {
    private static final String SEPARATORS = "\t;|,";
    private static final Pattern SEPARATOR_HINT =
            Pattern.compile("\"?sep=(.)\"?[^\\S\\n]*\\n", Pattern.CASE_INSENSITIVE);
    private static final int SAMPLE_LINES = 200;

    private CsvReader() {}

    /** Parses text whose lines end in LF. */
    public static Sheet parse(String name, Place place, String text) throws InputException {
        Matcher hint = SEPARATOR_HINT.matcher(text);
        boolean hinted = hint.lookingAt();
        char separator = hinted ? hint.group(1).charAt(0) : separator(text);
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Sheet.Row> rows = new ArrayList<>();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(hinted ? text.substring(hint.end() - 1) : text, format)) {
            for (CSVRecord record : parser) {
                rows.add(new Sheet.Row(
                        line,
                        unwrapped(record, format).stream()
                                .map(CsvWriter::unguard)
                                .toList()));
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    place.atLine(line),
                    "a quoted cell is never closed; the file may be cut off",
                    "Add the closing quote, or save the file again.");
        }
        // Where commas separate the cells, they seldom mark decimals too.
        return new Sheet(name, place, rows, separator == ',' ? NumberStyle.DECIMAL_POINT : NumberStyle.UNKNOWN);
    }

    /** A spreadsheet that did not know the separator saves a row as one quoted cell, perhaps followed by its own commas. */
    private static List<String> unwrapped(CSVRecord record, CSVFormat format) throws IOException {
        if (record.size() > 1 || !record.get(0).contains(format.getDelimiterString() + '"')) {
            return record.toList();
        }
        try (CSVParser inner = CSVParser.parse(
                record.get(0).replaceFirst(",+$", ""),
                format.builder().setLenientEof(true).get())) {
            return inner.getRecords().getFirst().toList();
        }
    }

    /** The separator that splits most lines into the same number of cells. A comma loses ties: it may be decimal. */
    private static char separator(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(SAMPLE_LINES)
                .map(line -> line.replaceAll("\"[^\"]*\"", ""))
                .toList();
        char best = ',';
        long bestScore = 0;
        for (char candidate : SEPARATORS.toCharArray()) {
            Map<Long, Long> linesByCount = lines.stream()
                    .map(line -> line.chars().filter(c -> c == candidate).count())
                    .filter(count -> count > 0)
                    .collect(Collectors.groupingBy(count -> count, Collectors.counting()));
            long score = linesByCount.values().stream().max(Long::compare).orElse(0L);
            // Decimal commas may be as regular as the separator. They lose to one that the first line holds too.
            boolean decimal = candidate == ','
                    && bestScore >= 0.9 * score
                    && text.stripLeading().lines().findFirst().orElse("").indexOf(best) >= 0;
            if (score > bestScore && !decimal) {
                best = candidate;
                bestScore = score;
            }
        }
        // One column, whose header has no comma though its numbers do.
        boolean decimalCommas = best == ','
                && lines.size() > 1
                && !lines.getFirst().contains(",")
                && lines.stream()
                        .skip(1)
                        .allMatch(line ->
                                NumberStyle.DECIMAL_COMMA.parse(line.strip()).isPresent());
        return decimalCommas ? ';' : best;
    }
}
