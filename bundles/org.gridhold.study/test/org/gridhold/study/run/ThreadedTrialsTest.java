package org.gridhold.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridhold.api.Computation;
import org.gridhold.api.result.Attachment;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Status;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadedTrialsTest {
    private record Square(long value) {}

    /** Trials of uneven length, of which one throws. With a negative number it throws as if it had been cancelled. */
    private record Squares(int broken) implements Trials<Square> {
        @Override
        public Class<Square> outcomeType() {
            return Square.class;
        }

        @Override
        public TrialWorker<Square> newWorker() {
            return (trial, cancelled) -> {
                if (trial == -broken) {
                    throw new CancellationException();
                }
                if (trial == broken) {
                    throw new IllegalStateException("bad luck");
                }
                java.util.concurrent.locks.LockSupport.parkNanos(trial % 97 == 0 ? 3_000_000 : 0);
                return new Square((long) trial * trial);
            };
        }
    }

    private final List<Integer> merged = new ArrayList<>();

    @Test
    void outcomesComeInOrderAndAThrowIsReportedWithItsNumber() {
        Outcome outcome = run(
                () -> false,
                context -> context.runTrials(
                        "", new Squares(7), 3000, (trial, square) -> merged.add((int) Math.sqrt(square.value()))));
        assertThat(merged)
                .isEqualTo(IntStream.rangeClosed(1, 3000)
                        .filter(trial -> trial != 7)
                        .boxed()
                        .toList());
        assertThat(outcome.status()).isEqualTo(Status.PARTIAL);
        assertThat(outcome.problems()).singleElement().asString().contains("trial 7 broke down", "bad luck");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aTrialThatCancelsItselfIsAFailureAndLeavesNoGap(int threads) {
        Outcome outcome = new Execution(new ThreadedTrials(threads), ProgressMeter.silent(), () -> false)
                .run(context -> context.runTrials("", new Squares(-5), 10_000, (trial, square) -> merged.add(trial)));
        assertThat(merged).hasSize(9999).doesNotContain(5);
        assertThat(outcome.problems())
                .singleElement()
                .asString()
                .contains("trial 5 broke down", "CancellationException");
    }

    @Test
    void anAnalysisThatCancelsItselfHasFailed() {
        assertThat(run(() -> false, context -> {
                            throw new CancellationException();
                        })
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @Test
    void aCancelKeepsAnUnbrokenRunOfTrials() {
        AtomicBoolean cancel = new AtomicBoolean();
        Outcome outcome = run(
                cancel::get,
                context -> context.runTrials("", new Squares(0), Integer.MAX_VALUE, (trial, square) -> {
                    merged.add(trial);
                    cancel.compareAndSet(false, trial == 500);
                }));
        assertThat(merged)
                .hasSizeGreaterThanOrEqualTo(500)
                .isEqualTo(IntStream.rangeClosed(1, merged.size()).boxed().toList());
        assertThat(outcome.status()).isEqualTo(Status.CANCELLED);
    }

    @Test
    void anAnalysisThatThrowsOrNamesAPathFailsItsOwnRun() {
        assertThat(run(
                                () -> false,
                                context -> context.runTrials(
                                        "", new Squares(0), 100, (trial, square) -> merged.get(trial)))
                        .status())
                .isEqualTo(Status.FAILED);
        assertThat(run(() -> false, context -> context.attach(new Attachment("../x", "", new byte[0])))
                        .status())
                .isEqualTo(Status.FAILED);
    }

    private static Outcome run(BooleanSupplier cancelled, Computation computation) {
        return new Execution(new ThreadedTrials(4), ProgressMeter.silent(), cancelled).run(context -> {
            computation.run(context);
            context.add(Indicator.of("done", "Done", 1, ""));
        });
    }
}
