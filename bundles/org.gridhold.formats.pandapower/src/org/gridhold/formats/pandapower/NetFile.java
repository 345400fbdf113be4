package org.gridhold.formats.pandapower;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.equipment.Frame;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.TextFiles;

/** The tables and settings in a pandapower JSON file, in the units and under the names of pandapower 2 and later. */
final class NetFile {
    private static final Pattern LINE = Pattern.compile("line (\\d+)");
    private static final String REMEDY = "Save the network again with pandapower.to_json.";
    private static final int MAX_DEPTH = 64;

    private final Place file;
    private final Map<String, Frame> frames = new LinkedHashMap<>();
    private final JsonObject others = new JsonObject();
    private final Map<List<String>, Optional<Frame.Row>> types = new HashMap<>();

    private NetFile(Place file) {
        this.file = file;
    }

    static NetFile read(Path source, Problems problems) throws InputException {
        NetFile net = new NetFile(Place.of(source));
        try (JsonReader reader = reader(TextFiles.read(source, problems))) {
            net.readMembers(reader, 0);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new InputException(
                        net.file.atLine(line(reader)), "more text follows the end of the network", REMEDY);
            }
        } catch (IOException | JsonParseException | IllegalStateException e) {
            throw new InputException(
                    net.file.atLine(line(e.getMessage())), "this is not valid JSON; the file may be cut off", REMEDY);
        }
        OldUnits.convert(net.frames);
        return net;
    }

    Map<String, Frame> frames() {
        return frames;
    }

    /** The network's own values, such as f_hz. */
    Frame.Row settings() {
        return row("settings", "1", others);
    }

    /** The options of the power flow that were saved with the network. */
    Frame.Row flowOptions() {
        return row(
                "user_pf_options",
                "1",
                others.get("user_pf_options") instanceof JsonObject options ? options : new JsonObject());
    }

    Optional<Frame.Row> standardType(String table, String name) {
        return types.computeIfAbsent(
                List.of(table, name),
                key -> others.get("std_types") instanceof JsonObject all
                                && all.get(table) instanceof JsonObject ofTable
                                && ofTable.get(name) instanceof JsonObject type
                        ? Optional.of(row("std_types", name, type))
                        : Optional.empty());
    }

    /** The pairs or triples of numbers in a cell, which holds a JSON list of them or a GeoJSON geometry. */
    static List<double[]> points(Frame.Row row, String column) throws InputException {
        if (row.text(column).isEmpty()) {
            return List.of();
        }
        try {
            JsonElement json = plain(JsonParser.parseReader(reader(row.text(column))));
            JsonArray list =
                    (json instanceof JsonObject geometry ? geometry.get("coordinates") : json).getAsJsonArray();
            return (list.isEmpty() || plain(list.get(0)).isJsonArray() ? list.asList() : List.<JsonElement>of(list))
                    .stream()
                            .map(point -> plain(point).getAsJsonArray().asList().stream()
                                    .mapToDouble(value -> value.isJsonNull()
                                            ? Double.NaN
                                            : plain(value).getAsDouble())
                                    .toArray())
                            .filter(point -> point.length >= 2 && Double.isFinite(point[0] + point[1]))
                            .toList();
        } catch (RuntimeException e) {
            throw row.error(column + " is not a list of points", "Correct it, or leave it empty.");
        }
    }

    /** A list of numbers that an object of Python's, which a cell holds, has under a key. */
    static double[] numbers(Frame.Row row, String column, String key) throws InputException {
        try {
            return plain(JsonParser.parseReader(reader(row.text(column)))
                            .getAsJsonObject()
                            .get(key))
                    .getAsJsonArray()
                    .asList()
                    .stream()
                    .mapToDouble(value -> plain(value).getAsDouble())
                    .toArray();
        } catch (RuntimeException e) {
            throw row.error(column + " has no list of numbers called " + key, REMEDY);
        }
    }

    /** The network is the root, or the root's _object, which some versions write as JSON inside a string. */
    private void readMembers(JsonReader reader, int depth) throws IOException, InputException {
        reader.beginObject();
        while (reader.hasNext()) {
            String name = reader.nextName();
            Place place = file.atLine(line(reader));
            if (depth == 0 && name.equals("_object") && reader.peek() == JsonToken.STRING) {
                readMembers(reader(reader.nextString().replace('\n', ' ')), 1);
            } else if (depth == 0 && name.equals("_object")) {
                readMembers(reader, 1);
            } else {
                member(name, JsonParser.parseReader(reader), place);
            }
        }
        reader.endObject();
    }

    private void member(String name, JsonElement value, Place place) throws InputException {
        try {
            if (value instanceof JsonObject object && text(object.get("_class")).endsWith("DataFrame")) {
                JsonElement content = object.get("_object");
                JsonObject table = (content.isJsonPrimitive()
                                ? JsonParser.parseReader(reader(content.getAsString()))
                                : content)
                        .getAsJsonObject();
                frames.put(
                        name,
                        table.get("data") instanceof JsonArray
                                ? split(name, table, place)
                                : byColumn(name, table, place));
            } else if (value instanceof JsonObject object
                    && !name.equals("std_types")
                    && !object.isEmpty()
                    && object.asMap().values().stream().allMatch(JsonElement::isJsonObject)) {
                frames.put(name, byColumn(name, object, place));
            } else {
                others.add(name, value);
            }
        } catch (RuntimeException e) {
            throw new InputException(
                    place, "the table " + name + " is damaged, or is not as pandas writes a table", REMEDY);
        }
    }

    private static Frame split(String name, JsonObject table, Place place) {
        List<String> columns = texts(table.getAsJsonArray("columns").asList());
        Frame frame = new Frame(name, place, columns, NumberStyle.DECIMAL_POINT);
        JsonArray index = table.getAsJsonArray("index");
        JsonArray data = table.getAsJsonArray("data");
        for (int i = 0; i < Math.max(index.size(), data.size()); i++) {
            List<String> cells = texts(data.get(i).getAsJsonArray().asList());
            if (cells.size() != columns.size()) {
                throw new JsonParseException("a row does not fit the columns");
            }
            frame.add(text(index.get(i)), new Sheet.Row(place.line(), cells));
        }
        return frame;
    }

    /** Before version 1.6, a table was an object of columns, and a column an object of cells by index. */
    private static Frame byColumn(String name, JsonObject table, Place place) {
        Frame frame = new Frame(name, place, List.copyOf(table.keySet()), NumberStyle.DECIMAL_POINT);
        List<JsonObject> columns = table.asMap().values().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        columns.stream()
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .forEach(id -> frame.add(
                        id,
                        new Sheet.Row(
                                place.line(),
                                columns.stream()
                                        .map(column -> text(column.get(id)))
                                        .toList())));
        return frame;
    }

    private Frame.Row row(String table, String id, JsonObject values) {
        List<String> keys = values.keySet().stream()
                .filter(key -> plain(values.get(key)).isJsonPrimitive())
                .toList();
        return new Frame(table, file, keys, NumberStyle.DECIMAL_POINT)
                .add(
                        id,
                        new Sheet.Row(
                                0,
                                keys.stream().map(key -> text(values.get(key))).toList()));
    }

    private static List<String> texts(List<JsonElement> values) {
        return values.stream().map(NetFile::text).toList();
    }

    private static String text(JsonElement value) {
        JsonElement plain = plain(value);
        return plain == null || plain.isJsonNull()
                ? ""
                : plain instanceof JsonPrimitive primitive ? primitive.getAsString() : plain.toString();
    }

    /** A value of numpy's, or a tuple, is wrapped in an object that names its class. */
    private static JsonElement plain(JsonElement value) {
        return value instanceof JsonObject object && object.has("_object") ? object.get("_object") : value;
    }

    /** Python writes NaN and Infinity, which strict JSON does not have. */
    private static JsonReader reader(String text) {
        JsonReader reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.LENIENT);
        reader.setNestingLimit(MAX_DEPTH);
        return reader;
    }

    /** Gson gives its position only as text. */
    private static int line(Object position) {
        Matcher line = LINE.matcher(String.valueOf(position));
        return line.find() ? Integer.parseInt(line.group(1)) : 0;
    }
}
