package org.gridhold.network;

import java.io.Serializable;

/** Finds least shedding for one state after another, each starting from the last. One thread uses it. */
public interface SheddingSolver {
    /** A network prepared for one kind of solver. It is immutable, so threads and machines can share it. */
    interface Factory extends Serializable {
        SheddingSolver newSolver();
    }

    /** Forgets earlier states, so that what follows does not depend on them in any digit. */
    void reset();

    Shedding solve(GridState state);
}
