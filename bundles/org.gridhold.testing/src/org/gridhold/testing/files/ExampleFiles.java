package org.gridhold.testing.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The made-up weather, rasters and routes of the coast's examples. */
public final class ExampleFiles {
    /** Their names. */
    public static final List<String> NAMES = List.of("forecast.nc", "surge.tif", "shakemap.xml", "routes.shp");

    private ExampleFiles() {}

    /** Writes them into a folder. */
    public static void write(Path folder) throws IOException {
        // A band of gusts crosses the coast from the east. Each member has its own strength and latitude.
        NetCdfWriter.write(
                folder.resolve("forecast.nc"),
                "gust",
                "m s-1",
                IntStream.rangeClosed(1, 24).asDoubleStream().toArray(),
                5,
                new Extent(27, -61.75, 0.25, 11, 9),
                (hour, member, latitude, longitude) -> rounded(14
                        + (42 + 3 * member)
                                * bell(latitude - 25.2 - 0.2 * member, 0.8)
                                * bell(longitude + 58.9 + 0.13 * hour, 0.6)));
        // The water is deepest at the shore by Bay City, and the open sea has no value.
        TiffWriter.write(
                folder.resolve("surge.tif"),
                new Extent(26.9, -61.6, 0.01, 240, 180),
                true,
                (latitude, longitude) -> longitude > -59.9
                        ? -9999
                        : rounded(Math.max(0, 3.4 * bell(latitude - 25.4, 0.6) - 6 * (-59.9 - longitude))));

        // Each ends a few hundred metres from its buses.
        ShapefileWriter.write(
                folder,
                "routes",
                List.of(
                        new ShapefileWriter.Route(
                                "Shore line south", 24.655, -59.990, 24.78, -59.93, 24.93, -59.92, 25.055, -59.983),
                        new ShapefileWriter.Route(
                                "Shore line north", 25.481, -60.076, 25.36, -59.95, 25.20, -59.93, 25.059, -59.980),
                        new ShapefileWriter.Route(
                                "Harbour line", 25.485, -60.079, 25.60, -60.12, 25.70, -60.04, 25.750, -59.941)));

        Extent shaken = new Extent(27, -61.7, 0.1, 26, 21);
        StringBuilder xml = new StringBuilder("""
                <?xml version="1.0" encoding="UTF-8"?>
                <shakemap_grid xmlns="http://earthquake.usgs.gov/eqcenter/shakemap">
                <event magnitude="6.8" lat="25.6" lon="-60.7" event_timestamp="2030-01-15T04:00:00Z" event_description="an invented earthquake"/>
                <grid_specification lon_min="-61.7" lat_min="24.5" lon_max="-59.7" lat_max="27.0" nlon="21" nlat="26"/>
                <grid_field index="1" name="LON" units="dd"/>
                <grid_field index="2" name="LAT" units="dd"/>
                <grid_field index="3" name="PGA" units="%g"/>
                <grid_data>
                """);
        for (int node = 0; node < shaken.rows() * shaken.columns(); node++) {
            double latitude = shaken.latitude(node / shaken.columns());
            double longitude = shaken.longitude(node % shaken.columns());
            xml.append(String.format(
                            Locale.ROOT,
                            "%.1f %.1f %.1f",
                            longitude,
                            latitude,
                            55 / (1 + 4 * StrictMath.hypot(latitude - 25.6, longitude + 60.7))))
                    .append('\n');
        }
        Files.writeString(folder.resolve("shakemap.xml"), xml + "</grid_data>\n</shakemap_grid>\n");
    }

    private static double bell(double distance, double width) {
        return StrictMath.exp(-distance * distance / (2 * width * width));
    }

    private static double rounded(double value) {
        return Math.rint(10 * value) / 10;
    }
}
