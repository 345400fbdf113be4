package org.gridhold.tables;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The offsets and time zones that values, headers and settings may name. */
public final class TimeZones {
    private static final Map<String, ZoneId> NAMES = new HashMap<>();
    private static final Pattern OFFSET =
            Pattern.compile("(?:UTC|GMT)?[ _]?([+−-]) ?(\\d\\d??)(?::?(\\d\\d))?(?: UTC|\\[.+])?");
    private static final Pattern BRACKETS = Pattern.compile("^[(\\[](.*)[)\\]]$");

    static {
        define("Z", "UTC", "GMT", "Z");
        // The European platforms write CET all year for a clock that changes in summer.
        define("Europe/Lisbon", "WET", "WET/WEST");
        define("Europe/Brussels", "CET", "CET/CEST", "MEZ", "MEZ/MESZ");
        define("Europe/Helsinki", "EET", "EET/EEST");
        define("Europe/London", "GMT/BST");
        define("America/New_York", "ET", "EPT", "EST/EDT");
        define("America/Chicago", "CT", "CPT", "CST/CDT");
        define("America/Denver", "MT", "MPT", "MST/MDT");
        define("America/Los_Angeles", "PT", "PPT", "PST/PDT");
        define("+01", "BST", "WEST");
        define("+02", "CEST", "MESZ");
        define("+03", "EEST");
        define("+09", "JST");
        define("+10", "AEST");
        define("+11", "AEDT");
        define("-04", "EDT");
        define("-05", "EST", "CDT");
        define("-06", "CST", "MDT");
        define("-07", "MST", "PDT");
        define("-08", "PST");
    }

    /** What looks like a zone in a header, whether or not it is a known one. Names that are also words need capitals. */
    private static final Pattern IN_HEADER = Pattern.compile("(?:(?<!\\p{L})|(?<=\\p{Ll})(?=UTC|GMT))(?:"
            + "(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Etc)/[\\w/+-]+"
            + "|[A-Z]{2,3}[TZ]/[A-Z]{2,3}[TZ]"
            + "|(?i:UTC|GMT)(?:[ _]?[+−-]? ?\\d[\\d:.]*)?"
            + "|(?<=[(\\[])(?:[+−-]\\d[\\d:]*|[A-Z]{1,3}T)(?=[)\\]])"
            + "|(?i:[CE]ES?T|MES?Z|[ECMP][SDP]T|AE[SD]T|BST|JST)|WES?T"
            + ")(?!\\p{L})");

    private TimeZones() {}

    /** Reads the whole of a text such as Z, -04:00, (UTC+1), CDT or Europe/Athens. */
    public static Optional<ZoneId> parse(String text) {
        String name = BRACKETS.matcher(text.strip()).replaceFirst("$1");
        String capitals = name.toUpperCase(Locale.ROOT);
        if (NAMES.containsKey(capitals)) {
            return Optional.of(NAMES.get(capitals));
        }
        Matcher offset = OFFSET.matcher(capitals);
        try {
            if (!offset.matches()) {
                return Optional.of(ZoneId.of(name));
            }
            int sign = offset.group(1).equals("+") ? 1 : -1;
            return Optional.of(ZoneOffset.ofHoursMinutes(
                    sign * Integer.parseInt(offset.group(2)),
                    offset.group(3) == null ? 0 : sign * Integer.parseInt(offset.group(3))));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** A zone as messages name it. */
    public static String describe(ZoneId zone) {
        return zone instanceof ZoneOffset offset
                ? ZoneId.ofOffset("UTC", offset).getId()
                : zone.getId();
    }

    /** The part of a header that names a zone. */
    static Optional<String> namedIn(String header) {
        return IN_HEADER.matcher(header).results().map(MatchResult::group).findFirst();
    }

    /** A header without the zone that it names. */
    static String without(String header) {
        return IN_HEADER.matcher(header).replaceFirst("");
    }

    private static void define(String zone, String... names) {
        for (String name : names) {
            NAMES.put(name, ZoneId.of(zone));
        }
    }
}
