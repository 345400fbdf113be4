package org.gridhold.geo.raster;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.CoordinateSystem;
import org.gridhold.geo.gridded.Lattice;
import org.gridhold.geo.gridded.NodeValues;
import org.gridhold.geo.gridded.Sampling;

/**
 * One band of a raster file, at the cells that some sites lie in. What the file marks as missing is NaN.
 *
 * @param unit as the file states it, if it does
 * @param description what kind of file it is, and what it says of itself
 */
public record Raster(NodeValues cells, Optional<String> unit, String description) {
    private static final String TOO_LARGE =
            "Coarsen it, for instance with gdalwarp -r max -tr, which keeps the highest value of each new cell.";

    /**
     * Reads a GeoTIFF, or the peak ground acceleration of a ShakeMap's grid.xml. It knows them by their content.
     *
     * @param system replaces the file's own coordinate system
     */
    public static Raster read(Path path, List<Site> sites, Optional<CoordinateSystem> system, Problems problems)
            throws InputException {
        return BinaryFile.read(path, file -> {
            if (Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+")
                    .anyMatch(file.text(0, (int) Math.min(4, file.size()))::equals)) {
                return GeoTiff.read(file, sites, system, problems);
            }
            if (file.text(0, (int) Math.min(2000, file.size())).contains("shakemap_grid")) {
                return ShakeMap.read(file, sites);
            }
            throw new InputException(
                    Place.of(path),
                    "this is neither a GeoTIFF nor the grid.xml of a ShakeMap",
                    "Unpack it if it is an archive, or convert it with: gdal_translate IN OUT.tif");
        });
    }

    /** Room for the cells that the sites lie in. */
    static NodeValues cellsAround(List<Site> sites, Lattice lattice, BinaryFile file) throws InputException {
        return NodeValues.around(sites, lattice, Sampling.CELL, 1, Place.of(file.path()), TOO_LARGE);
    }
}
