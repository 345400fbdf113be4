package org.gridhold.analysis.annualrisk;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.gridhold.events.EventSet;
import org.gridhold.events.YearDistribution;
import org.gridhold.events.loss.Loss;
import org.gridhold.scenarios.Sample;

/** The figures of a year, with the error of sampling and the error that comes from a short record. */
final class AnnualRisk {
    /** A 95 % interval. Its ends are NaN if it is not known. */
    record Range(double low, double high) {
        static final Range UNKNOWN = new Range(Double.NaN, Double.NaN);

        static Range of(Sample values) {
            return new Range(values.quantile(0.025), values.quantile(0.975));
        }
    }

    /**
     * The mean of a year.
     *
     * @param recordError the standard error that a record of this length would leave with no sampling error; NaN if its length is not known
     * @param withRecord the interval that both errors give
     */
    record Mean(double value, double standardError, Range sampling, double recordError, Range withRecord) {}

    /** The loss of a year with a return period, and that of a single event with the same. */
    record Rare(double years, double value, Range sampling, Range withRecord, double ofOneEvent) {}

    private static final int RESAMPLES = 200;
    private static final int RESAMPLE_BINS = 256;

    final EventSet events;
    final AnnualSample sample;

    private final long seed;

    /** By trial. */
    private final Loss[] losses;

    private final double[] perYear;
    private final int[] originOf;

    AnnualRisk(EventSet events, AnnualSample sample, long seed) {
        this.events = events;
        this.sample = sample;
        this.seed = seed;
        losses = sample.strata().stream()
                .flatMap(stratum -> Stream.of(stratum.losses()))
                .toArray(Loss[]::new);
        perYear = sample.strata().stream()
                .flatMapToDouble(stratum -> IntStream.of(stratum.eventOf()).mapToDouble(event -> stratum.weight()))
                .toArray();
        originOf = sample.strata().stream()
                .flatMapToInt(stratum -> IntStream.of(stratum.eventOf()))
                .map(event -> events.events().get(event).origin())
                .toArray();
    }

    boolean hasRecord() {
        return !Double.isNaN(events.recordYears());
    }

    /** By row or storm: what it adds to a mean year. */
    Loss[] byOrigin() {
        Loss[] sums = new Loss[events.origins().size()];
        Arrays.fill(sums, Loss.NONE);
        IntStream.range(0, losses.length)
                .forEach(trial ->
                        sums[originOf[trial]] = sums[originOf[trial]].plus(losses[trial].times(perYear[trial])));
        return sums;
    }

    int[] trialsByOrigin() {
        int[] counts = new int[events.origins().size()];
        IntStream.of(originOf).forEach(origin -> counts[origin]++);
        return counts;
    }

    YearDistribution years(ToDoubleFunction<Loss> figure) {
        return new YearDistribution(Stream.of(losses).mapToDouble(figure).toArray(), perYear, YearDistribution.FINE);
    }

    /** How often each storm came in the record is a Poisson count, and the interval is that of Fay and Feuer (1997) for a weighted sum of those. */
    Mean mean(ToDoubleFunction<Loss> figure) {
        double value = sample.mean(figure);
        double error = sample.standardError(figure);
        Range sampling = new Range(Math.max(0, value - Sample.Z_95 * error), value + Sample.Z_95 * error);
        if (!hasRecord() || value == 0) {
            return new Mean(value, error, sampling, Double.NaN, Range.UNKNOWN);
        }
        Loss[] sums = byOrigin();
        double variance = 0;
        double largest = 0;
        for (int origin = 0; origin < sums.length; origin++) {
            double eachTime = figure.applyAsDouble(sums[origin]) / timesRecorded(origin);
            variance += eachTime * figure.applyAsDouble(sums[origin]);
            largest = Math.max(largest, eachTime);
        }
        // The squares of sampled sums hold the sampling variance too.
        for (Stratum stratum : sample.strata()) {
            variance -= stratum.variance(figure)
                    / timesRecorded(events.events().get(stratum.eventOf()[0]).origin());
        }
        variance = Math.max(0, variance);
        double whole = variance + error * error;
        return new Mean(
                value,
                error,
                sampling,
                Math.sqrt(variance),
                new Range(
                        gammaQuantile(value, whole, 0.025),
                        gammaQuantile(value + largest, whole + largest * largest, 0.975)));
    }

    /** The intervals come from a bootstrap: of the trials within each stratum, and then of the storms of the record too. */
    List<Rare> rare(ToDoubleFunction<Loss> figure, List<Double> returnPeriods) {
        YearDistribution years = years(figure);
        List<Sample> sampling = resampled(years.losses(), returnPeriods, false);
        List<Sample> withRecord = hasRecord() ? resampled(years.losses(), returnPeriods, true) : List.of();
        return IntStream.range(0, returnPeriods.size())
                .mapToObj(i -> new Rare(
                        returnPeriods.get(i),
                        years.quantile(1 - 1 / returnPeriods.get(i)),
                        Range.of(sampling.get(i)),
                        hasRecord() ? Range.of(withRecord.get(i)) : Range.UNKNOWN,
                        years.eventLoss(1 / returnPeriods.get(i))))
                .toList();
    }

    private List<Sample> resampled(double[] values, List<Double> returnPeriods, boolean ofRecord) {
        List<Sample> quantiles =
                Stream.generate(Sample::new).limit(returnPeriods.size()).toList();
        RandomGenerator random = new Well19937c(seed);
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double[] factors = IntStream.range(0, ofRecord ? events.origins().size() : 0)
                    .mapToDouble(this::timesRecorded)
                    .map(times ->
                            Double.isInfinite(times) ? 1 : new GammaDistribution(random, times, 1 / times).sample())
                    .toArray();
            double[] weights = new double[values.length];
            int start = 0;
            for (Stratum stratum : sample.strata()) {
                // Drawing one fewer than there are keeps the variance of a small stratum right (Rao and Wu, 1988).
                int count = stratum.eventOf().length;
                for (int draw = 1; draw < count; draw++) {
                    int trial = start + random.nextInt(count);
                    weights[trial] += stratum.perYear() / (count - 1) * (ofRecord ? factors[originOf[trial]] : 1);
                }
                start += count;
            }
            YearDistribution years = new YearDistribution(values, weights, RESAMPLE_BINS);
            IntStream.range(0, quantiles.size())
                    .forEach(i -> quantiles.get(i).add(years.quantile(1 - 1 / returnPeriods.get(i))));
        }
        return quantiles;
    }

    private double timesRecorded(int origin) {
        return events.origins().get(origin).timesRecorded();
    }

    private static double gammaQuantile(double mean, double variance, double share) {
        return variance == 0
                ? mean
                : variance
                        / mean
                        * new GammaDistribution(null, mean * mean / variance, 1).inverseCumulativeProbability(share);
    }
}
