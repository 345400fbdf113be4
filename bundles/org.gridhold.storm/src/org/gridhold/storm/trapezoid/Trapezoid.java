package org.gridhold.storm.trapezoid;

/**
 * The resilience trapezoid of one curve in one storm (Panteli et al., 2017). Rates are per hour and areas are in the
 * curve's unit times hours. What is not defined is NaN.
 *
 * @param phi how fast it falls; negative
 * @param lambda how far it has fallen when the storm ends
 * @param waitH E: from then until recovery starts
 * @param pi how fast it recovers
 * @param lambdaMax the deepest fall, which may come during the storm or after it
 * @param lowestAtH when that is
 * @param recoveredAtH T, the hour of full recovery
 * @param lost the area between the curve and its level before the storm
 * @param linear the area of the idealised trapezoid
 */
public record Trapezoid(
        double phi,
        double lambda,
        double waitH,
        double pi,
        double lambdaMax,
        double lowestAtH,
        double recoveredAtH,
        Phases lost,
        Phases linear,
        Ending ending) {
    /** An area in the storm, the wait and the recovery. */
    public record Phases(double storm, double waiting, double recovery) {
        public double total() {
            return storm + waiting + recovery;
        }
    }

    /** How the curve ends. */
    public enum Ending {
        RECOVERED,
        NOTHING_LOST,
        SINGLE_STEP,
        /** By the next storm. */
        INTERRUPTED,
        /** Within the horizon, so the area lost is a lower bound. */
        NOT_RECOVERED
    }
}
