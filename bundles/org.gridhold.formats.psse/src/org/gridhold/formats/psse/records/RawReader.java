package org.gridhold.formats.psse.records;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;

/** Reads the records of a RAW file. Its sections have a fixed order; a 0 ends each, and a Q ends the data. */
public final class RawReader {
    private static final Layout HEADER = Layout.of("ic sbase rev");
    private static final Pattern VERSION_IN_COMMENT = Pattern.compile("(?i)PSS.{0,4}E[- ]?(\\d\\d)|rawd?(\\d\\d)");

    private final RawLines lines;
    private final Place file;
    private final RawFormat format;
    private final Map<Section, List<Entry>> sections = new EnumMap<>(Section.class);
    private final Map<Section, Layout> layouts = new EnumMap<>(Section.class);
    private final Layout twoWindings;
    private final Layout threeWindings;
    private final Layout lineWithoutBypass = new RawFormat(35).layout(Section.LINE);
    private boolean ended;

    private RawReader(RawLines lines, Place file, int version) {
        this.lines = lines;
        this.file = file;
        format = new RawFormat(version);
        Stream.of(Section.values()).forEach(section -> layouts.put(section, format.layout(section)));
        twoWindings = format.transformer(2);
        threeWindings = format.transformer(3);
    }

    public static CaseData read(String text, Place file, Problems problems) throws InputException {
        RawLines lines = new RawLines(text, file);
        if (!lines.advanceToData() || !lines.text().matches("[01,].*")) {
            throw new InputException(
                    lines.place(),
                    "this is not PSS/E RAW, whose first line starts with 0 or 1",
                    "Check that it is the file you meant.");
        }
        Entry header = new Entry(
                Section.SETTINGS,
                HEADER,
                lines.fields().toArray(String[]::new),
                file,
                lines.place().line());
        Matcher comment = VERSION_IN_COMMENT.matcher(lines.text());
        int version = header.whole("rev", 0);
        if (version == 0 && comment.find()) {
            version = Integer.parseInt(Objects.requireNonNullElse(comment.group(1), comment.group(2)));
        }
        // Two lines of titles follow.
        if (!lines.advance() || !lines.advance() || !lines.advanceToData()) {
            throw cutOff(lines, Section.BUS);
        }
        if (version == 0) {
            // Up to version 30 a bus has 11 fields, and the first line has no version.
            version = Character.isLetter(lines.text().charAt(0))
                    ? 35
                    : lines.fields().size() == 11 ? 30 : 33;
            problems.assumed(header.place(), "the file does not state its version, and is read as version " + version);
        }
        if (version < RawFormat.OLDEST || version > RawFormat.NEWEST) {
            throw new InputException(
                    header.place(),
                    "this is RAW of version " + version + ", and Gridhold reads versions " + RawFormat.OLDEST + " to "
                            + RawFormat.NEWEST,
                    "Save the case in one of those versions.");
        }
        RawReader reader = new RawReader(lines, file, version);
        reader.readSections(version >= 34);
        return new CaseData(file, header, reader.sections);
    }

    /** Starts with the first line of data already current. */
    private void readSections(boolean maybeSettings) throws InputException {
        String comment = "";
        boolean more = true;
        if (maybeSettings
                && (lines.isMark('0') || Character.isLetter(lines.text().charAt(0)))) {
            comment = readSection(Section.SETTINGS);
            more = !ended && lines.advanceToData();
        }
        for (Section section : format.sections()) {
            if (ended || !more && format.mayEndBefore(section)) {
                return;
            }
            if (!more) {
                throw cutOff(lines, section);
            }
            if (format.has(section, comment)) {
                comment = readSection(section);
                more = !ended && lines.advanceToData();
            }
        }
        for (; more && !lines.isMark('Q'); more = lines.advanceToData()) {
            if (!lines.isMark('0')) {
                add(Section.UNKNOWN, List.of());
            }
        }
    }

    /** Reads from the current line to the end of a section, and returns the text of the line that ends it. */
    private String readSection(Section section) throws InputException {
        while (!ended && !lines.isMark('0')) {
            ended = lines.isMark('Q');
            if (!ended) {
                readRecord(section);
            }
            if (!ended) {
                nextData(section);
            }
        }
        return lines.text().toUpperCase(Locale.ROOT);
    }

    private void readRecord(Section section) throws InputException {
        List<String> fields = section == Section.SETTINGS ? List.of() : lines.fields();
        switch (section) {
            case TRANSFORMER ->
                add(
                        section,
                        entry(section, twoWindings, fields).bus("kbus") == 0 ? twoWindings : threeWindings,
                        fields);
            case LINE -> add(section, format.lacksBypass(fields) ? lineWithoutBypass : layouts.get(section), fields);
            case CORRECTION -> readTable(fields);
            case MULTI_TERMINAL_DC -> readMultiTerminal(add(section, fields));
            case GNE -> skipModelData(add(section, fields), fields);
            case SUBSTATION -> readSubstation(add(section, fields).text("isub", ""));
            default -> add(section, fields);
        }
    }

