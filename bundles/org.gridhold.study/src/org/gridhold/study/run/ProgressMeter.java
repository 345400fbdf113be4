package org.gridhold.study.run;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Counts a study's runs and trials, and estimates the time left from the pace so far. Any thread may call it. */
final class ProgressMeter {
    /** A pace that was timed for less than this says little. */
    private static final double LEAST_TIMED_S = 1;

    private final Consumer<Progress> display;
    private final LongSupplier clockNanos;
    private final Pace runs;

    ProgressMeter(int runCount, Consumer<Progress> display, LongSupplier clockNanos) {
        this.display = display;
        this.clockNanos = clockNanos;
        runs = new Pace(runCount, 1);
    }

    /** For work that nobody watches. */
    static RunMeter silent() {
        return new ProgressMeter(1, progress -> {}, () -> 0).of("");
    }

    RunMeter of(String runName) {
        return new RunMeter(runName.isEmpty() ? "" : runName + ": ");
    }

    /** A run has ended. If it was replayed from a checkpoint, even in part, its time says nothing of the others. */
    synchronized void endRun(boolean replayed) {
        runs.advance(replayed);
    }

    /** The meter as one run sees it. */
    final class RunMeter {
        private final String prefix;

        private RunMeter(String prefix) {
            this.prefix = prefix;
        }

        /** Work that is not made of trials. */
        void step(String activity, double share) {
            show(prefix + activity, share, Optional.empty());
        }

        /** Begins a round of trials, and returns what to tell after each of them whether it was replayed. */
        Consumer<Boolean> round(String activity, int count, int threads) {
            String label = prefix + activity;
            // Trials that began together end together, so the first of them alone would suggest too slow a pace.
            Pace trials = new Pace(count, threads);
            show(label, 0, Optional.of(trials));
            return replayed -> {
                trials.advance(replayed);
                show(label, (double) trials.done / count, Optional.of(trials));
            };
        }
    }

    private synchronized void show(String activity, double share, Optional<Pace> trials) {
        double roundS = trials.map(Pace::secondsEach).orElse(Double.NaN);
        double roundLeftS =
                trials.map(pace -> roundS * (pace.total - pace.done)).orElse(Double.NaN);
        double spentS = (clockNanos.getAsLong() - runs.lastNanos) / 1e9;
        // Until a whole run has been timed, each is taken to be as long as this one would be with nothing replayed.
        double runS = Double.isNaN(runs.secondsEach())
                ? spentS
                        + trials.map(pace -> roundS * (pace.total - pace.timed)).orElse(Double.NaN)
                : runs.secondsEach();
        double restS = Double.isNaN(roundLeftS) ? Math.max(0, runS - spentS) : roundLeftS;
        display.accept(new Progress(
                activity,
                Math.min(1, (runs.done + share) / runs.total),
                trials.map(pace -> pace.count(roundLeftS)),
                runs.count(restS + runS * Math.max(0, runs.total - runs.done - 1))));
    }

    /** The pace of like pieces of work, timed since the last one that was replayed. */
    private final class Pace {
        private final int total;
        private final int leastTimed;
        private long startNanos = clockNanos.getAsLong();
        private long lastNanos = startNanos;
        private int done;
        private int timed;

        Pace(int total, int leastTimed) {
            this.total = total;
            this.leastTimed = leastTimed;
        }

        void advance(boolean replayed) {
            lastNanos = clockNanos.getAsLong();
            startNanos = replayed ? lastNanos : startNanos;
            timed = replayed ? 0 : timed + 1;
            done++;
        }

        /** Not a number until it is known. */
        double secondsEach() {
            double seconds = (lastNanos - startNanos) / 1e9;
            return timed < leastTimed || seconds < LEAST_TIMED_S ? Double.NaN : seconds / timed;
        }

        Progress.Count count(double secondsLeft) {
            return new Progress.Count(
                    done,
                    total,
                    Double.isNaN(secondsLeft) || done == total
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(secondsLeft));
        }
    }
}
