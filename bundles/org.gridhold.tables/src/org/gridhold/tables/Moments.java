package org.gridhold.tables;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.gridhold.api.table.InputTable;

/** The time of each row of a table of events or readings, such as a track, outage records or fault tickets. */
public final class Moments {
    private record Seen(Object series, Instant time) {}

    private final Place place;
    private final Function<InputRow, String> text;
    private final Predicate<InputRow> lacksClock;
    private final TimeColumn column;
    private final Set<Seen> repeatedHour = new HashSet<>();

    /** The table may have either column or both: the dates and the times of day apart, or the whole in one. */
    public Moments(InputTable table, InputColumn<String> date, InputColumn<String> clock) {
        place = table.place();
        UnaryOperator<String> padded = TimeColumn.zerosRestored(
                table.rows().stream().flatMap(row -> row.find(clock).stream()).toList());
        text = row -> TimeColumn.join(
                row.find(date).orElse(""), padded.apply(row.find(clock).orElse("")));
        lacksClock = row -> table.has(clock) && row.find(clock).isEmpty() && Stamp.isDay(text.apply(row));
        column = new TimeColumn(
                Stream.of(date, clock).filter(table::has).map(table::headerOf).collect(Collectors.joining(", ")),
                place,
                table.rows().stream().map(text).toList(),
                Optional.empty(),
                "Write the year first, as in 2024-07-08 13:00.");
    }

    /**
     * The time of a row, in UTC if no zone is stated.
     *
     * @param series what the row belongs to, such as its area. In the hour that comes twice in autumn, a time that a
     *     series has had before is the later one.
     */
    public ZonedDateTime of(InputRow row, Object series) throws InputException {
        if (lacksClock.test(row)) {
            throw TimeColumn.noClock(row.place());
        }
        String written = text.apply(row);
        Span span = column.span(written, row.place());
        if (span.minutes().isPresent()) {
            throw new InputException(
                    row.place(), "'" + written + "' is an interval, and one moment is needed", "Give only one time.");
        }
        LocalDateTime local = span.stamp().local();
        ZoneId zone = column.zoneOf(span.stamp(), Optional.empty()).orElse(ZoneOffset.UTC);
        int offsets = zone.getRules().getValidOffsets(local).size();
        if (offsets == 0) {
            throw new InputException(
                    row.place(),
                    "'" + written + "' does not exist in " + zone + ", where the clocks went forward then",
                    "Correct the time. If the clock never changes, state its offset instead, such as UTC+1.");
        }
        ZonedDateTime time = local.atZone(zone);
        return offsets == 1 || repeatedHour.add(new Seen(series, time.toInstant()))
                ? time
                : time.withLaterOffsetAtOverlap();
    }

    /** Says how the times were read. */
    public void report(Problems problems) {
        if (column.wasRead()) {
            problems.assumed(
                    place,
                    column.describe("in UTC")
                            + (repeatedHour.isEmpty()
                                    ? ""
                                    : "; a time in the hour that came twice is summer time, unless it is listed again"));
        }
    }
}
