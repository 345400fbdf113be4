package org.gridhold.analysis.feederindex;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The load that one generator is expected to save, for every node as its site, from the exact law of the size of its island.
 * A law is a table over multiples of a step, whose last place takes every size that uses the whole rating. Laws are convolved
 * up the tree and then down, so that all sites together take two passes.
 */
final class IslandSizes {
    private static final double MOST_WORK = 1e9;
    private static final int MOST_PLACES = 4096;
    private static final int LEAST_PLACES = 64;
    private static final double[] NOTHING = {1};

    private final StormFeeder feeder;
    private final double[] availableKw;
    private final double stepKw;
    private final int last;
    private final boolean exact;

    IslandSizes(StormFeeder feeder, double[] availableKw) {
        this.feeder = feeder;
        this.availableKw = availableKw;
        double[] weights = feeder.loadWeights();
        double fullKw = Math.min(
                DoubleStream.of(feeder.peakKw()).sum(),
                IntStream.range(0, weights.length)
                        .filter(hour -> weights[hour] > 0)
                        .mapToDouble(hour -> availableKw[hour] / weights[hour])
                        .max()
                        .orElse(0));
        int places = Math.clamp((long) Math.sqrt(MOST_WORK / feeder.size()), LEAST_PLACES, MOST_PLACES);
        double common = DoubleStream.of(feeder.peakKw())
                .filter(kw -> kw > 0 && kw < fullKw)
                .reduce(IslandSizes::commonStep)
                .orElse(fullKw);
        exact = common * places >= fullKw;
        stepKw = exact ? common : fullKw / places;
        last = fullKw == 0 ? 0 : (int) Math.ceil(fullKw / stepKw - 1e-9);
    }

    /** Present if the loads have no usable common step. Each is then shared between two multiples of this one, keeping its mean. */
    OptionalDouble roundingKw() {
        return exact ? OptionalDouble.empty() : OptionalDouble.of(stepKw);
    }

    /** By node. */
    double[] savedKw(Runnable checkCancelled) {
        List<List<Integer>> children = feeder.children();
        // What each node and those below it add to its parent's island.
        double[][] fromBelow = new double[feeder.size()][];
        for (int node = feeder.size() - 1; node >= 0; node--) {
            checkCancelled.run();
            fromBelow[node] = across(
                    node,
                    children.get(node).stream().map(child -> fromBelow[child]).reduce(own(node), this::convolve));
        }
        double[] served = IntStream.rangeClosed(0, last)
                .mapToDouble(place -> feeder.servedKw(availableKw, place * stepKw))
                .toArray();
        double[][] fromAbove = new double[feeder.size()][];
        double[] saved = new double[feeder.size()];
        for (int node = 0; node < feeder.size(); node++) {
            checkCancelled.run();
            List<Integer> below = children.get(node);
            double[][] later = new double[below.size() + 1][];
            later[below.size()] = NOTHING;
            for (int i = below.size() - 1; i > 0; i--) {
                later[i] = convolve(fromBelow[below.get(i)], later[i + 1]);
            }
            // An island that holds the supply point is no island, so its outcomes get no probability.
            double[] island = feeder.parent()[node] < 0 ? new double[1] : convolve(own(node), fromAbove[node]);
            fromAbove[node] = null;
            for (int i = 0; i < below.size(); i++) {
                fromAbove[below.get(i)] = across(below.get(i), convolve(later[i + 1], island));
                island = convolve(island, fromBelow[below.get(i)]);
                fromBelow[below.get(i)] = null;
            }
            for (int place = 0; place < island.length; place++) {
                saved[node] += island[place] * served[place];
            }
        }
        return saved;
    }

    private double[] own(int node) {
        double steps = last == 0 ? 0 : feeder.peakKw()[node] / stepKw;
        // With an exact step, a load off the steps is one that uses the whole rating by itself.
        double place = Math.min(last, exact ? Math.ceil(steps - 1e-6) : steps);
        double[] law = new double[(int) Math.ceil(place) + 1];
        law[law.length - 1] = place - Math.floor(place);
        law[(int) place] += 1 - law[law.length - 1];
        return law;
    }

    /** A law as seen from the other end of a node's section, which passes nothing if it fails. */
    private double[] across(int node, double[] law) {
        double failure = feeder.failure()[node];
        double[] seen = new double[law.length];
        Arrays.setAll(seen, place -> law[place] * (1 - failure));
        seen[0] += failure;
        return seen;
    }

    private double[] convolve(double[] first, double[] second) {
        double[] sum = new double[Math.min(last + 1, first.length + second.length - 1)];
        for (int i = 0; i < first.length; i++) {
            for (int j = 0; j < second.length && first[i] != 0; j++) {
                sum[Math.min(last, i + j)] += first[i] * second[j];
            }
        }
        return sum;
    }

    /** Euclid's algorithm, with room for rounding. */
    private static double commonStep(double a, double b) {
        return b < 1e-7 ? a : commonStep(b, Math.abs(Math.IEEEremainder(a, b)));
    }
}
