package org.gridhold.api.table;

import java.util.NoSuchElementException;
import java.util.Optional;
import org.gridhold.api.Place;

/** One row of an {@link InputTable}. Gridhold implements it. */
public interface InputRow {
    /** Where the row stands. */
    Place place();

    /** The cell of an optional column. */
    <T> Optional<T> find(InputColumn<T> column);

    /** The cell of a required column. */
    default <T> T get(InputColumn<T> column) {
        return find(column).orElseThrow(() -> new NoSuchElementException(place() + " has no " + column.key()));
    }
}
