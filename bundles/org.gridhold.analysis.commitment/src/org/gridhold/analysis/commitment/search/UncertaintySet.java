package org.gridhold.analysis.commitment.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gridhold.analysis.commitment.day.Day;
import org.gridhold.analysis.commitment.day.OutagePattern;

/** The patterns to guard against: in each hour, the product of the probabilities of the new failures must exceed a threshold. */
public record UncertaintySet(Day day, double threshold) {
    /** Keeps the test strict despite the solver's tolerances. */
    private static final double MARGIN = 1e-4;

    /** The uncertainty budget: the most that −log p of the new failures may sum to in one hour. */
    double budget() {
        return Math.max(0, -Math.log(threshold) - MARGIN);
    }

    double negativeLogProbability(int branch, int hour) {
        return threshold >= 1 ? Double.POSITIVE_INFINITY : -Math.log(day.failure()[hour][branch]);
    }

    boolean mayFail(int branch, int hour) {
        return negativeLogProbability(branch, hour) <= budget();
    }

    /** Every branch, out from the first hour in which it may fail. This need not be plausible itself. */
    public OutagePattern earliest() {
        return OutagePattern.of(day, this::mayFail);
    }

    /** The plausible pattern in which these branches fail as early as they may, each with priority over those after it. */
    OutagePattern inOrder(List<Integer> order) {
        List<BitSet> byHour = new ArrayList<>();
        BitSet out = new BitSet();
        for (int hour = 0; hour < day.hours(); hour++) {
            out = (BitSet) out.clone();
            double left = budget();
            for (int branch : order) {
                if (!out.get(branch) && negativeLogProbability(branch, hour) <= left) {
                    left -= negativeLogProbability(branch, hour);
                    out.set(branch);
                }
            }
            byHour.add(out);
        }
        return new OutagePattern(byHour);
    }
}
