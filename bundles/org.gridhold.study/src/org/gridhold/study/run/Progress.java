package org.gridhold.study.run;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How far a study has come.
 *
 * @param activity what is going on, after the name of the run if it has one
 * @param share the share of the whole study that is done, from 0 to 1
 * @param trials the round of trials that is under way, if one is
 * @param runs the study's runs, of which each variant and each point of a sweep is one
 */
public record Progress(String activity, double share, Optional<Count> trials, Count runs) {
    private static final int MINUTE_S = 60;
    private static final int HOUR_MIN = 60;

    /**
     * How much of some work is done.
     *
     * @param secondsLeft empty until enough has been timed
     */
    public record Count(int done, int total, OptionalDouble secondsLeft) {
        private String text() {
            return done + " of " + total
                    + (secondsLeft.isPresent() ? ", about " + duration(secondsLeft.getAsDouble()) + " left" : "");
        }
    }

    /** As in "trials: 420 of 1000, about 35 s left; runs: 1 of 5, about 4 min left". */
    public String text() {
        return activity
                + trials.map(count -> ": " + count.text()).orElse("")
                + (runs.total() > 1 ? "; runs: " + runs.text() : "");
    }

    private static String duration(double seconds) {
        long minutes = Math.round(seconds / MINUTE_S);
        if (minutes < 2) {
            return Math.max(1, Math.round(seconds)) + " s";
        }
        return minutes < HOUR_MIN ? minutes + " min" : minutes / HOUR_MIN + " h " + minutes % HOUR_MIN + " min";
    }
}
