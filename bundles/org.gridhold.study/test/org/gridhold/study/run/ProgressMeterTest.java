package org.gridhold.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.gridhold.api.InputException;
import org.gridhold.api.trial.TrialSink;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgressMeterTest {
    private record Done(int trial) {}

    private record Steady() implements Trials<Done> {
        @Override
        public Class<Done> outcomeType() {
            return Done.class;
        }

        @Override
        public TrialWorker<Done> newWorker() {
            return (trial, cancelled) -> new Done(trial);
        }
    }

    private final AtomicLong clockS = new AtomicLong();
    private final List<String> shown = new ArrayList<>();

    @Test
    void theTimeLeftFollowsThePaceOfTheTrials() {
        run(new ThreadedTrials(1), meter(1).of(""), 3000, 3000);
        assertThat(shown)
                .startsWith("starting", "storms: 0 of 3000", "storms: 1 of 3000, about 1 h 40 min left")
                .contains("storms: 2700 of 3000, about 10 min left", "storms: 2990 of 3000, about 20 s left")
                .endsWith("storms: 3000 of 3000");
    }

    @Test
    void aResumedRunCountsItsSavedTrialsAndTimesOnlyTheNewOnes(@TempDir Path folder) throws InputException {
        Checkpoint first = new Checkpoint(new ThreadedTrials(1), folder);
        run(first, ProgressMeter.silent(), 100, 90);
        first.flush();

        run(new Checkpoint(new ThreadedTrials(1), folder), meter(2).of("Base"), 100, 100);
        // The second run has nothing saved, so it needs 200 s.
        assertThat(shown)
                .containsSequence(
                        "Base: storms: 90 of 100; runs: 0 of 2",
                        "Base: storms: 91 of 100, about 18 s left; runs: 0 of 2, about 4 min left");
    }

    @Test
    void runsThatWereReplayedDoNotSetThePaceOfTheOthers() {
        ProgressMeter meter = meter(5);
        meter.endRun(true);
        meter.endRun(true);
        clockS.addAndGet(30);
        meter.endRun(false);
        clockS.addAndGet(10);
        meter.of("High").step("solving", 0);
        assertThat(shown).containsExactly("High: solving; runs: 3 of 5, about 50 s left");
    }

    @Test
    void trialsThatBeganTogetherAreTimedTogether() {
        Consumer<Boolean> round = meter(1).of("").round("storms", 6, 2);
        clockS.addAndGet(20);
        round.accept(false);
        round.accept(false);
        assertThat(shown).endsWith("storms: 1 of 6", "storms: 2 of 6, about 40 s left");
    }

    private ProgressMeter meter(int runs) {
        return new ProgressMeter(runs, progress -> shown.add(progress.text()), () -> clockS.get() * 1_000_000_000L);
    }

    private void run(TrialExecutor executor, ProgressMeter.RunMeter meter, int count, int enough) {
        new Execution(executor, meter, () -> false)
                .run(context -> context.runTrials("storms", new Steady(), count, new TrialSink<>() {
                    private int last;

                    @Override
                    public void accept(int trial, Done outcome) {
                        last = trial;
                        // A trial takes two seconds, unless it is replayed.
                        clockS.addAndGet(trial > executor.replayed() ? 2 : 0);
                    }

                    @Override
                    public boolean hasEnough() {
                        return last == enough;
                    }
                }));
    }
}
