package org.gridhold.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gridhold.milp.Solution.Ending;

/**
 * Rounds a relaxation step by step, from its basis. Where the relaxation is tight and the model large, this proves a solution
 * within the gap long before branch and cut has prepared its search.
 */
final class Dive {
    private static final double WHOLE = 1e-6;
    /** A rounding up that costs less than this share of the gap is taken without trying the other way. */
    private static final double CHEAP = 0.03;

    private final Highs highs;
    private final int[] binaries;
    private final List<Integer> fixed = new ArrayList<>();

    /** For a solver that holds the relaxation. */
    Dive(Highs highs, int[] binaries) {
        this.highs = highs;
        this.binaries = binaries;
    }

    /** Returns a whole solution, if it finds one, with the relaxation's bound. The solver's model is left as it was. */
    Solution run(double gap, Highs.Watcher watcher) {
        Solution solution = highs.run();
        double bound = solution.bound();
        while (solution.exists() && !watcher.poll(bound)) {
            int[] block = highestFractions(solution);
            if (block.length == 0) {
                watcher.improved(solution.objective(), solution.values());
                release();
                return new Solution(Ending.OPTIMAL, solution.objective(), bound, solution.values());
            }
            IntStream.of(block).forEach(fixed::add);
            Solution up = fix(block, 1);
            Solution down = up.objective() - solution.objective() <= CHEAP * gap * Math.abs(bound) ? up : fix(block, 0);
            solution = down.objective() < up.objective() ? down : up;
            highs.setBounds(block, solution == up ? 1 : 0, solution == up ? 1 : 0);
        }
        release();
        return Solution.none(Ending.FAILED, bound);
    }

    /** Variables that share a fraction are tied to each other, as the hours of one run are, and so are rounded together. */
    private int[] highestFractions(Solution solution) {
        double highest = IntStream.of(binaries)
                .mapToDouble(solution::value)
                .filter(value -> value > WHOLE && value < 1 - WHOLE)
                .max()
                .orElse(-1);
        return IntStream.of(binaries)
                .filter(variable -> Math.abs(solution.value(variable) - highest) < WHOLE / 10)
                .toArray();
    }

    private Solution fix(int[] block, double value) {
        highs.setBounds(block, value, value);
        return highs.run();
    }

    private void release() {
        highs.setBounds(fixed.stream().mapToInt(Integer::intValue).toArray(), 0, 1);
    }
}
