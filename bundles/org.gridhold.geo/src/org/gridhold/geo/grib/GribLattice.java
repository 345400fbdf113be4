package org.gridhold.geo.grib;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.CoordinateSystem;
import org.gridhold.geo.gridded.AxesLattice;
import org.gridhold.geo.gridded.Lattice;
import org.gridhold.geo.gridded.Ticks;

/** Reads the section of a GRIB message that says where its nodes are. */
final class GribLattice {
    /** A field is unpacked whole, and so many values take 160 MB. */
    private static final long MOST_NODES = 40_000_000;

    private static final int WESTWARD = 0x80;
    private static final int NORTHWARD = 0x40;
    /** Columns stored one after the other, or every other row reversed or shifted. */
    private static final int OTHER_ORDERS = 0x3F;

    private static final String REMEDY =
            "Put it on latitudes and longitudes, for instance with wgrib2's -new_grid latlon or with CDO's remapbil.";

    private final BinaryFile file;
    private final int rows;
    private final int columns;
    private final int scanning;

    private GribLattice(BinaryFile file, long rows, long columns, int scanning) throws InputException {
        if (rows < 2 || columns < 2 || (double) rows * columns > MOST_NODES) {
            throw file.unsupported(
                    "its grid claims " + columns + " by " + rows + " nodes",
                    "A grid needs 2 by 2 to 40 million nodes, in rows of equal length. " + REMEDY);
        }
        if ((scanning & OTHER_ORDERS) != 0) {
            throw file.unsupported("its values are not stored row by row in one direction", REMEDY);
        }
        this.file = file;
        this.rows = (int) rows;
        this.columns = (int) columns;
        this.scanning = scanning;
    }

    static Lattice of(BinaryFile file, int edition, Octets grid) throws InputException {
        try {
            return edition == 1 ? ofEditionOne(file, grid) : ofEditionTwo(file, grid);
        } catch (IndexOutOfBoundsException e) {
            throw file.damaged("a message does not describe its grid");
        }
    }

    private static Lattice ofEditionOne(BinaryFile file, Octets grid) throws InputException {
        if (grid.at(6) != 0 && grid.at(6) != 10 || grid.unsigned(7, 8) == 0xFFFF) {
            throw file.unsupported("it is GRIB1 on a grid that is not one of regular latitudes and longitudes", REMEDY);
        }
        IntToDoubleFunction degrees = octet -> grid.signed(octet, octet + 2) / 1e3;
        return new GribLattice(file, grid.unsigned(9, 10), grid.unsigned(7, 8), grid.at(28))
                .angular(degrees, new int[] {11, 14, 18, 21}, grid.at(6) == 0 ? 0 : 33, 36);
    }

    private static Lattice ofEditionTwo(BinaryFile file, Octets grid) throws InputException {
        int template = (int) grid.unsigned(13, 14);
        if (!List.of(0, 1, 20, 30).contains(template) || grid.at(11) != 0) {
            throw file.unsupported(
                    "its grid is of template 3." + template
                            + (grid.at(11) == 0 ? "" : " with rows of different lengths"),
                    REMEDY);
        }
        if (grid.unsigned(31, 34) * grid.unsigned(35, 38) != grid.unsigned(7, 10)) {
            throw file.damaged("a grid's rows and columns do not make its number of nodes");
        }
        GribLattice lattice =
                new GribLattice(file, grid.unsigned(35, 38), grid.unsigned(31, 34), grid.at(template < 20 ? 72 : 65));
        IntToDoubleFunction degrees = octet -> grid.signed(octet, octet + 3) / 1e6;
        return template < 20
                ? lattice.angular(degrees, new int[] {47, 51, 56, 60}, template == 0 ? 0 : 73, 77)
                : lattice.projected(grid, degrees, template == 30);
    }

    /**
     * @param corners the octets of the first latitude and longitude, and of the last
     * @param poleLatitude the octet of the latitude to which the south pole is turned, or 0
     */
    private Lattice angular(IntToDoubleFunction degrees, int[] corners, int poleLatitude, int poleLongitude) {
        double[] corner = IntStream.of(corners).mapToDouble(degrees).toArray();
        int sense = (scanning & WESTWARD) == 0 ? 1 : -1;
        double span = sense * (corner[3] - corner[1]);
        return new AxesLattice(
                new Ticks.Even(corner[0], (corner[2] - corner[0]) / (rows - 1), rows),
                new Ticks.Even(corner[1], sense * (span > 0 ? span : span + 360) / (columns - 1), columns),
                poleLatitude == 0
                        ? AxesLattice.DEGREES
                        : new AxesLattice.RotatedPole(
                                -degrees.applyAsDouble(poleLatitude), degrees.applyAsDouble(poleLongitude) + 180));
    }

    private Lattice projected(Octets grid, IntToDoubleFunction degrees, boolean lambert) throws InputException {
        String projection = lambert
                ? "+proj=lcc +lat_1=" + degrees.applyAsDouble(66) + " +lat_2=" + degrees.applyAsDouble(70) + " +lat_0="
                        + degrees.applyAsDouble(66)
                : "+proj=stere +lat_0=" + ((grid.at(64) & 0x80) == 0 ? 90 : -90) + " +lat_ts="
                        + degrees.applyAsDouble(48);
        CoordinateSystem system = CoordinateSystem.of(
                projection + " +lon_0=" + Math.IEEEremainder(degrees.applyAsDouble(52), 360) + " " + earth(grid),
                Place.of(file.path()));
        CoordinateSystem.Point first =
                system.toMap(new Site.Position(degrees.applyAsDouble(39), degrees.applyAsDouble(43)));
        return new AxesLattice(
                new Ticks.Even(first.y(), ((scanning & NORTHWARD) == 0 ? -1 : 1) * grid.unsigned(60, 63) / 1e3, rows),
                new Ticks.Even(first.x(), ((scanning & WESTWARD) == 0 ? 1 : -1) * grid.unsigned(56, 59) / 1e3, columns),
                new AxesLattice.Mapped(system));
    }

    /** Code table 3.2. */
    private String earth(Octets grid) throws InputException {
        BiFunction<Double, Double, String> axes = (major, minor) -> "+a=" + major + " +b=" + minor;
        return switch (grid.at(15)) {
            case 0 -> axes.apply(6_367_470.0, 6_367_470.0);
            case 1 -> axes.apply(grid.scaled(16), grid.scaled(16));
            case 4, 5 -> "+ellps=WGS84";
            case 6 -> axes.apply(6_371_229.0, 6_371_229.0);
            case 7 -> axes.apply(grid.scaled(21), grid.scaled(26));
            case 8 -> axes.apply(6_371_200.0, 6_371_200.0);
            default -> throw file.unsupported("its Earth has the shape " + grid.at(15) + " of GRIB's table", REMEDY);
        };
    }
}
