package org.gridhold.analysis.hardening.evaluation;

import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.events.loss.Loss;
import org.gridhold.scenarios.Sample;

/**
 * What a portfolio leaves to be lost in some storms.
 *
 * @param simulated the draws in which it differed from the portfolio that it was set beside
 */
public record Losses(Storms storms, Loss[] byDraw, BitSet simulated) {
    /** How much more this loses than another, draw by draw. */
    public Losses minus(Losses other) {
        return new Losses(
                storms,
                IntStream.range(0, byDraw.length)
                        .mapToObj(draw -> byDraw[draw].plus(other.byDraw[draw].times(-1)))
                        .toArray(Loss[]::new),
                simulated);
    }

    public double[] of(ToDoubleFunction<Loss> figure) {
        return Stream.of(byDraw).mapToDouble(figure).toArray();
    }

    /** The mean of a year, trial by trial. */
    public Sample yearly(ToDoubleFunction<Loss> figure) {
        return storms.yearly(of(figure));
    }
}
