package org.gridhold.analysis.annualrisk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Table;
import org.gridhold.study.file.Study;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One line feeds 10 MW and 1000 customers. Its failure takes 10 h, so each loses 100 MWh, and its curve is straight from 30 to 50 m/s. */
class ClosedFormTest {
    private static final double LOSS_MWH = 100;

    @TempDir
    Path folder;

    @BeforeEach
    void writeGrid() throws IOException {
        Files.writeString(
                folder.resolve("buses.csv"), "id,role,latitude,longitude\nplant,slack,25,-60\ntown,pq,25.001,-60\n");
        Files.writeString(
                folder.resolve("lines.csv"), "id,from,to,reactance_pu,rating_mva,length_km\nL,plant,town,0.1,100,1\n");
        Files.writeString(folder.resolve("generators.csv"), "id,bus,max_mw\nG,plant,50\n");
        Files.writeString(folder.resolve("loads.csv"), "id,bus,demand_mw,customers,sector\nT,town,10,1000,homes\n");
        Files.writeString(folder.resolve("classes.csv"), "id,default_for\nwire,overhead-lines\nyard,buses\n");
        Files.writeString(folder.resolve("curves.csv"), """
                id,class,component,quantity,unit,period,form,critical,collapse,exponent,repair_h,repair_cost
                wind,wire,conductor,wind-speed,m/s,event,power-law,30,50,1,10,700
                water,yard,equipment,water-depth,m,event,power-law,0.4,0.5,1,10,
                """);
    }

    @Test
    void aCompoundPoissonYear() {
        Outcome outcome = run("events=name,per_year,hazard.speeds\nStorm,0.5,60\nBreeze,3,20", "crew_cost_per_h=30");
        assertThat(outcome.value("annual_energy_mwh")).isCloseTo(0.5 * LOSS_MWH, within(1e-9));
        assertThat(outcome.value("annual_customer_hours")).isCloseTo(0.5 * 1000 * 10, within(1e-6));
        assertThat(outcome.value("annual_cost")).isCloseTo(0.5 * (5000 * LOSS_MWH + 700 + 30 * 10), within(1e-6));
        assertThat(outcome.value("annual_loss_probability")).isCloseTo(100 * (1 - Math.exp(-0.5)), within(1e-9));
        assertThat(outcome.value("events_skipped")).isEqualTo(1);
        // At a rate of 0.5, at most 1, 2 and 3 storms come in 90.98, 98.56 and 99.82 % of the years.
        Table rare = outcome.get(Table.class, "return_periods");
        assertThat(rare.numbers("years")).containsExactly(10, 50, 100, 250);
        assertThat(rare.numbers("energy_mwh")).containsExactly(new double[] {100, 200, 300, 300}, within(1e-6));
        assertThat(outcome.get(Table.class, "assets").numbers("annual_energy_mwh"))
                .containsExactly(new double[] {50}, within(1e-9));
        assertThat(outcome.get(Table.class, "places").texts("id")).containsExactly("town");
    }

    @Test
    void threeNestedMapsOfEqualLossGiveItOnceInTheShortestPeriod() {
        Outcome outcome = run(
                "hazard.type=flood",
                "hazard.duration_h=1",
                "hazard.table=bus,depth_m\ntown,1",
                "events=return_period_yr,hazard.factor\n100,2\n10,1\n500,3");
        assertThat(outcome.value("annual_energy_mwh")).isCloseTo(LOSS_MWH / 10, within(1e-9));
        assertThat(outcome.get(Table.class, "return_periods").numbers("event_energy_mwh"))
                .containsOnly(new double[] {LOSS_MWH}, within(1e-9));
    }

    @Test
    void mapsOfUnequalLossFollowTheTrapezoidRuleAndGroupsAdd() {
        // The water stands for 1, 11 and 31 h, and the repair then takes 10 h from the end of the first hour.
        String levels = "river,10,1\nriver,100,11\nriver,500,31\nsea,50,1";
        Outcome outcome = run(
                "hazard.type=flood",
                "hazard.table=bus,depth_m\ntown,1",
                "events=group,return_period_yr,hazard.duration_h\n" + levels,
                "frequency_factor=2");
        double river = (0.1 - 0.01) * (100 + 200) / 2 + (0.01 - 0.002) * (200 + 400) / 2 + 0.002 * 400;
        assertThat(outcome.value("annual_energy_mwh")).isCloseTo(2 * (river + 100 / 50.0), within(1e-9));
    }

