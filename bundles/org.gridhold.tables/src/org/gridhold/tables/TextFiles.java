package org.gridhold.tables;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;

/** The one place where users' bytes become text. */
public final class TextFiles {
    /** Well above the largest real case, and small enough to refuse before memory runs out. */
    private static final long MAX_BYTES = 256L << 20;

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset GREEK = Charset.forName("windows-1253");
    private static final Charset PERSIAN = Charset.forName("windows-1256");
    private static final Pattern FOREIGN_WORD = Pattern.compile("[^\\x00-\\x7F]{3,}");

    private TextFiles() {}

    /** Reads a text file in any usual encoding, with its lines ending in LF. A guessed encoding is reported. */
    public static String read(Path file, Problems problems) throws InputException {
        return decode(bytes(file), Place.of(file), problems);
    }

    /** The content of a file that is not too large to read. */
    public static byte[] bytes(Path file) throws InputException {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(
                        Place.of(file),
                        "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB",
                        "Split it, or leave out what the study does not need.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException(Problem.of(file, "read", e));
        }
    }

    /** Decodes the content of a text file. */
    public static String decode(byte[] bytes, Place place, Problems problems) throws InputException {
        Charset charset = unicodeCharset(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (charset != StandardCharsets.UTF_8) {
                throw new InputException(
                        place, "this is not valid " + charset + " text; it may be cut off", "Save it again as UTF-8.");
            }
            Charset legacy = guessCodePage(bytes);
            problems.assumed(
                    place,
                    "the text is not Unicode, and was read as " + legacy
                            + "; if names look wrong, save the file as UTF-8");
            text = new String(bytes, legacy);
        }
        text = text.replaceFirst("[\\x00\\x1A]+\\z", "");
        // Some programs end a line with the zero that ended its text in their memory.
        text = text.replace("\0\r\n", "\n").replace("\0\n", "\n");
        if (text.indexOf('\0') >= 0) {
            throw new InputException(
                    place,
                    "this is not a text file",
                    "Check that it is the file you meant, and save it as UTF-8 text.");
        }
        return text.replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static Charset unicodeCharset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        // With no mark, UTF-16 shows by the zero half of its digits and separators.
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 2000);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) * 8 > sample && Math.min(zeros[0], zeros[1]) * 50 < sample) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Western text has single accented letters. Whole words beyond ASCII are Greek if they are cased like Greek. */
    private static Charset guessCodePage(byte[] bytes) {
        List<String> words = FOREIGN_WORD
                .matcher(new String(bytes, GREEK))
                .results()
                .map(MatchResult::group)
                .toList();
        if (words.isEmpty()) {
            return WESTERN;
        }
        long greek = words.stream()
                .filter(word -> word.matches("[Ά-Ϋ]+|[Ά-Ϋ]?[ΐά-ώ]+"))
                .count();
        return greek * 4 >= words.size() * 3L ? GREEK : PERSIAN;
    }
}
