package org.gridhold.workbench.sheet;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.gridhold.tables.NumberStyle;

/** Which rows are shown, and in what order. */
record RowOrder(String filter, int column, boolean descending) {
    static final RowOrder NATURAL = new RowOrder("", -1, false);

    private record Key(int row, double number, String text) {}

    RowOrder filtered(String text) {
        return new RowOrder(text.strip().toLowerCase(Locale.ROOT), column, descending);
    }

    /** Rising, then falling, then unsorted. */
    RowOrder clicked(int heading) {
        return heading == column && descending
                ? new RowOrder(filter, -1, false)
                : new RowOrder(filter, heading, heading == column);
    }

    List<Integer> rows(Cells cells) {
        int columns = cells.headings().size();
        IntStream rows = IntStream.range(0, cells.rowCount())
                .filter(row -> filter.isEmpty()
                        || IntStream.range(0, columns)
                                .anyMatch(c -> cells.shown(row, c)
                                        .toLowerCase(Locale.ROOT)
                                        .contains(filter)));
        if (column < 0) {
            return rows.boxed().toList();
        }
        // Numbers sort by value even among text, so that id 10 follows id 9. Empty cells come last either way.
        Comparator<Key> rising =
                Comparator.comparingDouble(Key::number).thenComparing(Key::text, String.CASE_INSENSITIVE_ORDER);
        return rows.mapToObj(row -> key(row, cells.text(row, column)))
                .sorted(Comparator.comparing((Key key) -> key.text().isEmpty())
                        .thenComparing(descending ? rising.reversed() : rising))
                .map(Key::row)
                .toList();
    }

    private static Key key(int row, String text) {
        return new Key(
                row, NumberStyle.DECIMAL_POINT.parse(text.split(" ±", 2)[0]).orElse(Double.NaN), text);
    }
}