    @Test
    void theIntensityFactorMovesEveryEvent() {
        assertThat(run("hazard.speeds=25", "events=per_year\n1", "intensity_factor=2")
                        .value("annual_energy_mwh"))
                .isCloseTo(LOSS_MWH, within(1e-9));
    }

    @Test
    void aDamageFunctionPricesTheWholeInterruption() throws IOException {
        Files.writeString(folder.resolve("damage.csv"), "sector,duration_min,cost_per_kw\nhomes,60,1\nhomes,6000,10\n");
        // On log-log axes the cost grows as the root of the hours.
        assertThat(run("hazard.speeds=60", "events=per_year\n1").value("annual_lost_load_cost"))
                .isCloseTo(10_000 * Math.sqrt(10), within(1e-6));
    }

    @Test
    void feedersGiveTheSameAsTheirNetwork() {
        // The fault comes at a random moment of the hour, and the crew starts at its end.
        Outcome outcome = run("network=feeders", "hazard.speeds=60", "hazard.step_h=0.01", "events=per_year\n0.5");
        assertThat(outcome.value("annual_energy_mwh")).isBetween(0.5 * LOSS_MWH, 0.5 * (LOSS_MWH + 0.1));
        assertThat(outcome.value("annual_repair_cost")).isCloseTo(0.5 * 700, within(1e-9));
        assertThat(outcome.get(Table.class, "feeders").numbers("annual_cost"))
                .containsExactly(new double[] {outcome.value("annual_cost")}, within(1e-6));
    }

    @Test
    void theIntervalsOfSamplingCoverTheTruthAsOftenAsTheyClaim() {
        // The line fails with 0.05, 0.3 and 0.7, and its repair is exponential with a mean of 10 h, rounded up to whole
        // hours.
        double mean = (2 * 0.05 + 0.5 * 0.3 + 0.1 * 0.7) * 10 / -Math.expm1(-0.1);
        double[] chance = new double[400];
        // The exact distribution of a year, in hours out, by adding up the Poisson terms.
        double[] term = new double[chance.length];
        term[0] = Math.exp(-0.32);
        for (int count = 1; count < 20; count++) {
            double[] before = term;
            Arrays.setAll(chance, hours -> chance[hours] + before[hours]);
            double rate = 0.32 / count;
            term = IntStream.range(0, chance.length)
                    .mapToDouble(hours -> rate
                            * IntStream.rangeClosed(1, hours)
                                    .mapToDouble(one -> before[hours - one] * Math.exp(-0.1 * one) * Math.expm1(0.1))
                                    .sum())
                    .toArray();
        }
        Arrays.parallelPrefix(chance, Double::sum);
        double hundredYears = 10.0
                * IntStream.range(0, chance.length)
                        .filter(hours -> chance[hours] >= 0.99)
                        .findFirst()
                        .orElseThrow();
        int means = 0;
        int quantiles = 0;
        for (int seed = 1; seed <= 40; seed++) {
            Outcome outcome = run(
                    "events=per_year,hazard.speeds\n2,31\n0.5,36\n0.1,44",
                    "repair.law=exponential",
                    "trials=3000",
                    "return_periods=100",
                    "seed=" + seed);
            Table mwh = outcome.get(Table.class, "uncertainty");
            means += mwh.numbers("low")[0] <= mean && mean <= mwh.numbers("high")[0] ? 1 : 0;
            Table rare = outcome.get(Table.class, "return_periods");
            quantiles += rare.numbers("energy_low_mwh")[0] - 1 <= hundredYears
                            && hundredYears <= rare.numbers("energy_high_mwh")[0] + 1
                    ? 1
                    : 0;
        }

        // Fewer than 35 of 40 has a chance of 1.4 % at 95 %.
        assertThat(means).isGreaterThanOrEqualTo(35);
        assertThat(quantiles).isGreaterThanOrEqualTo(35);
    }

