package org.gridhold.feeder.storm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Follows who has supply through a storm, from event to event. The state at each event depends only on the active faults,
 * the time and the energy left, and is worked out afresh, but only for the circuits that the event can change. A circuit is
 * a supply point's own zone, or all that hangs on one device of that zone. So the work grows with the number of faults,
 * and not with the number of feeders too. One thread uses it, for many storms.
 */
public final class SupplySimulation {
    private enum Kind {
        FAULT,
        REMOTE_SWITCHING,
        REPAIR,
        MANUAL_SWITCHING,
        STORE_EMPTY
    }

    /** @param subject a fault's place by age, or a source */
    private record Event(double timeH, Kind kind, int subject) {}

    private final ZoneTree tree;
    private final List<BackupSource> sources;
    private final BackupSupply backup;
    /** By zone: the top zones of its circuit and of its supply point. */
    private final int[] circuit;

    private final int[] root;
    /** By the top of a circuit: its sources, and those elsewhere that draw on it. */
    private final Map<Integer, List<Integer>> sourcesIn = new HashMap<>();

    private final Map<Integer, List<Integer>> tiesFrom = new HashMap<>();

    private final PriorityQueue<Event> events = new PriorityQueue<>(Comparator.comparingDouble(Event::timeH));
    private final BitSet faultsChanged = new BitSet();
    private final BitSet supplyChanged = new BitSet();
    private final boolean[] dead;
    private final boolean[] normal;
    private final Supply[] supply;
    private final Supply[] next;
    /** By the top of a circuit, and by supply point for all its circuits: the faults' places by age. */
    private final BitSet[] activeIn;
    /** By supply point: how many active faults no breaker or fuse parts from it. */
    private final int[] unprotected;

    private final double[] energyKwh;
    private final double[] carriedKw;
    private final double[] carriedSinceH;
    private final BitSet isolated = new BitSet();
    /** The faults that kill zones of their own. Any other lies in a zone that an older one has killed, and changes nothing. */
    private boolean[] spreading;

    private int[] faultZone;
    private boolean manual;

    /** For these feeders. */
    public SupplySimulation(StormFeeders network) {
        tree = network.zones();
        sources = network.sources();
        backup = new BackupSupply(network);
        int zones = tree.size();
        circuit = new int[zones];
        root = new int[zones];
        for (int zone = 0; zone < zones; zone++) {
            int parent = tree.parent()[zone];
            root[zone] = parent < 0 ? zone : root[parent];
            circuit[zone] = parent < 0 || parent == root[zone] ? zone : circuit[parent];
        }
        for (int i = 0; i < sources.size(); i++) {
            BackupSource source = sources.get(i);
            sourcesIn
                    .computeIfAbsent(circuit[source.zone()], top -> new ArrayList<>())
                    .add(i);
            if (source.farZone() >= 0) {
                tiesFrom.computeIfAbsent(circuit[source.farZone()], top -> new ArrayList<>())
                        .add(i);
            }
        }
        activeIn = Stream.generate(BitSet::new).limit(zones).toArray(BitSet[]::new);
        dead = new boolean[zones];
        normal = new boolean[zones];
        supply = new Supply[zones];
        next = new Supply[zones];
        unprotected = new int[zones];
        energyKwh = new double[sources.size()];
        carriedKw = new double[sources.size()];
        carriedSinceH = new double[sources.size()];
        // A storm ends with every fault repaired, so it leaves all this as it found it.
        Arrays.fill(normal, true);
        Arrays.fill(supply, Supply.NORMAL);
        Arrays.fill(next, Supply.NORMAL);
    }

    /** The course of a storm whose faults are repaired like this. */
    public Restoration run(List<Repair> repairs, StormRules rules) {
        start(repairs, rules);
        List<Restoration.Change> changes = new ArrayList<>();
        while (!events.isEmpty()) {
            double now = events.element().timeH();
            while (!events.isEmpty() && events.element().timeH() <= now + Tolerance.INSTANT_H) {
                apply(events.remove());
            }
            for (int top = faultsChanged.nextSetBit(0); top >= 0; top = faultsChanged.nextSetBit(tree.end()[top])) {
                findDeadZones(top);
            }
            for (int top = supplyChanged.nextSetBit(0); top >= 0; top = supplyChanged.nextSetBit(top + 1)) {
                findSupply(top, now, changes);
            }
            faultsChanged.clear();
            supplyChanged.clear();
        }
        return new Restoration(repairs, changes, energyKwh.clone());
    }

    private void start(List<Repair> repairs, StormRules rules) {
        Repair[] byRow = new Repair[repairs.size()];
        repairs.forEach(repair -> byRow[repair.row()] = repair);
        int[] byAge = RepairList.oldestFirst(Stream.of(byRow).map(Repair::fault).toList());
        faultZone = new int[byAge.length];
        for (int age = 0; age < byAge.length; age++) {
            Repair repair = byRow[byAge[age]];
            faultZone[age] = tree.zoneOf(repair.fault());
            events.add(new Event(repair.fault().timeH(), Kind.FAULT, age));
            events.add(new Event(repair.fault().timeH() + rules.remoteH(), Kind.REMOTE_SWITCHING, age));
            events.add(new Event(repair.doneH(), Kind.REPAIR, age));
        }
        events.add(new Event(rules.manualFromH(), Kind.MANUAL_SWITCHING, 0));
        Arrays.setAll(energyKwh, source -> sources.get(source).energyKwh());
        isolated.clear();
        spreading = new boolean[byAge.length];
        manual = false;
    }

