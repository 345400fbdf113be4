package org.gridhold.api.format;

import java.io.IOException;
import java.nio.file.Path;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.model.Grid;

/** A stateless writer, contributed to the {@code org.gridhold.api.formats} extension point. */
public interface Exporter {
    /**
     * Writes a valid grid, atomically. Whatever the format cannot hold is reported as ignored.
     *
     * @throws InputException if the grid lacks what the format requires; nothing is written then
     */
    void write(Grid grid, Path target, Problems problems) throws IOException, InputException;
}
