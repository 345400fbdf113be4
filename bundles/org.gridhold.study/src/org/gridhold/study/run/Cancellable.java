package org.gridhold.study.run;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;

/**
 * Waits for work that may not look for a cancel in time, such as a reader or one long solve. Work that is given up
 * runs on by itself until it ends or looks, and whatever it gives is dropped.
 */
public final class Cancellable {
    private static final long POLL_MS = 25;
    /** How many polls work is given to end by itself after a cancel. */
    private static final int GRACE_POLLS = 16;

    /** Work that may refuse its input. */
    public interface Work<T, X extends Exception> {
        T call() throws X;
    }

    private Cancellable() {}

    /** Does work on a thread of its own. It leaves with a {@link CancellationException} if the work is given up. */
    @SuppressWarnings("unchecked") // The work can throw no checked exception but X.
    public static <T, X extends Exception> T call(Work<T, X> work, BooleanSupplier cancelled) throws X {
        FutureTask<T> task = new FutureTask<>(work::call);
        if (!await(List.of(start("gridhold-work", task)), cancelled)) {
            throw new CancellationException();
        }
        if (task.state() == Future.State.SUCCESS) {
            return task.resultNow();
        }
        if (task.exceptionNow() instanceof Error error) {
            throw error;
        }
        throw (X) task.exceptionNow();
    }

    /** A thread that does not keep the process alive. */
    static Thread start(String name, Runnable work) {
        return Thread.ofPlatform().daemon().name(name).start(work);
    }

    /** Whether the threads ended before {@code overdue} had held for the time of grace, and before any interrupt. */
    static boolean await(List<Thread> threads, BooleanSupplier overdue) {
        int polls = 0;
        try {
            for (Thread thread : threads) {
                while (!thread.join(Duration.ofMillis(POLL_MS))) {
                    polls = overdue.getAsBoolean() ? polls + 1 : 0;
                    if (polls > GRACE_POLLS) {
                        return false;
                    }
                }
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
