package org.gridhold.analysis.commitment.dispatch;

/** The least and the most output, by hour and unit. */
public record OutputLimits(double[][] leastMw, double[][] mostMw) {
    void narrow(int hour, int unit, double fromMw, double toMw) {
        mostMw[hour][unit] = Math.max(leastMw[hour][unit], Math.min(mostMw[hour][unit], toMw));
        leastMw[hour][unit] = Math.min(mostMw[hour][unit], Math.max(leastMw[hour][unit], fromMw));
    }
}
