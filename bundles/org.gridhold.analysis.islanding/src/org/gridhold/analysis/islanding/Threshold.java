package org.gridhold.analysis.islanding;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.Place;
import org.gridhold.api.RunContext;
import org.gridhold.api.result.Axis;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Series;
import org.gridhold.api.result.Table;

/** The hours at risk in some storms, by rising index, and the threshold above which a forced split saves most. */
final class Threshold {
    /** One hour, with and without the published cut. */
    record Case(double sriMwh, double withoutMwh, double withMwh) {
        double benefitMwh() {
            return withoutMwh - withMwh;
        }
    }

    static final int MIN_HOURS = 100;
    private static final int MAX_POINTS = 1000;

    private final List<Case> cases;
    /** The sum of the benefits from each case on. */
    private final double[] gainFrom;

    Threshold(List<Case> hours) {
        cases = hours.stream().sorted(Comparator.comparingDouble(Case::sriMwh)).toList();
        gainFrom = new double[cases.size() + 1];
        for (int i = cases.size() - 1; i >= 0; i--) {
            gainFrom[i] = gainFrom[i + 1] + cases.get(i).benefitMwh();
        }
    }

    /** F: what is saved by splitting in every hour whose index is above a threshold. */
    double gainMwh(double thresholdMwh) {
        return gainFrom[
                -1 - Collections.binarySearch(cases, null, (hour, none) -> hour.sriMwh > thresholdMwh ? 1 : -1)];
    }

    /** The one with the highest F; of equals, the higher. */
    double bestMwh() {
        return candidates()
                .reduce((best, next) -> gainMwh(next) >= gainMwh(best) ? next : best)
                .orElseThrow();
    }

    /** The best, unless there are too few hours to judge by, or splitting never pays. */
    OptionalDouble calibrated() {
        return cases.size() >= MIN_HOURS && gainMwh(bestMwh()) > IslandingModel.NEGLIGIBLE_MWH
                ? OptionalDouble.of(bestMwh())
                : OptionalDouble.empty();
    }

    void addCalibration(RunContext context, int storms) {
        context.add(Indicator.of("calibration_hours", "Hours at risk in the calibration", cases.size(), ""));
        if (calibrated().isEmpty()) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            "there is no threshold, so the published policy never splits: "
                                    + (cases.size() < MIN_HOURS
                                            ? "only " + cases.size()
                                                    + " hours of the calibration had anything at risk, and " + MIN_HOURS
                                                    + " are needed"
                                            : "its cut saves nothing at any threshold"),
                            "Give a threshold, or raise calibration_trials.");
        }
        if (cases.isEmpty()) {
            return;
        }
        context.add(Indicator.of("max_sri_mwh", "Largest index in the calibration", cases.getLast().sriMwh, "MWh"));
        List<Case> shown = IntStream.iterate(0, i -> i < cases.size(), i -> i + 1 + cases.size() / MAX_POINTS)
                .mapToObj(cases::get)
                .toList();
        double[] sri = shown.stream().mapToDouble(Case::sriMwh).toArray();
        List<Chart.Marker> marker = calibrated().stream()
                .mapToObj(mwh -> new Chart.Marker("Threshold", mwh, mwh))
                .toList();
        context.add(Chart.of(
                        "benefit",
                        "Calibration: what the published cut saves in each hour",
                        Axis.of("Index", "MWh"),
                        Axis.of("Saved", "MWh"),
                        List.of(Series.of(
                                "Hours",
                                Series.Style.POINTS,
                                sri,
                                shown.stream().mapToDouble(Case::benefitMwh).toArray())))
                .withMarkers(marker));
        context.add(Chart.of(
                        "gain",
                        "Calibration: what it saves with each threshold, F",
                        Axis.of("Threshold", "MWh"),
                        Axis.of("Saved in a storm", "MWh"),
                        List.of(Series.of(
                                "F",
                                Series.Style.STEP,
                                sri,
                                DoubleStream.of(sri)
                                        .map(mwh -> gainMwh(mwh) / storms)
                                        .toArray())))
                .withMarkers(marker));
    }

    Table sensitivity(List<Double> thresholdsMwh, int storms) {
        return Table.of("thresholds", "The published cut with other thresholds", thresholdsMwh)
                .number("threshold_mwh", "Threshold", "MWh", mwh -> mwh)
                .number("saved_mwh", "Saved in a storm", "MWh", mwh -> gainMwh(mwh) / storms)
                .build();
    }

    /** How a forced split fares below and above a threshold. */
    Table shares(double thresholdMwh) {
        Map<Boolean, List<Case>> sides =
                cases.stream().collect(Collectors.partitioningBy(hour -> hour.sriMwh > thresholdMwh));
        Function<Predicate<Case>, ToDoubleFunction<Boolean>> percent = test -> above -> 100.0
                * sides.get(above).stream().filter(test).count()
                / sides.get(above).size();
        double least = IslandingModel.NEGLIGIBLE_MWH;
        return Table.of("shares", "The published cut, below and above the threshold", List.of(false, true))
                .caption("Shares of each row's hours, had the grid been split in all of them.")
                .text("side", "Index", above -> above ? "above" : "below")
                .number("hours", "Hours", "", above -> sides.get(above).size())
                .number("worse_percent", "Islanding worse", "%", percent.apply(hour -> hour.benefitMwh() < -least))
                .number("better_percent", "Islanding better", "%", percent.apply(hour -> hour.benefitMwh() > least))
                .number(
                        "zero_percent",
                        "Both zero",
                        "%",
                        percent.apply(hour -> Math.abs(hour.benefitMwh()) <= least && hour.withoutMwh <= least))
                .number(
                        "equal_percent",
                        "Equal, not zero",
                        "%",
                        percent.apply(hour -> Math.abs(hour.benefitMwh()) <= least && hour.withoutMwh > least))
                .build();
    }

    private DoubleStream candidates() {
        return DoubleStream.concat(DoubleStream.of(0), cases.stream().mapToDouble(Case::sriMwh));
    }
}
