package org.gridhold.workbench;

/** With {@code -Dgridhold.timings=true}, prints how long things took, for the benchmark to read. */
public final class Timings {
    private static final boolean ON = Boolean.getBoolean("gridhold.timings");

    private Timings() {}

    /** Prints the milliseconds since a reading of {@link System#nanoTime()}. */
    public static void report(String what, long sinceNs) {
        if (ON) {
            System.err.println("timing " + what + " " + (System.nanoTime() - sinceNs) / 1e6);
        }
    }
}
