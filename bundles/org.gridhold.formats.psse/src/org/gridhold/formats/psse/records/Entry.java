package org.gridhold.formats.psse.records;

import java.util.Locale;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/** One record. A field that is blank or absent takes the default that the caller gives. */
public final class Entry {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
    private static final int MAX_SHOWN = 40;

    private final Section section;
    private final Layout layout;
    private final String[] values;
    private final Place file;
    private final int[] lines;

    Entry(Section section, Layout layout, String[] values, Place file, int... lines) {
        this.section = section;
        this.layout = layout;
        this.values = values;
        this.file = file;
        this.lines = lines;
    }

    /** Where the record starts. */
    public Place place() {
        return file.atLine(lines[0]);
    }

    public boolean has(String field) {
        return !verbatim(field, "").isEmpty();
    }

    /** With any spaces that stand inside its quotes. */
    public String verbatim(String field, String otherwise) {
        Integer position = layout.positions().get(field);
        String value = position == null || position >= values.length ? null : values[position];
        return value == null || value.isBlank() ? otherwise : value;
    }

    public String text(String field, String otherwise) {
        return verbatim(field, otherwise).strip();
    }

    /** A number that has no default. */
    public double number(String field) throws InputException {
        String text = text(field, "");
        double value = NUMBER.matcher(text).matches()
                ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw wrong(field, "a number");
        }
        // Adding 0 turns -0, which PSS/E writes, into 0.
        return value + 0.0;
    }

    public double number(String field, double otherwise) throws InputException {
        return has(field) ? number(field) : otherwise;
    }

    /** A number that must be above 0, with a default that stands in for 0 too. */
    public double positive(String field, double otherwise) throws InputException {
        double value = number(field, 0) == 0 ? otherwise : number(field);
        if (!(value > 0)) {
            throw wrong(field, "a number above 0");
        }
        return value;
    }

    /** A number for which 0 means that there is none, and then null. */
    public Double given(String field) throws InputException {
        return number(field, 0) == 0 ? null : number(field);
    }

    public int whole(String field, int otherwise) throws InputException {
        double value = number(field, otherwise);
        if (value != (int) value) {
            throw wrong(field, "a whole number");
        }
        return (int) value;
    }

    /** A bus number, without the sign that marks a metered end or the side of a control; 0 for none. */
    public int bus(String field) throws InputException {
        return Math.abs(whole(field, 0));
    }

    /** One of a range of codes. */
    public int code(String field, int otherwise, int least, int most) throws InputException {
        int value = whole(field, otherwise);
        if (value < least || value > most) {
            throw wrong(field, "a code from " + least + " to " + most);
        }
        return value;
    }

    /** The field STAT, which is 1 by default. */
    public boolean isInService() throws InputException {
        return code("stat", 1, 0, 1) == 1;
    }

    /** The error of a field that is not what it should be. */
    public InputException wrong(String field, String expected) {
        String text = text(field, "");
        return new InputException(
                file.atLine(lines[Math.min(layout.lineOf(field), lines.length - 1)]),
                "in the " + (section == Section.SETTINGS ? "case identification" : section.noun()) + ", the field "
                        + field.toUpperCase(Locale.ROOT) + " is "
                        + (text.isEmpty()
                                ? "missing"
                                : "'" + text.substring(0, Math.min(text.length(), MAX_SHOWN)) + "'")
                        + ", but must be " + expected,
                "Correct it. If it looks right, check that no field or section before it is missing, and that the first line gives the right version.");
    }
}
