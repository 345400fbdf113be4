package org.gridhold.tables;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/**
 * A date and time as it was written. Every time that Gridhold reads from text is read here.
 *
 * @param local what the clock showed
 * @param zone the clock's offset or zone, if it was written
 */
public record Stamp(LocalDateTime local, Optional<ZoneId> zone) {
    /** How to read a date such as 01/02/2024. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST
    }

    private static final Pattern DATE = Pattern.compile(
            "(?<first>\\d{4}|\\d\\d?)(?<mark>[-./])(?<second>\\d\\d?)[-./](?<third>\\d{4}|\\d\\d?)(?!\\d)");

    /** The hour may carry an A or a B, for the two times that it comes on the night when the clocks go back. */
    private static final Pattern FORM = Pattern.compile(
            DATE
                    + "(?:[T ,]+(?<hour>\\d\\d??)(?:[AB](?=:))?(?:[:.]?(?<minute>\\d\\d)(?::?(?<sec>\\d\\d)(?:\\.\\d+)?)?)?"
                    + " ?(?:(?<half>[AP])\\.?M\\.?(?![A-Z]))?)? *(?<zone>[A-Z(\\[+−-].*)?",
            Pattern.CASE_INSENSITIVE);

    private static final List<Pattern> NAMED_MONTH = List.of(
            Pattern.compile("(?<day>\\d\\d?)[- ](?<month>[A-Za-z]{3,9})[- ](?<year>\\d{4}|\\d\\d)(?!\\d)"),
            Pattern.compile("(?<month>[A-Za-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})(?!\\d)"));
    private static final Pattern COMPACT_DATE = Pattern.compile("^([12]\\d{3})([01]\\d)([0-3]\\d)[T ]*");

    /** A workbook keeps a date as its days since 1900, and a time as a share of a day. */
    private static final Pattern SERIAL = Pattern.compile("[1-7]\\d{4}(\\.\\d+)?(?= |$)");

    private static final Pattern SERIAL_CLOCK = Pattern.compile("(?<= )(0\\.\\d+|\\d\\.\\d+[Ee]-\\d)$");
    private static final LocalDateTime SERIAL_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final Pattern SPACES = Pattern.compile("\\p{Z}+");

    /**
     * Reads a text that is one moment. No part of it may go unread. Dates with points have the day first, unless the
     * order is known to be otherwise.
     *
     * @return empty if it is anything else, or a time that the clocks of its zone skip or repeat
     * @throws InputException if the day and the month could be either way round
     */
    public static Optional<Stamp> parseWhole(String text, Optional<Order> known, Place place, String remedy)
            throws InputException {
        return read(text, known, place, remedy)
                .filter(stamp -> stamp.zone.stream()
                        .allMatch(zone ->
                                zone.getRules().getValidOffsets(stamp.local).size() == 1));
    }

    /** The moment, taking a clock with no zone for UTC. */
    public Instant instant() {
        return local.atZone(zone.orElse(ZoneOffset.UTC)).toInstant();
    }

    /** As {@link #parseWhole}, but leaves the clock changes to a caller who sees the rows around this one. */
    static Optional<Stamp> read(String text, Optional<Order> known, Place place, String remedy) throws InputException {
        Matcher parts = FORM.matcher(spelt(text));
        if (!parts.matches()) {
            return Optional.empty();
        }
        ToIntFunction<String> field = name -> parts.group(name) == null ? 0 : Integer.parseInt(parts.group(name));
        boolean yearFirst = parts.group("first").length() > 2;
        Optional<Order> order = known.or(() -> orderProvenBy(text))
                .or(() -> Optional.of(Order.DAY_FIRST)
                        .filter(usual -> parts.group("mark").equals(".")
                                || field.applyAsInt("first") == field.applyAsInt("second")));
        if (!yearFirst && order.isEmpty()) {
            throw new InputException(place, "in '" + text + "' the day or the month could come first", remedy);
        }
        boolean dayFirst = order.equals(Optional.of(Order.DAY_FIRST));
        int year = field.applyAsInt(yearFirst ? "first" : "third");
        int hour = field.applyAsInt("hour");
        if (parts.group("half") != null) {
            boolean afternoon = parts.group("half").equalsIgnoreCase("P");
            if (hour > (afternoon ? 23 : 12)) {
                return Optional.empty();
            }
            hour = hour % 12 + (afternoon ? 12 : 0);
        }
        Optional<String> zoneName = Optional.ofNullable(parts.group("zone"));
        Optional<ZoneId> zone = zoneName.flatMap(TimeZones::parse);
        if (zoneName.isPresent() && zone.isEmpty()) {
            return Optional.empty();
        }
        try {
            LocalDateTime local = LocalDateTime.of(
                    year < 100 ? 2000 + year : year,
                    field.applyAsInt(yearFirst || dayFirst ? "second" : "first"),
                    field.applyAsInt(yearFirst ? "third" : dayFirst ? "first" : "second"),
                    hour == 24 ? 0 : hour,
                    field.applyAsInt("minute"),
                    field.applyAsInt("sec"));
            return Optional.of(new Stamp(local.plusDays(hour / 24), zone));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Whether the text starts with a date in any form, even one that could be a plain number. */
    static boolean startsWithDate(String text) {
        return DATE.matcher(spelt(text)).lookingAt();
    }

    /** Whether the text is a date with no time of day. */
    static boolean isDay(String text) {
        return DATE.matcher(spelt(text)).matches();
    }

    /** Whether the text starts with a date such as 01/02/2024, in which the day or the month comes first. */
    static boolean needsOrder(String text) {
        Matcher date = DATE.matcher(text);
        return date.lookingAt() && date.group("first").length() <= 2;
    }

    /** The order that a date proves, by a day above 12. */
    static Optional<Order> orderProvenBy(String text) {
        Matcher date = DATE.matcher(text);
        if (!date.lookingAt() || date.group("first").length() > 2) {
            return Optional.empty();
        }
        return Integer.parseInt(date.group("first")) > 12
                ? Optional.of(Order.DAY_FIRST)
                : Optional.of(Order.MONTH_FIRST).filter(order -> Integer.parseInt(date.group("second")) > 12);
    }

    /** Writes a workbook's number, 20300910 and 10 Sep 2030 as 2030-09-10. */
    private static String spelt(String text) {
        String timed = SERIAL_CLOCK
                .matcher(SPACES.matcher(text).replaceAll(" ").strip())
                .replaceFirst(share -> ofSerial(share.group()).toLocalTime().toString());
        Matcher days = SERIAL.matcher(timed);
        if (days.lookingAt()) {
            LocalDateTime moment = ofSerial(days.group());
            return (days.group(1) == null ? moment.toLocalDate() : moment) + timed.substring(days.end());
        }
        for (Pattern form : NAMED_MONTH) {
            Matcher date = form.matcher(timed);
            for (Month month : date.lookingAt() ? List.of(Month.values()) : List.<Month>of()) {
                if (month.name().startsWith(date.group("month").toUpperCase(Locale.ROOT))) {
                    return (date.group("year").length() == 2 ? "20" : "") + date.group("year") + "-" + month.getValue()
                            + "-" + date.group("day") + timed.substring(date.end());
                }
            }
        }
        return COMPACT_DATE.matcher(timed).replaceFirst("$1-$2-$3 ").strip();
    }

    private static LocalDateTime ofSerial(String days) {
        return SERIAL_EPOCH.plusMinutes(Math.round(Double.parseDouble(days) * 1440));
    }
}
