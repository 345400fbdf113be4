package org.gridhold.api.trial;

/**
 * Merges outcomes. Calls come one at a time and in the order of the trials, though not always from the same thread.
 *
 * @param <R> the outcome of one trial
 */
@FunctionalInterface
public interface TrialSink<R extends Record> {
    /** Takes the next outcome. */
    void accept(int trial, R outcome);

    /** Asked after each outcome. Once it is true, later trials are dropped. */
    default boolean hasEnough() {
        return false;
    }
}
