package org.gridhold.events.loss;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.storm.Interval;
import org.gridhold.storm.damage.Damage;
import org.gridhold.storm.exposure.Contingency;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.FailureMode;

/**
 * Shares the load that a transmission grid loses among its failures, without a further solve. The loss of an island goes to the
 * failures on its shortest ways back to the main island. Any other loss goes to the nearest failures. One thread uses it.
 */
final class NetworkBlame {
    private static final int NONE = -1;

    private final Network network;
    private final Islands islands;

    /** By bus, the branches of the intact grid that end there. */
    private final List<List<Integer>> branchesAt;

    /** The unmended failures, by the family and the index of their assets, and by the buses that they touch. */
    private final Map<Family, Map<Integer, List<Integer>>> failuresOf = new EnumMap<>(Family.class);

    private final SortedMap<Integer, List<Integer>> failuresAt = new TreeMap<>();

    /** By bus, the nearest one with a failure. It is null until it is needed. */
    private int[] nearest;

    NetworkBlame(GridState intact) {
        network = intact.network();
        islands = new Islands(network);
        branchesAt = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(network.buses().count())
                .toList();
        IntStream.range(0, network.branches().count())
                .filter(intact::isBranchLive)
                .forEach(branch -> {
                    branchesAt.get(network.branches().from()[branch]).add(branch);
                    branchesAt.get(network.branches().to()[branch]).add(branch);
                });
    }

    /** Adds to each failure its share of what an interval of so many hours loses. Damage to distribution is left out. */
    void share(Interval interval, List<Damage> damage, double hours, double[] causedMwh) {
        list(damage, interval.fromStep());
        double[] lostMwh = interval.lost().loadMw().clone();
        Arrays.setAll(
                lostMwh,
                load -> hours
                        * (lostMwh[load]
                                - (interval.distributionMw().length == 0 ? 0 : interval.distributionMw()[load])));
        double[] busMwh = network.byBus(lostMwh);
        islands.find(interval.state());
        int[] depth = new int[islands.count()];
        int[] order = outwards(interval, depth);
        double[] passedMwh = new double[depth.length];
        for (int bus = 0; bus < busMwh.length; bus++) {
            if (depth[islands.of(bus)] > 0) {
                passedMwh[islands.of(bus)] += busMwh[bus] / depth[islands.of(bus)];
            } else if (Math.abs(busMwh[bus]) > 1e-9) {
                blame(near(bus), busMwh[bus], causedMwh);
            }
        }
        for (int i = order.length - 1; i >= 0; i--) {
            int island = order[i];
            if (depth[island] > 0 && passedMwh[island] != 0) {
                List<Integer> inward = IntStream.of(islands.buses(island))
                        .boxed()
                        .flatMap(bus -> branchesAt.get(bus).stream()
                                .filter(branch -> depth[islands.of(farEnd(branch, bus))] < depth[island]))
                        .toList();
                for (int branch : inward) {
                    blame(culprits(branch), passedMwh[island] / inward.size(), causedMwh);
                    int from = islands.of(network.branches().from()[branch]);
                    passedMwh[from == island ? islands.of(network.branches().to()[branch]) : from] +=
                            passedMwh[island] / inward.size();
                }
            }
        }
    }

    private void list(List<Damage> damage, int step) {
        Exposure.FAMILIES.forEach(family -> failuresOf.put(family, new HashMap<>()));
        failuresAt.clear();
        nearest = null;
        for (int i = 0; i < damage.size(); i++) {
            int number = i;
            FailureMode mode = damage.get(i).mode();
            if (damage.get(i).failedStep() <= step && step < damage.get(i).returnStep()) {
                IntStream.of(mode.assets())
                        .forEach(asset -> failuresOf
                                .get(mode.family())
                                .computeIfAbsent(asset, key -> new ArrayList<>())
                                .add(number));
                Contingency.of(mode)
                        .buses(network)
                        .distinct()
                        .forEach(bus -> failuresAt
                                .computeIfAbsent(bus, key -> new ArrayList<>())
                                .add(number));
            }
        }
    }

    /** Finds how many open branches lie between each island and the one that serves most load, and lists the islands by that. */
    private int[] outwards(Interval interval, int[] depth) {
        double[] servedMw = new double[depth.length];
        double[] capacityMw = new double[network.buses().count()];
        interval.state().capacityByBus(capacityMw);
        // Where all is dark, the island with most capacity is the main one.
        IntStream.range(0, capacityMw.length).forEach(bus -> servedMw[islands.of(bus)] += 1e-6 * capacityMw[bus]);
        IntStream.range(0, network.loads().count())
                .forEach(load -> servedMw[islands.of(network.loads().bus()[load])] +=
                        interval.state().demandMw(load) - interval.shedding().loadMw()[load]);
        Arrays.fill(depth, NONE);
        int[] order = new int[depth.length];
        int count = 0;
        for (int root : IntStream.range(0, depth.length)
                .boxed()
                .sorted(Comparator.comparingDouble(island -> -servedMw[island]))
                .toList()) {
            if (depth[root] != NONE) {
                continue;
            }
            depth[root] = 0;
            order[count++] = root;
            for (int next = count - 1; next < count; next++) {
                for (int bus : islands.buses(order[next])) {
                    for (int branch : branchesAt.get(bus)) {
                        int far = islands.of(farEnd(branch, bus));
                        if (depth[far] == NONE) {
                            depth[far] = depth[order[next]] + 1;
                            order[count++] = far;
                        }
                    }
                }
            }
        }
        return order;
    }

    /** Why a branch is open: its own damage, that of a bus at its end, or else a trip that the nearest failures caused. */
    private List<Integer> culprits(int branch) {
        int from = network.branches().from()[branch];
        List<Integer> own = Stream.of(
                        failuresOf.get(Family.BRANCH).get(branch),
                        failuresOf.get(Family.BUS).get(from),
                        failuresOf.get(Family.BUS).get(farEnd(branch, from)))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .toList();
        return own.isEmpty() ? near(from) : own;
    }

    private List<Integer> near(int bus) {
        if (nearest == null) {
            nearest = new int[branchesAt.size()];
            Arrays.fill(nearest, NONE);
            Deque<Integer> queue = new ArrayDeque<>(failuresAt.keySet());
            queue.forEach(source -> nearest[source] = source);
            while (!queue.isEmpty()) {
                int reached = queue.remove();
                for (int branch : branchesAt.get(reached)) {
                    if (nearest[farEnd(branch, reached)] == NONE) {
                        nearest[farEnd(branch, reached)] = nearest[reached];
                        queue.add(farEnd(branch, reached));
                    }
                }
            }
        }
        return failuresAt.getOrDefault(nearest[bus], List.of());
    }

    private int farEnd(int branch, int bus) {
        return network.branches().from()[branch] + network.branches().to()[branch] - bus;
    }

    private static void blame(List<Integer> failures, double mwh, double[] causedMwh) {
        failures.forEach(failure -> causedMwh[failure] += mwh / failures.size());
    }
}
