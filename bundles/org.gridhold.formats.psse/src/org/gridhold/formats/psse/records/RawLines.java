package org.gridhold.formats.psse.records;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/** The lines of a RAW file, and their fields. Commas or spaces separate fields, and a slash starts a comment. */
final class RawLines {
    private final Iterator<String> lines;
    private final Place file;
    private String line = "";
    private int number;

    RawLines(String text, Place file) {
        this.file = file;
        lines = text.lines().iterator();
    }

    /** Moves on, past any column headings, and returns whether there was a line. */
    boolean advance() {
        while (lines.hasNext()) {
            line = lines.next().strip();
            number++;
            if (!line.startsWith("@!")) {
                return true;
            }
        }
        return false;
    }

    /** The same, and past blank lines and comments too. */
    boolean advanceToData() {
        while (advance()) {
            if (!line.isEmpty() && !line.startsWith("/")) {
                return true;
            }
        }
        return false;
    }

    String text() {
        return line;
    }

    Place place() {
        return file.atLine(number);
    }

    /** Whether the first field is this one letter or digit, without quotes. */
    boolean isMark(char mark) {
        return !line.isEmpty() && Character.toUpperCase(line.charAt(0)) == mark && endsField(1);
    }

    List<String> fields() throws InputException {
        List<String> fields = new ArrayList<>();
        int at = 0;
        while (at < line.length() && line.charAt(at) != '/') {
            char first = line.charAt(at);
            int end = at;
            if (first == '\'' || first == '"') {
                end = closingQuote(at) + 1;
                fields.add(line.substring(at + 1, end - 1));
            } else {
                while (!endsField(end)) {
                    end++;
                }
                fields.add(line.substring(at, end));
            }
            at = pastSpaces(end);
            at = line.startsWith(",", at) ? pastSpaces(at + 1) : at;
        }
        return fields;
    }

    /** A quote with more text right after it is an apostrophe, as in 'ST JOHN'S'. */
    private int closingQuote(int opening) throws InputException {
        int at = opening;
        do {
            at = line.indexOf(line.charAt(opening), at + 1);
        } while (at >= 0 && !endsField(at + 1));
        if (at < 0) {
            throw new InputException(
                    place(),
                    "a text in quotes is not closed",
                    "Check that the file is whole, and add the closing quote.");
        }
        // So is one before a space, if the next quote ends the field, as in 'ST JAMES' PARK'.
        int next = line.indexOf(line.charAt(opening), at + 1);
        return next > 0
                        && line.startsWith(",", next + 1)
                        && line.substring(at, next).chars().noneMatch(c -> c == ',' || c == '/')
                ? next
                : at;
    }

    private boolean endsField(int at) {
        return at == line.length() || line.charAt(at) == ',' || line.charAt(at) == '/' || isSpace(at);
    }

    private int pastSpaces(int from) {
        int at = from;
        while (at < line.length() && isSpace(at)) {
            at++;
        }
        return at;
    }

    private boolean isSpace(int at) {
        return Character.isWhitespace(line.charAt(at)) || Character.isSpaceChar(line.charAt(at));
    }
}
