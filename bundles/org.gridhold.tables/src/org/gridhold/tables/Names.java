package org.gridhold.tables;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares the names of columns, tables and choices as people write them. */
public final class Names {
    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\p{N}]+");

    private Names() {}

    /** Lower case, with words joined by underscores: "Rating (MVA)" becomes {@code rating_mva}. */
    public static String normalise(String name) {
        String words = CAMEL_HUMP
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll("_")
                .replace("%", " percent ")
                .replace("Ω", " ohm ")
                .replaceAll("[$€£]\\s*/", " per ")
                .toLowerCase(Locale.ROOT);
        return String.join(
                "_", SEPARATORS.matcher(words).replaceAll(" ").strip().split(" "));
    }

    /** Normalised and without separators, so that "From Bus", "from_bus" and "FROMBUS" are equal. */
    public static String squash(String name) {
        return normalise(name).replace("_", "");
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        Path name = file.toAbsolutePath().normalize().getFileName();
        return name == null ? "" : name.toString().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** A file's extension in lower case, or the empty string. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
