package org.gridhold.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.gridhold.api.trial.Trials;
import org.gridhold.study.run.Cluster;
import org.gridhold.study.run.PlainData;
import org.gridhold.study.run.TrialEnd;

/**
 * Runs batches of trials as Spark jobs. A few more are under way than there are cores, and they are merged in order as
 * they end, so no core waits at a barrier and the driver holds only those few.
 */
final class SparkCluster implements Cluster {
    private static final long BATCH_NANOS = 1_000_000_000L;
    private static final int MAX_BATCH = 4096;
    private static final int JOBS_PER_CORE = 3;

    /** What a batch sends back. */
    private record Finished(List<byte[]> ends, long nanos) implements Serializable {}

    /** A batch, given its first trial. A lost executor's batch is simply run again, and gives the same digits. */
    private record Batch<R extends Record>(Broadcast<Trials<R>> trials, int last)
            implements Function<Integer, Finished> {
        @Override
        public Finished call(Integer first) {
            TaskContext task = TaskContext.get();
            long start = System.nanoTime();
            List<byte[]> ends = TrialEnd.batch(trials.value().newWorker(), first, last, task::isInterrupted).stream()
                    .map(PlainData::encode)
                    .toList();
            if (task.isInterrupted()) {
                throw new CancellationException();
            }
            return new Finished(ends, System.nanoTime() - start);
        }
    }

    private final JavaSparkContext spark;
    private int threads;

    SparkCluster(JavaSparkContext spark) {
        this.spark = spark;
        threads = spark.defaultParallelism();
    }

    @Override
    public int threads() {
        try {
            threads = spark.defaultParallelism();
            return threads;
        } catch (IllegalStateException stopped) {
            // Ctrl-C stops Spark too, and the result is still to be written.
            return threads;
        }
    }

    @Override
    public <R extends Record> void run(
            Trials<R> trials, int first, int last, BooleanSupplier cancelled, Predicate<TrialEnd<R>> merge) {
        if (cancelled.getAsBoolean()) {
            return;
        }
        Broadcast<Trials<R>> shared = spark.broadcast(trials);
        Deque<JavaFutureAction<List<Finished>>> jobs = new ArrayDeque<>();
        long size = 1;
        try {
            for (long next = first; (next <= last || !jobs.isEmpty()) && !cancelled.getAsBoolean(); ) {
                while (next <= last && jobs.size() < JOBS_PER_CORE * threads()) {
                    // Towards the end the batches shrink, so that all cores finish together.
                    int end = (int) (next + Math.min(size - 1, (last - next) / (2L * threads())));
                    jobs.add(spark.parallelize(List.of((int) next), 1)
                            .map(new Batch<>(shared, end))
                            .collectAsync());
                    next = end + 1L;
                }
                List<Finished> done = await(jobs.peek(), cancelled);
                for (Finished batch : done) {
                    jobs.pop();
                    size = Math.clamp(BATCH_NANOS * batch.ends().size() / Math.max(1, batch.nanos()), 1, MAX_BATCH);
                    if (!batch.ends().stream()
                            .allMatch(end -> merge.test(PlainData.decode(end, trials.outcomeType())))) {
                        return;
                    }
                }
            }
        } finally {
            if (!spark.sc().isStopped()) {
                jobs.forEach(job -> job.cancel(true));
                shared.unpersist(false);
            }
        }
    }

    @Override
    public void close() {
        spark.close();
    }

    /** Empty if the job is still running, so that the caller can look for a cancel. */
    private static List<Finished> await(JavaFutureAction<List<Finished>> job, BooleanSupplier cancelled) {
        try {
            return job.get(100, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return List.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            // Ctrl-C stops Spark too, which fails its jobs.
            if (cancelled.getAsBoolean()) {
                return List.of();
            }
            throw new IllegalStateException(
                    "Spark gave up a batch: "
                            + String.valueOf(e.getCause().getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                    e);
        }
    }
}
