package org.gridhold.feeder.storm;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Puts a storm's faults into the one list from which all crews take their work. */
final class RepairList {
    /** A connected group of damaged zones: the weight that it restores, and the hours that it takes. */
    private record Group(double weight, double hours) {
        double ratio() {
            return weight / hours;
        }
    }

    private static final Comparator<Group> BEST_FIRST =
            Comparator.comparingDouble(Group::ratio).reversed();

    private RepairList() {}

    /** The faults' rows, in the order of repair. */
    static int[] of(ZoneTree tree, List<StormFault> faults, DamagedZones damaged, StormRules.Order order) {
        return switch (order) {
            case GIVEN -> IntStream.range(0, faults.size()).toArray();
            case FIRST_COME -> oldestFirst(faults);
            case MOST_CUSTOMERS -> byScore(damaged, zone -> weightOf(tree, zone.index, tree.end()[zone.index]));
            case RATIO -> byScore(damaged, hornScores(tree, faults, damaged)::get);
        };
    }

    /** The faults' rows by time, and those of one instant by row. */
    static int[] oldestFirst(List<StormFault> faults) {
        return IntStream.range(0, faults.size())
                .boxed()
                .sorted(Comparator.comparingLong(
                        fault -> Math.round(faults.get(fault).timeH() / Tolerance.INSTANT_H)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int[] byScore(DamagedZones damaged, ToDoubleFunction<DamagedZones.Zone> score) {
        record Scored(DamagedZones.Zone zone, double score) {}
        Comparator<Scored> highestFirst = (a, b) -> Tolerance.compare(b.score(), a.score());
        PriorityQueue<Scored> ready = new PriorityQueue<>(
                highestFirst.thenComparing(one -> one.zone().faults.getFirst()));
        Consumer<DamagedZones.Zone> offer = zone -> ready.add(new Scored(zone, score.applyAsDouble(zone)));
        damaged.zones.stream().filter(zone -> zone.parent == null).forEach(offer);
        IntStream.Builder list = IntStream.builder();
        while (!ready.isEmpty()) {
            DamagedZones.Zone next = ready.remove().zone();
            next.faults.forEach(list::add);
            next.children.forEach(offer);
        }
        return list.build().toArray();
    }

    /**
     * For each zone, the greatest weight per hour of any connected subtree that has it on top (Horn, 1972). A zone absorbs
     * the best group below it for as long as that raises its ratio. A group that its own parent left out is no better than
     * that parent, so one queue can hold all the groups below.
     */
    private static Map<DamagedZones.Zone, Double> hornScores(
            ZoneTree tree, List<StormFault> faults, DamagedZones damaged) {
        Map<DamagedZones.Zone, Double> scores = new HashMap<>();
        Map<DamagedZones.Zone, PriorityQueue<Group>> groupsFrom = new HashMap<>();
        for (DamagedZones.Zone zone : damaged.zones.reversed()) {
            PriorityQueue<Group> below = new PriorityQueue<>(BEST_FIRST);
            double weight = 0;
            int from = zone.index;
            for (DamagedZones.Zone child : zone.children) {
                weight += weightOf(tree, from, child.index);
                from = tree.end()[child.index];
                PriorityQueue<Group> other = groupsFrom.remove(child);
                if (other.size() > below.size()) {
                    other.addAll(below);
                    below = other;
                } else {
                    below.addAll(other);
                }
            }
            Group group = new Group(
                    weight + weightOf(tree, from, tree.end()[zone.index]),
                    zone.faults.stream()
                            .mapToDouble(fault -> faults.get(fault).repairH())
                            .sum());
            while (!below.isEmpty() && below.element().ratio() > group.ratio()) {
                Group best = below.remove();
                group = new Group(group.weight() + best.weight(), group.hours() + best.hours());
            }
            scores.put(zone, group.ratio());
            below.add(group);
            groupsFrom.put(zone, below);
        }
        return scores;
    }

    private static double weightOf(ZoneTree tree, int from, int before) {
        double sum = 0;
        for (int zone = from; zone < before; zone++) {
            sum += tree.weight()[zone];
        }
        return sum;
    }
}
