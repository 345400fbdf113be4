package org.gridhold.api.result;

import java.util.List;
import java.util.Optional;

/**
 * Series against a common horizontal axis. A chart with one series is also drawn once for all variants together.
 *
 * @param id the name that scripts use
 * @param title the name that people see
 * @param caption how to read it, or the empty string
 * @param xAxis the horizontal axis
 * @param yAxis the left-hand axis
 * @param secondAxis the right-hand axis, if any series uses it
 * @param series what is drawn
 * @param markers stretches or positions of the horizontal axis to point out
 */
public record Chart(
        String id,
        String title,
        String caption,
        Axis xAxis,
        Axis yAxis,
        Optional<Axis> secondAxis,
        List<Series> series,
        List<Marker> markers)
        implements Part {
    /**
     * A shaded stretch of the horizontal axis, or a line where both ends are equal.
     *
     * @param label what it is
     * @param from where it starts
     * @param to where it ends
     */
    public record Marker(String label, double from, double to) {}

    /** Copies the lists. */
    public Chart {
        series = List.copyOf(series);
        markers = List.copyOf(markers);
    }

    /** A chart with one vertical axis. */
    public static Chart of(String id, String title, Axis xAxis, Axis yAxis, List<Series> series) {
        return new Chart(id, title, "", xAxis, yAxis, Optional.empty(), series, List.of());
    }

    /** The same, with a caption. */
    public Chart withCaption(String text) {
        return new Chart(id, title, text, xAxis, yAxis, secondAxis, series, markers);
    }

    /** The same, with a right-hand axis. */
    public Chart withSecondAxis(Axis axis) {
        return new Chart(id, title, caption, xAxis, yAxis, Optional.of(axis), series, markers);
    }

    /** The same, with markers. */
    public Chart withMarkers(List<Marker> list) {
        return new Chart(id, title, caption, xAxis, yAxis, secondAxis, series, list);
    }
}
