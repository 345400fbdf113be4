package org.gridhold.tables;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that belong to a Shapefile, and stand beside it under the same name. */
public final class Sidecars {
    private Sidecars() {}

    /** Those that are read with a file. Only a Shapefile has any. */
    public static List<Path> of(Path file) {
        return Names.extension(file).equals("shp")
                ? Stream.of("dbf", "prj", "cpg")
                        .flatMap(extension -> find(file, extension).stream())
                        .toList()
                : List.of();
    }

    /** The one with this extension, in lower or upper case. */
    public static Optional<Path> find(Path file, String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(ending -> file.resolveSibling(Names.stem(file) + "." + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