    private void apply(Event event) {
        switch (event.kind()) {
            case FAULT, REPAIR -> {
                // A flip gives the same whichever comes first, should a repair end in the instant of its fault.
                int zone = faultZone[event.subject()];
                activeIn[circuit[zone]].flip(event.subject());
                if (root[zone] != circuit[zone]) {
                    activeIn[root[zone]].flip(event.subject());
                }
                markChanged(event.subject());
                if (tree.clearing(zone) == root[zone]) {
                    unprotected[root[zone]] += event.kind() == Kind.FAULT ? 1 : -1;
                    faultsChanged.set(root[zone]);
                }
            }
            case REMOTE_SWITCHING -> {
                isolated.set(event.subject());
                markChanged(event.subject());
            }
            case MANUAL_SWITCHING -> {
                manual = true;
                IntStream.range(0, activeIn.length)
                        .filter(top -> !activeIn[top].isEmpty())
                        .forEach(faultsChanged::set);
            }
            case STORE_EMPTY ->
                supplyChanged.set(circuit[sources.get(event.subject()).zone()]);
        }
    }

    /** A fault that can reach the supply point ties the fates of all its circuits together. */
    private void markChanged(int fault) {
        int zone = faultZone[fault];
        if (spreading[fault] || !dead[zone]) {
            faultsChanged.set(unprotected[root[zone]] > 0 ? root[zone] : circuit[zone]);
        }
    }

    /** For all the zones at or below the top of a circuit or of a supply point. */
    private void findDeadZones(int top) {
        int end = tree.end()[top];
        Arrays.fill(dead, top, end, false);
        BitSet active = activeIn[top];
        for (int fault = active.nextSetBit(0); fault >= 0; fault = active.nextSetBit(fault + 1)) {
            spreading[fault] = !dead[faultZone[fault]];
            if (spreading[fault]) {
                spread(faultZone[fault], isolated.get(fault));
            }
        }
        for (int zone = top; zone < end; zone++) {
            int parent = tree.parent()[zone];
            normal[zone] = !dead[zone] && (parent < 0 || normal[parent]);
            if (circuit[zone] == zone) {
                supplyChanged.set(zone);
                tiesFrom.getOrDefault(zone, List.of())
                        .forEach(tie ->
                                supplyChanged.set(circuit[sources.get(tie).zone()]));
            }
        }
    }

    /** Kills a fault's zone and all that no open device parts from it. */
    private void spread(int faulted, boolean remoteOpen) {
        int top = faulted;
        while (tree.parent()[top] >= 0
                && !tree.protective()[top]
                && !isOpen(top, remoteOpen)
                && !dead[tree.parent()[top]]) {
            top = tree.parent()[top];
        }
        dead[top] = true;
        int zone = top + 1;
        while (zone < tree.end()[top]) {
            if (dead[zone] || isOpen(zone, remoteOpen)) {
                zone = tree.end()[zone];
            } else {
                dead[zone++] = true;
            }
        }
    }

    private boolean isOpen(int zone, boolean remoteOpen) {
        return manual || remoteOpen && tree.remote()[zone];
    }

    private void findSupply(int top, double now, List<Restoration.Change> changes) {
        int end = root[top] == top ? top + 1 : tree.end()[top];
        for (int zone = top; zone < end; zone++) {
            next[zone] = normal[zone] ? Supply.NORMAL : dead[zone] ? Supply.DEAD : Supply.CUT_OFF;
        }
        if (sourcesIn.containsKey(top)) {
            feedFromBackups(top, end, now);
        }
        for (int zone = top; zone < end; zone++) {
            if (next[zone] != supply[zone]) {
                supply[zone] = next[zone];
                changes.add(new Restoration.Change(now, zone, next[zone]));
            }
        }
    }

    private void feedFromBackups(int top, int end, double now) {
        List<Integer> own = sourcesIn.get(top);
        double[] beforeKw = new double[own.size()];
        int[] usable = new int[own.size()];
        int count = 0;
        for (int i = 0; i < own.size(); i++) {
            int index = own.get(i);
            beforeKw[i] = carriedKw[index];
            discharge(index, now);
            BackupSource source = sources.get(index);
            if (next[source.zone()] == Supply.CUT_OFF
                    && (manual || source.remote())
                    && (source.farZone() < 0 || normal[source.farZone()])
                    && energyKwh[index] > 0) {
                usable[count++] = index;
            }
        }
        if (count > 0) {
            backup.feed(next, top, end, Arrays.copyOf(usable, count), manual, carriedKw);
        }
        for (int i = 0; i < own.size(); i++) {
            int index = own.get(i);
            // An earlier forecast of its end stays in the queue, and then changes nothing.
            if (carriedKw[index] > 0 && carriedKw[index] != beforeKw[i] && Double.isFinite(energyKwh[index])) {
                events.add(new Event(now + energyKwh[index] / carriedKw[index], Kind.STORE_EMPTY, index));
            }
        }
    }

    /** Books what a source has delivered since it was last looked at, and unloads it. */
    private void discharge(int source, double now) {
        double left = energyKwh[source] - carriedKw[source] * (now - carriedSinceH[source]);
        energyKwh[source] = left <= 2 * Tolerance.INSTANT_H * carriedKw[source] ? 0 : left;
        carriedKw[source] = 0;
        carriedSinceH[source] = now;
    }
}
