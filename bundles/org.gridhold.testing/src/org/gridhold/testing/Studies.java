package org.gridhold.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.gridhold.api.InputException;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Result;
import org.gridhold.model.Grid;
import org.gridhold.study.GridSources;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;

/** Runs studies as the command line does, for tests. */
public final class Studies {
    private Studies() {}

    /** A file below {@code examples}. */
    public static Path example(String relative) {
        return SharedData.ROOT.resolve("examples").resolve(relative);
    }

    /** Reads sources into a grid. */
    public static Grid grid(Path... sources) {
        return unchecked(() -> GridSources.load(List.of(sources)).grid());
    }

    /** An example's study, with settings of the form KEY=VALUE. */
    public static Study exampleStudy(String relative, String... settings) {
        return unchecked(() -> StudyReader.read(example(relative)).with(List.of(settings)));
    }

    /** An analysis of a source, with settings of the form KEY=VALUE. */
    public static Study study(String analysis, Path source, String... settings) {
        return Study.of(analysis, List.of(source)).with(List.of(settings));
    }

    /** The outcome of an analysis of a source. */
    public static Outcome run(String analysis, Path source, String... settings) {
        return run(study(analysis, source, settings), 2).base();
    }

    /** The outcome of an example's base run. */
    public static Outcome runExample(String relative, String... settings) {
        return run(exampleStudy(relative, settings).withoutVariants(), 2).base();
    }

    /** The result of a whole study. */
    public static Result run(Study study, int threads) {
        return unchecked(() -> PreparedStudy.of(study).run(threads, Monitor.SILENT));
    }

    /** The errors with which a study is refused, one on each line. */
    public static String refusal(Study study) {
        try {
            PreparedStudy.of(study);
        } catch (InputException e) {
            return e.getMessage();
        }
        throw new AssertionError("the study was not refused");
    }

    /** Saves a grid in a folder, and returns its file. */
    public static Path save(Grid grid, Path folder) {
        Path file = folder.resolve("test.grid");
        unchecked(() -> GridSources.export(grid, file));
        return file;
    }

    private static <T> T unchecked(Callable<T> step) {
        try {
            return step.call();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }
}
