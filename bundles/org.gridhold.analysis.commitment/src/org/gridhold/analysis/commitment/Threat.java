package org.gridhold.analysis.commitment;

/** What is known so far of the worst that can befall one schedule. Costs are of the whole day, with the schedule's own. */
final class Threat {
    private final Schedule schedule;
    private Outages pattern;
    private double cost = Double.NEGATIVE_INFINITY;
    private double bound = Double.POSITIVE_INFINITY;

    Threat(Schedule schedule) {
        this.schedule = schedule;
    }

    Schedule schedule() {
        return schedule;
    }

    /** The worst pattern found. */
    Outages pattern() {
        return pattern;
    }

    /** Under that pattern. */
    double cost() {
        return cost;
    }

    /** No plausible pattern costs more. */
    double bound() {
        return Math.max(bound, cost);
    }

    /** Prices a pattern, and keeps it if it is the worst so far. */
    double consider(Dispatcher dispatcher, Outages other) {
        double total = schedule.cost() + dispatcher.dispatch(other).cost();
        if (pattern == null || total > cost + 1e-9 * Math.abs(cost)) {
            pattern = other;
            cost = total;
        }
        return total;
    }

    /** Takes note that no plausible pattern's dispatch costs more than this. */
    void limitDispatch(double most) {
        bound = Math.min(bound, schedule.cost() + most);
    }

    boolean isWithin(double gap) {
        return bound() - cost <= (gap + 1e-9) * Math.abs(cost);
    }
}
