package org.gridhold.tables;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/**
 * The times of one table. It settles what no single cell can: the order of day and month, the zone in the header, and
 * whether 05:00-06:00 is an interval or has an offset. It remembers how it read them, so that the result can say.
 */
final class TimeColumn {
    private static final String REMEDY =
            "Write times as 2024-07-08 13:00, with any offset as in 2024-07-08 13:00-05:00.";
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]00?:00(:00(\\.0+)?)?$");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,4}");
    private static final Pattern HYPHENATED = Pattern.compile("(.* \\d\\d?(?::\\d\\d){0,2})-(\\d\\d?(?::\\d\\d){0,2})");

    private final String header;
    private final Place place;
    private final Optional<Stamp.Order> order;
    private final String orderRemedy;
    private final Optional<String> zoneName;
    private final Optional<ZoneId> headerZone;
    private final boolean ordered;
    private final boolean intervals;
    private final Map<String, Span> spans = new HashMap<>();
    private final Set<String> zonesUsed = new LinkedHashSet<>();

    TimeColumn(String header, Place place, List<String> texts, Optional<Stamp.Order> order, String orderRemedy) {
        this.header = header;
        this.place = place;
        this.orderRemedy = orderRemedy;
        zoneName = TimeZones.namedIn(header);
        headerZone = zoneName.flatMap(TimeZones::parse);
        List<String> distinct = texts.stream().distinct().toList();
        this.order = order.or(() -> distinct.stream()
                .flatMap(text -> Stamp.orderProvenBy(text).stream())
                .findFirst());
        ordered = distinct.stream().anyMatch(Stamp::needsOrder);
        // An offset changes twice a year at most, and the end of an interval changes with every row.
        List<String> ends = distinct.stream()
                .map(HYPHENATED::matcher)
                .filter(Matcher::matches)
                .map(parts -> parts.group(2))
                .toList();
        long changes = IntStream.range(1, ends.size())
                .filter(i -> !ends.get(i).equals(ends.get(i - 1)))
                .count();
        intervals = changes > 0 && 2 * changes >= ends.size();
    }

    /** One text from a cell of dates and a cell of times. Either may hold the whole. */
    static String join(String date, String clock) {
        return clock.isEmpty()
                ? date
                : Stamp.startsWithDate(clock) ? clock : (withoutMidnight(date) + " " + clock).strip();
    }

    /** Spreadsheets strip the zeros from times such as 0015. One that is above 100 shows that its column has such times. */
    static UnaryOperator<String> zerosRestored(List<String> clocks) {
        return clocks.stream().anyMatch(clock -> DIGITS.matcher(clock).matches() && Integer.parseInt(clock) > 100)
                ? clock -> DIGITS.matcher(clock).matches() ? "0".repeat(4 - clock.length()) + clock : clock
                : UnaryOperator.identity();
    }

    /** Spreadsheets write a plain date with the time 00:00. */
    static String withoutMidnight(String date) {
        return MIDNIGHT.matcher(date).replaceFirst("");
    }

    Span span(String text, Place at) throws InputException {
        if (!spans.containsKey(text)) {
            Matcher hyphenated = HYPHENATED.matcher(text);
            String spaced = intervals && hyphenated.matches() ? hyphenated.replaceFirst("$1 - $2") : text;
            spans.put(text, Span.parse(spaced, order, at, orderRemedy).orElseThrow(() -> refusal(text, at)));
        }
        return spans.get(text);
    }

    /** An empty cell among times of day must not pass for midnight. */
    static InputException noClock(Place at) {
        return new InputException(at, "the row has no time of day", "Fill it in, or remove the row.");
    }

    private static InputException refusal(String text, Place at) {
        return new InputException(
                at, text.isEmpty() ? "the row has no time" : "'" + text + "' is no date and time", REMEDY);
    }

    /** The stamp's own zone, or else the header's, or else the one that the user has set. */
    Optional<ZoneId> zoneOf(Stamp stamp, Optional<ZoneId> set) throws InputException {
        if (stamp.zone().isPresent()) {
            return noted(stamp.zone(), "as they state");
        }
        if (headerZone.isPresent()) {
            return noted(headerZone, "as the header says");
        }
        if (set.isEmpty() && zoneName.isPresent()) {
            throw new InputException(
                    place,
                    "the time zone '" + zoneName.get() + "' in the header is unknown, or has several meanings",
                    "Write its offset or its region in the header, as in 'Time (UTC+5:30)' or 'Time (Asia/Kolkata)'.");
        }
        return noted(set, "as time_zone says");
    }

    boolean wasRead() {
        return !zonesUsed.isEmpty();
    }

    private Optional<ZoneId> noted(Optional<ZoneId> zone, String reason) {
        zonesUsed.add(zone.map(known -> "in " + TimeZones.describe(known) + ", " + reason)
                .orElse(""));
        return zone;
    }

    /**
     * Says how the times were read so far.
     *
     * @param unzoned what was done with those that have no zone
     */
    String describe(String unzoned) {
        return "the times of '" + header + "' were read "
                + zonesUsed.stream()
                        .map(how -> how.isEmpty() ? unzoned + ", since they state no zone" : how)
                        .collect(Collectors.joining(", and "))
                + (!ordered
                        ? ""
                        : order.equals(Optional.of(Stamp.Order.MONTH_FIRST))
                                ? "; the month comes before the day"
                                : "; the day comes before the month");
    }
}
