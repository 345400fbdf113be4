package org.gridhold.analysis.feederstorm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.gridhold.api.AssetRef;
import org.gridhold.api.Problem;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Gantt;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Note;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeederStormAnalysisTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final Path TOWN = Studies.example("town/feeders");

    @TempDir
    Path folder;

    @Test
    void theLibraryBreaksAsManyPolesAndSpansAsItsSourcesSay() {
        Path grid = Studies.save(oneLine(), folder);
        Outcome outcome = Studies.run(
                "feeder-storm",
                grid,
                "assume.curves=true",
                "assume.pole_age_yr=60",
                "hazard.speeds=[30,45,30]",
                "hazard.averaging=gust",
                "trials=2000",
                "crews=unlimited");
        double poles = 100 * NORMAL.cumulativeProbability(Math.log(45 / 57.2) / 0.195);
        double spans = 3.81 * 2e-17 * Math.pow(45, 9.91);
        assertWithinError(outcome, "faults", poles + spans);
        assertWithinError(outcome, "crew_hours", 5 * poles + 4 * spans);
        assertWithinError(outcome, "repair_cost", 1435 * poles + 500 * spans);
        assertThat(outcome.problems().stream()
                        .filter(problem -> problem.severity() == Problem.Severity.ASSUMED)
                        .toList()
                        .toString())
                .contains("pole-60-years", "span-60-years");
        double stormEndH = outcome.value("storm_end_h");
        assertThat(DoubleStream.of(outcome.get(Table.class, "repairs").numbers("time_h")))
                .as("nearly all risk is in the second of three hours")
                .isNotEmpty()
                .allMatch(hour -> hour > stormEndH - 3 && hour <= stormEndH - 1);
    }

    @Test
    void aLineIsOutWhenAnyOfItsPolesOrSpansBreaks() {
        Grid grid = oneLine();
        ((Line) grid.getBranches().getFirst()).setPoleAgeYr(45.0);
        Outcome outcome = Studies.run(
                "feeder-storm",
                Studies.save(grid, folder),
                "assume.curves=true",
                "hazard.speeds=[40]",
                "hazard.averaging=gust",
                "trials=4000");
        double pole = NORMAL.cumulativeProbability(Math.log(40 / 63.0) / 0.139);
        double span = 0.0381 * 2e-17 * Math.pow(40, 9.91);
        double out = 1 - Math.pow((1 - pole) * (1 - span), 100);
        assertWithinError(outcome, "saifi", out);
        assertWithinError(outcome, "outage_percent", 100 * out);
        assertThat(outcome.get(Note.class, "finding").text()).contains("of those, 10 of 10 customers are out");
        assertThat(outcome.value("repairs_done_h") - outcome.value("storm_end_h"))
                .isCloseTo(outcome.value("restored_100_h"), within(1e-9));
    }

    @Test
    void aFloodBreaksThePolesThatStandInIt() throws IOException {
        Grid grid = oneLine();
        ((Line) grid.getBranches().getFirst()).setSupports(100);
        Path water = Files.writeString(folder.resolve("water.geojson"), """
                {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"speed_m_s": 600},
                 "geometry": {"type": "Polygon", "coordinates": [[[0.0101, -1], [0.0299, -1], [0.0299, 1], [0.0101, 1], [0.0101, -1]]]}}]}
                """);
        Outcome outcome = Studies.run(
                "feeder-storm",
                Studies.save(grid, folder),
                "assume.curves=true",
                "hazard.type=flood",
                "hazard.polygons=" + water,
                "trials=3");
        assertThat(outcome.get(Table.class, "repairs").texts("id"))
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(11, 30)
                        .mapToObj(pole -> "pole " + pole)
                        .toList());
    }

    @Test
    void aSubstationFloodsAtItsLowerBusAndHighVoltagePolesAreWarnedOf() throws IOException {
        Path script = Files.writeString(folder.resolve("m.dss"), """
        New Circuit.c basekv=69 bus1=far
        New Line.hv far src length=2 units=km
        New Transformer.sub buses=[src s] kvs=[69 12.47]
        New Line.L1 s a length=1 units=km
        New Load.a bus1=a kw=100 numcust=10
        """);
        Path depths = Files.writeString(folder.resolve("depths.csv"), "bus,depth_m\nfar,0\nsrc,0\ns,3\na,0\n");
        Outcome flood = Studies.run(
                "feeder-storm",
                script,
                "assume.curves=true",
                "hazard.type=flood",
                "hazard.table=" + depths,
                "trials=50");
        assertThat(flood.value("saifi")).isPositive();
        assertThat(Studies.run("feeder-storm", script, "assume.curves=true", "hazard.speeds=[40]", "trials=5")
                        .problems())
                .filteredOn(problem -> problem.message().contains("above 40 kV"))
                .singleElement()
                .matches(problem ->
                        problem.assets().stream().map(AssetRef::id).toList().equals(List.of("hv")));
        Path faults = Files.writeString(folder.resolve("faults.csv"), "section,time_h,repair_h\nLine.L1,0,3\n");
        assertThat(Studies.run("feeder-storm", script, "faults=" + faults).value("customer_minutes"))
                .isGreaterThanOrEqualTo(1800);
    }

    @Test
    void theCrewsNeededMeetTheTargetAndOneFewerDoNot() {
        int crews = (int) Studies.runExample("town/tickets.study").value("crews_needed");
        assertThat(crews).isGreaterThan(1);
        assertThat(Studies.runExample("town/tickets.study", "crews=" + crews).value("restored_90_h"))
                .isLessThanOrEqualTo(12);
        assertThat(Studies.runExample("town/tickets.study", "crews=" + (crews - 1))
                        .value("restored_90_h"))
                .isGreaterThan(12);

        Outcome never = Studies.runExample("town/tickets.study", "target_h=1");
        assertThat(never.value("crews_needed")).isNaN();
        assertThat(never.get(Note.class, "finding").text()).contains("No number of crews");
    }

    @Test
    void theFeedersAndTheLoadsAddUpAndTheCurveHoldsTheCustomerMinutes() {
        Outcome outcome = Studies.runExample("town/hurricane.study", "trials=30", "hazard.spread_km=0");
        Table feeders = outcome.get(Table.class, "feeders");
        assertThat(feeders.texts("feeder")).containsExactlyInAnyOrder("North", "Harbour", "Centre", "Farms");
        for (String figure :
                List.of("customer_minutes", "faults", "repair_cost", "interruption_cost", "critical_load_hours")) {
            assertThat(DoubleStream.of(feeders.numbers(figure)).sum())
                    .as(figure)
                    .isPositive()
                    .isCloseTo(outcome.value(figure), withinPercentage(1e-7));
        }
        Table critical = outcome.get(Table.class, "critical_loads");
        assertThat(critical.texts("name")).contains("Wheatley Hospital");
        assertThat(DoubleStream.of(critical.numbers("hours_out")).sum())
                .isCloseTo(outcome.value("critical_load_hours"), withinPercentage(1e-7));
        Series curve = outcome.get(Chart.class, "customers_out").series().getFirst();
        assertThat(60 * DoubleStream.of(curve.y()).sum() * (curve.x()[1] - curve.x()[0]))
                .isCloseTo(outcome.value("customer_minutes"), withinPercentage(2));
    }

    @Test
    void theGanttChartHoldsEveryHourOfTheCrews() {
        Outcome outcome = Studies.runExample("town/tickets.study");
        Chart chart = outcome.get(Chart.class, "crew_work");
        assertThat(chart.series().stream()
                        .flatMap(activity -> Gantt.spans(chart, activity).stream())
                        .mapToDouble(span -> span.to() - span.from())
                        .sum())
                .isCloseTo(outcome.value("crew_hours"), within(1e-9));
        assertThat(chart.yAxis().categories()).containsExactly("2", "1");
        assertThat(Gantt.spans(chart, chart.series().getFirst()).getFirst().row())
                .isZero();
    }

    @Test
    void withNoDamageFunctionTheValueOfLostLoadPricesTheEnergy() throws IOException {
        Path grid = Studies.save(oneLine(), folder);
        Path faults = Files.writeString(folder.resolve("faults.csv"), "section,time_h,repair_h\n1,0,3\n");
        assertThat(Studies.run("feeder-storm", grid, "faults=" + faults).find(Indicator.class, "interruption_cost"))
                .isEmpty();
        assertThat(Studies.run("feeder-storm", grid, "faults=" + faults, "voll=2000")
                        .value("interruption_cost"))
                .isCloseTo(3 * 0.5 * 2000, within(1e-9));
    }

    /** The clocks of Chicago go back at 02:00 on 2 November 2031, so 03:00 is 28 hours after the midnight before. */
    @Test
    void ticketsMayHaveDatesAndTimes() throws IOException {
        Path grid = Studies.save(oneLine(), folder);
        Path faults = folder.resolve("faults.csv");
        for (String table : List.of(
                "section,Time (America/Chicago),repair_h\n1,2031-11-02 03:00,3\n1,2031-11-01 22:30,1\n",
                "section,Date,Time,repair_h\n1,2 Nov 2031,3:00 AM CST,3\n1,1 Nov 2031,10:30 PM CDT,1\n",
                "section,start,repair_h\n1,28,3\n1,22.5,1\n")) {
            Outcome outcome = Studies.run("feeder-storm", grid, "faults=" + Files.writeString(faults, table));
            assertThat(outcome.get(Table.class, "repairs").numbers("time_h")).containsExactlyInAnyOrder(22.5, 28);
            assertThat(outcome.problems().toString())
                    .contains(
                            table.contains("start")
                                    ? "read as hours"
                                    : "the midnight before the first fault: 2031-11-01 00:00");
        }
        Files.writeString(faults, "section,time,repair_h\n1,2031-11-02 03:00,3\n1,2013-11-01 22:30,1\n");
        assertThat(Studies.refusal(Studies.study("feeder-storm", grid, "faults=" + faults)))
                .contains("faults.csv:2", "more than a year after 2013-11-01");
    }

    @Test
    void badTicketsAreNamedWithTheirRow() throws IOException {
        Path faults = Files.writeString(
                folder.resolve("faults.csv"), "id,section,time_h,repair_h\na,n-MAIN-2,5,1\na,N-mian-3,0,1\n");
        assertThat(Studies.refusal(Studies.study("feeder-storm", TOWN, "faults=" + faults, "storm_end_h=4")))
                .contains(
                        "faults.csv:3",
                        "'a' is listed twice",
                        "no section 'N-mian-3'",
                        "N-main-3",
                        "the last fault is at hour 5")
                .doesNotContain("n-MAIN-2");
        assertThat(Studies.refusal(Studies.study("feeder-storm", TOWN))).contains("neither faults nor a hazard");
    }

    /** A hundred spans. Its route on the map serves only to place the poles. */
    private static Grid oneLine() {
        GridBuilder builder = new GridBuilder();
        builder.line("a", "b", 0.1, Double.POSITIVE_INFINITY).setLengthKm(3.81);
        builder.load("b", 0.5).setCustomers(10);
        for (Bus bus : builder.grid().getBuses()) {
            bus.setLatitude(0.0);
            bus.setLongitude(bus.getId().equals("a") ? 0 : 0.1);
        }
        return builder.grid();
    }

    private static void assertWithinError(Outcome outcome, String id, double expected) {
        Indicator figure = outcome.get(Indicator.class, id);
        assertThat(figure.standardError()).isBetween(1e-9, expected / 30);
        assertThat(figure.value()).as(id).isCloseTo(expected, within(4 * figure.standardError()));
    }
}
