package org.gridhold.analysis.switches;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.Feeder.Fault;
import org.gridhold.feeder.Feeder.LoadPoint;
import org.gridhold.feeder.Feeder.SwitchSite;
import org.gridhold.feeder.Reliability;
import org.gridhold.feeder.Zones;

/**
 * A zone between existing devices, cut into segments at its candidate sites. What its faults cost depends on its own new
 * switches alone, so subproblems are independent but for a shared cap or budget.
 *
 * @param segments depth first, so that each segment and those below it are one run
 */
public record Subproblem(List<Segment> segments) {
    /** A piece with no candidate site inside. Its arrays have one place for each damage function, then one for customers. */
    static final class Segment {
        /** Among the feeder's sites, the one above; -1 for the first segment. */
        final int site;

        final double switchWorth;
        final boolean tieBelow;
        final Segment parent;
        final List<Segment> children = new ArrayList<>();
        /** For each kW that waits for this segment's repairs, the present worth; for each customer, the hours a year. */
        final double[] harm;
        /** The kW and the customers that wait with this segment if no new switch stands below it. */
        final double[] load;

        int index;
        int size = 1;

        Segment(int site, double switchWorth, boolean tieBelow, Segment parent, int curves) {
            this.site = site;
            this.switchWorth = switchWorth;
            this.tieBelow = tieBelow;
            this.parent = parent;
            harm = new double[curves + 1];
            load = new double[curves + 1];
        }

        /** The present worth of these loads' waiting for this segment's repairs. */
        double cost(double[] waiting) {
            double cost = 0;
            for (int curve = 0; curve < harm.length - 1; curve++) {
                cost += harm[curve] * waiting[curve];
            }
            return cost;
        }

        double customerHours(double[] waiting) {
            return harm[harm.length - 1] * waiting[harm.length - 1];
        }

        /** This segment's load without that of some segments below it. */
        double[] loadWithout(Collection<Segment> parted) {
            double[] rest = load.clone();
            for (Segment segment : parted) {
                Arrays.setAll(rest, i -> Math.max(0, rest[i] - segment.load[i]));
            }
            return rest;
        }
    }

    /** The subproblems that have a candidate site. */
    public static List<Subproblem> of(Feeder feeder, PresentWorth economics) {
        int[] parent = feeder.parent();
        int curves = feeder.damage().size();
        Map<Integer, Integer> siteAt = new HashMap<>();
        feeder.sites().forEach(site -> siteAt.put(site.vertex(), siteAt.size()));
        Segment[] segmentOf = new Segment[parent.length];
        List<Integer> tops = new ArrayList<>();
        Zones zones = new Zones(feeder, List.of());
        for (int vertex = 0; vertex < parent.length; vertex++) {
            boolean tieBelow = parent[vertex] >= 0 && feeder.ties().feeds(vertex, zones.top(parent[vertex]));
            if (siteAt.containsKey(vertex)) {
                SwitchSite site = feeder.sites().get(siteAt.get(vertex));
                segmentOf[vertex] = new Segment(
                        siteAt.get(vertex), economics.worth(site), tieBelow, segmentOf[parent[vertex]], curves);
                segmentOf[parent[vertex]].children.add(segmentOf[vertex]);
                tops.add(vertex);
            } else if (parent[vertex] < 0 || feeder.devices()[vertex] != null) {
                segmentOf[vertex] = new Segment(-1, 0, tieBelow, null, curves);
                tops.add(vertex);
            } else {
                segmentOf[vertex] = segmentOf[parent[vertex]];
            }
        }
        for (Fault fault : feeder.faults()) {
            double[] harm = segmentOf[fault.vertex()].harm;
            for (int curve = 0; curve < curves; curve++) {
                harm[curve] += economics.damageFactor()
                        * Reliability.harmOfWaiting(
                                feeder, fault, feeder.damage().get(curve)::costPerKw);
            }
            harm[curves] += Reliability.harmOfWaiting(feeder, fault, DoubleUnaryOperator.identity());
        }
        for (LoadPoint point : feeder.loads()) {
            segmentOf[point.vertex()].load[point.curve()] += point.averageKw();
            segmentOf[point.vertex()].load[curves] += point.customers();
        }
        Map<Segment, double[]> allBelow = new IdentityHashMap<>();
        tops.forEach(top -> allBelow.put(segmentOf[top], segmentOf[top].load.clone()));
        for (int top : tops.reversed()) {
            if (parent[top] < 0) {
                continue;
            }
            Segment segment = segmentOf[top];
            Segment above = segmentOf[parent[top]];
            add(allBelow.get(segment), allBelow.get(above));
            if (segment.parent != null) {
                add(segment.load, above.load);
                above.size += segment.size;
            } else if (!segment.tieBelow) {
                // Beyond an existing device, either a tie feeds every load or they all wait.
                add(allBelow.get(segment), above.load);
            }
        }
        return tops.stream()
                .map(top -> segmentOf[top])
                .filter(root -> root.parent == null && root.size > 1)
                .map(Subproblem::from)
                .toList();
    }

    private static void add(double[] values, double[] sums) {
        Arrays.setAll(sums, i -> sums[i] + values[i]);
    }

    private static Subproblem from(Segment root) {
        List<Segment> segments = new ArrayList<>();
        Deque<Segment> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Segment segment = stack.pop();
            segment.index = segments.size();
            segments.add(segment);
            segment.children.reversed().forEach(stack::push);
        }
        return new Subproblem(segments);
    }
}
