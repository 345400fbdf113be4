package org.gridhold.study.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.trial.Trials;
import org.gridhold.model.io.AtomicFiles;

/**
 * Keeps finished trials on disk as a run goes, and hands them back to a run that resumes it. Each is kept under a key
 * made of the run's values, the round within that run and the content of the round's {@link Trials}. Only the same
 * round of the same run finds it again; any other runs its trials afresh. The files are each written whole.
 */
public final class Checkpoint implements TrialExecutor {
    private static final long FLUSH_NANOS = 2_000_000_000L;
    private static final int FLUSH_BYTES = 16 << 20;
    private static final String SUFFIX = ".trials";

    private final TrialExecutor executor;
    private final Path folder;
    private final ContentHash hashes = new ContentHash();
    /** The numbers of the files that hold trials of each round, by its key. */
    private final Map<String, List<Integer>> index = new HashMap<>();

    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private long flushed = System.nanoTime();
    private int files;
    /** The file that was read last. Rounds that follow each other mostly share one. */
    private Map.Entry<Integer, Map<String, List<byte[]>>> loaded = Map.entry(0, Map.of());

    private List<String> runValues = List.of();
    private int round;
    private int replayed;
    private Optional<Problem> fault = Optional.empty();

    /** Over whatever the folder already holds. A damaged file is refused now, before any work. */
    public Checkpoint(TrialExecutor executor, Path folder) throws InputException {
        this.executor = executor;
        this.folder = folder;
        while (Files.exists(file(files + 1))) {
            Path file = file(++files);
            try {
                entries(file)
                        .keySet()
                        .forEach(key -> index.computeIfAbsent(key, own -> new ArrayList<>())
                                .add(files));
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

    @Override
    public int replayed() {
        return replayed;
    }

    /** Why trials have stopped being saved, if they have. The run itself goes on. */
    public Optional<Problem> fault() {
        return fault;
    }

    @Override
    public void beginRun(List<String> values) {
        runValues = values;
        round = 0;
    }

    @Override
    public <R extends Record> void run(
            Trials<R> trials, int first, int last, BooleanSupplier cancelled, Predicate<TrialEnd<R>> merge) {
        String key = nextKey(trials);
        int next = first;
        for (int number : index.getOrDefault(key, List.of())) {
            if (cancelled.getAsBoolean()) {
                return;
            }
            for (byte[] content : load(number).get(key)) {
                Optional<TrialEnd<R>> end = decode(content, trials.outcomeType());
                if (end.isPresent() && end.get().trial() == next && next <= last) {
                    replayed++;
                    if (!merge.test(end.get()) || next++ == last) {
                        return;
                    }
                }
            }
        }
        executor.run(trials, next, last, cancelled, end -> {
            // After a cancel, an outcome may be only half made.
            if (fault.isEmpty() && !cancelled.getAsBoolean()) {
                keep(key, end);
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

    /** Empty if the trials cannot be told from others, and so must not be kept. */
    private String nextKey(Trials<?> trials) {
        try {
            return hashes.of(List.of(runValues, ++round, trials));
        } catch (IllegalArgumentException e) {
            stopSaving(e.getMessage());
            return "";
        }
    }

    /** Empty for an entry of another form, whose trial is then run again. */
    private static <R extends Record> Optional<TrialEnd<R>> decode(byte[] content, Class<R> outcomeType) {
        try {
            return Optional.of(PlainData.decode(content, outcomeType));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private void keep(String key, TrialEnd<?> end) {
        try {
            byte[] content = PlainData.encode(end);
            DataOutputStream out = new DataOutputStream(pending);
            out.writeUTF(key);
            PlainData.writeBytes(out, content);
        } catch (IllegalArgumentException | IOException e) {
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

    private Map<String, List<byte[]>> load(int number) {
        try {
            if (loaded.getKey() != number) {
                loaded = Map.entry(number, entries(file(number)));
            }
            return loaded.getValue();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, List<byte[]>> entries(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int length = Math.max(0, bytes.length - Long.BYTES);
        CRC32 sum = new CRC32();
        sum.update(bytes, 0, length);
        if (length == 0 || ByteBuffer.wrap(bytes).getLong(length) != sum.getValue()) {
            throw new IOException("wrong checksum");
        }
        Map<String, List<byte[]>> entries = new HashMap<>();
        for (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, 0, length));
                in.available() > 0; ) {
            entries.computeIfAbsent(in.readUTF(), key -> new ArrayList<>()).add(PlainData.readBytes(in));
        }
        return entries;
    }

    private Path file(int number) {
        return folder.resolve(number + SUFFIX);
    }
}
