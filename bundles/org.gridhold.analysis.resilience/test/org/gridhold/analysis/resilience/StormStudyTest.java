package org.gridhold.analysis.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Table;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;
import org.gridhold.network.Network;
import org.gridhold.scenarios.Sample;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.StormCase;
import org.gridhold.storm.exposure.Vulnerability;
import org.gridhold.study.file.Study;
import org.gridhold.study.run.PreparedStudy;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @CsvSource({"1000, 1", "5, 1", "1000, 1.2"})
    void theAreaLostAgreesWithAPlainHourByHourSimulation(int crews, double timeFactor) throws InputException {
        Study study = Studies.exampleStudy("gb29/storm.study", "crews=" + crews, "repair.time_factor=" + timeFactor)
                .withoutVariants();
        AnalysisInput input = PreparedStudy.of(study).baseInput();
        HazardField field = input.parameters().get(Vulnerability.HAZARD);
        Random random = new Random(1);
        Map<Line, double[]> winds = new LinkedHashMap<>();
        input.grid().getBranches().stream()
                .filter(branch -> Assets.groupOf(branch) == AssetGroup.OVERHEAD_LINES)
                .forEach(line -> winds.put((Line) line, field.intensity(Intensity.WIND_SPEED, Site.of(line), 0)));
        Sample plain = Sample.of(DoubleStream.generate(() -> circuitHoursLost(winds, crews, timeFactor, random))
                .limit(1000)
                .toArray());
        Indicator area = Studies.run(study, 2).base().get(Indicator.class, "lines.area_lost");
        assertThat(area.value())
                .isCloseTo(plain.mean(), within(4 * Math.hypot(area.standardError(), plain.standardError())));
    }

    /** The method of Panteli et al. (2017) with the example's curves, written with a draw in every hour and nothing of the engine. */
    private static double circuitHoursLost(Map<Line, double[]> winds, int crews, double timeFactor, Random random) {
        record Job(int failedH, double tieBreak, double workH) {}
        List<Job> jobs = new ArrayList<>();
        winds.forEach((line, wind) -> {
            int failedH = Integer.MAX_VALUE;
            boolean towers = false;
            for (int hour = 0; hour < wind.length; hour++) {
                double tower = wind[hour] < 45 ? 0 : Erf.erfc(-Math.log(wind[hour] / 82) / 0.15 / Math.sqrt(2)) / 2;
                towers |= random.nextDouble() < 1 - Math.pow(1 - tower, Math.ceil(line.getLengthKm() / 0.3));
                if (towers || random.nextDouble() < Math.pow(Math.max(0, wind[hour] - 30) / 30, 2)) {
                    failedH = Math.min(failedH, hour + 1);
                }
            }
            double peak = DoubleStream.of(wind).max().orElseThrow();
            double multiplier = peak > 40 ? random.nextDouble(5, 7) : random.nextDouble(2, 4);
            if (failedH <= wind.length) {
                jobs.add(new Job(
                        failedH,
                        random.nextDouble(),
                        Math.ceil(timeFactor * (towers ? 50 : 10) * random.nextExponential() * multiplier)));
            }
        });
        jobs.sort(Comparator.comparingInt(Job::failedH).thenComparingDouble(Job::tieBreak));
        Queue<Double> freeAtH = new PriorityQueue<>(Collections.nCopies(crews, 24.0));
        double lost = 0;
        for (Job job : jobs) {
            double backH = freeAtH.poll() + job.workH();
            freeAtH.add(backH);
            lost += backH - job.failedH();
        }
        return lost;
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

    /** Transformers to further buses make the grid large, where the repairs are ranked by prices. */
    @ParameterizedTest
    @ValueSource(ints = {0, Network.LARGE_BUSES})
    void crewsThatRestoreMostLoadTakeTheLargeTownFirst(int furtherBuses) {
        GridBuilder grid = new GridBuilder();
        for (int bus = 0; bus < furtherBuses; bus++) {
            grid.transformer("plant", "works" + bus, 0.1, 200);
        }
        grid.unit("plant", 200);
        grid.line("plant", "village", 0.1, 200).setSupports(0);
        grid.line("plant", "city", 0.1, 200).setSupports(0);
        grid.load("village", 10);
        grid.load("city", 100);
        Outcome outcome = Studies.run(
                "resilience",
                Studies.save(grid.grid(), folder),
                "trials=200",
                "assume.curves=true",
                "hazard.speeds=61",
                "repair.law=fixed",
                "repair.severe_multiplier=1",
                "crews=1",
                "repair.order=most-load");
        assertThat(outcome.value("energy_not_supplied_mwh")).isEqualTo(100 * 10 + 10 * 20);
        // Both fail in one step, so either is the oldest in half of the trials.
        Indicator firstCome = outcome.get(Indicator.class, "energy_first_come_mwh");
        assertThat(firstCome.value())
                .isCloseTo((1200 + 10 * 10 + 100 * 20) / 2.0, within(4 * firstCome.standardError()));
    }

    /**
     * One line fails half of the time, for 10 h, and its twin cannot fail. DC then sheds nothing. AC sheds what a lossless
     * line cannot deliver within the voltage limits, V2 sqrt(V1² - V2²) / x.
     */
    @Test
    void theMixedEstimateCoversTheAcMeanAsOftenAsItClaims() {
        GridBuilder grid = new GridBuilder();
        grid.unit("plant", 500);
        grid.line("plant", "city", 0.1, 500).setSupports(0);
        grid.transformer("plant", "city", 0.5, 500);
        grid.load("city", 200);
        grid.line("plant", "village", 0.01, 500).setSupports(0);
        grid.load("village", 40);
        Path file = Studies.save(grid.grid(), folder);
        List<String> storm =
                List.of("assume.curves=true", "hazard.speeds=45", "repair.law=fixed", "repair.severe_multiplier=1");
        double probability =
                Studies.run("fragility", file, storm.get(0), storm.get(1)).value("expected_lines_lost") / 2;
        double truthMwh = probability * 10 * (40 + 200 - 100 * 0.9 * Math.sqrt(1.1 * 1.1 - 0.9 * 0.9) / 0.5);
        Sample deviations = new Sample();
        for (int seed = 1; seed <= 40; seed++) {
            String[] settings = Stream.concat(storm.stream(), Stream.of("trials=120", "ac_trials=40", "seed=" + seed))
                    .toArray(String[]::new);
            Indicator ac = Studies.run("resilience", file, settings).get(Indicator.class, "energy_ac_mwh");
            deviations.add((ac.value() - truthMwh) / ac.standardError());
        }
        assertThat(deviations.mean()).isCloseTo(0, within(3 / Math.sqrt(40)));
        assertThat(deviations.standardError() * Math.sqrt(40)).isBetween(0.7, 1.35);
    }

    @Test
    void aCancelIsObeyedWhileRepairsAreRanked() throws InputException {
        AnalysisInput input = PreparedStudy.of(Studies.exampleStudy(
                        "gb29/storm.study", "hazard.peak_wind=60", "crews=2", "repair.order=most-load"))
                .baseInput();
        StormCase storm = StormCase.of(
                input.grid(), input.parameters().get(Vulnerability.HAZARD), input.parameters(), new Problems());
        assertThatThrownBy(() -> storm.sample(new TrialRandom(1, 1), () -> true))
                .isInstanceOf(CancellationException.class);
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
