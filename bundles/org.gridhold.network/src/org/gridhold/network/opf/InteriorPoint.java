package org.gridhold.network.opf;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * A primal-dual interior-point method with exact second derivatives: Mehrotra's predictor and corrector, with the
 * voltages damped wherever the problem is not convex.
 */
final class InteriorPoint {
    /** How a run ended. */
    enum Ending {
        /** At an optimum that meets every row. */
        SOLVED,
        /** At an optimum that needs elastic controls. */
        INFEASIBLE,
        FAILED
    }

    /**
     * How boldly a run steps.
     *
     * @param firstMu the barrier's first weight
     * @param leastCentring the barrier's weight falls at most to this share in one step
     * @param longestStep the most that a magnitude or an angle difference moves at once
     */
    record Pace(double firstMu, double leastCentring, double longestStep, int maxIterations) {}

    private static final double FEASIBLE = 1e-7;
    private static final double STATIONARY = 1e-6;
    private static final double FINAL_MU = 1e-9;
    /** From here on, the cost has all the digits that matter. */
    private static final double NEAR_MU = 1e-6;

    private static final int PATIENCE = 5;
    /** How far inside its range a variable starts. */
    private static final double MARGIN = 0.1;

    final double[] x;
    /** The rows' multipliers: what one more unit of demand in a balance would cost. */
    final double[] y;
    /** Of the Lagrangian without the bounds, so that a variable's entry is the price of the bound that it rests on. */
    final double[] gradient;

    int iterations;

    private final Programme programme;
    private final Pace pace;
    private final NewtonSystem system;
    private final Barrier barrier;
    private final double[] residual;
    private final double[] limitSlope;
    private final double[] stiffness;
    private final double[] force;
    private final double[] dx;
    private final double[] dy;
    private double damping;
    private double brake;
    private double lastMove;
    private int iterationsNear;

    InteriorPoint(Programme programme, Pace pace) {
        this.programme = programme;
        this.pace = pace;
        x = new double[programme.variables];
        gradient = new double[x.length];
        stiffness = new double[x.length];
        force = new double[x.length];
        dx = new double[x.length];
        y = new double[programme.rows];
        dy = new double[y.length];
        residual = new double[y.length];
        limitSlope = new double[3 * programme.limits.length];
        system = new NewtonSystem(programme, limitSlope);
        begin();
        barrier = new Barrier(programme, x, pace.firstMu);
    }

    Ending solve(BooleanSupplier cancelled) {
        for (; iterations < pace.maxIterations; iterations++) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }

            programme.evaluate(x, residual, limitSlope);
            system.gradient(x, y, gradient);
            barrier.linearise(gradient, stiffness, force);
            double mu = barrier.mu(0, 0);
            double infeasibility = largest(residual, 0);
            double slope = 0;
            for (int j = 0; j < x.length; j++) {
                slope = programme.isHeld(j) ? slope : Math.max(slope, Math.abs(force[j]));
            }
            slope /= 1 + largest(y, 0);
            double stretch = largest(x, programme.firstElastic);
            if (mu <= FINAL_MU && infeasibility <= FEASIBLE && (brake > 0 || slope <= STATIONARY)) {
                return stretch <= FEASIBLE ? Ending.SOLVED : Ending.INFEASIBLE;
            }
            if (mu <= 1e-5 && slope <= 1e-3 && stretch > 1e-4 && infeasibility <= 1e-2 * stretch) {
                // A diagnosis needs few digits.
                return Ending.INFEASIBLE;
            }
            applyBrake(mu, slope);
            if (!Double.isFinite(mu + infeasibility + slope) || !factor()) {
                // So near the bounds, rounding may spoil the matrix. The caller checks the answer in any case.
                boolean near = brake > 0 && mu <= NEAR_MU && Math.max(infeasibility, stretch) <= 10 * FEASIBLE;
                return near ? Ending.SOLVED : Ending.FAILED;
            }
            step(mu, brake > 0 ? infeasibility : Math.max(infeasibility, slope));
        }
        return Ending.FAILED;
    }

    private void begin() {
        for (int j = 0; j < programme.firstSlack; j++) {
            double min = programme.lower[j];
            double max = programme.upper[j];
            double margin = programme.isHeld(j) ? 0 : MARGIN * Math.min(max - min, 10);
            x[j] = Math.clamp(programme.start[j], min + margin, max - margin);
        }
        programme.evaluate(x, residual, limitSlope);
        for (int i = 0; i < programme.limits.length; i++) {
            int at = programme.balances + i;
            double slack = Math.max(-residual[at], MARGIN * Math.max(0.01, Math.abs(programme.limits[i].value())));
            x[programme.firstSlack + i] = slack;
            y[at] = pace.firstMu / slack;
        }
        for (int j = programme.firstElastic; j < x.length; j++) {
            x[j] = pace.firstMu / programme.cost[j];
        }
    }

    /**
     * Damps the voltages until the matrix has the inertia of a minimum (Wächter and Biegler, 2006). The damping is eased
     * slowly, and not after a long step, since too little of it gives a step that is of no use.
     */
    private boolean factor() {
        damping = damping < 1e-3 ? 0 : lastMove > 0.05 ? damping : damping / 2;
        for (; damping < 1e12; damping = Math.max(0.1, 5 * damping)) {
            if (system.factor(x, y, stiffness, damping, brake)) {
                return true;
            }
        }
        return false;
    }

    /** Where many dispatches shed the same, the voltages would wander among them for ever. */
    private void applyBrake(double mu, double slope) {
        if (brake > 0 || mu <= NEAR_MU && slope <= 1e-4 && ++iterationsNear > PATIENCE) {
            brake = Math.clamp(5 * brake, 1e-5, 1e2 * programme.highestPrice);
        } else if (programme.approximate && mu <= NEAR_MU * (1 + programme.linearCost(x)) && slope <= 0.1) {
            brake = 1e-2;
        }
    }

    private void step(double mu, double error) {
        direction(0, 0);
        double primal = Math.min(1, barrier.primalRoom);
        double dual = Math.min(1, barrier.dualRoom);
        double fall = barrier.mu(primal, dual) / mu;
        double centring = Math.clamp(fall * fall * fall, pace.leastCentring, 1);
        // A barrier that falls far ahead of the residuals pins the variables to the wrong bounds.
        double target = Math.max(Math.max(centring * mu, Math.min(mu, 1e-4 * error)), FINAL_MU / 5);
        direction(target, Math.min(primal, dual));
        double share = Math.max(0.99, 1 - Math.max(mu, 1e-4));
        lastMove = programme.grid.longestMove(dx);
        primal = Math.min(Math.min(1, share * barrier.primalRoom), pace.longestStep / lastMove);
        dual = Math.min(1, share * barrier.dualRoom);
        barrier.advance(primal, dual);
        for (int j = 0; j < x.length; j++) {
            x[j] += primal * dx[j];
        }
        for (int at = 0; at < y.length; at++) {
            y[at] += dual * dy[at];
        }
    }

    private void direction(double mu, double correction) {
        barrier.force(gradient, mu, correction, force);
        system.solve(force, residual, dx, dy);
        barrier.follow(dx);
    }

    private static double largest(double[] values, int from) {
        double largest = 0;
        for (int i = from; i < values.length; i++) {
            largest = Math.max(largest, Math.abs(values[i]));
        }
        return largest;
    }
}
