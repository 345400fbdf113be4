package org.gridhold.network;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.function.BooleanSupplier;

/** Remembers the latest states, which come round again when demand follows a daily cycle. */
public final class CachedShedding implements SheddingSolver {
    private static final int CAPACITY = 256;

    private final SheddingSolver solver;
    private final SequencedMap<GridState.Key, Shedding> known = new LinkedHashMap<>();

    public CachedShedding(SheddingSolver solver) {
        this.solver = solver;
    }

    /** A warm start shows in the last digits, so nothing is kept from one trial for the next. */
    @Override
    public void reset() {
        known.clear();
        solver.reset();
    }

    @Override
    public void anchor(GridState state, BooleanSupplier cancelled) {
        solver.anchor(state, cancelled);
    }

    @Override
    public Shedding solve(GridState state) {
        return solve(state, () -> false);
    }

    @Override
    public Shedding solve(GridState state, BooleanSupplier cancelled) {
        if (known.size() >= CAPACITY) {
            known.pollFirstEntry();
        }
        return known.computeIfAbsent(state.key(), key -> solver.solve(state, cancelled));
    }
}
