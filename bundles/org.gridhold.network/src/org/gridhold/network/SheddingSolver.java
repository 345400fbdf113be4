package org.gridhold.network;

import java.io.Serializable;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Finds least shedding for one state after another, each starting from the last. One thread uses it. */
public interface SheddingSolver {
    /** A network prepared for one kind of solver. It is immutable, so threads and machines can share it. */
    interface Factory extends Serializable {
        SheddingSolver newSolver();
    }

    /** Forgets earlier states, so that what follows does not depend on them in any digit. */
    void reset();

    /** Makes every later {@link #reset} start from this state's solution, where that saves a solver work. Only the first call counts. */
    default void anchor(GridState state, BooleanSupplier cancelled) {}

    Shedding solve(GridState state);

    /** The same. A solver that can take long asks {@code cancelled}, and leaves with a {@link CancellationException}. */
    default Shedding solve(GridState state, BooleanSupplier cancelled) {
        return solve(state);
    }
}
