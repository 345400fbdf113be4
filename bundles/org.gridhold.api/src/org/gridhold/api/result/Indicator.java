package org.gridhold.api.result;

/**
 * One figure.
 *
 * @param id the name that scripts use
 * @param title the name that people see
 * @param value the figure, or NaN if it is not defined
 * @param unit its unit, or the empty string
 * @param standardError its sampling error, or NaN if it was not sampled
 * @param headline whether it is among the few figures that summaries and comparisons show
 */
public record Indicator(String id, String title, double value, String unit, double standardError, boolean headline)
        implements Part {
    /** An exact figure. */
    public static Indicator of(String id, String title, double value, String unit) {
        return new Indicator(id, title, value, unit, Double.NaN, false);
    }

    /** The same, with a sampling error. */
    public Indicator withStandardError(double error) {
        return new Indicator(id, title, value, unit, error, headline);
    }

    /** The same, as a headline figure. */
    public Indicator asHeadline() {
        return new Indicator(id, title, value, unit, standardError, true);
    }
}
