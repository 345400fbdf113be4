package org.gridhold.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.BooleanSupplier;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.Progress;

/** Shows progress: on one line in a terminal, and now and then in a log. A quick run shows none. */
final class ProgressLine implements Monitor, AutoCloseable {
    private static final long FIRST_MS = 1000;
    private static final long TERMINAL_MS = 200;
    private static final long LOG_MS = 10_000;
    /** A line that wraps cannot be written over. */
    private static final int TERMINAL_WIDTH = 79;

    private final PrintWriter err;
    private final BooleanSupplier cancelled;
    private final boolean terminal = Boolean.getBoolean("gridhold.terminal");
    private final Timer timer = new Timer("gridhold-progress", true);
    private volatile Progress latest;
    private int shownLength;
    private boolean closed;

    ProgressLine(PrintWriter err, BooleanSupplier cancelled) {
        this.err = err;
        this.cancelled = cancelled;
        // By a timer, so that the line also appears while the first long trial runs.
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        showLatest();
                    }
                },
                FIRST_MS,
                terminal ? TERMINAL_MS : LOG_MS);
    }

    @Override
    public void progress(Progress progress) {
        latest = progress;
    }

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    /** Wipes the line. */
    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        if (terminal) {
            show("");
        }
    }

    private synchronized void showLatest() {
        Progress progress = latest;
        if (progress != null && !closed) {
            String percent = (int) (100 * progress.share()) + " %  ";
            String text = progress.text();
            int excess = percent.length() + text.length() - TERMINAL_WIDTH;
            show(percent + (terminal && excess > 0 ? "…" + text.substring(excess + 1) : text));
        }
    }

    private void show(String text) {
        err.print(terminal ? "\r" + text + " ".repeat(Math.max(0, shownLength - text.length())) + "\r" : text + "\n");
        err.flush();
        shownLength = text.length();
    }
}
