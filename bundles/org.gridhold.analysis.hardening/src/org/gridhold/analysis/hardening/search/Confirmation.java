package org.gridhold.analysis.hardening.search;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gridhold.analysis.hardening.evaluation.Evaluator;
import org.gridhold.analysis.hardening.evaluation.Losses;
import org.gridhold.analysis.hardening.evaluation.Objective;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.scenarios.Sample;

/**
 * Checks a portfolio of best value on storms that its search has not seen. Among many candidates some look good by luck, as when a
 * single trial holds all their benefit.
 */
public record Confirmation(Catalogue catalogue, Evaluator searched, Evaluator unseen) {
    /** The first portfolio, unless the second has the better value on the new storms. */
    public BitSet better(BitSet first, BitSet second, Objective objective) {
        return first.equals(second)
                        || objective.risk(unseen.of(second), catalogue.cost(second))
                                < objective.risk(unseen.of(first), catalogue.cost(first))
                ? second
                : first;
    }

    /** The portfolio without the measures whose benefit, over both sets of storms, is not a standard error above their cost. */
    public BitSet of(BitSet portfolio, Objective objective) {
        for (BitSet kept = portfolio; ; ) {
            int[] measures = kept.stream().toArray();
            List<Losses> first = searched.missed("confirming each measure", kept);
            List<Losses> second = kept.isEmpty() ? List.of() : unseen.missed("confirming each measure", kept);
            Map<Integer, Double> leastRatio = new TreeMap<>();
            for (int i = 0; i < measures.length; i++) {
                Sample one = objective.presentValue(first.get(i));
                Sample other = objective.presentValue(second.get(i));
                leastRatio.put(
                        measures[i],
                        (one.mean() + other.mean() - Math.hypot(one.standardError(), other.standardError()))
                                / 2
                                / catalogue.get(measures[i]).cost());
            }
            leastRatio.values().removeIf(ratio -> ratio >= 1);
            if (leastRatio.isEmpty()) {
                return kept;
            }
            // Measures stand in for each other, so the rest may pay once the worst have gone.
            kept = Catalogue.without(
                    kept,
                    leastRatio.keySet().stream()
                            .sorted(Comparator.comparing(leastRatio::get))
                            .limit(
                                    measures.length > PortfolioSearch.LARGE
                                            ? leastRatio.size()
                                            : Math.ceilDiv(leastRatio.size(), 2))
                            .mapToInt(Integer::intValue)
                            .toArray());
        }
    }
}
