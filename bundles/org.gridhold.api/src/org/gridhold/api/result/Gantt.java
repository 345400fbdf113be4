package org.gridhold.api.result;

import java.util.ArrayList;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gantt charts: stretches of time on named rows. Such a chart has the rows as the categories of its vertical axis, from the
 * bottom up, and a series for each activity. A stretch is a level line from its start to its end, followed by a gap, so a
 * view that knows nothing of Gantt charts still draws it truly.
 */
public final class Gantt {
    /**
     * One stretch.
     *
     * @param row its place among the rows, from 0 at the top
     * @param from when it starts
     * @param to when it ends
     */
    public record Span(int row, double from, double to) {}

    private Gantt() {}

    /** A chart of some activities, which the legend lists in the map's order. */
    public static Chart of(
            String id,
            String title,
            Axis time,
            String rowLabel,
            List<String> rows,
            SequencedMap<String, List<Span>> activities) {
        List<Series> series = new ArrayList<>();
        activities.forEach((name, spans) -> series.add(Series.of(
                name,
                Series.Style.LINE,
                spans.stream()
                        .flatMapToDouble(span -> DoubleStream.of(span.from(), span.to(), span.to()))
                        .toArray(),
                spans.stream()
                        .mapToInt(span -> rows.size() - 1 - span.row())
                        .asDoubleStream()
                        .flatMap(level -> DoubleStream.of(level, level, Double.NaN))
                        .toArray())));
        return Chart.of(id, title, time, Axis.ofCategories(rowLabel, rows.reversed()), series);
    }

    /** Whether a chart is a Gantt chart. */
    public static boolean is(Chart chart) {
        return !chart.yAxis().categories().isEmpty();
    }

    /** The stretches of one activity of a Gantt chart. */
    public static List<Span> spans(Chart chart, Series activity) {
        int rows = chart.yAxis().categories().size();
        return IntStream.range(0, activity.x().length / 3)
                .mapToObj(i ->
                        new Span(rows - 1 - (int) activity.y()[3 * i], activity.x()[3 * i], activity.x()[3 * i + 1]))
                .toList();
    }
}
