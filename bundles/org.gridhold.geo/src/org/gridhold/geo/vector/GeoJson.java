package org.gridhold.geo.vector;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads GeoJSON. It is in longitude and latitude on WGS 84 (RFC 7946), unless it has the older member {@code crs}. */
final class GeoJson {
    private static final int MAX_DEPTH = 32;

    private GeoJson() {}

    static Layer read(Path file, Problems problems) throws InputException {
        String text = TextFiles.read(file, problems);
        List<Feature> features = new ArrayList<>();
        try {
            JsonReader reader = new JsonReader(new StringReader(text));
            reader.setNestingLimit(MAX_DEPTH);
            JsonObject root = JsonParser.parseReader(reader).getAsJsonObject();
            for (JsonElement item :
                    root.has("features") ? root.getAsJsonArray("features").asList() : List.of(root)) {
                features.add(feature(file, features.size() + 1, item.getAsJsonObject()));
            }
            Optional<String> system =
                    root.get("crs") instanceof JsonObject crs && crs.get("properties") instanceof JsonObject named
                            ? text(named.get("name"))
                            : Optional.empty();
            return new Layer(features, system.or(() -> Optional.of("EPSG:4326")));
        } catch (JsonParseException e) {
            Matcher line = Pattern.compile("line (\\d+)").matcher(String.valueOf(e.getMessage()));
            throw new InputException(
                    Place.of(file).atLine(line.find() ? Integer.parseInt(line.group(1)) : 0),
                    "this is not valid JSON, or is nested more than " + MAX_DEPTH + " deep; it may be cut off",
                    "Export it again as GeoJSON.");
        } catch (RuntimeException e) {
            throw new InputException(
                    Place.of(file),
                    "feature " + (features.size() + 1) + " is not GeoJSON",
                    "Give a FeatureCollection whose features have a geometry and properties.");
        }
    }

    private static Feature feature(Path file, int number, JsonObject json) {
        if (!json.has("geometry")) {
            throw new IllegalArgumentException("no geometry");
        }
        Map<String, String> properties = new LinkedHashMap<>();
        if (json.get("properties") instanceof JsonObject given) {
            given.asMap()
                    .forEach((name, value) ->
                            text(value).ifPresent(text -> properties.put(Names.normalise(name), text)));
        }
        text(json.get("id")).ifPresent(id -> properties.putIfAbsent("id", id));
        return new Feature(file, "", number, geometry(json.get("geometry")), properties);
    }

    private static Geometry geometry(JsonElement element) {
        if (!(element instanceof JsonObject json)) {
            return Shapes.FACTORY.createGeometryCollection();
        }
        String type = json.get("type").getAsString();
        if (type.equals("GeometryCollection")) {
            return Shapes.FACTORY.buildGeometry(json.getAsJsonArray("geometries").asList().stream()
                    .map(GeoJson::geometry)
                    .toList());
        }
        JsonArray coordinates = json.has("coordinates") ? json.getAsJsonArray("coordinates") : new JsonArray();
        Function<JsonElement, Geometry> part = switch (type.replace("Multi", "")) {
            case "Point" -> point -> Shapes.FACTORY.createPoint(point(point));
            case "LineString" -> line -> Shapes.line(points(line));
            case "Polygon" ->
                rings -> Shapes.polygon(rings.getAsJsonArray().asList().stream()
                        .map(ring -> Shapes.ring(points(ring)))
                        .toList());
            default -> throw new IllegalArgumentException(type);
        };
        return Shapes.FACTORY.buildGeometry((type.startsWith("Multi") || coordinates.isEmpty()
                        ? coordinates.asList()
                        : List.<JsonElement>of(coordinates))
                .stream().map(part).toList());
    }

    private static Optional<String> text(JsonElement value) {
        return value instanceof JsonPrimitive primitive
                ? Optional.of(
                                primitive.isNumber()
                                        ? Numbers.exact(primitive.getAsDouble())
                                        : primitive.getAsString().strip())
                        .filter(text -> !text.isEmpty())
                : Optional.empty();
    }

    private static Coordinate[] points(JsonElement list) {
        return list.getAsJsonArray().asList().stream().map(GeoJson::point).toArray(Coordinate[]::new);
    }

    private static Coordinate point(JsonElement pair) {
        return new Coordinate(
                pair.getAsJsonArray().get(0).getAsDouble(),
                pair.getAsJsonArray().get(1).getAsDouble());
    }
}
