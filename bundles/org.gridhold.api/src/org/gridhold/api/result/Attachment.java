package org.gridhold.api.result;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.gridhold.model.Grid;
import org.gridhold.model.io.GridFiles;

/**
 * A file that a run leaves in its result folder.
 *
 * @param fileName a plain name with its extension, such as {@code plan.grid}
 * @param title what it is
 * @param content its bytes
 */
public record Attachment(String fileName, String title, byte[] content) {
    /** A grid, as {@code NAME.grid}. */
    public static Attachment ofGrid(String name, String title, Grid grid) {
        try {
            return new Attachment(name + ".grid", title, GridFiles.toBytes(grid));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
