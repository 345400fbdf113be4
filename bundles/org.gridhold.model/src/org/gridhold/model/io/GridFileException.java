package org.gridhold.model.io;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A grid file is damaged, is of a later format, or is no grid file. */
public final class GridFileException extends IOException {
    /**
     * One thing wrong with the file.
     *
     * @param line where, counted from 1, or 0 for the whole file
     * @param cause what is wrong
     * @param remedy what to do about it
     */
    public record Fault(int line, String cause, String remedy) implements Serializable {}

    private final Fault[] faults;

    GridFileException(List<Fault> faults) {
        super(faults.getFirst().cause() + ". " + faults.getFirst().remedy());
        this.faults = faults.toArray(Fault[]::new);
    }

    /** Everything that is wrong, at least one. */
    public List<Fault> faults() {
        return List.of(faults);
    }
}
