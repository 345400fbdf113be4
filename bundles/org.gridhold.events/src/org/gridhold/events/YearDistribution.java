package org.gridhold.events;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The loss of a whole year, in which events come independently, each at its own rate: a compound Poisson distribution. It is found by
 * the recursion of Panjer (1981) on rounded losses. Each rounded sum then stands for the mean of the true sums that round to it, so a
 * few distinct losses give exact answers.
 *
 * @param losses what each event loses
 * @param perYear how often each comes
 * @param bins the resolution
 */
public record YearDistribution(double[] losses, double[] perYear, int bins) {
    /** Enough for an error of about a part in a thousand. */
    public static final int FINE = 2048;

    private static final int MOST_PASSES = 60;

    /** A quantile, with the mean loss of the years below it, counting the others as 0. */
    private record Cut(int bin, double loss, double meanBelow) {}

    /** The mean loss of a year. */
    public double mean() {
        return moment(1);
    }

    /** The probability that a year loses anything. */
    public double chanceOfLoss() {
        return -Math.expm1(-moment(0));
    }

    /** The least loss that this share of the years does not exceed. */
    public double quantile(double share) {
        return cut(share).loss();
    }

    /** The mean of the years beyond this share: the conditional value at risk. */
    public double tailMean(double share) {
        return (mean() - cut(share).meanBelow()) / (1 - share);
    }

    /** The largest loss that single events reach or exceed so many times a year. */
    public double eventLoss(double timesPerYear) {
        double sum = 0;
        for (int event : IntStream.range(0, losses.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -losses[i]))
                .toList()) {
            sum += perYear[event];
            if (sum >= timesPerYear * (1 - 1e-9)) {
                return losses[event];
            }
        }
        return 0;
    }

    private double moment(int power) {
        double sum = 0;
        for (int i = 0; i < losses.length; i++) {
            sum += losses[i] <= 0 ? 0 : perYear[i] * (power == 0 ? 1 : power == 1 ? losses[i] : losses[i] * losses[i]);
        }
        return sum;
    }

    /** Starts from Cantelli's bound on the quantile, and narrows the range until the quantile lies well inside it. */
    private Cut cut(double share) {
        Cut found = new Cut(0, 0, 0);
        if (1 - chanceOfLoss() >= share - 1e-12) {
            return found;
        }
        double range = 1.1 * (mean() + Math.sqrt(moment(2) * share / (1 - share)));
        for (int pass = 0; pass < MOST_PASSES && found.bin() < bins / 4; pass++) {
            Optional<Cut> within = cut(share, range / bins);
            found = within.orElse(found);
            range *= within.map(cut -> 1.5 * (cut.bin() + 2) / bins).orElse(2.0);
        }
        return found;
    }

    private Optional<Cut> cut(double share, double width) {
        double[] rate = new double[bins];
        double[] lossRate = new double[bins];
        double aboveZero = 0;
        for (int i = 0; i < losses.length; i++) {
            double bin = Math.rint(losses[i] / width);
            aboveZero += bin > 0 ? perYear[i] : 0;
            if (losses[i] > 0 && bin < bins) {
                rate[(int) bin] += perYear[i];
                lossRate[(int) bin] += perYear[i] * losses[i];
            }
        }
        int[] used = IntStream.range(0, bins).filter(bin -> rate[bin] > 0).toArray();
        double[] chance = new double[bins];
        double below = 0;
        double meanBelow = 0;
        for (int bin = 0; bin < bins; bin++) {
            double sum = 0;
            double lossHere = 0;
            for (int j = 0; j < used.length && used[j] <= bin; j++) {
                sum += used[j] * rate[used[j]] * chance[bin - used[j]];
                lossHere += lossRate[used[j]] * chance[bin - used[j]];
            }
            chance[bin] = bin == 0 ? Math.exp(-aboveZero) : sum / bin;
            lossHere += lossRate[0] * chance[bin];
            if (below + chance[bin] >= share - 1e-12) {
                double loss = lossHere / chance[bin];
                return Optional.of(new Cut(bin, loss, meanBelow + loss * (share - below)));
            }
            below += chance[bin];
            meanBelow += lossHere;
        }
        return Optional.empty();
    }
}
