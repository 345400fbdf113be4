package org.gridhold.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Part;
import org.gridhold.api.result.Status;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The stuck work in these tests can end only after the run has, so a run that waits for it never returns. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancelTest {
    private record Done(int trial) {}

    /** Its fields are no part of a checkpoint's key. */
    private static final class Work implements Trials<Done> {
        private final transient IntConsumer inTrial;

        Work(IntConsumer inTrial) {
            this.inTrial = inTrial;
        }

        @Override
        public Class<Done> outcomeType() {
            return Done.class;
        }

        @Override
        public TrialWorker<Done> newWorker() {
            return (trial, cancelled) -> {
                inTrial.accept(trial);
                return new Done(trial);
            };
        }
    }

    private final AtomicBoolean cancel = new AtomicBoolean();
    private final CompletableFuture<Thread> stuck = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private final List<Integer> merged = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aTrialThatIgnoresTheCancelIsLeftBehindAndTheRunResumes() throws Exception {
        Checkpoint first = new Checkpoint(new ThreadedTrials(1), folder);
        Outcome outcome = run(first, trials(trial -> {
            if (trial == 2) {
                cancelAndStick();
            }
        }));
        first.flush();
        assertThat(outcome.status()).isEqualTo(Status.CANCELLED);
        assertThat(outcome.value("trials")).isEqualTo(1);
        release();
        assertThat(merged).containsExactly(1);

        cancel.set(false);
        List<Integer> runAgain = new ArrayList<>();
        assertThat(run(new Checkpoint(new ThreadedTrials(1), folder), trials(runAgain::add))
                        .value("trials"))
                .isEqualTo(4);
        assertThat(runAgain).containsExactly(2, 3, 4);
    }

    @Test
    void anAnalysisThatIgnoresTheCancelKeepsThePartsThatItHad() throws Exception {
        Outcome outcome = run(new ThreadedTrials(1), context -> {
            context.add(Indicator.of("before", "Before", 1, ""));
            cancelAndStick();
            context.add(Indicator.of("after", "After", 1, ""));
        });
        release();
        assertThat(outcome.status()).isEqualTo(Status.CANCELLED);
        assertThat(outcome.parts()).extracting(Part::id).containsExactly("before");
    }

    @Test
    void anAnalysisThatHasNoticedTheCancelMaySumUp() {
        Outcome outcome = run(new ThreadedTrials(1), context -> {
            cancel.set(true);
            context.isCancelled();
            // This takes the time of grace twice over, on any machine.
            for (int i = 0; i < 2; i++) {
                assertThatThrownBy(() -> Cancellable.call(released::join, () -> true))
                        .isInstanceOf(CancellationException.class);
            }
            context.add(Indicator.of("sum", "Sum", 1, ""));
        });
        released.complete(null);
        assertThat(outcome.status()).isEqualTo(Status.CANCELLED);
        assertThat(outcome.parts()).extracting(Part::id).containsExactly("sum");
    }

    @Test
    void aCancelStopsTheReplayOfACheckpoint() throws InputException {
        Work work = new Work(trial -> {});
        Checkpoint first = new Checkpoint(new ThreadedTrials(1), folder);
        first.run(work, 1, 4, () -> false, end -> {
            first.flush();
            return true;
        });
        new Checkpoint(new ThreadedTrials(1), folder)
                .run(work, 1, 4, () -> !merged.isEmpty(), end -> merged.add(end.trial()));
        assertThat(merged).containsExactly(1);
    }

    @Test
    void workThatIsWaitedForPassesOnItsRefusal() {
        InputException refusal = new InputException(Place.NOWHERE, "no grid", "");
        assertThatThrownBy(() -> Cancellable.call(
                        () -> {
                            throw refusal;
                        },
                        () -> false))
                .isSameAs(refusal);
    }

    private Computation trials(IntConsumer inTrial) {
        return context -> context.add(Indicator.of(
                "trials",
                "Trials",
                context.runTrials("", new Work(inTrial), 4, (trial, done) -> merged.add(trial)),
                ""));
    }

    private Outcome run(TrialExecutor executor, Computation computation) {
        return new Execution(executor, ProgressMeter.silent(), cancel::get).runOrGiveUp(computation);
    }

    private void cancelAndStick() {
        stuck.complete(Thread.currentThread());
        cancel.set(true);
        released.join();
    }

    private void release() throws InterruptedException {
        released.complete(null);
        stuck.join().join();
    }
}
