package org.gridhold.study.run;

/**
 * Keeps a long run's memory near to what it needs. Java's serial collector would rather grow the heap to its limit than
 * look for garbage among older objects, and a solver's matrices live just long enough to count as such.
 */
final class HeapWatch {
    private static final long SPARE_BYTES = 256L << 20;
    /** So collecting takes at most a hundredth of the time. */
    private static final int REST = 100;

    private long liveBytes;
    private long restEnds = System.nanoTime();

    /** Collects the garbage, if the heap has grown well beyond what was alive the last time. */
    synchronized void check() {
        if (usedBytes() > 2 * liveBytes + SPARE_BYTES && System.nanoTime() - restEnds >= 0) {
            long start = System.nanoTime();
            System.gc();
            liveBytes = usedBytes();
            restEnds = start + REST * (System.nanoTime() - start);
        }
    }

    private static long usedBytes() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
