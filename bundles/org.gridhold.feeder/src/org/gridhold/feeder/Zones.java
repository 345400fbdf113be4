package org.gridhold.feeder;

import java.util.BitSet;
import java.util.Collection;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gridhold.feeder.Feeder.Fault;
import org.gridhold.feeder.Feeder.SwitchSite;
import org.gridhold.model.Device;
import org.gridhold.model.DeviceKind;

/** The zones into which devices cut a feeder, and so what a fault does to each part of it. */
public final class Zones {
    /** What a fault does to a place. */
    public enum Effect {
        UNAFFECTED,
        WAITS_FOR_REPAIR,
        BACK_FROM_SUPPLY,
        BACK_BY_TIE
    }

    private final Feeder feeder;
    private final int[] top;
    private final int[] clearing;

    /** With the existing devices, and new switches at some sites. */
    public Zones(Feeder feeder, Collection<SwitchSite> switches) {
        this.feeder = feeder;
        int[] parent = feeder.parent();
        top = new int[parent.length];
        clearing = new int[parent.length];
        BitSet switched = new BitSet();
        switches.forEach(site -> switched.set(site.vertex()));
        for (int vertex = 0; vertex < parent.length; vertex++) {
            Device device = feeder.devices()[vertex];
            top[vertex] = parent[vertex] < 0 || device != null || switched.get(vertex) ? vertex : top[parent[vertex]];
            clearing[vertex] = parent[vertex] < 0 || device != null && device.getKind() != DeviceKind.SWITCH
                    ? vertex
                    : clearing[parent[vertex]];
        }
    }

    /** The highest vertex of a vertex's zone. */
    public int top(int vertex) {
        return top[vertex];
    }

    /** The vertex just below the breaker or fuse that clears a fault at this one, or else the supply point's. */
    public int clearing(int vertex) {
        return clearing[vertex];
    }

    /** What a fault does, by vertex. */
    public Effect[] effects(Fault fault) {
        Effect[] effects = new Effect[top.length];
        for (int vertex = 0; vertex < top.length; vertex++) {
            int parent = feeder.parent()[vertex];
            if (top[vertex] == top[fault.vertex()]) {
                effects[vertex] = Effect.WAITS_FOR_REPAIR;
            } else if (vertex == clearing[fault.vertex()]) {
                effects[vertex] = Effect.BACK_FROM_SUPPLY;
            } else if (parent < 0) {
                effects[vertex] = Effect.UNAFFECTED;
            } else {
                boolean rescued = effects[parent] == Effect.WAITS_FOR_REPAIR
                        && top[vertex] == vertex
                        && feeder.ties().feeds(vertex, top[fault.vertex()]);
                effects[vertex] = rescued ? Effect.BACK_BY_TIE : effects[parent];
            }
        }
        return effects;
    }

    /** How long a fault with this effect keeps a load off. */
    public double hours(Fault fault, Effect effect) {
        return effect == Effect.UNAFFECTED
                ? 0
                : effect == Effect.WAITS_FOR_REPAIR ? fault.repairH() : feeder.switchedH(fault);
    }

    /** By vertex: the sum of a quantity of each fault, over the faults that interrupt it. */
    double[] sumInterrupting(ToDoubleFunction<Fault> quantity) {
        double[] sums = new double[top.length];
        feeder.faults().forEach(fault -> sums[clearing[fault.vertex()]] += quantity.applyAsDouble(fault));
        for (int vertex = 0; vertex < top.length; vertex++) {
            sums[vertex] += feeder.parent()[vertex] < 0 ? 0 : sums[feeder.parent()[vertex]];
        }
        return sums;
    }

    /** By vertex: the sum of a quantity of each fault, over the faults whose repair it waits for. */
    double[] sumAwaited(ToDoubleFunction<Fault> quantity) {
        double[] own = new double[top.length];
        feeder.faults().forEach(fault -> own[top[fault.vertex()]] += quantity.applyAsDouble(fault));
        double[] fromAbove = new double[top.length];
        for (int vertex = 0; vertex < top.length; vertex++) {
            int parent = feeder.parent()[vertex];
            if (parent >= 0) {
                fromAbove[vertex] =
                        fromAbove[parent] + (top[vertex] == vertex && !isRescued(vertex) ? own[top[parent]] : 0);
            }
        }
        return IntStream.range(0, top.length)
                .mapToDouble(vertex -> own[top[vertex]] + fromAbove[vertex])
                .toArray();
    }

    /** Whether a tie feeds the zone that begins at a vertex, and all below it, while the zone above is faulted. */
    boolean isRescued(int zoneTop) {
        return feeder.ties().feeds(zoneTop, top[feeder.parent()[zoneTop]]);
    }
}
