package org.gridhold.analysis.commitment.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.commitment.day.Day;
import org.gridhold.analysis.commitment.day.OutagePattern;
import org.gridhold.analysis.commitment.dispatch.OutputLimits;
import org.gridhold.analysis.commitment.dispatch.ScheduleDispatcher;
import org.gridhold.milp.Limits;

/**
 * Finds the worst pattern as a longest path. A node is an hour with the set of exposed branches that are out, and weighs what
 * that hour costs. With no ramps the longest path is a good guess; with outputs boxed so that every ramp holds, it is an upper bound.
 */
public final class PathSearch {
    /** The nodes double with each exposed branch. */
    public static final int MOST_BRANCHES = 10;

    private static final int MOST_PATHS = 3000;

    private final ScheduleDispatcher dispatcher;
    private final WorstCase worstCase;
    private final Limits limits;
    private final Day day;
    private final List<BitSet> sets;
    /** By hour: the sets that may fail together. A set is a mask over the exposed branches. */
    private final int[][] moves;

    private final BitSet[] reachable;
    private Weights boxed;

    /** By hour and set: what the hour costs, and the most that it and the later hours can. */
    private record Weights(double[][] own, double[][] onwards) {}

    /** The first hours of a path. */
    private record Prefix(Prefix before, int hour, int set, double spent, double length) {}

    PathSearch(UncertaintySet uncertainty, ScheduleDispatcher dispatcher, WorstCase worstCase, Limits limits) {
        this.dispatcher = dispatcher;
        this.worstCase = worstCase;
        this.limits = limits;
        day = uncertainty.day();
        List<Integer> exposed = uncertainty.earliest().lost();
        sets = IntStream.range(0, 1 << exposed.size())
                .mapToObj(mask -> BitSet.valueOf(new long[] {mask}).stream()
                        .map(exposed::get)
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
        moves = new int[day.hours()][];
        Arrays.setAll(
                moves,
                hour -> IntStream.range(0, sets.size())
                        .filter(set -> sets.get(set).stream()
                                        .mapToDouble(branch -> uncertainty.negativeLogProbability(branch, hour))
                                        .sum()
                                <= uncertainty.budget())
                        .toArray());
        reachable = new BitSet[day.hours()];
        Arrays.setAll(
                reachable,
                hour -> (hour == 0 ? IntStream.of(0) : reachable[hour - 1].stream())
                        .flatMap(set -> next(hour, set))
                        .collect(BitSet::new, BitSet::set, BitSet::or));
    }

    /** Finds a bad pattern, which is most often the worst, and a bound. */
    void guess() {
        weigh(dispatcher).ifPresent(weights -> worstCase.consider(dispatcher, outages(complete(null, weights))));
        double[][] outputMw =
                dispatcher.dispatch(worstCase.pattern()).outputMw().toArray(double[][]::new);
        try (ScheduleDispatcher confined = new ScheduleDispatcher(
                worstCase.schedule(), worstCase.schedule().boxesAbout(new OutputLimits(outputMw, outputMw)))) {
            boxed = weigh(confined).orElse(null);
        }
        if (boxed != null) {
            worstCase.limitDispatch(complete(null, boxed).length());
        }
    }

    /** Prices the paths in falling order of their boxed length, until none that is left can be worse than the worst found. */
    void prove() {
        if (boxed == null) {
            return;
        }
        PriorityQueue<Prefix> queue =
                new PriorityQueue<>(Comparator.comparingDouble(Prefix::length).reversed());
        queue.add(new Prefix(null, -1, 0, 0, Double.POSITIVE_INFINITY));
        for (int paths = 0; paths < MOST_PATHS && !worstCase.isWithin(limits.gap()) && !limits.isOver(); paths++) {
            Prefix head = queue.remove();
            Prefix path = complete(head, boxed);
            // Every other path that starts with the head leaves this one at some hour.
            for (Prefix step = path; step != head; step = step.before()) {
                int taken = step.set();
                extensions(step.before(), boxed)
                        .filter(other ->
                                other.set() != taken && worstCase.schedule().cost() + other.length() > worstCase.cost())
                        .forEach(queue::add);
            }
            worstCase.consider(dispatcher, outages(path));
            worstCase.limitDispatch(
                    queue.isEmpty() ? Double.NEGATIVE_INFINITY : queue.peek().length());
        }
    }

    private IntStream next(int hour, int set) {
        return IntStream.of(moves[hour]).filter(move -> (move & set) == 0).map(move -> move | set);
    }

    private Optional<Weights> weigh(ScheduleDispatcher prices) {
        Weights weights = new Weights(new double[day.hours()][sets.size()], new double[day.hours()][sets.size()]);
        for (int hour = day.hours() - 1; hour >= 0; hour--) {
            // In Gray's order, each programme differs from the last by one branch.
            for (int turn = 0; turn < sets.size(); turn++) {
                int set = turn ^ turn >> 1;
                if (limits.isOver()) {
                    return Optional.empty();
                }
                if (reachable[hour].get(set)) {
                    double[] later = hour + 1 < day.hours() ? weights.onwards()[hour + 1] : null;
                    weights.own()[hour][set] = prices.hourCost(hour, sets.get(set));
                    weights.onwards()[hour][set] = weights.own()[hour][set]
                            + (later == null
                                    ? 0
                                    : next(hour + 1, set)
                                            .mapToDouble(to -> later[to])
                                            .max()
                                            .orElseThrow());
                }
            }
        }
        return Optional.of(weights);
    }

    private Stream<Prefix> extensions(Prefix prefix, Weights weights) {
        int hour = prefix.hour() + 1;
        return next(hour, prefix.set())
                .mapToObj(set -> new Prefix(
                        prefix,
                        hour,
                        set,
                        prefix.spent() + weights.own()[hour][set],
                        prefix.spent() + weights.onwards()[hour][set]));
    }

    /** The longest path that starts with a prefix, or with nothing. Of equals it takes the one with more branches out. */
    private Prefix complete(Prefix prefix, Weights weights) {
        Prefix path = prefix == null ? new Prefix(null, -1, 0, 0, 0) : prefix;
        while (path.hour() + 1 < day.hours()) {
            List<Prefix> options = extensions(path, weights).toList();
            double longest = options.stream().mapToDouble(Prefix::length).max().orElseThrow();
            path = options.stream()
                    .filter(option -> option.length() >= longest - 1e-12 * Math.abs(longest))
                    .max(Comparator.comparingInt(option -> Integer.bitCount(option.set())))
                    .orElseThrow();
        }
        return path;
    }

    private OutagePattern outages(Prefix path) {
        return new OutagePattern(Stream.iterate(path, step -> step.hour() >= 0, Prefix::before)
                .map(step -> sets.get(step.set()))
                .toList()
                .reversed());
    }
}
