package org.gridhold.study.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.trial.Trials;
import org.gridhold.model.io.AtomicFiles;

/**
 * Keeps finished trials on disk as a run goes, and hands them back to a run that resumes it. A study asks for the same
 * rounds of trials in the same order each time, so the checkpoint is one log, cut into files that are each written whole.
 */
public final class Checkpoint implements TrialExecutor {
    private static final long FLUSH_NANOS = 2_000_000_000L;
    private static final int FLUSH_BYTES = 16 << 20;
    private static final String SUFFIX = ".trials";

    private record Entry(int round, byte[] content) {}

    private final TrialExecutor executor;
    private final Path folder;
    private final Deque<Path> unread;
    private final Deque<Entry> loaded = new ArrayDeque<>();
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private long flushed = System.nanoTime();
    private int files;
    private int round;
    private int replayed;
    private Optional<Problem> fault = Optional.empty();

    /** Over whatever the folder already holds. A damaged file is refused now, before any work. */
    public Checkpoint(TrialExecutor executor, Path folder) throws InputException {
        this.executor = executor;
        this.folder = folder;
        unread = IntStream.iterate(1, number -> Files.exists(file(number)), number -> number + 1)
                .mapToObj(this::file)
                .collect(Collectors.toCollection(ArrayDeque::new));
        files = unread.size();
        for (Path file : unread) {
            try {
                entries(file);
            } catch (IOException e) {
                throw new InputException(
                        Place.of(file),
                        "this part of the checkpoint is damaged",
                        "Delete it and those numbered after it; their trials will be run again.");
            }
        }
    }

    @Override
    public int threads() {
        return executor.threads();
    }

    /** How many trials were taken from the disk. */
    public int replayed() {
        return replayed;
    }

    /** Why trials have stopped being saved, if they have. The run itself goes on. */
    public Optional<Problem> fault() {
        return fault;
    }

    @Override
    public <R extends Record> void run(
            Trials<R> trials, int first, int last, BooleanSupplier cancelled, Predicate<TrialEnd<R>> merge) {
        round++;
        int next = first;
        for (Entry entry = peek(); entry != null && entry.round() <= round; entry = peek()) {
            loaded.pop();
            TrialEnd<R> end = entry.round() == round ? PlainData.decode(entry.content(), trials.outcomeType()) : null;
            if (end != null && end.trial() == next) {
                replayed++;
                if (!merge.test(end) || next++ == last) {
                    return;
                }
            }
        }
        executor.run(trials, next, last, cancelled, end -> {
            // After a cancel, an outcome may be only half made.
            if (fault.isEmpty() && !cancelled.getAsBoolean()) {
                keep(end);
            }
            return merge.test(end);
        });
    }

    /** Writes what is still in memory. */
    public void flush() {
        flushed = System.nanoTime();
        if (pending.size() > 0 && fault.isEmpty()) {
            CRC32 sum = new CRC32();
            sum.update(pending.toByteArray());
            pending.writeBytes(
                    ByteBuffer.allocate(Long.BYTES).putLong(sum.getValue()).array());
            try {
                AtomicFiles.write(file(++files), pending.toByteArray());
            } catch (IOException e) {
                stopSaving(Problem.of(folder, "write to", e).message());
            }
        }
        pending.reset();
    }

    private void keep(TrialEnd<?> end) {
        try {
            byte[] content = PlainData.encode(end);
            pending.writeBytes(ByteBuffer.allocate(2 * Integer.BYTES)
                    .putInt(round)
                    .putInt(content.length)
                    .array());
            pending.writeBytes(content);
        } catch (IllegalArgumentException e) {
            stopSaving(e.getMessage());
        }
        if (pending.size() > FLUSH_BYTES || System.nanoTime() - flushed > FLUSH_NANOS) {
            flush();
        }
    }

    private void stopSaving(String cause) {
        fault = Optional.of(new Problem(
                Problem.Severity.WARNING,
                Place.of(folder),
                List.of(),
                "the checkpoint was given up: " + cause,
                "The result is not affected."));
    }

    private Entry peek() {
        try {
            while (loaded.isEmpty() && !unread.isEmpty()) {
                loaded.addAll(entries(unread.pop()));
            }
            return loaded.peek();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Entry> entries(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int length = Math.max(0, bytes.length - Long.BYTES);
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        if (length == 0 || ByteBuffer.wrap(bytes).getLong(length) != sum.getValue()) {
            throw new IOException("wrong checksum");
        }
        List<Entry> entries = new ArrayList<>();
        for (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, 0, length));
                in.available() > 0; ) {
            entries.add(new Entry(in.readInt(), PlainData.readBytes(in)));
        }
        return entries;
    }

    private Path file(int number) {
        return folder.resolve(number + SUFFIX);
    }
}
