package org.gridhold.formats.opendss.script;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One value of a statement.
 *
 * @param name what stands before its equals sign, or the empty string
 * @param text the value without its quotes or brackets
 * @param closed false if the line ends before the value does
 */
record Word(String name, String text, boolean closed) {
    private static final String OPENING = "\"'([{";
    private static final String CLOSING = "\"')]}";
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,|\"']+");

    /** The words of a line, up to any comment. */
    static List<Word> split(String line) {
        List<Word> words = new ArrayList<>();
        String name = "";
        int at = skipBlanks(line, 0);
        while (!endsAt(line, at)) {
            int quote = OPENING.indexOf(line.charAt(at));
            int end = quote < 0 ? endOfBare(line, at) : line.indexOf(CLOSING.charAt(quote), at + 1);
            if (end < 0) {
                words.add(new Word(name, line.substring(at + 1).strip(), false));
                return words;
            }
            String text = line.substring(quote < 0 ? at : at + 1, end).strip();
            at = skipBlanks(line, quote < 0 ? end : end + 1);
            char next = at < line.length() ? line.charAt(at) : ' ';
            if (next == '=' && name.isEmpty()) {
                name = text;
            } else {
                words.add(new Word(name, text, true));
                name = "";
            }
            at = next == '=' || next == ',' ? skipBlanks(line, at + 1) : at;
        }
        if (!name.isEmpty()) {
            words.add(new Word(name, "", false));
        }
        return words;
    }

    /** The members of an array, or the cells of a matrix row by row. */
    static List<String> items(String text) {
        return SEPARATORS.splitAsStream(text).filter(item -> !item.isEmpty()).toList();
    }

    private static int endOfBare(String line, int start) {
        int end = start;
        while (!endsAt(line, end) && !isBlank(line.charAt(end)) && line.charAt(end) != ',' && line.charAt(end) != '=') {
            end++;
        }
        return end;
    }

    private static boolean endsAt(String line, int at) {
        return at >= line.length() || line.charAt(at) == '!' || line.startsWith("//", at);
    }

    private static int skipBlanks(String line, int start) {
        int at = start;
        while (at < line.length() && isBlank(line.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c);
    }
}
