package org.gridhold.storm.exposure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.model.Asset;
import org.gridhold.model.AssetClass;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.OutageCurve;
import org.gridhold.model.io.GridFiles;
import org.gridhold.model.meta.Assets;

/** The curves that Gridhold offers to assets that have none. They are kept as a grid with classes and curves only. */
public final class CurveLibrary {
    private CurveLibrary() {}

    /** A fresh copy of the library's classes: the default for each group of assets, and wooden poles by age. */
    public static List<AssetClass> classes() {
        return List.copyOf(read().getAssetClasses());
    }

    /** A fresh copy of the library's outage curves: the one that needs most data first, and the one in wind alone last. */
    public static List<OutageCurve> outageCurves() {
        return List.copyOf(read().getOutageCurves());
    }

    /**
     * The class that an asset takes for one quantity. An overhead line whose poles have an age takes the wooden poles
     * that are nearest to it.
     *
     * @param library from {@link #classes}
     * @param poleAgeYr that of the lines that state none, if they too stand on wooden poles
     */
    public static Optional<AssetClass> classFor(
            List<AssetClass> library, Asset asset, Intensity quantity, Optional<Double> poleAgeYr) {
        AssetGroup group = Assets.groupOf(asset);
        Optional<String> wooden = asset instanceof Line line && group == AssetGroup.OVERHEAD_LINES
                ? Optional.ofNullable(line.getPoleAgeYr())
                        .or(() -> poleAgeYr)
                        .map(age -> "wooden-poles-" + (age <= 30 ? 20 : age <= 50 ? 40 : 60))
                : Optional.empty();
        return Stream.concat(
                        library.stream().filter(type -> wooden.equals(Optional.of(type.getId()))),
                        library.stream().filter(type -> type.getDefaultFor() == group))
                .filter(type -> type.getCurves().stream().anyMatch(curve -> curve.getQuantity() == quantity))
                .findFirst();
    }

    private static Grid read() {
        try (InputStream file = CurveLibrary.class.getResourceAsStream("library.grid")) {
            return GridFiles.read(file.readAllBytes()).grid();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
