package org.gridhold.tables;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.table.InputColumn;

/** Finds the header row of a sheet, and in it the declared columns with their units. */
public final class Header {
    private static final int MAX_TITLE_ROWS = 30;
    private static final int MAX_UNIT_WORDS = 3;
    private static final Set<String> GUESS_WORDS = Set.of("assumed", "approx", "estimated");
    private static final Set<String> TIME_KEYS = Set.of("time", "date", "hour");
    private static final Set<String> CURRENCIES = Set.of("usd", "eur", "gbp");

    /**
     * A declared column, found.
     *
     * @param index its position in the row
     * @param factor converts its cells to the declared unit
     * @param unitStated whether the header states a unit
     * @param markedAssumed whether the header says that the values are guesses
     * @param rank lower for a header that is closer to the declared key
     */
    public record Match(int index, double factor, boolean unitStated, boolean markedAssumed, int rank) {}

    private final int rowIndex;
    private final Sheet.Row row;
    private final Map<InputColumn<?>, Match> matches = new LinkedHashMap<>();
    private final Map<InputColumn<?>, Match> rivals = new LinkedHashMap<>();

    private Header(int rowIndex, Sheet.Row row, List<InputColumn<?>> columns) {
        this.rowIndex = rowIndex;
        this.row = row;
        Map<InputColumn<?>, List<String>> names = new HashMap<>();
        columns.forEach(column -> names.put(column, namesOf(column)));
        for (int index = 0; index < row.cells().size(); index++) {
            List<String> words = words(row.cell(index));
            InputColumn<?> bestColumn = null;
            Match best = null;
            for (InputColumn<?> column : columns) {
                Match match = match(index, words, column, names.get(column));
                if (match == null && column.type() == String.class && TIME_KEYS.contains(column.key())) {
                    // The zone in "Time (UTC+1)" is read with the times.
                    match = match(index, words(TimeZones.without(row.cell(index))), column, names.get(column));
                }
                if (match != null && (best == null || match.rank() < best.rank())) {
                    bestColumn = column;
                    best = match;
                }
            }
            if (best != null) {
                offer(bestColumn, best);
            }
        }
    }

    /** The first row that has most of the columns; if none has any, the first row that is nearly full. */
    public static Header find(Sheet sheet, List<InputColumn<?>> columns) {
        List<Sheet.Row> top = sheet.rows().stream().limit(MAX_TITLE_ROWS).toList();
        int width = top.stream().mapToInt(Sheet.Row::filled).max().orElse(0);
        Header best = new Header(-1, new Sheet.Row(0, List.of()), columns);
        for (int i = 0; i < top.size(); i++) {
            Sheet.Row candidate = top.get(i);
            boolean wide = candidate.filled() * 2 > width;
            Header header = new Header(i, candidate, columns);
            if (header.matchCount() > best.matchCount() && (wide || header.matchCount() > 1)
                    || best.rowIndex < 0 && wide) {
                best = header;
            }
            if (best.matchCount() > 0 && best.row.filled() == width) {
                break;
            }
        }
        return best;
    }

    /** Whether two headers of the row are the same column, and neither is the closer. */
    Map<InputColumn<?>, Match> rivals() {
        return rivals;
    }

    /** The header's index among the sheet's rows, or -1 if the sheet is empty. */
    int rowIndex() {
        return rowIndex;
    }

    /** The header row. */
    public Sheet.Row row() {
        return row;
    }

    /** How many of the declared columns it has. */
    public int matchCount() {
        return matches.size();
    }

    /** Where a declared column is, if it is there. */
    public Optional<Match> match(InputColumn<?> column) {
        return Optional.ofNullable(matches.get(column));
    }

    /** The positions of the headers that are no declared column. */
    List<Integer> otherIndices() {
        Set<Integer> used = matches.values().stream().map(Match::index).collect(Collectors.toSet());
        return IntStream.range(0, row.cells().size())
                .filter(i -> !used.contains(i) && !row.cell(i).isEmpty())
                .boxed()
                .toList();
    }

    private static List<String> words(String name) {
        return List.of(Names.normalise(name).split("_"));
    }

    private void offer(InputColumn<?> column, Match match) {
        Match earlier = matches.get(column);
        if (earlier == null || match.rank() < earlier.rank()) {
            matches.put(column, match);
            rivals.remove(column);
        } else if (match.rank() == earlier.rank()) {
            rivals.put(column, match);
        }
    }

    /** The key, the key without its unit, and the aliases, all squashed. */
    private static List<String> namesOf(InputColumn<?> column) {
        List<String> words = words(column.key());
        String stem = String.join("", words);
        for (int cut = 1; cut < words.size() && !column.unit().isEmpty(); cut++) {
            if (Units.factor(String.join("_", words.subList(cut, words.size())), column.unit())
                            .orElse(0)
                    == 1) {
                stem = String.join("", words.subList(0, cut));
                break;
            }
        }
        return Stream.concat(
                        Stream.of(String.join("", words), stem),
                        column.aliases().stream().map(Names::squash))
                .toList();
    }

    private static Match match(int index, List<String> headerWords, InputColumn<?> column, List<String> names) {
        List<String> words = headerWords.stream()
                .filter(word -> !GUESS_WORDS.contains(word) && !CURRENCIES.contains(word))
                .toList();
        boolean guess = headerWords.stream().anyMatch(GUESS_WORDS::contains);
        if (words.isEmpty()) {
            words = headerWords;
            guess = false;
        }
        int whole = names.indexOf(String.join("", words));
        if (whole >= 0) {
            boolean stated = whole == 0
                    || column.unit().equals("money")
                    || headerWords.stream().anyMatch(CURRENCIES::contains);
            return new Match(index, 1, stated, guess, 3 * whole + 1);
        }
        for (int cut = Math.max(1, words.size() - MAX_UNIT_WORDS);
                cut < words.size() && column.type() == Double.class;
                cut++) {
            int named = names.lastIndexOf(String.join("", words.subList(0, cut)));
            OptionalDouble factor = named < 0
                    ? OptionalDouble.empty()
                    : Units.factor(String.join("_", words.subList(cut, words.size())), column.unit());
            if (factor.isPresent()) {
                // Of two headers for one column, the one in a metric unit is less likely to have been rounded.
                boolean metric = Math.log10(factor.getAsDouble()) % 1 == 0;
                return new Match(index, factor.getAsDouble(), true, guess, 3 * named + (metric ? 0 : 2));
            }
        }
        return null;
    }
}
