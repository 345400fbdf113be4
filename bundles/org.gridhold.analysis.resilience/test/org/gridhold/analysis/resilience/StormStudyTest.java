package org.gridhold.analysis.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Table;
import org.gridhold.study.file.Study;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StormStudyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"40, false, 5.575", "50, false, 26.288", "60, false, 50.372", "60, true, 50.372"})
    void theSamplerMeetsTheClosedForm(String peak, String sharedTowers, double expected) {
        Indicator lost = Studies.runExample(
                        "gb29/storm.study", "hazard.peak_wind=" + peak, "shared_towers=" + sharedTowers, "trials=2000")
                .get(Indicator.class, "lines.lambda");
        assertThat(lost.value()).isCloseTo(expected, within(4 * lost.standardError()));
        assertThat(lost.standardError()).isLessThan(0.1);
    }

    @Test
    void meansAgreeWithTheIndependentRunsOfTheMethodPage() {
        // The page's figures are of 1000 trials too, so the difference has √2 times our error.
        for (Map.Entry<String, Double> run : Map.of(
                        "crews=unlimited", 2242.0, "crews=5", 5186.0, "repair.time_factor=1.2", 2596.0)
                .entrySet()) {
            Indicator area =
                    Studies.runExample("gb29/storm.study", run.getKey()).get(Indicator.class, "lines.area_lost");
            assertThat(area.value())
                    .as(run.getKey())
                    .isCloseTo(run.getValue(), within(4 * Math.sqrt(2) * area.standardError()));
        }
    }

    @Test
    void aCertainFailureCostsWhatItsTimesSay() {
        // The line is out from hour 51. The storm ends at 52, crews wait 3 h, and the work takes 10 h times 6.
        String[] certain = {
            "trials=3",
            "assume.curves=true",
            "assume.length_km=0.3",
            "hazard.speeds=60 0",
            "robustness=0.999",
            "repair.law=fixed",
            "repair.severe_multiplier=6",
            "repair.mobilisation_h=3"
        };
        GridBuilder grid = new GridBuilder();
        grid.unit("plant", 100);
        grid.line("plant", "town", 0.1, 100).setSupports(0);
        grid.load("town", 40);
        Study study = Studies.study("resilience", Studies.save(grid.grid(), folder), certain);
        Outcome outcome = Studies.run(study, 1).base();
        assertThat(outcome.value("energy_not_supplied_mwh")).isEqualTo(40 * 64);
        assertThat(outcome.value("load.e")).isEqualTo(63);
        assertThat(outcome.value("generation.lambda")).isEqualTo(100);
        assertThat(outcome.get(Table.class, "events").numbers("hour")).containsExactly(51, 55, 115);
        Outcome cyclic =
                Studies.run(study.with(List.of("hourly_demand=1 0.5")), 1).base();
        assertThat(cyclic.value("energy_not_supplied_mwh")).isEqualTo(30 * 64);
        assertThat(cyclic.value("load.lambda")).isEqualTo(40);
        Outcome cutOff = Studies.run(study.with(List.of("horizon_h=100")), 1).base();
        assertThat(cutOff.value("trials_not_recovered")).isEqualTo(3);
        assertThat(cutOff.value("energy_not_supplied_mwh")).isEqualTo(40 * 49);
    }

    @Test
    void crewsThatRestoreMostLoadTakeTheLargeTownFirst() {
        GridBuilder grid = new GridBuilder();
        grid.unit("plant", 200);
        grid.line("plant", "village", 0.1, 200).setSupports(0);
        grid.line("plant", "city", 0.1, 200).setSupports(0);
        grid.load("village", 10);
        grid.load("city", 100);
        Outcome outcome = Studies.run(
                "resilience",
                Studies.save(grid.grid(), folder),
                "trials=2",
                "assume.curves=true",
                "hazard.speeds=61",
                "repair.law=fixed",
                "repair.severe_multiplier=1",
                "crews=1",
                "repair.order=most-load");
        assertThat(outcome.value("energy_not_supplied_mwh")).isEqualTo(100 * 10 + 10 * 20);
        assertThat(outcome.value("energy_first_come_mwh")).isEqualTo(10 * 10 + 100 * 20);
    }

    @Test
    void stopsAtThePrecisionAskedOnAnyNumberOfThreads() {
        Study study = Studies.exampleStudy("gb29/storm.study", "trials=100000", "precision=0.05")
                .withoutVariants();
        Outcome one = Studies.run(study, 1).base();
        Indicator energy = one.get(Indicator.class, "energy_not_supplied_mwh");
        assertThat(energy.standardError() / energy.value()).isBetween(0.045, 0.05);
        assertThat(Studies.run(study, 3).base().parts(Indicator.class)).isEqualTo(one.parts(Indicator.class));
    }

    @Test
    void theBusesLossesAddUpToTheTotal() {
        Outcome outcome = Studies.runExample("gb29/storm.study", "hazard.peak_wind=60", "trials=200");
        assertThat(DoubleStream.of(outcome.get(Table.class, "bus_losses").numbers("energy_not_supplied_mwh"))
                        .sum())
                .isCloseTo(outcome.value("energy_not_supplied_mwh"), within(1e-6));
        assertThat(outcome.value("load.area_lost"))
                .isCloseTo(outcome.value("energy_not_supplied_mwh"), withinPercentage(0.01));
    }
}
