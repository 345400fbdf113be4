package org.gridhold.study.run;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.gridhold.api.trial.Trials;

/** Where trials run. Whichever it is, they are merged in order, so no digit depends on it. */
public interface TrialExecutor {
    /** How many trials run at once. */
    int threads();

    /** How many trials so far were not run, but taken from an earlier process. */
    default int replayed() {
        return 0;
    }

    /** Is told that the rounds from now on belong to the run with these values. */
    default void beginRun(List<String> values) {
        // Only an executor that keeps trials needs to know.
    }

    /**
     * Runs trials {@code first} to {@code last}, and hands them to {@code merge} one at a time, in order and with no
     * gap, until it returns false or the user cancels.
     */
    <R extends Record> void run(
            Trials<R> trials, int first, int last, BooleanSupplier cancelled, Predicate<TrialEnd<R>> merge);
}
