package org.gridhold.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StampTest {
    private static Optional<Instant> read(String text) throws InputException {
        return Stamp.parseWhole(text, Optional.empty(), Place.NOWHERE, "").map(Stamp::instant);
    }

    /** 15 September 2031 is day 48106 of a workbook: 131 years with 32 leap days after day 2, and then 257 days. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-09-15 18:00",
                "2031-09-15T18:00:00.000Z",
                "2031-09-15 1800",
                "2031091518",
                "20310915T180000Z",
                "15.09.2031 18.00",
                "9/15/31 6:00 PM",
                "9/15/2031 1 p.m. CDT",
                "15-Sep-31 18:00 UTC",
                "Sep 15, 2031 6PM",
                "2031-09-15 23:30 (UTC+5:30)",
                "2031-09-15T14:00-0400",
                "2031-09-15 20:00 CEST",
                "2031-09-15 21:00 Europe/Athens",
                "2031-09-15 14:00 America/New_York",
                "2031-09-15T20:00+02:00[Europe/Paris]",
                "2031-09-15 24:00 +06",
                "48106.75",
                "48106 0.75"
            })
    void everyFormIsTheSameMoment(String text) throws InputException {
        assertThat(read(text)).contains(Instant.parse("2031-09-15T18:00:00Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "", "2031-09-15 noon", "2031-09-15 18:00 IST", "2031-09-15 18:00 UTC+25", "2031-09-15 18:00 UTC or so",
                "2031-09-15 18:00 - 19:00", "2031-02-30", "2031-09-15 25:00", "2031-09-15 18:60", "2031-09-15 13 AM",
                "15/9/203", "2031-03-30 02:30 Europe/Paris", "2031-10-26 02:30 Europe/Paris"
            })
    void whatIsNotWhollyOneMomentIsRefused(String text) throws InputException {
        assertThat(read(text)).isEmpty();
    }

    @Test
    void theOrderOfDayAndMonthIsNeverGuessed() {
        assertThatThrownBy(() -> read("01/02/2031")).hasMessageContaining("the day or the month could come first");
    }

    @Test
    void whatJavaWritesIsReadBackAndNothingMayFollowIt() throws InputException {
        Random random = new Random(1);
        List<String> forms =
                List.of("uuuu-MM-dd'T'HH:mmXXX", "dd.MM.uuuu HH:mm:ss O", "d MMM uuuu h:mm a xx", "uuuuMMddHHmmX");
        for (int i = 0; i < 400; i++) {
            Instant time = Instant.ofEpochSecond(60L * random.nextInt(60_000_000));
            String text = DateTimeFormatter.ofPattern(forms.get(i % forms.size()), Locale.US)
                    .format(time.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 57))));
            assertThat(read(text)).as(text).contains(time);
            assertThat(read(text + " " + (char) random.nextInt('!', 'Z')))
                    .as(text)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Load [kW] - North, MW, 0.001",
        "Load (W), MW, 1e-6",
        "Load (MWh/h), MW, 1",
        "demand_gwh, MWh, 1000",
        "Zone W load, MW, ",
        "Load (MWh), MW, "
    })
    void aUnitIsFoundAnywhereInAHeader(String header, String unit, Double factor) {
        assertThat(Units.statedIn(header, unit))
                .isEqualTo(factor == null ? OptionalDouble.empty() : OptionalDouble.of(factor));
    }
}
