package org.gridhold.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.result.Result;
import org.gridhold.model.Grid;
import org.gridhold.report.ResultReader;
import org.gridhold.study.GridSources;

/** What the benchmarks share: their data, a stopwatch, and the product as a whole process. */
final class Bench {
    static final Path ROOT =
            Path.of(System.getProperty("gridhold.root", ".")).toAbsolutePath().normalize();

    private static final Path HOME = ROOT.resolve("releng/benchmarks/target/home");
    private static final int ARCHIVE_PATIENCE_S = 300;

    /** What a whole process took. */
    record Usage(double seconds, double megabytes, Path resultFolder) {
        Result result() throws InputException {
            return ResultReader.read(resultFolder);
        }
    }

    /** Something to time. */
    interface Work {
        void run() throws Exception;
    }

    private Bench() {}

    static Path example(String relative) {
        return ROOT.resolve("examples").resolve(relative);
    }

    /** A file below the shared folder beside the repository. */
    static Path shared(String relative) {
        return ROOT.resolveSibling("shared").resolve(relative);
    }

    static Grid grid(Path... sources) throws InputException {
        return GridSources.load(List.of(sources)).grid();
    }

    /** A new folder that the next build clears. */
    static Path scratch() throws IOException {
        return Files.createTempDirectory(
                Files.createDirectories(ROOT.resolve("releng/benchmarks/target/scratch")), "run");
    }

    static double seconds(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The median of some runs, after as many to warm up. */
    static double medianSeconds(int runs, Work work) throws Exception {
        double[] times = new double[2 * runs];
        for (int i = 0; i < times.length; i++) {
            times[i] = seconds(work);
        }
        return DoubleStream.of(times).skip(runs).sorted().toArray()[runs / 2];
    }

    /** Times {@code gridhold run} with these arguments, from the start of Java. Memory is the peak resident size. */
    static Usage process(Object... args) throws IOException, InterruptedException {
        return process(Map.of(), List.of(args));
    }

    /** The same, with more variables in its environment. */
    static Usage process(Map<String, String> environment, List<Object> args) throws IOException, InterruptedException {
        Path folder = scratch();
        return command(
                Stream.concat(Stream.of("run", "--quiet", "--out", folder), args.stream())
                        .toList(),
                folder,
                environment);
    }

    /** The same for any command, which writes to the given file or folder. */
    static Usage command(List<?> args, Path folder, Map<String, String> environment)
            throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(ROOT.resolve(".build/product/gridhold").toString()));
        args.stream().map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("GRIDHOLD_HOME", HOME.toString());
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Process process = builder.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        double megabytes = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
            megabytes = Math.max(megabytes, peakMegabytes(process.toHandle()));
        }
        if (process.exitValue() != 0) {
            throw new IOException(command + " ended with " + process.exitValue());
        }
        return new Usage((System.nanoTime() - start) / 1e9, megabytes, folder);
    }

    /** Has the archive of classes made before any timing, since its making would compete with the first process. */
    static void prepareHome() throws Exception {
        command(List.of("--version"), HOME, Map.of());
        awaitArchive(HOME);
    }

    static void awaitArchive(Path home) throws Exception {
        for (int tenths = 0; tenths < 10 * ARCHIVE_PATIENCE_S; tenths++) {
            try (Stream<Path> archives = Files.list(home.resolve("start"))) {
                if (archives.anyMatch(archive -> Files.exists(archive.resolve("java.options")))) {
                    return;
                }
            }
            Thread.sleep(100);
        }
        throw new IOException("no archive of classes was made in " + home);
    }

    /** Known on Linux only. */
    private static double peakMegabytes(ProcessHandle process) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
            return lines.filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException | UncheckedIOException e) {
            return 0;
        }
    }
}
