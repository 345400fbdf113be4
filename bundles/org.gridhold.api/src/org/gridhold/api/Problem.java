package org.gridhold.api;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/**
 * Something that the user should know of the input or the run.
 *
 * @param severity how much it matters
 * @param place where it stands
 * @param assets the assets concerned, perhaps none
 * @param message the cause, as a clause with no full stop
 * @param remedy what to do, as a sentence; may be empty
 */
public record Problem(Severity severity, Place place, List<AssetRef> assets, String message, String remedy)
        implements Serializable {
    /** How much a problem matters. */
    public enum Severity {
        /** The study cannot run, or its result is incomplete. */
        ERROR,
        /** The result stands, but may not mean what the user expects. */
        WARNING,
        /** A value was not given, or was marked as a guess, and the result rests on it. */
        ASSUMED,
        /** Part of the input was not used. */
        IGNORED
    }

    /** Copies the list. */
    public Problem {
        assets = List.copyOf(assets);
    }

    /** A file could not be read or written; {@code action} is "read" or "write". */
    public static Problem of(Path file, String action, IOException failure) {
        String cause = switch (failure) {
            case NoSuchFileException e -> "no such file or folder";
            case AccessDeniedException e -> "permission denied";
            case FileAlreadyExistsException e -> e.getFile() + " is in the way";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(failure.getMessage());
        };
        String remedy = failure instanceof NoSuchFileException
                ? "Check the path."
                : "Check the path, its permissions and the free space.";
        return new Problem(Severity.ERROR, Place.of(file), List.of(), "cannot " + action + " it: " + cause, remedy);
    }

    /** Place, cause and remedy on one line. */
    @Override
    public String toString() {
        return (place.source().isEmpty() ? "" : place + ": ") + message + "." + (remedy.isEmpty() ? "" : " " + remedy);
    }
}
