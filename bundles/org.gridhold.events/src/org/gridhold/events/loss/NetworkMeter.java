package org.gridhold.events.loss;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.gridhold.storm.Interval;
import org.gridhold.storm.StormCase;
import org.gridhold.storm.StormSimulator;
import org.gridhold.storm.damage.Damage;
import org.gridhold.storm.damage.SampledStorm;
import org.gridhold.storm.exposure.FailureMode;

/** Prices the intervals of one storm on a transmission grid. */
final class NetworkMeter {
    /** A share of a load that has been out since some hour. Load that is shed last comes back first. */
    private record Slice(double topShare, double sinceH, double demandKw) {}

    private final NetworkLosses model;
    private final StormCase storm;
    private final SampledStorm sampled;

    /** Null if no breakdown is wanted. */
    private final NetworkBlame blame;

    /** By load. */
    private final double[] energyMwh;

    private final double[] customerHours;
    private final double[] cost;
    private final Map<Integer, Deque<Slice>> slices = new HashMap<>();

    /** By failure. */
    private final double[] causedMwh;

    private double totalMwh;
    private double valueOfMwh;

    NetworkMeter(NetworkLosses model, SampledStorm sampled, NetworkBlame blame) {
        this.model = model;
        this.sampled = sampled;
        this.blame = blame;
        storm = model.storm();
        energyMwh = new double[model.customers().length];
        customerHours = new double[energyMwh.length];
        cost = new double[energyMwh.length];
        causedMwh = new double[sampled.damage().size()];
    }

    Loss run(StormSimulator simulator, Ledger ledger, BooleanSupplier cancelled) {
        ledger.count(
                simulator.run(sampled, cancelled, this::observe),
                sampled.damage().stream().noneMatch(failure -> failure.returnStep() == Damage.NEVER));
        slices.keySet().forEach(load -> slice(load, 0, storm.horizonStep() * storm.stepH(), 0));
        double byFunctions = slices.keySet().stream()
                .sorted()
                .mapToDouble(load -> cost[load])
                .sum();
        double[] repairs = model.repairCosts(sampled);
        Loss loss = new Loss(
                totalMwh,
                DoubleStream.of(customerHours).sum(),
                valueOfMwh + byFunctions,
                DoubleStream.of(repairs).sum());
        if (blame != null) {
            enter(ledger, loss, repairs);
        }
        return loss;
    }

    private void observe(Interval interval) {
        boolean loses = interval.losesAnything();
        if (!loses && slices.isEmpty()) {
            return;
        }
        double hours = interval.steps() * storm.stepH();
        double costPerH = 0;
        for (int load = 0; load < energyMwh.length; load++) {
            double lostMw = loses ? interval.lost().loadMw()[load] : 0;
            double demandMw = lostMw <= 0
                    ? 1
                    : interval.state().demandMw(load)
                            + (interval.distributionMw().length == 0 ? 0 : interval.distributionMw()[load]);
            double share = Math.max(0, lostMw) / demandMw;
            energyMwh[load] += lostMw * hours;
            customerHours[load] += model.customers()[load] * share * hours;
            if (model.damage()[load] == null) {
                costPerH += lostMw * storm.valuePerMwh(load);
                cost[load] += lostMw * storm.valuePerMwh(load) * hours;
            } else if (share > 0 || slices.containsKey(load)) {
                slice(load, share, interval.fromStep() * storm.stepH(), 1000 * demandMw);
            }
        }
        totalMwh += loses ? interval.lost().totalMw() * hours : 0;
        valueOfMwh += Math.max(0, costPerH) * hours;
        if (loses && blame != null) {
            blame.share(interval, sampled.damage(), hours, causedMwh);
        }
    }

    /** Brings the share of a load that is out to a new level. Each slice that ends is one interruption. */
    private void slice(int load, double share, double nowH, double demandKw) {
        Deque<Slice> open = slices.computeIfAbsent(load, key -> new ArrayDeque<>());
        while (!open.isEmpty() && open.peek().topShare() > share + 1e-9) {
            Slice top = open.pop();
            double beneath = open.isEmpty() ? 0 : open.peek().topShare();
            cost[load] += (top.topShare() - Math.max(share, beneath))
                    * top.demandKw()
                    * model.damage()[load].stormCostPerKw(nowH - top.sinceH());
            if (share > beneath) {
                open.push(new Slice(share, top.sinceH(), top.demandKw()));
            }
        }
        if (share > (open.isEmpty() ? 0 : open.peek().topShare()) + 1e-9) {
            open.push(new Slice(share, nowH, demandKw));
        }
    }

    private void enter(Ledger ledger, Loss loss, double[] repairs) {
        for (int load = 0; load < energyMwh.length; load++) {
            if (energyMwh[load] != 0) {
                ledger.suffer(
                        storm.network().loads().bus()[load],
                        new Loss(energyMwh[load], customerHours[load], cost[load], 0));
            }
        }
        Set<Long> failed = new HashSet<>();
        for (int i = 0; i < causedMwh.length; i++) {
            FailureMode mode = sampled.damage().get(i).mode();
            double share = totalMwh > 0 ? causedMwh[i] / totalMwh : 0;
            Loss caused = new Loss(causedMwh[i], share * loss.customerHours(), share * loss.lostLoadCost(), repairs[i]);
            for (int asset : mode.assets()) {
                boolean first = failed.add((long) mode.family().ordinal() << Integer.SIZE | asset);
                ledger.cause(mode.family(), asset, caused.times(1.0 / mode.assets().length), first ? 1 : 0);
            }
        }
    }
}
