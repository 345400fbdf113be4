package org.gridhold.geo;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.gridhold.api.AssetRef;
import org.gridhold.api.hazard.Site;

/** Collects points and lines into a GeoJSON file, one feature to a line. */
public final class GeoJsonWriter {
    private final StringJoiner features =
            new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n");

    /** Adds an asset: a point if its route has one position, a line if more, and nothing if none. */
    public void add(AssetRef asset, List<Site.Position> route, Map<String, String> texts, Map<String, Double> numbers) {
        if (route.isEmpty()) {
            return;
        }
        JsonArray points = new JsonArray();
        for (Site.Position position : route) {
            JsonArray pair = new JsonArray();
            pair.add(position.longitudeDeg());
            pair.add(position.latitudeDeg());
            points.add(pair);
        }
        JsonObject geometry = new JsonObject();
        geometry.addProperty("type", route.size() == 1 ? "Point" : "LineString");
        geometry.add("coordinates", route.size() == 1 ? points.get(0) : points);
        JsonObject properties = new JsonObject();
        properties.addProperty("kind", asset.family().key());
        properties.addProperty("id", asset.id());
        new TreeMap<>(texts).forEach(properties::addProperty);
        new TreeMap<>(numbers)
                .forEach((name, value) -> properties.addProperty(name, Double.isFinite(value) ? value : null));
        features.add("{\"type\":\"Feature\",\"geometry\":" + geometry + ",\"properties\":" + properties + "}");
    }

    public byte[] toBytes() {
        return features.toString().getBytes(StandardCharsets.UTF_8);
    }
}
