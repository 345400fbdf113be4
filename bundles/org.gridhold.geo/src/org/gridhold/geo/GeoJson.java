package org.gridhold.geo;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;

/** Reads GeoJSON (RFC 7946): longitude first, on WGS 84. */
public final class GeoJson {
    private static final int MAX_DEPTH = 32;

    private GeoJson() {}

    /** The features of a file. */
    public static List<Feature> read(Path file, Problems problems) throws InputException {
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
        return features;
    }

    private static Feature feature(Path file, int number, JsonObject json) throws InputException {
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
        List<List<Site.Position>> paths = new ArrayList<>();
        String type = "";
        if (json.get("geometry") instanceof JsonObject geometry) {
            type = geometry.get("type").getAsString();
            if (geometry.has("coordinates")) {
                collect(geometry.getAsJsonArray("coordinates"), paths);
            }
        }
        Feature feature = new Feature(file, number, type, paths, properties);
        for (Site.Position point : paths.stream().flatMap(List::stream).toList()) {
            if (!(Math.abs(point.latitudeDeg()) <= 90 && Math.abs(point.longitudeDeg()) <= 360)) {
                throw new InputException(
                        feature.place(),
                        "[" + Numbers.exact(point.longitudeDeg()) + ", " + Numbers.exact(point.latitudeDeg())
                                + "] is no position on Earth",
                        "GeoJSON gives the longitude first, in degrees. They may be swapped, or in a projection other than WGS 84.");
            }
        }
        return feature;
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

    private static void collect(JsonArray array, List<List<Site.Position>> paths) {
        if (array.isEmpty()) {
            return;
        }
        if (array.get(0).isJsonPrimitive()) {
            paths.add(List.of(position(array)));
        } else if (array.get(0).getAsJsonArray().get(0).isJsonPrimitive()) {
            paths.add(array.asList().stream().map(GeoJson::position).toList());
        } else {
            array.forEach(inner -> collect(inner.getAsJsonArray(), paths));
        }
    }

    private static Site.Position position(JsonElement pair) {
        return new Site.Position(
                pair.getAsJsonArray().get(1).getAsDouble(),
                pair.getAsJsonArray().get(0).getAsDouble());
    }
}
