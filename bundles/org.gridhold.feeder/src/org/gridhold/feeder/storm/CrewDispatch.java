package org.gridhold.feeder.storm;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Sends the crews to a storm's faults. Their work does not depend on who has supply meanwhile. */
public final class CrewDispatch {
    private final StormFeeders network;
    private final List<StormFault> faults;
    private final DamagedZones damaged;
    private final int[] list;

    /** Lists the faults in the given order. */
    public CrewDispatch(StormFeeders network, List<StormFault> faults, StormRules.Order order) {
        this.network = network;
        this.faults = faults;
        damaged = new DamagedZones(network.zones(), faults);
        list = RepairList.of(network.zones(), faults, damaged, order);
    }

    /** Every fault's repair, in the order of the list. */
    public List<Repair> repairs(StormRules rules) {
        int[] place = new int[list.length];
        PriorityQueue<Integer> known = new PriorityQueue<>();
        boolean hidden = rules.nested() == StormRules.Nested.HIDDEN;
        for (int i = 0; i < list.length; i++) {
            place[list[i]] = i;
            if (!hidden || damaged.zoneOf[list[i]].parent == null) {
                known.add(i);
            }
        }
        int[] at = new int[Math.min(rules.crews(), list.length)];
        Arrays.fill(at, StormFeeders.DEPOT);
        PriorityQueue<Integer> free =
                new PriorityQueue<>(IntStream.range(0, at.length).boxed().toList());
        PriorityQueue<Repair> running = new PriorityQueue<>(Comparator.comparingDouble(Repair::doneH));
        Map<DamagedZones.Zone, Integer> repaired = new HashMap<>();
        Repair[] repairs = new Repair[list.length];
        double now = rules.crewsLeaveH();
        while (!known.isEmpty() || !running.isEmpty()) {
            while (!free.isEmpty() && !known.isEmpty()) {
                int crew = free.remove();
                int next = known.remove();
                StormFault fault = faults.get(list[next]);
                double arrives = Double.isInfinite(rules.speedKmh())
                        ? now
                        : now + network.distanceKm(at[crew], fault.node()) / rules.speedKmh();
                repairs[next] = new Repair(list[next], fault, crew + 1, now, arrives, arrives + fault.repairH());
                running.add(repairs[next]);
                at[crew] = fault.node();
            }
            now = running.element().doneH();
            while (!running.isEmpty() && running.element().doneH() <= now + Tolerance.INSTANT_H) {
                Repair done = running.remove();
                free.add(done.crew() - 1);
                DamagedZones.Zone zone = damaged.zoneOf[done.row()];
                if (hidden && repaired.merge(zone, 1, Integer::sum) == zone.faults.size()) {
                    zone.children.forEach(child -> child.faults.forEach(fault -> known.add(place[fault])));
                }
            }
        }
        return List.of(repairs);
    }
}
