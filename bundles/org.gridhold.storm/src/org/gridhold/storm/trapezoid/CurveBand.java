package org.gridhold.storm.trapezoid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.result.Series;
import org.gridhold.scenarios.Sample;

/** The mean of many curves, with a band around it. Memory does not grow beyond the first trials. */
public final class CurveBand {
    /** How many curves the band is taken from; the mean is of all. */
    public static final int BAND_TRIALS = 2000;

    private static final int POINTS = 300;

    private final List<StepCurve> kept = new ArrayList<>();
    private double[] changes = new double[256];
    private final int bandTrials;
    private int count;

    /** With a band from the first {@link #BAND_TRIALS} curves. */
    public CurveBand() {
        this(BAND_TRIALS);
    }

    /** With a band from so many curves, at least one. */
    public CurveBand(int bandTrials) {
        this.bandTrials = bandTrials;
    }

    public void add(StepCurve curve) {
        int last = curve.steps()[curve.steps().length - 1];
        if (last >= changes.length) {
            changes = Arrays.copyOf(changes, Math.max(last + 1, 2 * changes.length));
        }
        for (int i = 1; i < curve.steps().length; i++) {
            changes[curve.steps()[i]] += curve.values()[i] - curve.values()[i - 1];
        }
        if (count++ < bandTrials) {
            kept.add(curve);
        }
    }

    /** The level before any storm. There must be a curve. */
    public double intact() {
        return kept.getFirst().values()[0];
    }

    public StepCurve mean() {
        double[] sums = changes.clone();
        for (int step = 1; step < sums.length; step++) {
            sums[step] += sums[step - 1];
        }
        return StepCurve.of(
                DoubleStream.of(sums).map(sum -> intact() + sum / count).toArray());
    }

    /** The step by which the mean has made up all but a fiftieth of its deepest fall. */
    public int settledStep() {
        StepCurve mean = mean();
        double fall = intact() - DoubleStream.of(mean.values()).min().orElseThrow();
        int i = mean.values().length - 1;
        while (i > 0 && intact() - mean.values()[i - 1] <= fall / 50) {
            i--;
        }
        return mean.steps()[i];
    }

    /** The mean up to a step, times a factor, with the band that holds 90 % of the trials. Storms are drawn step by step. */
    public Series series(String name, HazardField field, int untilStep, double factor) {
        return series(name, field.stepH(), field.events(), untilStep, factor);
    }

    /** The same for steps of any length. Within the given events, every step is drawn. */
    public Series series(String name, double stepH, List<HazardEvent> events, int untilStep, double factor) {
        int stride = Math.max(1, untilStep / POINTS);
        int[] steps = IntStream.rangeClosed(0, untilStep)
                .filter(step -> step % stride == 0
                        || events.stream().anyMatch(event -> step >= event.startStep() && step <= event.endStep()))
                .toArray();
        StepCurve mean = mean();
        double[] low = new double[steps.length];
        double[] high = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            Sample sample = new Sample();
            for (StepCurve curve : kept) {
                sample.add(curve.at(steps[i]) * factor + 0.0);
            }
            low[i] = sample.quantile(0.05);
            high[i] = sample.quantile(0.95);
        }
        return Series.of(
                        name,
                        Series.Style.LINE,
                        IntStream.of(steps).mapToDouble(step -> step * stepH).toArray(),
                        IntStream.of(steps)
                                .mapToDouble(step -> mean.at(step) * factor + 0.0)
                                .toArray())
                .withBand(low, high);
    }
}
