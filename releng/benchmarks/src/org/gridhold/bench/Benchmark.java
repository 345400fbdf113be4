package org.gridhold.bench;

/** One part of {@code ./gridhold bench}. Every class in this package whose name ends in Benchmark is one. */
interface Benchmark {
    /** Measures, and adds a line to the scorecard for each target. */
    void run(Scorecard card) throws Exception;
}
