package org.gridhold.study.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;

/**
 * Runs trials on this machine. Whichever worker finishes the next batch merges it. After a cancel, a trial that does
 * not leave by itself is not waited for.
 *
 * @param threads how many workers there are
 */
public record ThreadedTrials(int threads) implements TrialExecutor {
    private static final long BATCH_NANOS = 4_000_000;
    private static final int MAX_BATCH = 256;
    /** Bounds the outcomes that wait in memory behind a slow batch. */
    private static final int WAITING_BATCHES_PER_THREAD = 8;

    @Override
    public <R extends Record> void run(
            Trials<R> trials, int first, int last, BooleanSupplier cancelled, Predicate<TrialEnd<R>> merge) {
        Round<R> round = new Round<>(trials, first, last, cancelled, merge, threads);
        List<Thread> workers = IntStream.range(0, Math.min(threads, last - first + 1))
                .mapToObj(i -> Cancellable.start("gridhold-trials-" + i, round::work))
                .toList();
        Cancellable.await(workers, cancelled);
        round.end();
    }

    private static final class Round<R extends Record> {
        private final Trials<R> trials;
        private final int last;
        private final BooleanSupplier cancelled;
        private final Predicate<TrialEnd<R>> merge;
        private final int threads;
        private final Map<Long, List<TrialEnd<R>>> waiting = new HashMap<>();
        private long nextToRun;
        private long nextToMerge;
        private volatile boolean stopped;
        private Throwable fault;

        Round(
                Trials<R> trials,
                int first,
                int last,
                BooleanSupplier cancelled,
                Predicate<TrialEnd<R>> merge,
                int threads) {
            this.trials = trials;
            this.last = last;
            this.cancelled = cancelled;
            this.merge = merge;
            this.threads = threads;
            nextToRun = first;
            nextToMerge = first;
        }

        void work() {
            try {
                TrialWorker<R> worker = trials.newWorker();
                int size = 1;
                for (long first = claim(size); first <= last; first = claim(size)) {
                    long start = System.nanoTime();
                    int end = (int) Math.min(last, first + size - 1);
                    List<TrialEnd<R>> ends =
                            TrialEnd.batch(worker, (int) first, end, () -> stopped || cancelled.getAsBoolean());
                    boolean quick = System.nanoTime() - start < BATCH_NANOS;
                    deliver(first, ends);
                    if (ends.size() <= end - first) {
                        break;
                    }
                    size = quick ? Math.min(MAX_BATCH, size * 2) : Math.max(1, size / 2);
                }
            } catch (InterruptedException e) {
                fail(new CancellationException());
            } catch (RuntimeException | Error e) {
                fail(e);
            }
        }

        private synchronized long claim(int size) throws InterruptedException {
            while (waiting.size() >= WAITING_BATCHES_PER_THREAD * threads && !stopped && !cancelled.getAsBoolean()) {
                wait(100);
            }
            nextToRun += size;
            return stopped ? Long.MAX_VALUE : nextToRun - size;
        }

        private synchronized void deliver(long first, List<TrialEnd<R>> ends) {
            waiting.put(first, ends);
            while (!stopped && waiting.containsKey(nextToMerge)) {
                for (TrialEnd<R> end : waiting.remove(nextToMerge)) {
                    if (!stopped && !merge.test(end)) {
                        stopped = true;
                    }
                    nextToMerge++;
                }
            }
            notifyAll();
        }

        private synchronized void fail(Throwable cause) {
            fault = fault == null ? cause : fault;
            stopped = true;
            notifyAll();
        }

        /** Nothing is merged after this, even by a worker that is still busy. */
        synchronized void end() {
            stopped = true;
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            if (fault instanceof Error error) {
                throw error;
            }
            if (fault instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
