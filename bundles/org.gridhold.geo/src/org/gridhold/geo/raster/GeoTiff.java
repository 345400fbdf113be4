package org.gridhold.geo.raster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.CoordinateSystem;
import org.gridhold.geo.gridded.AxesLattice;
import org.gridhold.geo.gridded.Lattice;
import org.gridhold.geo.gridded.NodeValues;
import org.gridhold.geo.gridded.Ticks;
import org.gridhold.tables.Sidecars;
import org.gridhold.tables.TextFiles;

/** Reads the first band of a GeoTIFF. */
final class GeoTiff {
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINTS = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int GDAL_METADATA = 42_112;
    private static final int GDAL_NO_DATA = 42_113;
    private static final int PHOTOMETRIC = 262;

    private GeoTiff() {}

    static Raster read(BinaryFile file, List<Site> sites, Optional<CoordinateSystem> given, Problems problems)
            throws InputException, IOException {
        TiffDirectory tags = new TiffDirectory(file);
        TiffBlocks blocks = new TiffBlocks(tags);
        Place place = Place.of(file.path());
        // The kinds 2 and 6 are colours, and 3 is a palette.
        long colours = tags.number(PHOTOMETRIC, 1);
        if (colours == 2 || colours == 6) {
            throw new InputException(
                    place,
                    "this is a picture in colours, and holds no values",
                    "Give the raster that it was drawn from.");
        }
        if (colours == 3) {
            problems.warning(
                    place,
                    "the raster has a table of colours, so its cells may be the numbers of classes and not values",
                    "If they are classes, replace each by its value.");
        }
        if (blocks.bands > 1) {
            problems.ignored(place, "all but the first of its " + blocks.bands + " bands");
        }
        GeoKeys keys = new GeoKeys(tags);
        NodeValues cells = Raster.cellsAround(
                sites, lattice(tags, blocks, keys, given.isPresent() ? given.get() : keys.system()), file);

        if (tags.hasMask()
                || Files.exists(file.path().resolveSibling(file.path().getFileName() + ".msk"))) {
            problems.warning(
                    place,
                    "the raster has a mask, which was not read, so the cells under it count with their stored values",
                    "Turn the mask into a missing value with: gdalwarp -ot Float32 -dstnodata -9999 IN.tif OUT.tif");
        }
        String metadata = tags.text(GDAL_METADATA);
        Optional<Path> beside = Sidecars.rasterNotes(file.path());
        String notes = beside.isPresent() ? TextFiles.read(beside.get(), problems) : "";
        double scale = note(notes, "Scale")
                .or(() -> item(metadata, "SCALE"))
                .map(Double::parseDouble)
                .orElse(1.0);
        double offset = note(notes, "Offset")
                .or(() -> item(metadata, "OFFSET"))
                .map(Double::parseDouble)
                .orElse(0.0);
        String mark = note(notes, "NoDataValue").orElse(tags.text(GDAL_NO_DATA).strip());
        double missing = mark.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? Double.parseDouble(mark) : Double.NaN;
        blocks.read(
                cells.nodes(),
                cells.values(),
                mark.isEmpty() ? 0 : missing,
                stored -> (float) stored == (float) missing ? Double.NaN : stored * scale + offset);
        return new Raster(
                cells,
                note(notes, "UnitType").or(() -> item(metadata, "UNITTYPE")).or(() -> item(metadata, "UNITS?")),
                "the GeoTIFF of " + blocks.columns + " by " + blocks.rows + " cells");
    }

    private static Lattice lattice(TiffDirectory tags, TiffBlocks blocks, GeoKeys keys, CoordinateSystem system)
            throws InputException, IOException {
        double[] scale = tags.numbers(PIXEL_SCALE);
        double[] tie = tags.numbers(TIE_POINTS);
        double[] matrix = tags.numbers(TRANSFORMATION);
        boolean tied = scale.length >= 2 && tie.length >= 6;
        if (!tied && (matrix.length < 16 || matrix[1] != 0 || matrix[4] != 0)) {
            throw new InputException(
                    Place.of(tags.file.path()),
                    matrix.length < 16
                            ? "this TIFF does not say where it lies"
                            : "the raster is turned against its coordinate system",
                    "Make a plain GeoTIFF of it, with its .tfw file if it has one: gdalwarp IN.tif OUT.tif");
        }
        double dx = tied ? scale[0] : matrix[0];
        double dy = tied ? -scale[1] : matrix[5];
        if (!Double.isFinite(1 / dx + 1 / dy + dx + dy)) {
            throw tags.file.damaged("its cells have no size");
        }
        double toCentre = keys.arePoints() ? 0 : 0.5;
        return new AxesLattice(
                new Ticks.Even((tied ? tie[4] - tie[1] * dy : matrix[7]) + toCentre * dy, dy, blocks.rows),
                new Ticks.Even((tied ? tie[3] - tie[0] * dx : matrix[3]) + toCentre * dx, dx, blocks.columns),
                new AxesLattice.Mapped(system));
    }

    /** What the file beside the raster says of the first band. It overrides the raster's own word, as in GDAL. */
    private static Optional<String> note(String notes, String name) {
        Matcher band = Pattern.compile("(?s)<PAMRasterBand band=\"1\">(.*?)</PAMRasterBand>")
                .matcher(notes);
        Matcher note = Pattern.compile("<" + name + "(?: [^>]*)?>([^<]+)<").matcher(band.find() ? band.group(1) : "");
        return note.find() ? Optional.of(note.group(1).strip()) : Optional.empty();
    }

    /** What GDAL has noted of the first band, or of the whole file. */
    private static Optional<String> item(String metadata, String name) {
        Matcher item = Pattern.compile("(?i)<Item name=\"" + name + "\"(?: sample=\"0\"[^>]*)?>([^<]+)<")
                .matcher(metadata);
        return item.find() ? Optional.of(item.group(1).strip()) : Optional.empty();
    }
}
