package org.gridhold.analysis.commitment;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridhold.analysis.commitment.Day.Offer;
import org.gridhold.milp.Dual;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Milp;
import org.gridhold.milp.Model;
import org.gridhold.milp.Simplex;
import org.gridhold.milp.Solution;
import org.gridhold.milp.Solution.Ending;

/** Finds the worst pattern where too many branches are exposed for a path search: by local search, and then by the dispatch's dual as a MILP. */
record DualSearch(Plausibility plausible, Dispatcher dispatcher, Threat threat) {
    private static final int MOST_RAISES = 4;

    /** Bounds the cost by a dispatch that suits every pattern: one in which no branch that may be out would carry anything. */
    void bound() {
        Stretch stretch =
                Stretch.ofDay(threat.schedule(), Outages.none(plausible.day().hours()));
        List<BitSet> doubtful = plausible.earliest().byHour();
        for (int hour = 0; hour < doubtful.size(); hour++) {
            HourModel dispatch = stretch.hours.get(hour);
            doubtful.get(hour).stream().forEach(branch -> stretch.model.fix(dispatch.flow[branch], 0));
        }
        try (Simplex simplex = new Simplex(stretch.model)) {
            threat.limitDispatch(simplex.solve().objective());
        }
    }

    /** Lets branches fail as early as they may, in an order of preference, and moves them to its front or out of it while that does more harm. */
    void guess(Limits limits) {
        List<Integer> exposed = plausible.earliest().lost();
        List<Integer> order = Stream.concat(threat.pattern().lost().stream(), exposed.stream())
                .distinct()
                .toList();
        double worst = threat.consider(dispatcher, inOrder(order));
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int move = 0; move < 3 * exposed.size() && !limits.isOver(); move++) {
                Integer branch = exposed.get(move / 3);
                List<Integer> other = new ArrayList<>(order);
                other.remove(branch);
                if (move % 3 < 2) {
                    other.add(move % 3 == 0 ? 0 : other.size(), branch);
                }
                double cost = threat.consider(dispatcher, inOrder(other));
                if (cost > worst + 1e-7 * Math.abs(worst)) {
                    worst = cost;
                    order = other;
                    improved = true;
                }
            }
        }
    }

    /**
     * The dual needs a cap on price differences, and too low a cap hides cost without a sign. So an answer counts only if it
     * agrees with the pattern's true cost, and a proof only once a cap ten times as high has found nothing worse.
     */
    void prove(Limits limits) {
        Day day = plausible.day();
        double cap = 2
                * (day.spillPerMwh()
                        + DoubleStream.concat(
                                        day.offers().stream().mapToDouble(Offer::costPerMwh),
                                        day.units().stream().mapToDouble(Unit::costPerMwh))
                                .max()
                                .orElse(1));
        double unconfirmed = Double.POSITIVE_INFINITY;
        for (int raises = 0; raises <= MOST_RAISES && !limits.isOver(); raises++, cap *= 10) {
            Solution solution = solve(cap, limits);
            double found = threat.cost() - threat.schedule().cost();
            double slack = (limits.gap() + 1e-7) * Math.abs(found);
            boolean sound = -solution.bound() >= found - slack;
            if (solution.ending() != Ending.OPTIMAL || sound && found <= unconfirmed + slack && raises > 0) {
                boolean stopped = solution.ending() == Ending.TIME_LIMIT || solution.ending() == Ending.CANCELLED;
                threat.limitDispatch(
                        solution.ending() == Ending.OPTIMAL
                                ? Math.min(unconfirmed, -solution.bound())
                                : stopped && sound ? -solution.bound() : Double.POSITIVE_INFINITY);
                return;
            }
            unconfirmed = -solution.bound();
        }
    }

    private Solution solve(double cap, Limits limits) {
        Day day = plausible.day();
        Stretch primal = Stretch.ofDay(threat.schedule(), Outages.none(day.hours()));
        List<BitSet> doubtful = plausible.earliest().byHour();
        int[][] idle = new int[day.hours()][day.branches()];
        for (int hour = 0; hour < day.hours(); hour++) {
            for (int branch : doubtful.get(hour).stream().toArray()) {
                idle[hour][branch] = primal.model
                        .row()
                        .plus(primal.hours.get(hour).flow[branch])
                        .equalTo(0);
            }
        }
        Dual dual = Dual.of(primal.model);
        Model model = dual.model();
        Milp search = new Milp(model).tune("mip_feasibility_tolerance", "1e-8");
        int[][] out = new int[day.hours()][day.branches()];
        for (int hour = 0; hour < day.hours(); hour++) {
            Model.Row surprise = model.row();
            for (int branch : doubtful.get(hour).stream().toArray()) {
                boolean earlier = hour > 0 && doubtful.get(hour - 1).get(branch);
                int isOut = plausible.mayFail(branch, hour) ? model.binary(0) : out[hour - 1][branch];
                out[hour][branch] = isOut;
                search.suggest(isOut, threat.pattern().byHour().get(hour).get(branch) ? 1 : 0);
                if (plausible.mayFail(branch, hour)) {
                    surprise.plus(plausible.surprise(branch, hour), isOut);
                }
                if (plausible.mayFail(branch, hour) && earlier) {
                    surprise.plus(-plausible.surprise(branch, hour), out[hour - 1][branch]);
                    model.row().plus(isOut).minus(out[hour - 1][branch]).atLeast(0);
                }
                // A row that does not hold has no price: Ohm's law once the branch is out, and its idleness until then.
                for (int sign : new int[] {1, -1}) {
                    model.row()
                            .plus(sign, dual.priceOfRow()[primal.hours.get(hour).ohm[branch]])
                            .plus(cap, isOut)
                            .atMost(cap);
                    model.row()
                            .plus(sign, dual.priceOfRow()[idle[hour][branch]])
                            .plus(-cap, isOut)
                            .atMost(0);
                }
            }
            surprise.atMost(plausible.allowance());
        }
        Solution solution = search.solve(limits);
        if (solution.exists()) {
            threat.consider(
                    dispatcher,
                    Outages.of(
                            day,
                            (branch, hour) -> doubtful.get(hour).get(branch) && solution.isSet(out[hour][branch])));
        }
        return solution;
    }

    private Outages inOrder(List<Integer> order) {
        List<BitSet> byHour = new ArrayList<>();
        BitSet out = new BitSet();
        for (int hour = 0; hour < plausible.day().hours(); hour++) {
            out = (BitSet) out.clone();
            double left = plausible.allowance();
            for (int branch : order) {
                if (!out.get(branch) && plausible.surprise(branch, hour) <= left) {
                    left -= plausible.surprise(branch, hour);
                    out.set(branch);
                }
            }
            byHour.add(out);
        }
        return new Outages(byHour);
    }
}
