package org.gridhold.tables;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that belong to a Shapefile or a GeoTIFF, and stand beside it under the same name. */
public final class Sidecars {
    private Sidecars() {}

    /** Those that are read with a file. */
    public static List<Path> of(Path file) {
        return Names.extension(file).equals("shp")
                ? Stream.of("dbf", "prj", "cpg")
                        .flatMap(extension -> find(file, extension).stream())
                        .toList()
                : rasterNotes(file).stream().toList();
    }

    /** The file in which GDAL and ArcGIS keep what they could not write into a GeoTIFF. */
    public static Optional<Path> rasterNotes(Path file) {
        return Optional.of(file)
                .filter(raster -> Names.extension(raster).matches("tiff?"))
                .map(raster -> raster.resolveSibling(raster.getFileName() + ".aux.xml"))
                .filter(Files::isRegularFile);
    }

    /** The one with this extension, in lower or upper case. */
    public static Optional<Path> find(Path file, String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(ending -> file.resolveSibling(Names.stem(file) + "." + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
