package org.gridhold.feeder.storm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The figures of one storm and its curve of customers out, for all feeders or for one. */
public final class OutageTally {
    /** From this time, so many customers and kW are out. */
    public record Point(double timeH, long customers, double kw) {}

    private final double[] figures = new double[Figure.values().length];
    private final List<Point> curve = new ArrayList<>();
    private long customers;
    private int loadsOut;

    private OutageTally() {}

    /** The tally of all feeders together, and then one for each feeder. */
    public static List<OutageTally> of(StormFeeders network, StormRules rules, Restoration storm) {
        List<OutageTally> tallies = Stream.generate(OutageTally::new)
                .limit(1L + network.feeders().size())
                .toList();
        OutageTally all = tallies.getFirst();
        for (List<StormFeeders.ZoneLoad> loads : network.loads()) {
            for (StormFeeders.ZoneLoad load : loads) {
                all.customers += load.customers();
                tallies.get(1 + load.feeder()).customers += load.customers();
            }
        }
        BitSet out = new BitSet();
        for (Restoration.Change change : storm.changes()) {
            if (change.supply().isOut() != out.get(change.zone())) {
                out.flip(change.zone());
                for (StormFeeders.ZoneLoad load : network.loads().get(change.zone())) {
                    all.step(change, load);
                    tallies.get(1 + load.feeder()).step(change, load);
                }
            }
        }
        for (Restoration.Interruption interruption : storm.interruptions()) {
            for (StormFeeders.ZoneLoad load : network.loads().get(interruption.zone())) {
                double cost = network.cost(load, interruption.hours());
                all.add(load, interruption.hours(), cost, rules);
                tallies.get(1 + load.feeder()).add(load, interruption.hours(), cost, rules);
            }
        }
        for (Repair repair : storm.repairs()) {
            all.add(repair, rules);
            tallies.get(1 + network.feederOf()[repair.fault().node()]).add(repair, rules);
        }
        tallies.forEach(tally -> tally.finish(rules));
        return tallies;
    }

    /** One figure. Those per customer are NaN if there are no customers. */
    public double get(Figure figure) {
        return figures[figure.ordinal()];
    }

    /** All figures, in the order of {@link Figure}. */
    public double[] figures() {
        return figures;
    }

    /** A point for each change. Before the first, nobody is out. */
    public List<Point> curve() {
        return curve;
    }

    private void step(Restoration.Change change, StormFeeders.ZoneLoad load) {
        int sign = change.supply().isOut() ? 1 : -1;
        Point last = last();
        if (!curve.isEmpty() && last.timeH() == change.timeH()) {
            curve.removeLast();
        }
        loadsOut += sign;
        Point point = new Point(
                change.timeH(),
                last.customers() + sign * load.customers(),
                loadsOut == 0 ? 0 : last.kw() + sign * load.kw());
        if (point.customers() != last().customers() || Tolerance.compare(point.kw(), last().kw()) != 0) {
            curve.add(point);
        }
    }

    private Point last() {
        return curve.isEmpty() ? new Point(0, 0, 0) : curve.getLast();
    }

    private void add(StormFeeders.ZoneLoad load, double hours, double cost, StormRules rules) {
        boolean sustained = hours > rules.sustainedH() + Tolerance.INSTANT_H;
        add(Figure.CUSTOMER_MINUTES, 60 * hours * load.customers());
        add(Figure.WEIGHTED_CUSTOMER_MINUTES, 60 * hours * load.weight());
        add(Figure.ENS_KWH, hours * load.kw());
        add(Figure.SAIDI_H, sustained ? hours * load.customers() : 0);
        add(sustained ? Figure.SAIFI : Figure.MAIFI, load.customers());
        add(Figure.CRITICAL_LOAD_HOURS, hours * load.criticalLoads());
        add(Figure.INTERRUPTION_COST, cost);
        raise(Figure.LONGEST_INTERRUPTION_H, hours);
    }

    private void add(Repair repair, StormRules rules) {
        double hours = repair.doneH() - repair.leavesH();
        add(Figure.FAULTS, 1);
        add(Figure.CREW_HOURS, hours);
        add(Figure.REPAIR_COST, rules.cost(repair));
        raise(Figure.REPAIRS_DONE_H, repair.doneH());
    }

    private void finish(StormRules rules) {
        Stream.of(Figure.SAIDI_H, Figure.SAIFI, Figure.MAIFI).forEach(index -> figures[index.ordinal()] /= customers);
        curve.forEach(point -> raise(Figure.PEAK_CUSTOMERS_OUT, point.customers()));
        // With nothing to repair, the work is over when the storm is. Hour 0 would pull a mean to before that.
        raise(Figure.REPAIRS_DONE_H, rules.stormEndH());
        raise(Figure.RESTORED_50_H, restoredH(50) - rules.stormEndH());
        raise(Figure.RESTORED_90_H, restoredH(90) - rules.stormEndH());
        raise(Figure.RESTORED_99_H, restoredH(99) - rules.stormEndH());
        raise(Figure.RESTORED_100_H, restoredH(100) - rules.stormEndH());
    }

    /** The hour from which the customers out stay at or below the rest of the peak. */
    private double restoredH(int percent) {
        for (int i = curve.size() - 2; i >= 0; i--) {
            if (100 * curve.get(i).customers() > (100 - percent) * get(Figure.PEAK_CUSTOMERS_OUT)) {
                return curve.get(i + 1).timeH();
            }
        }
        return 0;
    }

    private void add(Figure figure, double amount) {
        figures[figure.ordinal()] += amount;
    }

    private void raise(Figure figure, double value) {
        figures[figure.ordinal()] = Math.max(get(figure), value);
    }
}
