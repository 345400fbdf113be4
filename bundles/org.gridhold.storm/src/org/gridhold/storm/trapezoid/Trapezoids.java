package org.gridhold.storm.trapezoid;

import java.util.List;
import java.util.stream.DoubleStream;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.storm.trapezoid.Trapezoid.Ending;
import org.gridhold.storm.trapezoid.Trapezoid.Phases;

/**
 * Measures curves.
 *
 * @param target the share of the former level that counts as recovered
 * @param tolerance a change below this share of the former level is no change
 */
public record Trapezoids(List<HazardEvent> storms, int horizonStep, double stepH, double target, double tolerance) {
    private static final int NEVER = -1;

    /** The trapezoid of one storm. It is measured against the level at its onset, and ends at the next onset. */
    public Trapezoid measure(StepCurve curve, int storm) {
        boolean last = storm == storms.size() - 1;
        int onset = storms.get(storm).startStep();
        int end = storms.get(storm).endStep();
        int close = last ? horizonStep : storms.get(storm + 1).startStep();
        double before = curve.at(onset);
        double after = curve.at(end);
        double epsilon = tolerance * before;
        // The last storm has to make good what the earlier ones left, too.
        double goal = target * (last ? curve.values()[0] : before);
        int started = NEVER;
        int recovered = after >= goal - epsilon ? end : NEVER;
        int lowest = curve.indexAt(onset);
        for (int i = lowest; i < curve.steps().length && curve.steps()[i] <= close; i++) {
            int step = curve.steps()[i];
            double value = curve.values()[i];
            lowest = value < curve.values()[lowest] ? i : lowest;
            if (step > end) {
                started = started == NEVER && value > after + epsilon ? step : started;
                recovered = value < goal - epsilon ? NEVER : recovered == NEVER ? step : recovered;
            }
        }
        int until = recovered == NEVER ? close : recovered;
        int turn = started == NEVER ? until : Math.min(started, until);
        Phases lost = new Phases(
                curve.deficit(before, onset, end) * stepH,
                curve.deficit(before, end, turn) * stepH,
                curve.deficit(before, turn, until) * stepH);
        double deepest = before - curve.values()[lowest] > epsilon ? before - curve.values()[lowest] : 0;
        double lowestAtH = deepest == 0 ? Double.NaN : curve.steps()[lowest] * stepH;
        double lambda = before - after;
        if (lambda <= epsilon) {
            return new Trapezoid(
                    0,
                    0,
                    Double.NaN,
                    Double.NaN,
                    deepest,
                    lowestAtH,
                    recovered > end ? recovered * stepH : Double.NaN,
                    lost,
                    new Phases(0, 0, 0),
                    Ending.NOTHING_LOST);
        }
        double stormH = (end - onset) * stepH;
        double waitH = started == NEVER ? Double.NaN : (started - end) * stepH;
        double recoveryH = recovered == NEVER ? Double.NaN : (recovered - turn) * stepH;
        double pi = goal > after + epsilon ? (goal - after) / Math.max(stepH, recoveryH) : Double.NaN;
        Ending ending = recovered == NEVER
                ? last ? Ending.NOT_RECOVERED : Ending.INTERRUPTED
                : recovered == started ? Ending.SINGLE_STEP : Ending.RECOVERED;
        return new Trapezoid(
                -lambda / stormH,
                lambda,
                waitH,
                pi,
                deepest,
                lowestAtH,
                recovered == NEVER ? Double.NaN : recovered * stepH,
                lost,
                new Phases(lambda * stormH / 2, lambda * waitH, lambda * recoveryH / 2),
                ending);
    }

    /** The deepest fall below the original level, over all the storms. */
    public double deepestFall(StepCurve curve) {
        return curve.values()[0] - DoubleStream.of(curve.values()).min().orElseThrow();
    }

    /** The area below the original level, over all the storms. */
    public double areaLost(StepCurve curve) {
        return curve.deficit(curve.values()[0], 0, horizonStep) * stepH;
    }
}
