package org.gridhold.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimelineTest {
    private static final DateTimeFormatter FULL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    /** The ways in which operators write the interval that starts at a time. */
    enum Form {
        START("Time"),
        OFFSET("Time"),
        END("Interval end"),
        END_BY_THE_OLD_CLOCK("Date,Hour Ending"),
        INTERVAL("Date,Interval"),
        NUMBER("Date,Period");

        private final String header;

        Form(String header) {
            this.header = header;
        }

        String write(ZonedDateTime start, int minutes) {
            LocalTime end = start.toLocalTime().plusMinutes(minutes);
            return switch (this) {
                case START -> FULL.format(start);
                case OFFSET -> FULL.format(start) + start.getOffset();
                case END -> FULL.format(start.plusMinutes(minutes));
                case END_BY_THE_OLD_CLOCK ->
                    start.toLocalDate() + "," + (end.equals(LocalTime.MIDNIGHT) ? "24:00" : end);
                case INTERVAL -> start.toLocalDate() + "," + start.toLocalTime() + "-" + end;
                case NUMBER ->
                    start.toLocalDate() + ","
                            + (Duration.between(start.truncatedTo(ChronoUnit.DAYS), start)
                                                    .toMinutes()
                                            / minutes
                                    + 1);
            };
        }
    }

    private static Timeline read(String header, List<String> rows, String zone, Problems problems)
            throws InputException {
        String text = header + ",MW\n" + rows.stream().map(row -> row + ",1\n").collect(Collectors.joining());
        return new Timeline(
                TimeTable.read(CsvReader.parse("t", new Place("t.csv", 0), text), Optional.empty(), problems)
                        .orElseThrow(),
                Optional.ofNullable(zone).map(ZoneId::of),
                problems);
    }

    private static List<String> intervals(Timeline timeline) {
        return timeline.steps().stream()
                .sorted(Comparator.comparing(Timeline.Step::row))
                .map(step -> step.start().toInstant() + " " + step.minutes())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Form.class)
    void everyFormKeepsEveryIntervalThroughBothClockChanges(Form form) throws InputException {
        Random random = new Random(form.ordinal());
        for (int round = 0; round < 12; round++) {
            ZoneId zone = ZoneId.of(List.of("Europe/Athens", "America/Chicago", "Australia/Adelaide")
                    .get(round % 3));
            ZonedDateTime first = zone.getRules()
                    .nextTransition(Instant.parse(
                            random.nextInt(2015, 2035) + (round % 2 == 0 ? "-01" : "-07") + "-01T00:00:00Z"))
                    .getDateTimeAfter()
                    .toLocalDate()
                    .minusDays(1)
                    .atStartOfDay(zone);
            int minutes = 15 << random.nextInt(3);
            List<ZonedDateTime> starts = new ArrayList<>(
                    Stream.iterate(first, first.plusDays(3)::isAfter, start -> start.plusMinutes(minutes))
                            .toList());
            starts.remove(random.nextInt(3, 20));
            if (random.nextBoolean()) {
                Collections.reverse(starts);
            }
            List<String> rows =
                    starts.stream().map(start -> form.write(start, minutes)).toList();
            assertThat(intervals(read(form.header, rows, zone.getId(), new Problems())))
                    .isEqualTo(starts.stream()
                            .map(start -> start.toInstant() + " " + minutes)
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({"START, 60, 15", "START, 15, 60", "END, 60, 15", "END, 15, 60", "INTERVAL, 30, 15"})
    void aChangeOfResolutionIsFollowed(Form form, int before, int after) throws InputException {
        List<String> rows = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        ZonedDateTime start = ZonedDateTime.parse("2031-01-06T00:00Z");
        while (start.getDayOfMonth() < 9) {
            int minutes = start.getDayOfMonth() < 8 ? before : after;
            rows.add(form.write(start, minutes));
            expected.add(start.toInstant() + " " + minutes);
            start = start.plusMinutes(minutes);
        }
        assertThat(intervals(read(form.header, rows, null, new Problems()))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "Time (UTC+1), 11:00, UTC+01:00", "time_utc, 12:00, UTC", "Date GMT-03:30, 15:30, UTC-03:30",
        "MTU (CET/CEST), 10:00, Europe/Brussels", "time_est, 17:00, UTC-05:00", "Time [Asia/Tokyo], 03:00, Asia/Tokyo",
        "Time (EST/EDT), 16:00, America/New_York", "TimestampUTC, 12:00, UTC", "Latest time, 09:00, Europe/Athens"
    })
    void theHeaderMayStateTheZone(String header, String utc, String said) throws InputException {
        Problems problems = new Problems();
        assertThat(intervals(read(header, List.of("2031-07-01 12:00"), "Europe/Athens", problems)))
                .containsExactly("2031-07-01T" + utc + ":00Z 60");
        assertThat(problems.list()).anyMatch(problem -> problem.message().contains("read in " + said + ","));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Time (IST)|2031-07-01 12:00;2031-07-01 13:00|'IST' in the header is unknown",
                "time_utc_1|2031-07-01 12:00;2031-07-01 13:00|'utc_1' in the header is unknown",
                "Time|2031-07-01 12:00;2031-07-01 13:00 approx|t.csv:3",
                "Time|2031-07-01 12:00Z;2031-07-01 13:00|states no zone, though others do",
                "Time|2031-07-01 12:00;2031-07-01 12:00|listed again, after row 2",
                "Date,Hour|2031-07-01,1;2031-07-01,2|does not tell when each begins",
                "Time|2031-01-06 01:00;2031-01-06 01:00|listed again",
                "Date,Hour|2031-07-01,;2031-07-01,24|is no number of a period",
                "Date,Hour|2031-07-01,0;2031-07-01,24|is no number of a period",
                "Date,Time|2031-07-01,12:00;2031-07-02,|has no time of day",
                "Date,Hour|2031-10-26,24;2031-10-26,25|Set time_zone"
            })
    void whatIsInDoubtIsRefused(String header, String rows, String message) {
        assertThatThrownBy(() -> read(header, List.of(rows.split(";")), null, new Problems()))
                .hasMessageContaining(message);
    }

    /** Day 48106 of a workbook is 15 September 2031. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "48106,0.958333333333;48106,1",
                "20310915,23.0;20310915,24.0",
                "2031-09-15 00:00:00,23;2031-09-15 00:00:00,24"
            })
    void aSpreadsheetsHoursAreRead(String rows) throws InputException {
        assertThat(intervals(read("Date,Hour", List.of(rows.split(";")), null, new Problems())))
                .containsExactly("2031-09-15T22:00:00Z 60", "2031-09-15T23:00:00Z 60");
    }

    @Test
    void eachSeriesOfReadingsPassesThroughTheRepeatedHourOnItsOwn() throws InputException {
        InputColumn<String> area = InputColumn.text("area");
        InputColumn<String> date = InputColumn.text("date");
        InputColumn<String> time = InputColumn.text("time");
        String text = "area,Date,Time (CET)\n" + "a,26.10.2031,02:30\nb,26.10.2031,02:30\n".repeat(2);
        CheckedTable table = CheckedTable.read(
                CsvReader.parse("t", Place.NOWHERE, text), List.of(area, date, time), false, new Problems());
        Moments moments = new Moments(table, date, time);
        List<Integer> hours = new ArrayList<>();
        for (InputRow row : table.rows()) {
            hours.add(moments.of(row, row.get(area))
                    .withZoneSameInstant(ZoneOffset.UTC)
                    .getHour());
        }
        assertThat(hours).containsExactly(0, 0, 1, 1);
    }
}
