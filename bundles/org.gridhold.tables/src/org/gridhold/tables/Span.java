package org.gridhold.tables;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;

/**
 * A moment, or an interval such as "06.01.2031 05:00 - 06:00".
 *
 * @param stamp the moment, or the start of the interval
 * @param minutes the length of the interval by the clock
 */
public record Span(Stamp stamp, OptionalInt minutes) {
    private static final Pattern DASH =
            Pattern.compile(" +(?:-|to) +| *[–—] *|/(?=\\d{4}-)|(?<=:\\d\\d)-(?=\\d\\d?[./]\\d\\d?[./])");

    /**
     * Reads the whole of a text.
     *
     * @return empty if any part of it is not understood
     * @throws InputException if the day and the month could be either way round
     */
    public static Optional<Span> parse(String text, Optional<Stamp.Order> order, Place place, String remedy)
            throws InputException {
        String[] ends = DASH.split(text, -1);
        Optional<Stamp> start = ends.length > 2 ? Optional.empty() : Stamp.read(ends[0], order, place, remedy);
        if (start.isEmpty() || ends.length == 1) {
            return start.map(moment -> new Span(moment, OptionalInt.empty()));
        }
        boolean dated = Stamp.startsWithDate(ends[1]);
        if (!dated && (ends[1].isEmpty() || Stamp.isDay(ends[0]))) {
            return Optional.empty();
        }
        LocalDateTime from = start.get().local();
        return Stamp.read(
                        dated ? ends[1] : from.toLocalDate() + " " + ends[1],
                        order.or(() -> Stamp.orderProvenBy(text)),
                        place,
                        remedy)
                .map(end -> {
                    int minutes = (int) Duration.between(from, end.local()).toMinutes();
                    return new Span(
                            new Stamp(from, start.get().zone().or(end::zone)),
                            OptionalInt.of(dated ? minutes : Math.floorMod(minutes, 1440)));
                });
    }
}
