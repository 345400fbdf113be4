package org.gridhold.analysis.annualrisk;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.Loss;

/**
 * Trials that stand for a year.
 *
 * @param ledger the losses of a mean year, by place and by asset
 * @param skipped how many events can break nothing
 * @param simulated how many trials were run, with those that only guided the others
 */
record AnnualSample(List<Stratum> strata, Ledger ledger, int skipped, int simulated) {
    int trials() {
        return strata.stream().mapToInt(stratum -> stratum.eventOf().length).sum();
    }

    double mean(ToDoubleFunction<Loss> figure) {
        return strata.stream()
                .mapToDouble(stratum -> stratum.perYear() * stratum.of(figure).mean())
                .sum();
    }

    double standardError(ToDoubleFunction<Loss> figure) {
        return Math.sqrt(
                strata.stream().mapToDouble(stratum -> stratum.variance(figure)).sum());
    }

    /** With a further, independent sample that has a share of the weight. The share must not depend on that sample's losses. */
    AnnualSample and(AnnualSample more, double share) {
        Ledger both = new Ledger(true);
        both.add(ledger.page(), 1 - share);
        both.add(more.ledger.page(), share);
        return new AnnualSample(
                Stream.concat(
                                strata.stream().filter(any -> share < 1).map(one -> one.times(1 - share)),
                                more.strata.stream().map(one -> one.times(share)))
                        .toList(),
                both,
                skipped,
                simulated + more.simulated);
    }
}
