package org.gridhold.milp;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.gridhold.milp.Solution.Ending;

/** Solves a mixed-integer programme by branch and cut. Any number of searches may run at once. */
public final class Milp {
    /** How long HiGHS gets to notice that it should stop. Branch and cut does not ask while it solves a relaxation. */
    private static final long GRACE_MS = 1000;

    private static final long POLL_MS = 50;
    private static final Stragglers STRAGGLERS = new Stragglers(2);

    private final Map<String, String> options = new LinkedHashMap<>();
    private final Map<Integer, Double> start = new TreeMap<>();
    private final Model model;
    private boolean divesFirst;

    public Milp(Model model) {
        this.model = model;
    }

    /** Offers a whole variable's value in a known plan, which the search tries first. */
    public Milp suggest(int variable, double value) {
        start.put(variable, Math.rint(value));
        return this;
    }

    /** Tries to get within the gap by rounding the relaxation, before branch and cut. That pays for large models with tight relaxations. */
    public Milp diveFirst() {
        divesFirst = true;
        return this;
    }

    /** Sets one of HiGHS's own options. */
    public Milp tune(String option, String value) {
        options.put(option, value);
        return this;
    }

    /** Returns about a second after the deadline or a cancel at the latest, with the best solution so far and the bound. */
    public Solution solve(Limits limits) {
        Progress progress = new Progress();
        CountDownLatch loaded = new CountDownLatch(1);
        FutureTask<Solution> search = new FutureTask<>(() -> search(limits, progress, loaded));
        Thread thread = Thread.ofPlatform().daemon().name("Gridhold solver").unstarted(search);
        try {
            Solution ended = progress.best;
            if (STRAGGLERS.awaitRoom(limits)) {
                thread.start();
                // The caller may change the model once this returns.
                loaded.await();
                ended = await(search, limits, progress);
            }
            Solution solution = ended.exists() || ended.ending() != Ending.CANCELLED ? ended : progress.best;
            boolean stopped = solution.ending() == Ending.CANCELLED;
            Ending cause = limits.cancelled().getAsBoolean() ? Ending.CANCELLED : Ending.TIME_LIMIT;
            return stopped
                    ? new Solution(
                            cause,
                            solution.objective(),
                            Math.max(solution.bound(), Math.min(progress.bound, solution.objective())),
                            solution.values())
                    : solution;
        } catch (InterruptedException e) {
            progress.stop = true;
            Thread.currentThread().interrupt();
            return progress.best;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause().getMessage(), e.getCause());
        } finally {
            if (!search.isDone()) {
                STRAGGLERS.add(thread);
            }
        }
    }

    private Solution search(Limits limits, Progress progress, CountDownLatch loaded) {
        try (Highs highs = new Highs()) {
            highs.load(model);
            int[] whole = model.wholeVariables();
            Dive dive = new Dive(highs, model, limits.gap(), progress);
            loaded.countDown();
            options.forEach(highs::set);
            // The solver's own clock also ends the relaxations of branch and cut, which no callback reaches.
            highs.set("time_limit", Double.toString(limits.secondsLeft() + GRACE_MS / 1e3));
            highs.watch(progress);
            if (divesFirst) {
                Solution dived = dive.run();
                if (dive.closes(dived.bound())) {
                    return dived;
                }
                IntStream.of(whole)
                        .filter(variable -> dived.exists())
                        .forEach(variable -> suggest(variable, dived.value(variable)));
            }
            if (progress.stop) {
                return progress.best;
            }
            highs.makeWhole(whole);
            highs.set("mip_rel_gap", Double.toString(limits.gap()));
            highs.suggest(start);
            return highs.run();
        } finally {
            loaded.countDown();
        }
    }

    /** A search that overstays is left to end by itself at its next poll, or at its own time limit. */
    private static Solution await(Future<Solution> search, Limits limits, Progress progress)
            throws InterruptedException, ExecutionException {
        for (long overMs = 0; ; overMs += progress.stop ? POLL_MS : 0) {
            progress.stop |= limits.isOver();
            try {
                return search.get(POLL_MS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (overMs >= GRACE_MS) {
                    return progress.best;
                }
            }
        }
    }

    private static final class Progress implements Highs.Watcher {
        private volatile boolean stop;
        private volatile double bound = -Model.INFINITY;
        private volatile Solution best = Solution.none(Ending.CANCELLED, -Model.INFINITY);

        @Override
        public void improved(double objective, double[] values) {
            best = new Solution(Ending.CANCELLED, objective, -Model.INFINITY, values);
        }

        @Override
        public boolean poll(double proven) {
            bound = Math.max(bound, proven);
            return stop;
        }
    }
}
