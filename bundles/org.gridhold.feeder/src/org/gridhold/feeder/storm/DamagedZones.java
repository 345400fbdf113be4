package org.gridhold.feeder.storm;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The zones that hold faults, as a tree in which each one's parent is the nearest damaged zone above it. */
final class DamagedZones {
    /** One of them. Its faults are rows of the storm's list, rising. */
    static final class Zone {
        final int index;
        final List<Integer> faults = new ArrayList<>();
        final List<Zone> children = new ArrayList<>();
        Zone parent;

        Zone(int index) {
            this.index = index;
        }
    }

    /** Depth first, so that each comes after its parent. */
    final List<Zone> zones = new ArrayList<>();
    /** By fault. */
    final Zone[] zoneOf;

    DamagedZones(ZoneTree tree, List<StormFault> faults) {
        zoneOf = new Zone[faults.size()];
        SortedMap<Integer, Zone> byIndex = new TreeMap<>();
        for (int fault = 0; fault < zoneOf.length; fault++) {
            zoneOf[fault] = byIndex.computeIfAbsent(tree.zoneOf(faults.get(fault)), Zone::new);
            zoneOf[fault].faults.add(fault);
        }
        Zone above = null;
        for (Zone zone : byIndex.values()) {
            while (above != null && tree.end()[above.index] <= zone.index) {
                above = above.parent;
            }
            zone.parent = above;
            if (above != null) {
                above.children.add(zone);
            }
            zones.add(zone);
            above = zone;
        }
    }
}
