package org.gridhold.milp;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.gridhold.milp.Solution.Ending;

/**
 * Rounds a relaxation step by step from its basis, and then branches a little if the gap needs it. Where the relaxation is tight
 * and the model large, this ends long before branch and cut has prepared its search.
 */
final class Dive {
    private static final double WHOLE = 1e-6;
    /** A rounding up that costs less than this share of the gap is taken without trying the other way. */
    private static final double CHEAP = 0.03;

    private static final int MOST_NODES = 400;

    private final Highs highs;
    private final int[] whole;
    /** By variable: the bounds that the solver holds now. */
    private final double[] lower;

    private final double[] upper;
    private final double gap;
    private final Highs.Watcher watcher;
    private Solution best = Solution.none(Ending.FAILED, -Model.INFINITY);
    private double rootBound;
    private int nodes;

    /** Variables with their bounds before a rounding, by which it is undone. */
    private record Saved(int[] variables, double[] lower, double[] upper) {}

    /** For a solver that holds the model's relaxation. */
    Dive(Highs highs, Model model, double gap, Highs.Watcher watcher) {
        this.highs = highs;
        whole = model.wholeVariables();
        lower = model.lower.clone();
        upper = model.upper.clone();
        this.gap = gap;
        this.watcher = watcher;
    }

    /** Returns the best whole solution found, if any, with a proven bound. The solver's model is left as it was. */
    Solution run() {
        Solution root = highs.run();
        if (!root.exists()) {
            return best;
        }
        rootBound = root.objective();
        round(root);
        double bound = best.exists() ? branch(root) : rootBound;
        watcher.poll(bound);
        return new Solution(best.ending(), best.objective(), bound, best.values());
    }

    /** Whether nothing above this bound could better the best solution by more than the gap. */
    boolean closes(double bound) {
        return best.exists() && best.objective() - bound <= gap * Math.abs(best.objective());
    }

    private void round(Solution root) {
        Saved original = save(whole);
        Solution solution = root;
        while (solution.exists() && !watcher.poll(rootBound) && !keepIfWhole(solution)) {
            Solution from = solution;
            // Variables that share a fraction are tied to each other, as the hours of one run are.
            double highest = fractional(from)
                    .mapToDouble(variable -> fraction(from, variable))
                    .max()
                    .orElseThrow();
            Saved block = save(fractional(from)
                    .filter(variable -> highest - fraction(from, variable) < WHOLE)
                    .toArray());
            solution = solveRounded(block, from, true);
            if (solution.objective() - from.objective() > CHEAP * gap * Math.abs(rootBound)) {
                Solution down = solveRounded(block, from, false);
                if (down.objective() < solution.objective()) {
                    solution = down;
                } else {
                    impose(block, from, true);
                }
            }
        }
        restore(original);
    }

    /** Depth first, on the variable furthest from the best solution. Returns a bound on all that lies below a node. */
    private double branch(Solution node) {
        if (!node.exists()) {
            return node.ending() == Ending.INFEASIBLE ? Model.INFINITY : rootBound;
        }
        if (keepIfWhole(node) || closes(node.objective()) || ++nodes > MOST_NODES || watcher.poll(rootBound)) {
            return node.objective();
        }
        int variable = fractional(node)
                .boxed()
                .max(Comparator.comparingDouble(one -> Math.abs(node.value(one) - best.value(one))))
                .orElseThrow();
        Saved saved = save(variable);
        double bound = Math.min(branch(solveRounded(saved, node, false)), branch(solveRounded(saved, node, true)));
        restore(saved);
        return bound;
    }

    private boolean keepIfWhole(Solution solution) {
        boolean isWhole = fractional(solution).findAny().isEmpty();
        if (isWhole && solution.objective() < best.objective()) {
            best = solution;
            watcher.improved(best.objective(), best.values());
        }
        return isWhole;
    }

    private IntStream fractional(Solution solution) {
        return IntStream.of(whole)
                .filter(variable -> fraction(solution, variable) > WHOLE && fraction(solution, variable) < 1 - WHOLE);
    }

    private static double fraction(Solution solution, int variable) {
        return solution.value(variable) - Math.floor(solution.value(variable));
    }

    private Solution solveRounded(Saved block, Solution from, boolean up) {
        impose(block, from, up);
        return highs.run();
    }

    private void impose(Saved block, Solution from, boolean up) {
        for (int i = 0; i < block.variables().length; i++) {
            double value = from.value(block.variables()[i]);
            setBounds(
                    block.variables()[i],
                    up ? Math.ceil(value) : block.lower()[i],
                    up ? block.upper()[i] : Math.floor(value));
        }
    }

    private Saved save(int... variables) {
        return new Saved(
                variables,
                IntStream.of(variables).mapToDouble(variable -> lower[variable]).toArray(),
                IntStream.of(variables).mapToDouble(variable -> upper[variable]).toArray());
    }

    private void restore(Saved saved) {
        for (int i = 0; i < saved.variables().length; i++) {
            setBounds(saved.variables()[i], saved.lower()[i], saved.upper()[i]);
        }
    }

    private void setBounds(int variable, double least, double most) {
        if (least != lower[variable] || most != upper[variable]) {
            lower[variable] = least;
            upper[variable] = most;
            highs.setBounds(variable, least, most);
        }
    }
}
