package org.gridhold.feeder;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.feeder.Feeder.Fault;
import org.gridhold.feeder.Feeder.LoadPoint;
import org.gridhold.feeder.Feeder.SwitchSite;

/**
 * The yearly outages of every load point, and what each section's faults add to them (Billinton and Allan). No pair of fault
 * and load is visited: the work grows with the sections times the sectors.
 */
public final class Reliability {
    private final Feeder feeder;
    private final Zones zones;
    private final List<Interruptions> outages;

    /** Of one load point, in a year. The cost is NaN with no damage function. */
    public record Interruptions(LoadPoint point, double count, double hours, double cost) {
        public String id() {
            return point.load().getId();
        }

        public double ensKwh() {
            return hours * point.averageKw();
        }
    }

    /** What the faults of one section cause in a year. */
    public record Share(Fault fault, double customerHours, double ensKwh, double cost) {}

    /** With the existing devices, and new switches at some sites. */
    public Reliability(Feeder feeder, Collection<SwitchSite> switches) {
        this.feeder = feeder;
        zones = new Zones(feeder, switches);
        double[] count = zones.sumInterrupting(Fault::perYr);
        double[] hours = yearly(DoubleUnaryOperator.identity());
        List<double[]> costPerKw =
                feeder.damage().stream().map(curve -> yearly(curve::costPerKw)).toList();
        outages = feeder.loads().stream()
                .map(load -> new Interruptions(
                        load,
                        count[load.vertex()],
                        hours[load.vertex()],
                        load.curve() < 0
                                ? Double.NaN
                                : load.averageKw() * costPerKw.get(load.curve())[load.vertex()]))
                .toList();
    }

    public Zones zones() {
        return zones;
    }

    /** In the order of the feeder's loads. */
    public List<Interruptions> outages() {
        return outages;
    }

    public Indices indices() {
        return Indices.of(outages);
    }

    public SequencedMap<String, Indices> byFeeder() {
        return outages.stream()
                .collect(Collectors.groupingBy(
                        load -> load.point().feeder(),
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), Indices::of)));
    }

    /** In the order of the feeder's faults. */
    public List<Share> shares() {
        ToDoubleFunction<Fault> customerHours = caused(LoadPoint::customers, DoubleUnaryOperator.identity());
        ToDoubleFunction<Fault> ensKwh = caused(LoadPoint::averageKw, DoubleUnaryOperator.identity());
        List<ToDoubleFunction<Fault>> costs = IntStream.range(0, feeder.damage().size())
                .mapToObj(curve -> caused(
                        load -> load.curve() == curve ? load.averageKw() : 0,
                        feeder.damage().get(curve)::costPerKw))
                .toList();
        return feeder.faults().stream()
                .map(fault -> new Share(
                        fault,
                        customerHours.applyAsDouble(fault),
                        ensKwh.applyAsDouble(fault),
                        costs.isEmpty()
                                ? Double.NaN
                                : costs.stream()
                                        .mapToDouble(cost -> cost.applyAsDouble(fault))
                                        .sum()))
                .toList();
    }

    /** By vertex: the yearly sum of a function of each outage's length. */
    private double[] yearly(DoubleUnaryOperator harm) {
        double[] sums = zones.sumInterrupting(fault -> fault.perYr() * harm.applyAsDouble(feeder.switchedH(fault)));
        double[] more = zones.sumAwaited(fault -> harmOfWaiting(feeder, fault, harm));
        Arrays.setAll(sums, vertex -> sums[vertex] + more[vertex]);
        return sums;
    }

    /** By fault: the yearly sum, over the loads, of a weight times a function of the outage's length. */
    private ToDoubleFunction<Fault> caused(ToDoubleFunction<LoadPoint> weight, DoubleUnaryOperator harm) {
        int[] parent = feeder.parent();
        double[] below = new double[parent.length];
        feeder.loads().forEach(load -> below[load.vertex()] += weight.applyAsDouble(load));
        double[] waiting = below.clone();
        for (int vertex = parent.length - 1; vertex > 0; vertex--) {
            if (parent[vertex] >= 0) {
                below[parent[vertex]] += below[vertex];
                waiting[parent[vertex]] +=
                        zones.top(vertex) != vertex ? waiting[vertex] : zones.isRescued(vertex) ? 0 : below[vertex];
            }
        }
        return fault ->
                fault.perYr() * harm.applyAsDouble(feeder.switchedH(fault)) * below[zones.clearing(fault.vertex())]
                        + harmOfWaiting(feeder, fault, harm) * waiting[zones.top(fault.vertex())];
    }

    /** What waiting for a section's repairs adds in a year to a function of the outage's length, beyond being switched back. */
    public static double harmOfWaiting(Feeder feeder, Fault fault, DoubleUnaryOperator harm) {
        return fault.perYr() * (harm.applyAsDouble(fault.repairH()) - harm.applyAsDouble(feeder.switchedH(fault)));
    }
}
