package org.gridhold.storm.trapezoid;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A value over time, stored only where it changes. Each value holds until the next step listed; the last holds on.
 *
 * @param steps rising from 0
 * @param values one for each
 */
public record StepCurve(int[] steps, double[] values) {
    /** From one value for each step, starting at step 0. */
    public static StepCurve of(double... valueByStep) {
        Builder builder = new Builder(valueByStep[0]);
        IntStream.range(1, valueByStep.length).forEach(step -> builder.add(step, valueByStep[step]));
        return builder.build();
    }

    public double at(int step) {
        return values[indexAt(step)];
    }

    /** Which of the values holds at a step. */
    int indexAt(int step) {
        int found = Arrays.binarySearch(steps, step);
        return found >= 0 ? found : -found - 2;
    }

    /** The sum over steps {@code from} to before {@code until} of how far the curve is below a level. */
    double deficit(double level, int from, int until) {
        double sum = 0;
        for (int i = indexAt(from); i < steps.length && steps[i] < until; i++) {
            int end = i + 1 < steps.length ? Math.min(until, steps[i + 1]) : until;
            sum += Math.max(0, level - values[i]) * Math.max(0, end - Math.max(from, steps[i]));
        }
        return sum;
    }

    /** Collects values in order of time. */
    public static final class Builder {
        private int[] steps = new int[16];
        private double[] values = new double[16];
        private int count = 1;

        public Builder(double first) {
            values[0] = first;
        }

        public void add(int step, double value) {
            if (value != values[count - 1]) {
                if (count == steps.length) {
                    steps = Arrays.copyOf(steps, 2 * count);
                    values = Arrays.copyOf(values, 2 * count);
                }
                steps[count] = step;
                values[count++] = value;
            }
        }

        public StepCurve build() {
            return new StepCurve(Arrays.copyOf(steps, count), Arrays.copyOf(values, count));
        }
    }
}
