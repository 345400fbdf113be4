package org.gridhold.milp;

import org.gridhold.milp.Solution.Ending;

/**
 * Solves one linear programme again and again as its bounds and costs change and rows are added, each time from the last
 * basis. Binary variables are relaxed. It is for one thread, and for programmes that take well under a second.
 */
public final class Simplex implements AutoCloseable {
    private final Model model;
    private final Highs highs = new Highs();

    public Simplex(Model model) {
        this.model = model;
    }

    /** Solves the model as it now stands. */
    public Solution solve() {
        highs.load(model);
        Solution solution = highs.run();
        if (solution.ending() == Ending.OPTIMAL) {
            return solution;
        }
        // An old basis can be too badly conditioned to go on from.
        highs.forgetBasis();
        return highs.run();
    }

    @Override
    public void close() {
        highs.close();
    }
}
