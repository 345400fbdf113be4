package org.gridhold.scenarios;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The scenarios that backward reduction keeps (Dupačová, Gröwe-Kuska and Römisch, 2003).
 *
 * @param kept their indices, rising
 * @param weights theirs, with those of the deleted scenarios that were nearest
 */
public record Reduction(int[] kept, double[] weights) {
    /** How far apart two scenarios are. It must be symmetric. */
    @FunctionalInterface
    public interface Distance {
        double between(int a, int b);
    }

    /**
     * Deletes, one at a time, the scenario with the least weight times distance to its nearest neighbour; of equals,
     * the earliest. Of equally near neighbours, the heaviest takes its weight, and then the earliest.
     */
    public static Reduction backward(double[] initialWeights, int target, Distance distance) {
        int count = initialWeights.length;
        double[] weights = initialWeights.clone();
        double[][] below = new double[count][];
        Arrays.setAll(
                below,
                a -> IntStream.range(0, a)
                        .mapToDouble(b -> distance.between(a, b))
                        .toArray());
        Distance known = (a, b) -> a > b ? below[a][b] : below[b][a];
        BitSet alive = new BitSet();
        alive.set(0, count);
        int[] nearest = IntStream.range(0, count)
                .map(a -> nearest(a, alive, weights, known))
                .toArray();
        for (int left = count; left > Math.max(1, target); left--) {
            int cheapest = alive.stream()
                    .reduce((a, b) ->
                            weights[b] * known.between(b, nearest[b]) < weights[a] * known.between(a, nearest[a])
                                    ? b
                                    : a)
                    .orElseThrow();
            weights[nearest(cheapest, alive, weights, known)] += weights[cheapest];
            alive.clear(cheapest);
            alive.stream()
                    .filter(a -> nearest[a] == cheapest)
                    .forEach(a -> nearest[a] = nearest(a, alive, weights, known));
        }
        return new Reduction(
                alive.stream().toArray(),
                alive.stream().mapToDouble(a -> weights[a]).toArray());
    }

    private static int nearest(int of, BitSet alive, double[] weights, Distance distance) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int other = alive.nextSetBit(0); other >= 0; other = alive.nextSetBit(other + 1)) {
            double apart = other == of ? Double.NaN : distance.between(of, other);
            if (apart < least || apart == least && (best < 0 || weights[other] > weights[best])) {
                best = other;
                least = apart;
            }
        }
        return best;
    }
}
