package org.gridhold.analysis.annualrisk;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gridhold.events.loss.Loss;
import org.gridhold.scenarios.RunningMean;

/**
 * One event with its trials, or several light ones of which each trial draws one. All its trials weigh the same.
 *
 * @param perYear the frequency of its events together, times the weight of its round
 * @param eventOf by trial, the index of the event
 * @param losses by trial; filled in as they end
 */
record Stratum(double perYear, int[] eventOf, Loss[] losses) {
    /** How often a year each trial's storm comes. */
    double weight() {
        return perYear / eventOf.length;
    }

    RunningMean of(ToDoubleFunction<Loss> figure) {
        RunningMean mean = new RunningMean();
        Stream.of(losses).mapToDouble(figure).forEach(mean::add);
        return mean;
    }

    /** What its sampling adds to the variance of the yearly mean. */
    double variance(ToDoubleFunction<Loss> figure) {
        return Math.pow(perYear * of(figure).standardError(), 2);
    }

    Stratum times(double factor) {
        return new Stratum(factor * perYear, eventOf, losses);
    }
}
