package org.gridhold.api.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.parameter.Parameter;

/** A stateless reader, contributed to the {@code org.gridhold.api.formats} extension point. */
public interface Importer {

    /** What the key of every option of an importer starts with. */
    String PREFIX = "import.";
    /**
     * Adds a file or folder to the context's grid, which may already hold earlier sources. Whatever is not carried
     * over is reported as ignored, and whatever is made up as assumed. The grid is validated afterwards.
     *
     * @throws InputException if reading cannot go on
     */
    void read(Path source, ImportContext context) throws IOException, InputException;

    /**
     * The format's options, whose values {@link ImportContext#parameters} gives. Each key starts with {@link #PREFIX}.
     */
    default List<Parameter<?>> parameters() {
        return List.of();
    }

    /**
     * Adds sources of this format that follow one another. They are read one by one, unless the format spreads a
     * network over several files and reads them together.
     */
    default void readAll(List<Path> sources, ImportContext context) throws IOException, InputException {
        for (Path source : sources) {
            try {
                read(source, context);
            } catch (IOException e) {
                throw new InputException(Problem.of(source, "read", e));
            }
        }
    }

    /** Whether a file that has one of the format's extensions is really in this format. */
    default boolean recognises(Path source) throws IOException {
        return true;
    }
}
