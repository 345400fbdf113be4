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
    private final int[] binaries;
    private final double gap;
    private final Highs.Watcher watcher;
    private Solution best = Solution.none(Ending.FAILED, -Model.INFINITY);
    private double rootBound;
    private int nodes;

    /** For a solver that holds the relaxation. */
    Dive(Highs highs, int[] binaries, double gap, Highs.Watcher watcher) {
        this.highs = highs;
        this.binaries = binaries;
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
        IntStream.Builder fixed = IntStream.builder();
        Solution solution = root;
        while (solution.exists() && !watcher.poll(rootBound) && !keepIfWhole(solution)) {
            Solution from = solution;
            // Variables that share a fraction are tied to each other, as the hours of one run are.
            double highest = fractional(from).mapToDouble(from::value).max().orElseThrow();
            int[] block = fractional(from)
                    .filter(variable -> highest - from.value(variable) < WHOLE)
                    .toArray();
            IntStream.of(block).forEach(fixed);
            Solution up = fix(1, block);
            Solution down = up.objective() - from.objective() <= CHEAP * gap * Math.abs(rootBound) ? up : fix(0, block);
            solution = down.objective() < up.objective() ? down : up;
            highs.setBounds(block, solution == up ? 1 : 0, solution == up ? 1 : 0);
        }
        highs.setBounds(fixed.build().toArray(), 0, 1);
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
        double bound = Math.min(branch(fix(0, variable)), branch(fix(1, variable)));
        highs.setBounds(new int[] {variable}, 0, 1);
        return bound;
    }

    private boolean keepIfWhole(Solution solution) {
        boolean whole = fractional(solution).findAny().isEmpty();
        if (whole && solution.objective() < best.objective()) {
            best = solution;
            watcher.improved(best.objective(), best.values());
        }
        return whole;
    }

    private IntStream fractional(Solution solution) {
        return IntStream.of(binaries)
                .filter(variable -> solution.value(variable) > WHOLE && solution.value(variable) < 1 - WHOLE);
    }

    private Solution fix(double value, int... variables) {
        highs.setBounds(variables, value, value);
        return highs.run();
    }
}
