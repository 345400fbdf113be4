package org.gridhold.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a cancel, and holds the process until the finished work is written. */
final class Interruption implements AutoCloseable {
    private static final int PATIENCE_S = 60;

    private final CountDownLatch written = new CountDownLatch(1);
    private final Thread hook = new Thread(this::cancelAndWait, "gridhold-cancel");
    private volatile boolean cancelled;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void close() {
        written.countDown();
        if (!cancelled) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    private void cancelAndWait() {
        cancelled = true;
        try {
            written.await(PATIENCE_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
