package org.gridhold.api;

import java.io.Serializable;
import java.nio.file.Path;

/**
 * Where in the input something stands.
 *
 * @param source a file, a sheet or an option; empty if there is none
 * @param line the line or row, counted from 1; 0 for the source as a whole
 */
public record Place(String source, int line) implements Serializable {
    /** No place in particular. */
    public static final Place NOWHERE = new Place("", 0);

    /** A whole file. */
    public static Place of(Path file) {
        return new Place(file.toString(), 0);
    }

    /** A line of the same source. */
    public Place atLine(int number) {
        return new Place(source, number);
    }

    @Override
    public String toString() {
        return line > 0 && !source.isEmpty() ? source + ":" + line : source;
    }
}