    @Test
    void theIntervalOfAShortRecordCoversTheTrueRate() throws IOException {
        PoissonDistribution count = new PoissonDistribution(new Well19937c(1), 0.3 * 40, 1e-12, 1000);
        int covered = 0;
        for (int record = 0; record < 40; record++) {
            int storms = Math.max(1, count.sample());
            Table mwh = run(
                            tracks(
                                    IntStream.range(0, storms)
                                            .mapToDouble(any -> 80)
                                            .toArray(),
                                    0),
                            "record_years=40",
                            "trials=40",
                            "return_periods=10")
                    .get(Table.class, "uncertainty");
            double each = mwh.numbers("mean")[0] * 40 / storms;
            assertThat(mwh.numbers("record_error")[0]).isCloseTo(each * Math.sqrt(storms) / 40, withinPercentage(25));
            covered +=
                    mwh.numbers("record_low")[0] <= 0.3 * each && 0.3 * each <= mwh.numbers("record_high")[0] ? 1 : 0;
        }

        assertThat(covered).isGreaterThanOrEqualTo(35);
    }

    @Test
    void everyTrackNearTheGridComesOnceInTheYearsOfItsFile() throws IOException {
        String file = tracks(new double[] {80, 80, 25, 80}, 3);
        Outcome one = Studies.run(
                "resilience",
                folder,
                "hazard.type=hurricane",
                file.replace("event_set", "hazard.track"),
                "hazard.storm=S0",
                "trials=2000",
                "repair.law=fixed",
                "repair.severe_multiplier=1");
        // Of the four storms of 2000 to 2003, one is too weak and one is far away.
        assertThat(run(file).value("annual_energy_mwh"))
                .isCloseTo(2 * one.value("energy_not_supplied_mwh") / 4, withinPercentage(2));
        assertThat(run(file, "first_year=2001", "last_year=2010").value("annual_energy_mwh"))
                .isCloseTo(one.value("energy_not_supplied_mwh") / 3, withinPercentage(2));
        assertThat(run(file, "first_year=2001", "record_years=10").value("annual_energy_mwh"))
                .isCloseTo(one.value("energy_not_supplied_mwh") / 10, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name,hazard.speeds;A,40 | either a per_year or a return_period_yr",
                "per_year,return_period_yr;1,10 | either a per_year or a return_period_yr",
                "return_period_yr;10;10 | the same return period",
                "per_year,hazard.peak_wnd;1,40 | Did you mean 'hazard.peak_wind'",
                "per_year,hazard.peak_wind;1,fast | 'hazard.peak_wind' is 'fast'",
                "per_year,hazard.type;1,flood | the hazard has no intensities",
                "per_year,hazard;1,2 | the study has no second_hazard"
            })
    void aBadTableIsRefused(String table, String message) {
        assertThat(Studies.refusal(study("events=" + table.replace(';', '\n')))).contains(message);
    }

    /** One storm a year with each of these winds, of which so many are near, if that is not 0. */
    private String tracks(double[] windsMS, int near) throws IOException {
        StringBuilder text = new StringBuilder("time,name,latitude,longitude,wind_m_s,radius_km\n");
        for (int i = 0; i < windsMS.length; i++) {
            double longitude = near == 0 || i < near ? -60.3 : -20;
            text.append((2000 + i) + "-09-01 00:00,S" + i + ",23," + longitude + "," + windsMS[i] + ",30\n")
                    .append((2000 + i) + "-09-01 12:00,S" + i + ",27," + longitude + "," + windsMS[i] + ",30\n");
        }
        return "event_set=" + Files.writeString(folder.resolve("storms.txt"), text);
    }

    private Outcome run(String... settings) {
        return Studies.run(study(settings), 2).base();
    }

    private Study study(String... settings) {
        return Studies.study(
                        "annual-risk",
                        folder,
                        "repair.law=fixed",
                        "repair.moderate_multiplier=1",
                        "repair.severe_multiplier=1")
                .with(List.of(settings));
    }
}
