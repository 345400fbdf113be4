package org.gridhold.analysis.fragility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.gridhold.api.Problem;
import org.gridhold.api.result.Outcome;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FragilityAnalysisTest {
    @ParameterizedTest
    @CsvSource({"40, 1, 5.575", "50, 1, 26.288", "60, 1, 50.372", "50, 0.8, 56.968", "50, 1.2, 8.007"})
    void expectedLossesAreThoseOfTheMethodPage(String peak, String robustness, double expected) {
        Outcome outcome =
                Studies.runExample("gb29/fragility.study", "hazard.peak_wind=" + peak, "robustness=" + robustness);
        assertThat(outcome.value("expected_lines_lost")).isCloseTo(expected, within(0.0005));
    }

    @Test
    void aFlatDayOfWindCompounds() {
        Outcome outcome =
                Studies.run("fragility", Studies.example("gb29/gb29.grid"), "hazard.speeds=" + "40 ".repeat(24));
        assertThat(outcome.value("expected_lines_lost")).isCloseTo(99 * (1 - Math.pow(8.0 / 9, 24)), within(1e-9));
    }

    @Test
    void aPeakInKnotsIsConverted() {
        assertThat(Studies.runExample("gb29/fragility.study", "hazard.peak_wind=97.19222462203024 kn")
                        .value("expected_lines_lost"))
                .isCloseTo(26.288, within(0.0005));
    }

    @Test
    void linesWithNoCurveOrLengthAreNamed(@TempDir Path folder) {
        GridBuilder grid = new GridBuilder();
        grid.line("a", "b", 0.1, 100);
        Path file = Studies.save(grid.grid(), folder);
        assertThat(Studies.refusal(Studies.study("fragility", file)))
                .contains("test.grid:5: branch 1: no fragility curve for wind", "assume.curves=true");
        assertThat(Studies.refusal(Studies.study("fragility", file, "assume.curves=true")))
                .contains("branch 1: no length", "assume.length_km");
        Outcome assumed =
                Studies.run("fragility", file, "assume.curves=true", "assume.length_km=30", "hazard.speeds=50");
        assertThat(assumed.value("expected_lines_lost")).isCloseTo(0.470854, within(5e-7));
        assertThat(assumed.problems())
                .anyMatch(problem -> problem.severity() == Problem.Severity.ASSUMED
                        && problem.message().contains("30 km"));
    }
}
