package org.gridhold.workbench.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.eclipse.core.runtime.IProgressMonitor;
import org.gridhold.api.InputException;
import org.gridhold.api.result.Result;
import org.gridhold.report.ResultFolder;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.registry.UserPlugins;
import org.gridhold.study.run.Cancellable;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;
import org.gridhold.study.run.Progress;
import org.gridhold.tables.Names;
import org.gridhold.workbench.Workspace;

/** Runs a study file as the command line does, into a new folder of {@code results} beside it. */
final class StudyRun implements Monitor {
    private static final int TICKS = 1000;

    private final IProgressMonitor monitor;
    private volatile Supplier<String> activity = () -> "Checking";
    private volatile int ticks;

    StudyRun(IProgressMonitor monitor) {
        this.monitor = monitor;
    }

    /** Returns the result's folder. A cancelled run keeps what it had finished, and has no folder if it was still reading. */
    Optional<Path> run(Path file) throws InputException {
        monitor.beginTask("", TICKS);
        PreparedStudy prepared;
        try {
            prepared = Cancellable.call(() -> PreparedStudy.of(StudyReader.read(file)), this::isCancelled);
        } catch (CancellationException e) {
            return Optional.empty();
        }
        ResultFolder folder = ResultFolder.inside(results(file), Names.stem(file));
        Result result = prepared.run(Runtime.getRuntime().availableProcessors(), this);
        activity = () -> "Writing the result";
        folder.write(result);
        Workspace.file(folder.path());
        return Optional.of(folder.path());
    }

    /** Beside the study, unless that is read-only, as the examples of an installation may be. */
    private static Path results(Path study) {
        Path beside = study.resolveSibling("results");
        return Files.isWritable(Files.exists(beside) ? beside : beside.getParent())
                ? beside
                : UserPlugins.home().resolve("results");
    }

    String activity() {
        return activity.get();
    }

    int percent() {
        return 100 * ticks / TICKS;
    }

    @Override
    public void progress(Progress progress) {
        activity = progress::text;
        double share = progress.share();
        if ((int) (share * TICKS) > ticks) {
            synchronized (this) {
                int gain = Math.max(0, (int) (share * TICKS) - ticks);
                ticks += gain;
                monitor.worked(gain);
            }
        }
    }

    @Override
    public boolean isCancelled() {
        return monitor.isCanceled();
    }
}
