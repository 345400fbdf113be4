package org.gridhold.analysis.commitment.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which sets of branches a plausible pattern can have out by each hour. A set is a mask over {@link #exposed}.
 *
 * <p>This is bin packing, with the hours as bins, by dynamic programming over subsets. Of two ways to lose a set, the one that
 * ends in an earlier hour, or in the same hour with less of the budget spent, can be continued in every way that the other can.
 */
final class ReachableSets {
    final List<Integer> exposed;
    private final int hours;
    /** By set: the first hour by which it can be out, or the horizon if there is none. */
    private final short[] firstHour;
    /** By set: the member that fails last on the way there. */
    private final byte[] last;

    ReachableSets(UncertaintySet uncertainty) {
        exposed = uncertainty.earliest().lost();
        hours = uncertainty.day().hours();
        double budget = uncertainty.budget();
        double[][] price = new double[exposed.size()][hours + 1];
        int[][] nextChance = new int[exposed.size()][hours + 1];
        for (int i = 0; i < price.length; i++) {
            nextChance[i][hours] = hours;
            for (int hour = hours - 1, next = hours; hour >= 0; hour--) {
                price[i][hour] = uncertainty.negativeLogProbability(exposed.get(i), hour);
                nextChance[i][hour] = next;
                next = price[i][hour] <= budget ? hour : next;
            }
        }
        firstHour = new short[1 << exposed.size()];
        last = new byte[firstHour.length];
        double[] spent = new double[firstHour.length];
        for (int set = 1; set < firstHour.length; set++) {
            firstHour[set] = (short) hours;
            for (int members = set; members != 0; members &= members - 1) {
                int i = Integer.numberOfTrailingZeros(members);
                int hour = firstHour[set ^ 1 << i];
                double total = spent[set ^ 1 << i] + price[i][hour];
                if (total > budget) {
                    hour = nextChance[i][hour];
                    total = price[i][hour];
                }
                if (hour < firstHour[set] || hour == firstHour[set] && total < spent[set]) {
                    firstHour[set] = (short) hour;
                    spent[set] = total;
                    last[set] = (byte) i;
                }
            }
        }
    }

    /** The sets that can be out in an hour. */
    BitSet in(int hour) {
        BitSet sets = new BitSet(firstHour.length);
        IntStream.range(0, firstHour.length)
                .filter(set -> firstHour[set] <= hour)
                .forEach(sets::set);
        return sets;
    }

    /** The branches of a reachable set, in an order of failure that loses them all soonest. */
    List<Integer> order(int set) {
        List<Integer> order = new ArrayList<>();
        for (int rest = set; rest != 0; rest ^= 1 << last[rest]) {
            order.addFirst(exposed.get(last[rest]));
        }
        return order;
    }

    BitSet branches(int set) {
        return order(set).stream().collect(BitSet::new, BitSet::set, BitSet::or);
    }

    int setOf(BitSet branches) {
        return branches.stream().map(branch -> 1 << exposed.indexOf(branch)).sum();
    }
}
