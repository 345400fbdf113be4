package org.gridhold.formats.opendss.script;

/** Counts the lines of a script that could not be run. */
final class ErrorCount {
    private static final int MOST = 20;

    private int count;

    void add() {
        count++;
    }

    /** After an error that would make all further lines fail too. */
    void giveUp() {
        count = MOST;
    }

    boolean isEmpty() {
        return count == 0;
    }

    boolean allowsMore() {
        return count < MOST;
    }
}
