package org.gridhold.feeder.storm;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gridhold.feeder.Feeder;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;

/**
 * The zones into which the devices cut the feeders. They are numbered depth first, so the zones at or below zone z are those
 * from z up to before {@code end[z]}. All arrays but the first are by zone.
 *
 * @param zoneOf by vertex
 * @param parent -1 for the zone of a supply point
 * @param protective whether the device above it clears a fault
 * @param remote whether the control room can open that device
 * @param deviceRow that device's place in the grid
 * @param kw its loads' average demand
 * @param weight its customers, each times the weight of its priority
 */
public record ZoneTree(
        int[] zoneOf,
        int[] parent,
        int[] end,
        boolean[] protective,
        boolean[] remote,
        int[] deviceRow,
        double[] kw,
        double[] weight)
        implements Serializable {
    /** The zones of some feeders, as yet with no load. */
    static ZoneTree of(Feeder feeder, List<Device> rows, boolean remoteControl) {
        int[] tops = IntStream.range(0, feeder.parent().length)
                .filter(vertex -> feeder.parent()[vertex] < 0 || feeder.devices()[vertex] != null)
                .toArray();
        int size = tops.length;
        ZoneTree tree = new ZoneTree(
                new int[feeder.parent().length],
                new int[size],
                IntStream.rangeClosed(1, size).toArray(),
                new boolean[size],
                new boolean[size],
                new int[size],
                new double[size],
                new double[size]);
        Map<Device, Integer> rowOf = new HashMap<>();
        rows.forEach(device -> rowOf.put(device, rowOf.size()));
        int next = 0;
        for (int vertex = 0; vertex < tree.zoneOf.length; vertex++) {
            int above = feeder.parent()[vertex] < 0 ? -1 : tree.zoneOf[feeder.parent()[vertex]];
            Device device = feeder.devices()[vertex];
            if (above >= 0 && device == null) {
                tree.zoneOf[vertex] = above;
                continue;
            }
            tree.zoneOf[vertex] = next;
            tree.parent[next] = above;
            if (device != null) {
                tree.protective[next] = device.getKind() != DeviceKind.SWITCH;
                tree.remote[next] = remoteControl && device.isRemote();
                tree.deviceRow[next] = rowOf.get(device);
            }
            next++;
        }
        for (int zone = size - 1; zone >= 0; zone--) {
            if (tree.parent[zone] >= 0) {
                tree.end[tree.parent[zone]] = Math.max(tree.end[tree.parent[zone]], tree.end[zone]);
            }
        }
        return tree;
    }

    /** The number of zones. */
    public int size() {
        return parent.length;
    }

    /** The zone that holds a fault. */
    public int zoneOf(StormFault fault) {
        return zoneOf[fault.vertex()];
    }

    /** The zone just below the breaker or fuse that clears a fault in this one, or else the supply point's. */
    public int clearing(int zone) {
        int top = zone;
        while (parent[top] >= 0 && !protective[top]) {
            top = parent[top];
        }
        return top;
    }
}
