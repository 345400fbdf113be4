package org.gridhold.study.file;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.gridhold.api.Place;
import org.gridhold.tables.Sheet;

/** A parameter's value as written, before its type is known. */
public sealed interface Value {
    /** Where it was written. */
    Place place();

    /** The value on one line. */
    String text();

    /** A number, a word, or a path relative to {@code folder}. */
    record Scalar(String text, Place place, Path folder) implements Value {}

    /** A list. */
    record Items(List<String> items, Place place) implements Value {
        @Override
        public String text() {
            return String.join(", ", items);
        }
    }

    /** A table written in the study. */
    record Rows(Sheet sheet, Place place) implements Value {
        @Override
        public String text() {
            return sheet.rows().stream()
                    .map(row -> String.join(", ", row.cells()))
                    .collect(Collectors.joining("; "));
        }
    }
}
