package org.gridhold.geo.vector;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.geo.BinaryFile;
import org.gridhold.tables.Names;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.SQLiteConfig;

/** Reads the layers of features in a GeoPackage, which is a database of SQLite. */
final class GeoPackage {
    /** By the code in a geometry's flags: the bytes of the box that comes before its well-known binary. */
    private static final int[] BOX_BYTES = {0, 32, 48, 48, 64};

    private static final int LONGEST_QUERY_S = 120;

    private record Source(String table, String column, Optional<String> system) {}

    private GeoPackage() {}

    static List<Layer> read(BinaryFile file, Optional<String> wanted, Problems problems) throws InputException {
        // An immutable database gets no lock and no journal beside it.
        SQLiteConfig settings = new SQLiteConfig();
        settings.setReadOnly(true);
        try (Connection database =
                settings.createConnection("jdbc:sqlite:" + file.path().toUri() + "?immutable=1")) {
            List<Source> sources = sources(database);
            List<String> names = sources.stream().map(Source::table).toList();
            List<Layer> layers = new ArrayList<>();
            for (Source source : sources) {
                if (wanted.map(source.table()::equalsIgnoreCase).orElse(true)) {
                    layers.add(new Layer(features(file, database, source, sources.size() > 1), source.system()));
                }
            }
            if (layers.isEmpty()) {
                throw new InputException(
                        Place.of(file.path()),
                        "the GeoPackage has no layer of features"
                                + wanted.map(name -> " called '" + name + "'").orElse(""),
                        names.isEmpty() ? "Save a raster as a GeoTIFF." : Spelling.remedy(wanted.orElse(""), names));
            }
            if (layers.size() > 1) {
                problems.assumed(Place.of(file.path()), "all its layers are read: " + Problems.few(names));
            }
            return layers;
        } catch (SQLException e) {
            throw file.damaged("SQLite cannot read it as a GeoPackage");
        }
    }

    private static List<Source> sources(Connection database) throws SQLException {
        List<Source> sources = new ArrayList<>();
        try (Statement query = database.createStatement();
                ResultSet rows = query.executeQuery("""
                        SELECT table_name, column_name, organization, organization_coordsys_id, definition
                        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY table_name""")) {
            while (rows.next()) {
                Optional<String> system = "EPSG".equalsIgnoreCase(rows.getString(3))
                        ? Optional.of("EPSG:" + rows.getInt(4))
                        : Optional.ofNullable(rows.getString(5))
                                .filter(text -> !text.toLowerCase(Locale.ROOT).contains("undefined"));
                sources.add(new Source(String.valueOf(rows.getString(1)), String.valueOf(rows.getString(2)), system));
            }
        }
        return sources;
    }

    private static List<Feature> features(BinaryFile file, Connection database, Source source, boolean named)
            throws SQLException, InputException {
        List<Feature> features = new ArrayList<>();
        try (Statement query = database.createStatement()) {
            query.setQueryTimeout(LONGEST_QUERY_S);
            try (ResultSet rows =
                    query.executeQuery("SELECT * FROM \"" + source.table().replace("\"", "\"\"") + "\"")) {
                while (rows.next()) {
                    Map<String, String> properties = new LinkedHashMap<>();
                    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                        Object value = rows.getObject(column);
                        String text = value instanceof Double number
                                ? Numbers.exact(number)
                                : value == null || value instanceof byte[]
                                        ? ""
                                        : value.toString().strip();
                        if (!text.isEmpty()) {
                            properties.put(Names.normalise(rows.getMetaData().getColumnName(column)), text);
                        }
                    }
                    features.add(new Feature(
                            file.path(),
                            named ? source.table() : "",
                            features.size() + 1,
                            geometry(file, rows.getBytes(source.column())),
                            properties));
                }
            }
        }
        return features;
    }

    private static Geometry geometry(BinaryFile file, byte[] blob) throws InputException {
        try {
            return blob == null
                    ? Shapes.FACTORY.createGeometryCollection()
                    : new WKBReader(Shapes.FACTORY)
                            .read(Arrays.copyOfRange(blob, 8 + BOX_BYTES[blob[3] >> 1 & 7], blob.length));
        } catch (ParseException e) {
            throw file.unsupported(
                    "it has arcs or other geometry beyond points, lines and polygons",
                    "Convert it with: ogr2ogr -nlt CONVERT_TO_LINEAR OUT.gpkg IN.gpkg");
        }
    }
}
