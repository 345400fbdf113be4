package org.gridhold.analysis.hardening.evaluation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gridhold.api.trial.Trials;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.Loss;

/** A grid with some candidates, ready to take any portfolio of them through any event. */
public sealed interface Planning permits NetworkPlanning, FeederPlanning {
    /**
     * What one draw did to each portfolio.
     *
     * @param simulated false where the outages were those of the reference; the loss then holds the cost of repairs alone, or NaN
     *     if that is the same too
     */
    record Draw(Loss[] losses, boolean[] simulated, Ledger.Page counts) {}

    /**
     * One trial for each draw.
     *
     * @param reference a portfolio whose losses are known, so that the same outages need not be simulated again
     */
    Trials<Draw> trials(Storms storms, Optional<BitSet> reference, List<BitSet> portfolios);

    /** The same with every fragility curve stretched by a factor. */
    Planning stronger(double robustness);
}
