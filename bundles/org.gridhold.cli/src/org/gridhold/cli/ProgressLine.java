package org.gridhold.cli;

import java.io.PrintWriter;
import java.util.function.BooleanSupplier;
import org.gridhold.study.run.Monitor;

/** Shows progress: on one line in a terminal, and now and then in a log. A quick run shows none. */
final class ProgressLine implements Monitor {
    private static final long TERMINAL_NANOS = 200_000_000L;
    private static final long LOG_NANOS = 10_000_000_000L;

    private final PrintWriter err;
    private final BooleanSupplier cancelled;
    private final boolean terminal = Boolean.getBoolean("gridhold.terminal");
    private volatile long due = System.nanoTime() + 5 * TERMINAL_NANOS;
    private int shownLength;

    ProgressLine(PrintWriter err, BooleanSupplier cancelled) {
        this.err = err;
        this.cancelled = cancelled;
    }

    @Override
    public void progress(String activity, double share) {
        if (System.nanoTime() - due > 0) {
            due = System.nanoTime() + (terminal ? TERMINAL_NANOS : LOG_NANOS);
            show((int) (100 * share) + " %  " + activity);
        }
    }

    @Override
    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    /** Wipes the line. */
    void finish() {
        if (terminal) {
            show("");
        }
    }

    private synchronized void show(String text) {
        err.print(terminal ? "\r" + text + " ".repeat(Math.max(0, shownLength - text.length())) + "\r" : text + "\n");
        err.flush();
        shownLength = text.length();
    }
}
