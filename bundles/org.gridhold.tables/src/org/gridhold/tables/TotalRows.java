package org.gridhold.tables;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;

/** Takes out the rows in which a spreadsheet adds up the others. An asset may be called Total too, so a name is not enough. */
public final class TotalRows {
    private static final String WORD = "(grand_?|sub_?)?totals?|sum|summe|gesamt|totale|σύνολο|συνολο";
    private static final Pattern ALONE = Pattern.compile(WORD);
    private static final Pattern AMONG_OTHERS = Pattern.compile("(^|_)(" + WORD + ")(_|$)");

    /** The sum that a sheet shows may be rounded, and so may its terms. */
    private static final double ROUNDING = 1e-3;

    private TotalRows() {}

    /**
     * The sheet without its totals, each of which is reported.
     *
     * @param noun what an ordinary row is, such as "bus"
     */
    public static Sheet without(Sheet sheet, List<InputColumn<?>> columns, String noun, Problems problems) {
        int first = Header.find(sheet, columns).rowIndex() + 1;
        List<Sheet.Row> body = sheet.rows().subList(first, sheet.rows().size());
        Map<Boolean, List<Sheet.Row>> named = body.stream()
                .filter(row -> row.filled() > 1
                        || ALONE.matcher(Names.normalise(label(row))).matches())
                .collect(Collectors.partitioningBy(
                        row -> AMONG_OTHERS.matcher(Names.normalise(label(row))).find()));
        List<Sheet.Row> plain = named.get(false);
        Set<Sheet.Row> totals = new HashSet<>();
        int previous = 0;
        for (Sheet.Row row : named.get(true)) {
            boolean alone = ALONE.matcher(Names.normalise(label(row))).matches();
            boolean gap = !plain.isEmpty()
                    && IntStream.range(0, plain.getFirst().cells().size())
                            .anyMatch(c -> row.cell(c).isEmpty()
                                    && plain.stream()
                                            .noneMatch(other -> other.cell(c).isEmpty()));
            boolean adds = addsUp(row, plain, 0) || addsUp(row, plain, previous);
            Place place = sheet.place().atLine(row.line());
            String what = "a row that is a total and no " + noun + ": '" + label(row) + "'";
            if (alone ? gap || adds : gap && adds) {
                problems.ignored(place, what);
            } else if (alone
                    && !plain.isEmpty()
                    && row.line() > plain.getLast().line()
                    && named.get(true).stream()
                                    .filter(other -> label(other).equals(label(row)))
                                    .count()
                            == 1) {
                problems.warning(
                        place,
                        "the last row, '" + label(row)
                                + "', was left out as a total, though it is not the sum of the others",
                        "If it is no total, rename it or move it up.");
            } else {
                continue;
            }
            totals.add(row);
            previous = row.line();
        }
        return totals.isEmpty()
                ? sheet
                : new Sheet(
                        sheet.name(),
                        sheet.place(),
                        sheet.rows().stream()
                                .filter(row -> !totals.contains(row))
                                .toList(),
                        sheet.numberStyle());
    }

    private static String label(Sheet.Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow();
    }

    /** Whether every number of the row is the sum of its column, from below a line down to the row. */
    private static boolean addsUp(Sheet.Row row, List<Sheet.Row> plain, int after) {
        List<Sheet.Row> above = plain.stream()
                .filter(other -> other.line() > after && other.line() < row.line())
                .toList();
        return Stream.of(NumberStyle.DECIMAL_POINT, NumberStyle.DECIMAL_COMMA).anyMatch(style -> {
            int[] numeric = IntStream.range(0, row.cells().size())
                    .filter(c -> style.parse(row.cell(c)).orElse(0) != 0)
                    .toArray();
            return numeric.length > 0
                    && IntStream.of(numeric).allMatch(c -> {
                        double sum = above.stream()
                                .mapToDouble(other -> style.parse(other.cell(c)).orElse(0))
                                .sum();
                        return Math.abs(style.parse(row.cell(c)).orElse(0) - sum) <= ROUNDING * Math.abs(sum);
                    });
        });
    }
}
