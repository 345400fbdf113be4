package org.gridhold.storm;

import org.gridhold.storm.exposure.FailureMode;

/**
 * One failure and its repair. Steps count from the start of the study.
 *
 * @param level the state of damage
 * @param intensity at the asset when it failed
 * @param failedStep from which the asset is out
 * @param workSteps how long a crew needs
 * @param begunStep when a crew took it, or {@link #NEVER}
 * @param returnStep from which the asset is back, or {@link #NEVER}
 */
public record Damage(
        FailureMode mode, int level, double intensity, int failedStep, int workSteps, int begunStep, int returnStep) {
    /** Not within the horizon. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** A failure that no crew has taken yet. */
    public static Damage waiting(FailureMode mode, int level, double intensity, int failedStep, int workSteps) {
        return new Damage(mode, level, intensity, failedStep, workSteps, NEVER, NEVER);
    }

    Damage during(int begun, int returned) {
        return new Damage(mode, level, intensity, failedStep, workSteps, begun, returned);
    }
}
