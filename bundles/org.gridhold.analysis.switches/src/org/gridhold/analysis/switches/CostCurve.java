package org.gridhold.analysis.switches;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** For each count of switches from 0, the least cost and a plan that has it. Of equal plans it keeps the one with earlier sites. */
public final class CostCurve {
    /** Costs this close, as a share, are equal. */
    private static final double EQUAL = 1e-9;

    /** Plans share their parts, so that joining two takes one step. A leaf has a site; null is the empty plan. */
    private record Plan(int site, Plan first, Plan second) {
        static Plan both(Plan first, Plan second) {
            return first == null ? second : second == null ? first : new Plan(-1, first, second);
        }
    }

    private final double[] cost;
    /** The sum of the sites' numbers. */
    private final long[] lateness;

    private final Plan[] plans;

    private CostCurve(int length) {
        cost = new double[length];
        lateness = new long[length];
        plans = new Plan[length];
        Arrays.fill(cost, Double.POSITIVE_INFINITY);
    }

    /** No switch, at a cost. */
    static CostCurve of(double cost) {
        CostCurve curve = new CostCurve(1);
        curve.cost[0] = cost;
        return curve;
    }

    /** One switch, and no choice. */
    static CostCurve ofSwitch(int site, double worth) {
        CostCurve curve = new CostCurve(2);
        curve.cost[1] = worth;
        curve.lateness[1] = site;
        curve.plans[1] = new Plan(site, null, null);
        return curve;
    }

    /** The best ways to share each count between two separate parts. */
    CostCurve join(CostCurve other) {
        CostCurve sum = new CostCurve(cost.length + other.cost.length - 1);
        int[] own = new int[sum.cost.length];
        for (int i = 0; i < cost.length; i++) {
            for (int j = 0; j < other.cost.length; j++) {
                double total = cost[i] + other.cost[j];
                if (total <= sum.cost[i + j] * (1 + EQUAL)
                        && sum.offer(i + j, total, lateness[i] + other.lateness[j])) {
                    own[i + j] = i;
                }
            }
        }
        for (int count = 0; count < own.length; count++) {
            if (sum.cost[count] < Double.POSITIVE_INFINITY) {
                sum.plans[count] = Plan.both(plans[own[count]], other.plans[count - own[count]]);
            }
        }
        return sum;
    }

    /** The better of two alternatives at each count. */
    CostCurve or(CostCurve other) {
        CostCurve best = new CostCurve(Math.max(cost.length, other.cost.length));
        for (CostCurve curve : List.of(this, other)) {
            for (int count = 0; count < curve.cost.length; count++) {
                if (best.offer(count, curve.cost[count], curve.lateness[count])) {
                    best.plans[count] = curve.plans[count];
                }
            }
        }
        return best;
    }

    int mostSwitches() {
        return cost.length - 1;
    }

    /** What the best plan of this count costs more than having no new switch. */
    double extraCost(int count) {
        return cost[count] - cost[0];
    }

    /** The cheapest count within a range; of equals, the lowest. */
    int bestCount(int least, int most) {
        return IntStream.rangeClosed(least, Math.min(most, mostSwitches()))
                .reduce((best, count) -> cost[count] < cost[best] * (1 - EQUAL) ? count : best)
                .orElseThrow();
    }

    /** The numbers of the sites, rising. */
    int[] sites(int count) {
        IntStream.Builder sites = IntStream.builder();
        Deque<Plan> stack = new ArrayDeque<>(count == 0 ? List.of() : List.of(plans[count]));
        while (!stack.isEmpty()) {
            Plan plan = stack.pop();
            if (plan.site() >= 0) {
                sites.add(plan.site());
            } else {
                stack.push(plan.first());
                stack.push(plan.second());
            }
        }
        return sites.build().sorted().toArray();
    }

    private boolean offer(int count, double offered, long late) {
        boolean better =
                offered < cost[count] * (1 - EQUAL) || offered <= cost[count] * (1 + EQUAL) && late < lateness[count];
        if (better) {
            cost[count] = offered;
            lateness[count] = late;
        }
        return better;
    }
}
