package org.gridhold.analysis.hardening.evaluation;

import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.api.RunContext;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.scenarios.Sample;
import org.gridhold.storm.StormCase;
import org.gridhold.storm.trapezoid.CurveBand;
import org.gridhold.storm.trapezoid.Metric;
import org.gridhold.storm.trapezoid.ResilienceIndicator;
import org.gridhold.storm.trapezoid.Trapezoids;
import org.gridhold.storm.trapezoid.TrialRecorder;

/** The trapezoid of one event, on today's grid or on the hardened one. */
public record EventTrapezoid(
        String side,
        String event,
        HazardField field,
        Map<ResilienceIndicator, CurveBand> bands,
        Map<Row, Sample> metrics) {
    public static final List<ResilienceIndicator> INDICATORS =
            List.of(ResilienceIndicator.LINES, ResilienceIndicator.LOAD);
    public static final List<Row> ROWS = INDICATORS.stream()
            .flatMap(indicator -> Stream.of(Metric.PHI, Metric.LAMBDA, Metric.E, Metric.PI, Metric.AREA_LOST)
                    .map(metric -> new Row(indicator, metric)))
            .toList();

    /** One metric of one indicator. */
    public record Row(ResilienceIndicator indicator, Metric metric) {}

    /** Of the event that costs most in a year, from the trials that the search has not seen. */
    public static List<EventTrapezoid> beforeAndAfter(
            PlanningCase today,
            NetworkPlanning planning,
            BitSet plan,
            Losses before,
            Objective objective,
            RunContext context) {
        Storms storms = before.storms();
        double[] perYear = new double[today.events().events().size()];
        IntStream.range(0, storms.size())
                .forEach(draw -> perYear[storms.eventOf()[draw]] +=
                        storms.weight(draw) * objective.judged(before.byDraw()[draw]));
        int worst = IntStream.range(0, perYear.length)
                .boxed()
                .max(Comparator.comparingDouble(event -> perYear[event]))
                .orElseThrow();
        String name = today.events().name(today.events().events().get(worst));
        return List.of(
                measure("Before", name, planning.built(Catalogue.NOTHING, worst), storms, context),
                measure("After", name, planning.built(plan, worst), storms, context));
    }

    private static EventTrapezoid measure(
            String side, String event, StormCase storm, Storms storms, RunContext context) {
        Trapezoids trapezoids = new Trapezoids(storm.field().events(), storm.horizonStep(), storm.stepH(), 1, 1e-6);
        EventTrapezoid found = new EventTrapezoid(
                side, event, storm.field(), new EnumMap<>(ResilienceIndicator.class), new HashMap<>());
        context.runTrials(
                "the trapezoid, " + side.toLowerCase(Locale.ROOT),
                TrialRecorder.trials(storm, storms.seed(), 0),
                storms.trials(),
                (number, trial) -> {
                    INDICATORS.forEach(indicator -> found.bands
                            .computeIfAbsent(indicator, key -> new CurveBand())
                            .add(trial.curve(indicator)));
                    ROWS.forEach(row -> found.metrics
                            .computeIfAbsent(row, key -> new Sample())
                            .add(row.metric().of(trapezoids.measure(trial.curve(row.indicator()), 0))));
                });
        context.checkCancelled();
        return found;
    }
}
