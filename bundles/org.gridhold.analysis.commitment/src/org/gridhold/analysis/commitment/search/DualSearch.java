package org.gridhold.analysis.commitment.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridhold.analysis.commitment.day.Day;
import org.gridhold.analysis.commitment.day.Day.Offer;
import org.gridhold.analysis.commitment.day.OutagePattern;
import org.gridhold.analysis.commitment.day.Unit;
import org.gridhold.analysis.commitment.dispatch.HourModel;
import org.gridhold.analysis.commitment.dispatch.MultiPeriodDispatch;
import org.gridhold.analysis.commitment.dispatch.ScheduleDispatcher;
import org.gridhold.milp.Dual;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Milp;
import org.gridhold.milp.Model;
import org.gridhold.milp.Solution;
import org.gridhold.milp.Solution.Ending;

/** Finds the worst pattern where too many branches are exposed for a path search: by local search, and then by the dispatch's dual as a MILP. */
record DualSearch(UncertaintySet uncertainty, ScheduleDispatcher dispatcher, WorstCase worstCase) {
    private static final int MOST_RAISES = 4;

    /** Bounds the cost by a dispatch that suits every pattern: one in which no branch that may be out would carry anything. It is loose. */
    void bound(Limits limits) {
        MultiPeriodDispatch programme = MultiPeriodDispatch.ofDay(
                worstCase.schedule(), OutagePattern.none(uncertainty.day().hours()));
        List<BitSet> mayBeOut = uncertainty.earliest().byHour();
        for (int hour = 0; hour < mayBeOut.size(); hour++) {
            HourModel dispatch = programme.hours.get(hour);
            mayBeOut.get(hour).stream().forEach(branch -> programme.model.fix(dispatch.flow[branch], 0));
        }
        worstCase.limitDispatch(new Milp(programme.model).solve(limits).objective());
    }

    /** Lets branches fail as early as they may, in an order of preference, and moves them to its front or out of it while that does more harm. */
    void guess(Limits limits) {
        List<Integer> exposed = uncertainty.earliest().lost();
        List<Integer> order = Stream.concat(worstCase.pattern().lost().stream(), exposed.stream())
                .distinct()
                .toList();
        double worst = worstCase.consider(dispatcher, uncertainty.inOrder(order));
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int move = 0; move < 3 * exposed.size() && !limits.isOver(); move++) {
                Integer branch = exposed.get(move / 3);
                List<Integer> other = new ArrayList<>(order);
                other.remove(branch);
                if (move % 3 < 2) {
                    other.add(move % 3 == 0 ? 0 : other.size(), branch);
                }
                double cost = worstCase.consider(dispatcher, uncertainty.inOrder(other));
                if (cost > worst + 1e-7 * Math.abs(worst)) {
                    worst = cost;
                    order = other;
                    improved = true;
                }
            }
        }
    }

    /**
     * The dual needs a cap on price differences (a big M), and too low a cap hides cost without a sign. So an answer counts only if it
     * agrees with the pattern's true cost, and a bound only once a cap ten times as high has found nothing worse.
     * That is a check of the cap, not a proof.
     */
    void prove(Limits limits) {
        Day day = uncertainty.day();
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
            double found = worstCase.cost() - worstCase.schedule().cost();
            double slack = (limits.gap() + 1e-7) * Math.abs(found);
            boolean sound = -solution.bound() >= found - slack;
            if (solution.ending() != Ending.OPTIMAL || sound && found <= unconfirmed + slack && raises > 0) {
                if (solution.ending() == Ending.OPTIMAL) {
                    worstCase.limitDispatchByDual(Math.min(unconfirmed, -solution.bound()));
                }
                return;
            }
            unconfirmed = -solution.bound();
        }
    }

    private Solution solve(double cap, Limits limits) {
        Day day = uncertainty.day();
        MultiPeriodDispatch primal = MultiPeriodDispatch.ofDay(worstCase.schedule(), OutagePattern.none(day.hours()));
        List<BitSet> mayBeOut = uncertainty.earliest().byHour();
        int[][] idle = new int[day.hours()][day.branches()];
        for (int hour = 0; hour < day.hours(); hour++) {
            for (int branch : mayBeOut.get(hour).stream().toArray()) {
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
            Model.Row spent = model.row();
            for (int branch : mayBeOut.get(hour).stream().toArray()) {
                boolean earlier = hour > 0 && mayBeOut.get(hour - 1).get(branch);
                int isOut = uncertainty.mayFail(branch, hour) ? model.binary(0) : out[hour - 1][branch];
                out[hour][branch] = isOut;
                search.suggest(isOut, worstCase.pattern().byHour().get(hour).get(branch) ? 1 : 0);
                if (uncertainty.mayFail(branch, hour)) {
                    spent.plus(uncertainty.negativeLogProbability(branch, hour), isOut);
                }
                if (uncertainty.mayFail(branch, hour) && earlier) {
                    spent.plus(-uncertainty.negativeLogProbability(branch, hour), out[hour - 1][branch]);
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
            spent.atMost(uncertainty.budget());
        }
        Solution solution = search.solve(limits);
        if (solution.exists()) {
            worstCase.consider(
                    dispatcher,
                    OutagePattern.of(
                            day,
                            (branch, hour) -> mayBeOut.get(hour).get(branch) && solution.isSet(out[hour][branch])));
        }
        return solution;
    }
}
