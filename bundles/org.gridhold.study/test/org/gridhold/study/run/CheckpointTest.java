package org.gridhold.study.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private record Word(String text) {}

    private record Count(int value) {}

    /** Each trial gives the first word, or a null if there is none. */
    private record Words(List<?> words) implements Trials<Word> {
        @Override
        public Class<Word> outcomeType() {
            return Word.class;
        }

        @Override
        public TrialWorker<Word> newWorker() {
            return (trial, cancelled) ->
                    new Word(words.isEmpty() ? null : words.getFirst().toString());
        }
    }

    @TempDir
    Path folder;

    private final List<Word> merged = new ArrayList<>();

    @Test
    void onlyTheSameRoundOfTheSameRunFindsItsTrials() throws InputException {
        assertThat(run("seed=1", 3, "a", "b").replayed()).isZero();
        assertThat(run("seed=2", 3, "a", "b").replayed()).isZero();
        assertThat(run("seed=1", 3, "b", "a").replayed()).isZero();
        assertThat(merged).extracting(Word::text).containsExactly("b", "b", "b", "a", "a", "a");
        assertThat(run("seed=1", 5, "a", "b").replayed()).isEqualTo(6);
        assertThat(run("seed=1", 5, "a", "b").replayed()).isEqualTo(10);
        assertThat(run("seed=1", 2, "a", "b").replayed()).isEqualTo(4);
        assertThat(merged).extracting(Word::text).containsExactly("a", "a", "b", "b");
    }

    @Test
    void bytesOfAnotherFormAreRefused() {
        byte[] bytes = PlainData.encode(new TrialEnd.Done<>(1, new Word("longer than a number")));
        assertThatThrownBy(() -> PlainData.decode(bytes, Count.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasRootCauseMessage("20 bytes are left over");
    }

    @Test
    void aDamagedFileIsRefused() throws InputException, IOException {
        run("seed=1", 3, "a");
        Files.write(folder.resolve("1.trials"), new byte[] {0}, StandardOpenOption.APPEND);
        assertThatThrownBy(() -> run("seed=1", 3, "a")).hasMessageContaining("damaged");
    }

    @Test
    void whatCannotBeKeptGivesAWarningAndTheRunGoesOn() throws InputException {
        Checkpoint nulls = new Checkpoint(new ThreadedTrials(1), folder);
        round(nulls, new Words(List.of()), 2);
        assertThat(nulls.fault().orElseThrow().message()).contains("holds a null");
        Checkpoint strange = new Checkpoint(new ThreadedTrials(1), folder);
        round(strange, new Words(List.of("a", new Object())), 2);
        assertThat(strange.fault().orElseThrow().message()).contains("cannot be serialised");
        assertThat(merged).extracting(Word::text).containsExactly(null, null, "a", "a");
    }

    @Test
    void theHashIgnoresSharingAndTheOrderOfHashTables() {
        double[] shared = {1, 2};
        assertThat(new ContentHash().of(List.of(shared, shared)))
                .isEqualTo(new ContentHash().of(List.of(shared, shared.clone())));
        Set<Integer> roomy = new HashSet<>(1024);
        roomy.addAll(List.of(17, 2));
        assertThat(new ContentHash().of(roomy)).isEqualTo(new ContentHash().of(new HashSet<>(List.of(17, 2))));
    }

    @Test
    void theHashSeesEveryDifferenceOfContent() {
        assertThat(Stream.of(
                                new double[] {1, 2},
                                new double[] {1, Math.nextUp(2.0)},
                                new long[] {1, 2},
                                new long[] {1, 3},
                                List.of(1, 2),
                                List.of(2, 1),
                                List.of(List.of(1), 2),
                                Map.of(1, 2),
                                Map.of(2, 1),
                                new LinkedHashSet<>(List.of(1, 2)),
                                new LinkedHashSet<>(List.of(2, 1)),
                                BitSet.valueOf(new long[] {1}),
                                BitSet.valueOf(new long[] {2}),
                                new Words(List.of("a")),
                                new Words(List.of("b")),
                                constant(1),
                                constant(2))
                        .map(new ContentHash()::of))
                .doesNotHaveDuplicates();
    }

    private static IntSupplier constant(int value) {
        return (IntSupplier & Serializable) () -> value;
    }

    /** A run with a round for each word. */
    private Checkpoint run(String values, int trials, String... words) throws InputException {
        merged.clear();
        Checkpoint checkpoint = new Checkpoint(new ThreadedTrials(2), folder);
        checkpoint.beginRun(List.of(values));
        Stream.of(words).forEach(word -> round(checkpoint, new Words(List.of(word)), trials));
        checkpoint.flush();
        return checkpoint;
    }

    private void round(Checkpoint checkpoint, Words words, int trials) {
        checkpoint.run(words, 1, trials, () -> false, end -> merged.add(((TrialEnd.Done<Word>) end).outcome()));
    }
}
