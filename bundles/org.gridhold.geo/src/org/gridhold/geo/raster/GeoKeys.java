package org.gridhold.geo.raster;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.geo.CoordinateSystem;

/** The keys by which a GeoTIFF names its coordinate system. */
final class GeoKeys {
    private static final int DIRECTORY = 34_735;
    private static final int DOUBLES = 34_736;
    private static final int TEXTS = 34_737;
    private static final int MODEL = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC = 2048;
    private static final int DATUM = 2050;
    private static final int ELLIPSOID = 2056;
    private static final int MAJOR_AXIS = 2057;
    private static final int PROJECTED = 3072;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int USER_DEFINED = 32_767;
    private static final Map<Integer, String> METHODS =
            Map.of(1, "tmerc", 8, "lcc", 9, "lcc", 10, "laea", 11, "aea", 16, "sterea");
    private static final Map<Integer, Double> METRES = Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200 / 3937.0);
    /** A parameter has several keys: that of the natural origin, of the false origin, and of the centre. */
    private static final Map<String, List<Integer>> PARAMETERS = new TreeMap<>(Map.of(
            "lat_1", List.of(3078, 3081),
            "lat_2", List.of(3079, 3078, 3081),
            "lon_0", List.of(3080, 3084, 3088),
            "lat_0", List.of(3081, 3085, 3089),
            "x_0", List.of(3082, 3086),
            "y_0", List.of(3083, 3087),
            "k_0", List.of(3092)));

    private final Place place;
    private final Map<Integer, Double> values = new HashMap<>();
    private final String citations;

    GeoKeys(TiffDirectory tags) throws InputException, IOException {
        place = Place.of(tags.file.path());
        double[] keys = tags.numbers(DIRECTORY);
        double[] doubles = tags.numbers(DOUBLES);
        for (int i = 4; i + 3 < keys.length; i += 4) {
            if (keys[i + 1] == 0 || keys[i + 1] == DOUBLES) {
                values.put((int) keys[i], keys[i + 1] == 0 ? keys[i + 3] : doubles[(int) keys[i + 3]]);
            }
        }
        citations = tags.text(TEXTS);
    }

    /** Whether the tie point is the centre of its cell, and not the corner. */
    boolean arePoints() {
        return code(RASTER_TYPE) == 2;
    }

    CoordinateSystem system() throws InputException {
        boolean geographic = code(MODEL) == 2;
        int code = code(geographic ? GEOGRAPHIC : PROJECTED);
        // ArcGIS writes a code together with a unit that is not the code's own, and then means its own text.
        Matcher esri = Pattern.compile("ESRI PE String = ([^|]+)").matcher(citations);
        if (esri.find() && (code == USER_DEFINED || values.containsKey(LINEAR_UNIT) && code(LINEAR_UNIT) != 9001)) {
            return CoordinateSystem.of(esri.group(1), place);
        }
        if (code != USER_DEFINED) {
            return CoordinateSystem.of("EPSG:" + code, place);
        }
        Optional<String> datum = CoordinateSystem.datum(code(GEOGRAPHIC))
                .or(() -> CoordinateSystem.datum(code(DATUM) - 2000))
                .or(() -> Optional.of("+ellps=GRS80")
                        .filter(same ->
                                List.of(7019, 7030).contains(code(ELLIPSOID)) || code(MAJOR_AXIS) == 6_378_137));
        Optional<String> projection = geographic ? Optional.of("+proj=longlat") : projection();
        if (datum.isEmpty() || projection.isEmpty()) {
            throw new InputException(
                    place,
                    values.isEmpty()
                            ? "the raster does not name its coordinate system"
                            : "the raster has a coordinate system of its own that is not known",
                    "Name it in hazard.raster_crs, as in EPSG:27700, or convert it with: gdalwarp -t_srs EPSG:4326 IN.tif OUT.tif");
        }
        return CoordinateSystem.of(projection.get() + " " + datum.get(), place);
    }

    private Optional<String> projection() {
        Double metres = METRES.get(code(LINEAR_UNIT));
        // The zones of UTM are 16001 to 16060 in the north, and 16101 to 16160 in the south.
        int zone = code(PROJECTION) % 100;
        if (metres != null && code(PROJECTION) / 200 == 80 && zone >= 1 && zone <= 60) {
            return Optional.of(
                    "+proj=utm +zone=" + zone + (code(PROJECTION) > 16_100 ? " +south" : "") + " +to_meter=" + metres);
        }
        if (metres == null || !METHODS.containsKey(code(METHOD))) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder("+proj=" + METHODS.get(code(METHOD)) + " +to_meter=" + metres);
        PARAMETERS.forEach((name, keys) -> keys.stream()
                .filter(values::containsKey)
                .findFirst()
                .ifPresent(key -> text.append(
                        " +" + name + "=" + Numbers.exact(values.get(key) * (name.matches("[xy]_0") ? metres : 1)))));
        return Optional.of(text.toString());
    }

    private int code(int key) {
        return values.getOrDefault(key, (double) USER_DEFINED).intValue();
    }
}
