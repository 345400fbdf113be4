package org.gridhold.api.result;

import java.util.Locale;

/** How a run ended, from best to worst. */
public enum Status {
    /** Everything was computed. */
    COMPLETE,
    /** Some of it could not be computed; the problems say what. */
    PARTIAL,
    /** The analysis broke down. */
    FAILED,
    /** The user stopped it; the parts hold what was finished. */
    CANCELLED;

    /** The word in files and messages. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
