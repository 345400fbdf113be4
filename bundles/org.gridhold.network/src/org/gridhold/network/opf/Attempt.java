package org.gridhold.network.opf;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * One run of the optimiser.
 *
 * @param number 0 for the first, and then the restarts
 */
record Attempt<F extends Formulation>(F problem, InteriorPoint run, InteriorPoint.Ending ending, int number) {
    /** Each restart is slower than the last, and has another penalty. */
    private static final List<InteriorPoint.Pace> PACES = List.of(
            new InteriorPoint.Pace(0.1, 1e-3, 0.5, 150),
            new InteriorPoint.Pace(1, 0.1, 0.2, 200),
            new InteriorPoint.Pace(10, 0.3, 0.05, 300));

    private static final double[] PENALTIES = {1e2, 1e4, 1e3};
    /** In p.u. To do without this much would take a hundred times as much shedding, so no second opinion is sought. */
    private static final double PLAIN_SHORTFALL = 0.5;

    /**
     * Tries one start after another, until one solves or enough of them find the problem infeasible.
     *
     * @param starts poses the problem for each attempt's number
     * @param accepted checks a solution
     * @param verdicts how many runs must find it infeasible
     * @return the one that solved, or else the one that came nearest
     */
    static <F extends Formulation> Attempt<F> best(
            IntFunction<F> starts, Predicate<Attempt<F>> accepted, int verdicts, BooleanSupplier cancelled) {
        Attempt<F> best = null;
        int infeasible = 0;
        for (int number = 0; number < PACES.size() && infeasible < verdicts; number++) {
            F problem = starts.apply(number);
            problem.programme.close(problem.highestPrice(), PENALTIES[number]);
            InteriorPoint run = new InteriorPoint(problem.programme, PACES.get(number));
            Attempt<F> attempt = new Attempt<>(problem, run, run.solve(cancelled), number);

            if (attempt.isSolved()) {
                if (accepted.test(attempt)) {
                    return attempt;
                }

                attempt = new Attempt<>(problem, run, InteriorPoint.Ending.FAILED, number);
            }
            if (attempt.ending == InteriorPoint.Ending.INFEASIBLE) {
                infeasible += problem.programme.approximate && attempt.shortfall() > PLAIN_SHORTFALL ? verdicts : 1;
            }
            best = best == null || attempt.isNearerThan(best) ? attempt : best;
        }
        return best;
    }

    boolean isSolved() {
        return ending == InteriorPoint.Ending.SOLVED;
    }

    /** The sum of the elastic controls, in p.u. */
    double shortfall() {
        return Arrays.stream(run.x, problem.programme.firstElastic, run.x.length)
                .sum();
    }

    private boolean isNearerThan(Attempt<F> other) {
        return ending == InteriorPoint.Ending.INFEASIBLE
                && (other.ending == InteriorPoint.Ending.FAILED || shortfall() < other.shortfall());
    }
}
