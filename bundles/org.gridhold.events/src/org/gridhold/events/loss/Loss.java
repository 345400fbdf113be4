package org.gridhold.events.loss;

/**
 * What one storm costs.
 *
 * @param energyMwh not supplied
 * @param customerHours without supply
 * @param lostLoadCost of the interruptions, by each load's damage function or value
 * @param repairCost of the broken parts and of the crews' time
 */
public record Loss(double energyMwh, double customerHours, double lostLoadCost, double repairCost) {
    /** Nothing. */
    public static final Loss NONE = new Loss(0, 0, 0, 0);

    /** Both costs together. */
    public double cost() {
        return lostLoadCost + repairCost;
    }

    /** The sum with another. */
    public Loss plus(Loss other) {
        return new Loss(
                energyMwh + other.energyMwh,
                customerHours + other.customerHours,
                lostLoadCost + other.lostLoadCost,
                repairCost + other.repairCost);
    }

    /** A multiple. */
    public Loss times(double factor) {
        return new Loss(factor * energyMwh, factor * customerHours, factor * lostLoadCost, factor * repairCost);
    }
}
