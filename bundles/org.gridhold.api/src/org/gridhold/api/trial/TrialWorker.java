package org.gridhold.api.trial;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Runs trials one after another.
 *
 * @param <R> the outcome of one trial
 */
@FunctionalInterface
public interface TrialWorker<R extends Record> {
    /**
     * Runs one trial. The outcome must depend on the number alone: derive random numbers from it and the seed, and
     * reset every solver first.
     *
     * @param trial the trial's number, from 1
     * @param cancelled a long trial asks this, and leaves with a {@link CancellationException}
     */
    R run(int trial, BooleanSupplier cancelled);
}
