package org.gridhold.analysis.wildfire;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gridhold.api.Numbers;
import org.gridhold.api.Problems;
import org.gridhold.api.result.Axis;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Part;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;
import org.gridhold.model.meta.Family;

/** Shows the fire's approach, and when it takes each line out. */
final class FireParts {
    private static final int MOST_CHARTED = 4;

    private final FireCase study;
    private final List<Weather> days;
    private final List<List<LineCourse>> courses;
    private final Spread spread;
    private final int[] sampleTrips;
    /** The indices of the lines, nearest first. */
    private final List<Integer> nearest;

    FireParts(FireCase study, List<Weather> days, List<Weather> samples, Runnable checkCancelled) {
        this.study = study;
        this.days = days;
        courses = days.stream().map(study::courses).toList();
        spread = new Spread(study, days);
        sampleTrips = samples.stream()
                .mapToInt(sample -> {
                    checkCancelled.run();
                    return study.firstTrip(study.courses(sample));
                })
                .toArray();
        nearest = IntStream.range(0, study.lines().size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        line -> study.lines().get(line).distanceM()))
                .toList();
    }

    List<Weather> days() {
        return days;
    }

    LineCourse course(int day, int line) {
        return courses.get(day).get(line);
    }

    int earliestTrip() {
        return courses.stream().mapToInt(study::firstTrip).min().orElseThrow();
    }

    /** One series for each of the nearest lines. */
    List<Series> byLine(String what, IntFunction<Spread.Quantity> quantity) {
        return nearest.stream()
                .limit(MOST_CHARTED)
                .map(line -> spread.series(what + study.lines().get(line).id(), quantity.apply(line)))
                .toList();
    }

    /** The span of the first trips. */
    List<Chart.Marker> markers() {
        int last = courses.stream()
                .mapToInt(study::firstTrip)
                .filter(step -> step < study.steps())
                .max()
                .orElse(-1);
        return last < 0
                ? List.of()
                : List.of(new Chart.Marker("trip", earliestTrip() * study.stepH(), last * study.stepH()));
    }

    String finding() {
        if (markers().isEmpty()) {
            return "The fire takes no line out within the " + Numbers.brief(study.steps() * study.stepH())
                    + " h studied.";
        }
        List<String> lost = nearest.stream()
                .filter(line -> courses.stream().anyMatch(day -> day.get(line).trip < study.steps()))
                .map(line -> study.lines().get(line).id())
                .toList();
        Chart.Marker span = markers().getFirst();
        return "The fire takes " + (lost.size() == 1 ? "line " : "lines ") + Problems.few(lost) + " out"
                + (lost.size() == 1 ? " " : ", the first ") + "after " + Numbers.brief(span.from())
                + (span.to() > span.from() ? " to " + Numbers.brief(span.to()) : "") + " h"
                + (tripChance() < 1 - 1e-9
                        ? ", with a probability of " + Numbers.rough(100 * tripChance()) + " %."
                        : ".");
    }

    List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        parts.add(Indicator.of(
                        "earliest_trip_h",
                        "Earliest trip",
                        markers().isEmpty() ? Double.NaN : earliestTrip() * study.stepH(),
                        "h")
                .asHeadline());
        parts.add(Indicator.of("trip_probability", "Probability of a trip", tripChance(), ""));
        parts.add(spread.chart(
                        "distance",
                        "Distance of the fire",
                        Axis.of("Distance", "m"),
                        byLine("Line ", line -> (day, step) -> course(day, line).distanceM[step]))
                .withMarkers(markers())
                .withCaption(
                        days.size() == 1
                                ? ""
                                : "In every chart, a line is the expected value and its band spans the scenarios."));
        parts.add(spread.chart(
                        "fire_heat",
                        "Heat from the fire",
                        Axis.log("Heat", "W/m"),
                        byLine("Line ", line -> (day, step) -> fireHeat(course(day, line), step)))
                .withMarkers(markers()));
        if (sampleTrips.length > 0) {
            parts.add(tripChart());
        }
        int lines = study.lines().size();
        IntFunction<LineCourse> course = row -> course(row / lines, row % lines);
        parts.add(Table.of("trips", "When each line trips", days.size() * lines)
                .text("scenario", "Scenario", row -> days.get(row / lines).name())
                .number(
                        "probability",
                        "Probability",
                        "",
                        row -> days.get(row / lines).probability())
                .asset(
                        "branch",
                        "Line",
                        Family.BRANCH,
                        row -> course.apply(row).line.id())
                .number(
                        "start_distance_m",
                        "Distance at the start",
                        "m",
                        row -> course.apply(row).line.distanceM())
                .number(
                        "step",
                        "First step out",
                        "",
                        row -> course.apply(row).trip < study.steps() ? course.apply(row).trip + 1 : Double.NaN)
                .build());
        return parts;
    }

    /** The table {@code lines}, by scenario, line and step, to which a plan adds its own columns. */
    Table.Builder<LineStep> lineSteps() {
        List<LineStep> rows = IntStream.range(0, days.size())
                .boxed()
                .flatMap(day -> IntStream.range(0, study.lines().size())
                        .boxed()
                        .flatMap(line ->
                                IntStream.range(0, study.steps()).mapToObj(step -> new LineStep(day, line, step))))
                .toList();
        return Table.of("lines", "The threatened lines, step by step", rows)
                .text("scenario", "Scenario", row -> days.get(row.day()).name())
                .asset(
                        "branch",
                        "Line",
                        Family.BRANCH,
                        row -> study.lines().get(row.line()).id())
                .number("step", "Step", "", row -> row.step() + 1)
                .number("distance_m", "Distance", "m", row -> course(row.day(), row.line()).distanceM[row.step()])
                .number(
                        "fire_w_m",
                        "Heat from the fire",
                        "W/m",
                        row -> fireHeat(course(row.day(), row.line()), row.step()))
                .number(
                        "rating_mva",
                        "Steady rating",
                        "MVA",
                        row -> course(row.day(), row.line()).ratingMva(row.step()));
    }

    record LineStep(int day, int line, int step) {}

    private Chart tripChart() {
        int first = Math.min(earliestTrip(), IntStream.of(sampleTrips).min().orElseThrow());
        int[] steps = IntStream.rangeClosed(first, study.steps()).toArray();
        return Chart.of(
                        "trips",
                        "The first trip",
                        Axis.ofCategories(
                                "First step out",
                                IntStream.of(steps)
                                        .mapToObj(step -> step == study.steps() ? "never" : String.valueOf(step + 1))
                                        .toList()),
                        Axis.of("Probability", "%"),
                        List.of(
                                Series.ofCategories(
                                        "All samples",
                                        Series.Style.BARS,
                                        IntStream.of(steps)
                                                .mapToDouble(step -> 100.0
                                                        * IntStream.of(sampleTrips)
                                                                .filter(trip -> trip == step)
                                                                .count()
                                                        / sampleTrips.length)
                                                .toArray()),
                                Series.ofCategories(
                                        "Scenarios kept",
                                        Series.Style.BARS,
                                        IntStream.of(steps)
                                                .mapToDouble(step -> spread.mean(
                                                        day -> study.firstTrip(courses.get(day)) == step ? 100 : 0))
                                                .toArray())))
                .withCaption("The reduction tends to drop the earliest trips.");
    }

    private double tripChance() {
        return spread.mean(day -> study.firstTrip(courses.get(day)) < study.steps() ? 1 : 0);
    }

    private static double fireHeat(LineCourse course, int step) {
        return course.line.conductor().diameterM() * course.air.get(step).fireWM2();
    }
}
