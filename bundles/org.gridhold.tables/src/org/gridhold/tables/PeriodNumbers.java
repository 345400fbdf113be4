package org.gridhold.tables;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;

/** A column that numbers the hours, half-hours or quarter-hours of each day from 1. */
record PeriodNumbers(TimeTable table, int[] numbers, int minutes) {
    private static final int DAY = 1440;
    private static final Pattern NUMBER = Pattern.compile("0?[1-9]|[1-9]\\d|100");

    /**
     * Empty if the table has no such column. Hours from 0 to 23 are plain times of day.
     *
     * @param saysEnd whether the header says that an hour is known by its end
     */
    static Optional<PeriodNumbers> of(TimeTable table, boolean saysEnd) throws InputException {
        List<String> cells = table.clocks();
        if (!cells.contains("24") && !cells.stream().allMatch(NUMBER.asMatchPredicate())) {
            return Optional.empty();
        }
        for (int row = 0; row < cells.size(); row++) {
            if (!NUMBER.matcher(cells.get(row)).matches()) {
                throw new InputException(
                        table.placeOf(row),
                        "'" + cells.get(row) + "' is no number of a period, as the others are",
                        "Number each day's periods from 1.");
            }
        }
        int[] numbers = cells.stream().mapToInt(Integer::parseInt).toArray();
        int most = IntStream.of(numbers).max().orElseThrow();
        int minutes = switch (most) {
            case 24, 25 -> 60;
            case 48, 50 -> 30;
            case 96, 100 -> 15;
            default -> saysEnd && most < 24 ? 60 : 0;
        };
        if (minutes == 0) {
            throw new InputException(
                    table.place(),
                    "the periods of '" + table.timeHeader() + "' are numbered up to " + most
                            + ", which does not tell when each begins",
                    "Give whole days, or head a column of hours 'Hour ending' or 'Hour beginning'.");
        }
        return Optional.of(new PeriodNumbers(table, numbers, minutes));
    }

    /**
     * The end of each row. A day that has as many numbers as periods, such as 23 or 25 hours, counts them from
     * midnight. Any other day numbers them by the clock.
     */
    List<Span> ends(List<Span> days, List<Optional<ZoneId>> zones) throws InputException {
        Map<LocalDateTime, Integer> last = new HashMap<>();
        IntStream.range(0, numbers.length)
                .forEach(row -> last.merge(days.get(row).stamp().local(), numbers[row], Math::max));
        List<Span> ends = new ArrayList<>();
        for (int row = 0; row < numbers.length; row++) {
            LocalDateTime day = days.get(row).stamp().local();
            ZonedDateTime midnight = day.atZone(zones.get(row).orElse(ZoneOffset.UTC));
            int elapsed = numbers[row] * minutes;
            boolean counted = Duration.between(midnight, midnight.plusDays(1)).toMinutes() == last.get(day) * minutes;
            if (elapsed > DAY && !(counted && hasPredecessor(row))) {
                throw new InputException(
                        table.placeOf(row),
                        "period " + numbers[row] + " can only come at the end of a day on which the clocks go back",
                        "Set time_zone to the region, such as Europe/Madrid, and number that day's periods in order.");
            }
            ZonedDateTime end = midnight.plusMinutes(elapsed);
            ends.add(new Span(
                    counted
                            ? new Stamp(end.toLocalDateTime(), Optional.of(end.getOffset()))
                            : new Stamp(day.plusMinutes(elapsed), Optional.empty()),
                    OptionalInt.of(minutes)));
        }
        return ends;
    }

    /** Some operators call the repeated hour 25 and list it after hour 2. That must not pass for the day's last. */
    private boolean hasPredecessor(int row) {
        return IntStream.of(row - 1, row + 1)
                .anyMatch(near -> near >= 0 && near < numbers.length && numbers[near] == numbers[row] - 1);
    }
}
