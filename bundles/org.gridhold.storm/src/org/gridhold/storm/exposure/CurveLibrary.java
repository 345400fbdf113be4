package org.gridhold.storm.exposure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.gridhold.model.AssetClass;
import org.gridhold.model.io.GridFiles;

/** The curves that Gridhold offers to assets that have none. They are kept as a grid with classes only. */
public final class CurveLibrary {
    private CurveLibrary() {}

    /** A fresh copy of the library's classes, each the default for a group of assets. */
    public static List<AssetClass> classes() {
        try (InputStream file = CurveLibrary.class.getResourceAsStream("library.grid")) {
            return List.copyOf(GridFiles.read(file.readAllBytes()).grid().getAssetClasses());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
