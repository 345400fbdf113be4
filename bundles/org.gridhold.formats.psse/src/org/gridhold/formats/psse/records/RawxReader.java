package org.gridhold.formats.psse.records;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;

/** Reads the records of a RAWX file. It is JSON, in which each table lists its fields and then its rows. */
public final class RawxReader {
    /** Gson gives its position only as a part of its texts. */
    private static final Pattern LINE = Pattern.compile("at line (\\d+)");

    private record Row(String[] values, int line) {}

    private final JsonReader json;
    private final Place file;
    private final Problems problems;
    private final Map<Section, List<Entry>> sections = new EnumMap<>(Section.class);
    private final List<Entry> headers = new ArrayList<>();

    private RawxReader(JsonReader json, Place file, Problems problems) {
        this.problems = problems;
        this.json = json;
        this.file = file;
    }

    public static CaseData read(String text, Place file, Problems problems) throws InputException {
        RawxReader reader = new RawxReader(new JsonReader(new StringReader(text)), file, problems);
        try {
            reader.readDomains();
        } catch (IOException | IllegalStateException e) {
            throw new InputException(
                    file.atLine(reader.line()),
                    "this is not valid RAWX, which is JSON with tables of fields and data; it may be cut off",
                    "Check that the file is whole, and check the commas, quotes and brackets on this line.");
        }
        if (reader.headers.isEmpty()) {
            problems.assumed(file, "the base power is 100 MVA, since the file has no table caseid");
            reader.headers.add(new Entry(Section.SETTINGS, Layout.of("ic"), new String[0], file, 0));
        }
        return new CaseData(file, reader.headers.getFirst(), reader.sections);
    }

    private void readDomains() throws IOException {
        json.beginObject();
        while (json.hasNext()) {
            String domain = json.nextName();
            if (domain.equalsIgnoreCase("network")) {
                json.beginObject();
                while (json.hasNext()) {
                    readTable(json.nextName().toLowerCase(Locale.ROOT));
                }
                json.endObject();
            } else {
                entries(Section.UNKNOWN)
                        .add(new Entry(Section.UNKNOWN, Layout.of("name"), new String[] {domain}, file, line()));
                json.skipValue();
            }
        }
        json.endObject();
    }

    private void readTable(String table) throws IOException {
        String[] fields = {};
        List<Row> rows = new ArrayList<>();
        json.beginObject();
        while (json.hasNext()) {
            switch (json.nextName().toLowerCase(Locale.ROOT)) {
                case "fields" -> fields = readRow().values();
                case "data" -> readRows(rows);
                default -> json.skipValue();
            }
        }
        json.endObject();
        Map<String, Integer> positions = new HashMap<>();
        for (int position = 0; position < fields.length; position++) {
            positions.put(fields[position].strip().toLowerCase(Locale.ROOT), position);
        }
        Layout layout = new Layout(positions, List.of(Math.max(1, fields.length)));
        boolean header = table.equals("caseid");
        Section section = header ? Section.SETTINGS : Section.ofTable(table);
        rows.stream()
                .filter(row -> row.values().length > layout.size())
                .findFirst()
                .ifPresent(row -> problems.warning(
                        file.atLine(row.line()),
                        "rows of the table " + table
                                + " have more values than it has fields, and the last values are not read",
                        "Check that the fields are in the order of the values."));
        for (Row row : rows) {
            (header ? headers : entries(section)).add(new Entry(section, layout, row.values(), file, row.line()));
        }
    }

    /** A table of one row may give it without the outer brackets. */
    private void readRows(List<Row> rows) throws IOException {
        json.beginArray();
        while (json.hasNext()) {
            Row row = json.peek() == JsonToken.BEGIN_ARRAY ? readRow() : readValues();
            if (row.values().length > 0) {
                rows.add(row);
            }
        }
        json.endArray();
    }

    private Row readRow() throws IOException {
        json.beginArray();
        Row row = readValues();
        json.endArray();
        return row;
    }

    private Row readValues() throws IOException {
        int line = line();
        List<String> values = new ArrayList<>();
        while (json.hasNext()) {
            if (json.peek() == JsonToken.NULL) {
                json.nextNull();
                values.add("");
            } else {
                values.add(json.nextString());
            }
        }
        return new Row(values.toArray(String[]::new), line);
    }

    private List<Entry> entries(Section section) {
        return sections.computeIfAbsent(section, key -> new ArrayList<>());
    }

    private int line() {
        Matcher line = LINE.matcher(json.toString());
        return line.find() ? Integer.parseInt(line.group(1)) : 0;
    }
}
