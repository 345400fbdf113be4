package org.gridhold.analysis.feederstorm;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.gridhold.feeder.storm.BackupSource;
import org.gridhold.feeder.storm.Repair;
import org.gridhold.feeder.storm.StormFeeders;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.Supply;
import org.gridhold.feeder.storm.ZoneTree;

/** The manual's rules of supply, word for word and for the whole grid at every event, with no regard for speed. */
final class PlainSupply {
    private final ZoneTree tree;
    private final List<BackupSource> sources;
    private final StormRules rules;
    private final List<Repair> oldestFirst;
    private final double[] energyKwh;
    private final double[] carriedKw;
    private Supply[] supply;
    private boolean manual;

    PlainSupply(StormFeeders network, StormRules rules, List<Repair> repairs) {
        tree = network.zones();
        sources = network.sources();
        this.rules = rules;
        oldestFirst = repairs.stream()
                .sorted(Comparator.comparingDouble(
                                (Repair repair) -> repair.fault().timeH())
                        .thenComparingInt(Repair::row))
                .toList();
        energyKwh = sources.stream().mapToDouble(BackupSource::energyKwh).toArray();
        carriedKw = new double[sources.size()];
    }

    /** By zone and way of supply, the hours up to the last repair. */
    double[][] hours() {
        TreeSet<Double> events = new TreeSet<>(List.of(rules.manualFromH()));
        oldestFirst.forEach(repair -> events.addAll(
                List.of(repair.fault().timeH(), repair.fault().timeH() + rules.remoteH(), repair.doneH())));
        double[][] hours = new double[tree.size()][Supply.values().length];
        for (double now = 0; events.higher(now + 1e-9) != null; ) {
            findSupply(now + 1e-9);
            double until = events.higher(now + 1e-9);
            for (int source = 0; source < carriedKw.length; source++) {
                until = carriedKw[source] > 0 ? Math.min(until, now + energyKwh[source] / carriedKw[source]) : until;
            }
            for (int source = 0; source < carriedKw.length; source++) {
                energyKwh[source] -= carriedKw[source] * (until - now);
            }
            for (int zone = 0; zone < tree.size(); zone++) {
                hours[zone][supply[zone].ordinal()] += until - now;
            }
            now = until;
        }
        return hours;
    }

    private void findSupply(double now) {
        manual = now >= rules.manualFromH();
        supply = new Supply[tree.size()];
        for (Repair repair : oldestFirst) {
            if (repair.fault().timeH() <= now && now < repair.doneH()) {
                kill(
                        tree.zoneOf()[repair.fault().vertex()],
                        now >= repair.fault().timeH() + rules.remoteH());
            }
        }
        for (int zone = 0; zone < supply.length; zone++) {
            if (supply[zone] == null) {
                supply[zone] = tree.parent()[zone] < 0 || supply[tree.parent()[zone]] == Supply.NORMAL
                        ? Supply.NORMAL
                        : Supply.CUT_OFF;
            }
        }
        Arrays.fill(carriedKw, 0);
        feed(Supply.TIE);
        feed(Supply.ISLAND);
    }

    private void kill(int zone, boolean isolated) {
        if (supply[zone] != null) {
            return;
        }
        supply[zone] = Supply.DEAD;
        for (int other : neighbours(zone)) {
            int device = Math.max(zone, other);
            if (!manual && !(isolated && tree.remote()[device]) && !(other < zone && tree.protective()[device])) {
                kill(other, isolated);
            }
        }
    }

    private void feed(Supply kind) {
        Map<Integer, Set<Integer>> served = new LinkedHashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            BackupSource source = sources.get(i);
            if (source.kind() == kind
                    && (manual || source.remote())
                    && energyKwh[i] > 1e-6
                    && (source.farZone() < 0 || supply[source.farZone()] == Supply.NORMAL)
                    && fits(i, source.zone())) {
                served.put(i, new HashSet<>());
                take(i, block(source.zone()), served.get(i));
            }
        }
        served.forEach((source, zones) -> {
            Optional<SortedSet<Integer>> best;
            do {
                best = zones.stream()
                        .flatMap(zone -> neighbours(zone).stream())
                        .filter(zone -> fits(source, zone))
                        .map(this::block)
                        .min(Comparator.comparing((SortedSet<Integer> block) -> sum(block, tree.kw()) > 0)
                                .thenComparingDouble(block -> -sum(block, tree.weight()))
                                .thenComparingInt(block -> tree.deviceRow()[block.first()]));
                best.ifPresent(block -> take(source, block, zones));
            } while (best.isPresent());
        });
    }

    private boolean fits(int source, int zone) {
        return supply[zone] == Supply.CUT_OFF
                && carriedKw[source] + sum(block(zone), tree.kw())
                        <= sources.get(source).capacityKw();
    }

    private void take(int source, Set<Integer> block, Set<Integer> zones) {
        block.forEach(zone -> supply[zone] = sources.get(source).kind());
        carriedKw[source] += sum(block, tree.kw());
        zones.addAll(block);
    }

    private SortedSet<Integer> block(int zone) {
        SortedSet<Integer> block = new TreeSet<>(List.of(zone));
        Deque<Integer> open = new ArrayDeque<>(block);
        while (!open.isEmpty()) {
            int one = open.pop();
            neighbours(one).stream()
                    .filter(other -> !manual && supply[other] == Supply.CUT_OFF && !tree.remote()[Math.max(one, other)])
                    .filter(block::add)
                    .forEach(open::push);
        }
        return block;
    }

    private List<Integer> neighbours(int zone) {
        return IntStream.range(0, tree.size())
                .filter(other -> tree.parent()[other] == zone || tree.parent()[zone] == other)
                .boxed()
                .toList();
    }

    private static double sum(Set<Integer> zones, double[] byZone) {
        return zones.stream().mapToDouble(zone -> byZone[zone]).sum();
    }
}