    /** A point of zeros ends a table. From version 34 the factors are complex, and a full line may be continued. */
    private void readTable(List<String> first) throws InputException {
        int width = format.hasComplexCorrections() ? 3 : 2;
        List<String> points = first.subList(1, first.size());
        while (true) {
            for (int at = 0; at < points.size(); at += width) {
                List<String> fields = with(first.getFirst(), points.subList(at, Math.min(at + width, points.size())));
                Entry point = entry(Section.CORRECTION, layouts.get(Section.CORRECTION), fields);
                if (point.number("refact", 0) == 0 && point.number("imfact", 0) == 0) {
                    return;
                }
                add(Section.CORRECTION, fields);
            }
            if (!format.hasComplexCorrections() || points.size() != 6 * width) {
                return;
            }
            nextData(Section.CORRECTION);
            points = lines.fields();
        }
    }

    private void readMultiTerminal(Entry line) throws InputException {
        int converters = line.whole("nconv", 0);
        long parts = (long) converters + line.whole("ndcbs", 0) + line.whole("ndcln", 0);
        for (long part = 0; part < parts; part++) {
            nextData(Section.MULTI_TERMINAL_DC);
            add(
                    part < converters ? Section.DC_CONVERTER : Section.DC_PART,
                    with(line.text("name", ""), lines.fields()));
        }
    }

    /** After its buses a GNE device gives three counts, three further fields, and then as many values as it counted. */
    private void skipModelData(Entry device, List<String> fields) throws InputException {
        boolean oneLine = fields.size() > 7 + device.code("nterm", 1, 0, fields.size());
        Entry counts = entry(
                Section.GNE,
                Layout.of("-" + Math.max(3, fields.size() - (oneLine ? 6 : 3)) + " nreal nintg nchar"),
                fields);
        long values = (long) counts.whole("nreal", 0) + counts.whole("nintg", 0) + counts.whole("nchar", 0);
        if (!oneLine) {
            nextData(Section.GNE);
        }
        for (; values > 0; values -= lines.fields().size()) {
            nextData(Section.GNE);
        }
    }

    private void readSubstation(String number) throws InputException {
        for (Section part : List.of(Section.NODE, Section.NODE_SWITCH, Section.TERMINAL)) {
            for (nextData(part); !lines.isMark('0'); nextData(part)) {
                if (lines.isMark('Q')) {
                    ended = true;
                    return;
                }
                List<String> fields = with(number, lines.fields());
                if (part == Section.TERMINAL && fields.size() > 5) {
                    // The id comes last, after however many other buses the equipment has.
                    fields.add(4, fields.removeLast());
                }
                add(part, fields);
            }
        }
    }

    private Entry add(Section section, List<String> fields) throws InputException {
        return add(section, layouts.get(section), fields);
    }

    /** Adds the record that starts with these fields, and reads any further lines of it. */
    private Entry add(Section section, Layout layout, List<String> first) throws InputException {
        String[] values = new String[layout.size()];
        int[] numbers = new int[layout.widths().size()];
        int position = 0;
        for (int line = 0; line < numbers.length; line++) {
            if (line > 0 && !lines.advance()) {
                throw cutOff(lines, section);
            }
            List<String> fields = line == 0 ? first : lines.fields();
            numbers[line] = lines.place().line();
            int width = layout.widths().get(line);
            System.arraycopy(fields.toArray(String[]::new), 0, values, position, Math.min(width, fields.size()));
            position += width;
        }
        Entry entry = new Entry(section, layout, values, file, numbers);
        sections.computeIfAbsent(section, key -> new ArrayList<>()).add(entry);
        return entry;
    }

    /** A look at the current line alone. */
    private Entry entry(Section section, Layout layout, List<String> fields) {
        return new Entry(
                section,
                layout,
                fields.toArray(String[]::new),
                file,
                lines.place().line());
    }

    private void nextData(Section section) throws InputException {
        if (!lines.advanceToData()) {
            throw cutOff(lines, section);
        }
    }

    private static List<String> with(String first, List<String> rest) {
        List<String> fields = new ArrayList<>(rest);
        fields.addFirst(first);
        return fields;
    }

    private static InputException cutOff(RawLines lines, Section section) {
        return new InputException(
                lines.place(),
                "the file ends in the section of " + section.noun() + "; it may be cut off",
                "Check that the file is whole. If it is, end it with a line that holds Q.");
    }
}
