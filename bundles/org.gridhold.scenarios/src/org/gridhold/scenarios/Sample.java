package org.gridhold.scenarios;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The values that trials gave for one quantity. NaN stands for a trial in which it is not defined, and is left out. */
public final class Sample {
    private double[] values = new double[16];
    private int count;
    private boolean sorted;
    private double mean;
    private double squares;

    public static Sample of(double... values) {
        Sample sample = new Sample();
        DoubleStream.of(values).forEach(sample::add);
        return sample;
    }

    public void add(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, count + count / 2);
        }
        values[count++] = value;
        sorted = false;
        double step = value - mean;
        mean += step / count;
        squares += step * (value - mean);
    }

    /** In how many trials the quantity is defined. */
    public int count() {
        return count;
    }

    public double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    /** Of the mean. */
    public double standardError() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1) / count);
    }

    /** The least value that the given share of the trials do not exceed: the value at risk. */
    public double quantile(double share) {
        if (!sorted) {
            Arrays.sort(values, 0, count);
            sorted = true;
        }
        return count == 0 ? Double.NaN : values[Math.clamp((long) Math.ceil(share * count - 1e-9) - 1, 0, count - 1)];
    }

    /** The mean of the trials beyond the given share: the conditional value at risk. */
    public double tailMean(double share) {
        return quantile(share) + excess(share).mean() / (1 - share);
    }

    /** The standard error of {@link #tailMean}, for many trials. */
    public double tailStandardError(double share) {
        return excess(share).standardError() / (1 - share);
    }

    /** The share of the trials that exceed a value. */
    public double shareAbove(double value) {
        return (double) Arrays.stream(values, 0, count)
                        .filter(other -> other > value)
                        .count()
                / count;
    }

    private Sample excess(double share) {
        double threshold = quantile(share);
        return of(Arrays.stream(values, 0, count)
                .map(value -> Math.max(0, value - threshold))
                .toArray());
    }
}
