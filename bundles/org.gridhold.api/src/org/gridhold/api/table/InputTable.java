package org.gridhold.api.table;

import java.util.List;
import java.util.stream.DoubleStream;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Bounds;

/** A user's table whose declared columns have been found and checked. Gridhold implements it. */
public interface InputTable {
    /** Where the table came from; the line is that of its header. */
    Place place();

    /** The rows that hold anything. */
    List<InputRow> rows();

    /** Whether the table has a declared column. */
    boolean has(InputColumn<?> column);

    /** The header of a declared column as it was written, or its key if the table does not have it. */
    default String headerOf(InputColumn<?> column) {
        return column.key();
    }

    /** The headers that match no declared column, as written. */
    List<String> otherHeaders();

    /**
     * Reads one of the other columns as numbers. A cell that is not a number within the bounds is reported.
     *
     * @return one number per row, NaN for a cell that is empty or was reported
     */
    double[] numbers(String header, Bounds bounds, Problems problems);

    /** The text of one of the other columns, for each row. */
    default List<String> texts(String header) {
        return DoubleStream.of(numbers(header, Bounds.ANY, new Problems()))
                .mapToObj(number -> Double.isNaN(number) ? "" : Numbers.exact(number))
                .toList();
    }
}
