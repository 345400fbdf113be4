package org.gridhold.formats.opendss.script;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.tables.TextFiles;

/** Finds and reads the files that a script names, which may have been written on another system. */
final class ScriptFiles {
    /** Files that each redirect twice to the next would otherwise run for ever. */
    private static final int MAX_READS = 50_000;

    private static final long MAX_CHARACTERS = 1L << 30;

    private final Problems problems;
    private final Remarks remarks;
    private final Consumer<Path> inputs;
    private int reads;
    private long characters;

    ScriptFiles(Problems problems, Remarks remarks, Consumer<Path> inputs) {
        this.problems = problems;
        this.remarks = remarks;
        this.inputs = inputs;
    }

    /** The lines of a file. The last is empty if the file ends with a line break. */
    String[] lines(Path file) throws InputException {
        if (++reads > MAX_READS || characters > MAX_CHARACTERS) {
            throw new InputException(
                    Place.of(file),
                    "the script reads more than " + MAX_READS + " files, or more than 1 GB in all",
                    "Import a script that builds the circuit once.");
        }
        inputs.accept(file);
        // The system's own files claim to be empty, and reading one may never end.
        String text = file.toFile().length() == 0 ? "" : TextFiles.read(file, problems);
        characters += text.length();
        return text.split("\n", -1);
    }

    /**
     * The file or folder that a name stands for, in any letter case. An absolute path that is not on this machine is
     * looked for below the folder, by ever shorter ends of it.
     */
    Optional<Path> find(Path folder, String written, Predicate<Path> wanted, Place place) {
        String name = written.replace('\\', '/');
        List<String> parts =
                Stream.of(name.split("/")).filter(part -> !part.isEmpty()).toList();
        if (!name.matches("(/|[A-Za-z]:).*")) {
            return descend(folder, parts).filter(wanted);
        }
        // Windows would sign in to another machine merely to look at a network path.
        Optional<Path> found =
                name.startsWith("//") ? Optional.empty() : absolute(name).filter(wanted);
        for (int first = 1; found.isEmpty() && first < parts.size(); first++) {
            found = descend(folder, parts.subList(first, parts.size())).filter(wanted);
            found.ifPresent(path -> remarks.add(
                    Problem.Severity.ASSUMED,
                    place,
                    written,
                    "these paths are not on this machine, so files of the same names beside the script are read",
                    ""));
        }
        return found;
    }

    private static Optional<Path> absolute(String name) {
        try {
            return Optional.of(Path.of(name)).filter(Path::isAbsolute);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static Optional<Path> descend(Path folder, List<String> parts) {
        Path path = folder;
        try {
            for (String part : parts) {
                String[] members = Files.exists(path.resolve(part))
                        ? null
                        : path.toAbsolutePath().toFile().list();
                path = path.resolve(Stream.ofNullable(members)
                        .flatMap(Stream::of)
                        .filter(part::equalsIgnoreCase)
                        .sorted()
                        .findFirst()
                        .orElse(part));
            }
            return Optional.of(path);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
