package org.gridhold.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.result.Axis;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Gantt;
import org.gridhold.api.result.Series;
import org.gridhold.presentation.Bars;
import org.gridhold.presentation.NumberText;
import org.gridhold.presentation.Palette;
import org.gridhold.presentation.Scale;

/** Draws a chart as SVG. */
final class SvgChart {
    private static final double TOP = 16;
    private static final double LEFT = 68;
    private static final int MAX_DOTTED = 15;

    private final Markup svg;
    private final Chart chart;
    private final double width;
    private final double height;
    private final double right;
    private final double bottom;
    private final Bars bars;
    private final Scale across;
    private final Scale up;
    private final Scale second;
    private final boolean slanted;

    SvgChart(Markup svg, Chart chart, double width, double usualHeight) {
        this.svg = svg;
        this.chart = chart;
        this.width = width;
        List<String> names = chart.xAxis().categories();
        int longest = names.stream().mapToInt(String::length).max().orElse(0);
        slanted = longest * 6.5 * names.size() > width - LEFT - 30 && longest > 3;
        double labelRoom = slanted ? Math.min(24, longest) * 4 : 0;
        int rows = chart.yAxis().categories().size();
        double plain = rows == 0 ? usualHeight : TOP + 44 + rows * (rows > 8 ? 15 : 26);
        height = plain + labelRoom;
        right = width - (chart.secondAxis().isPresent() ? LEFT : 22);
        bottom = plain - 44;
        bars = new Bars(chart);
        DoubleStream xs = DoubleStream.concat(
                chart.series().stream().flatMapToDouble(series -> DoubleStream.of(series.x())),
                DoubleStream.concat(
                        bars.reach(),
                        chart.markers().stream()
                                .filter(marker -> marker.from() == marker.to())
                                .mapToDouble(Chart.Marker::from)));
        across = names.isEmpty()
                ? Scale.of(xs, chart.xAxis().logarithmic(), false, (int) (width / 90))
                : Scale.ofNames(names.size());
        up = rows > 0
                ? Scale.ofNames(rows)
                : Scale.of(bars.values(false), chart.yAxis().logarithmic(), true, 5);
        second = Scale.of(
                bars.values(true), chart.secondAxis().map(Axis::logarithmic).orElse(false), true, 5);
    }

    void draw() {
        if (chart.series().size() > 1) {
            svg.open("div", "class", "legend");
            IntStream.range(0, chart.series().size())
                    .forEach(i -> svg.swatch(
                            Palette.series(i),
                            chart.series().get(i).name()
                                    + (chart.series().get(i).onSecondAxis() ? " (right axis)" : "")));
            svg.close();
        }
        svg.open(
                "svg",
                "viewBox",
                "0 0 " + (int) width + " " + (int) height,
                "role",
                "img",
                "aria-label",
                chart.title());
        IntStream.range(0, chart.markers().size()).forEach(this::marker);
        axes();
        for (int i = 0; i < chart.series().size(); i++) {
            Series series = chart.series().get(i);
            svg.open("g", "fill", Palette.hex(Palette.series(i)), "stroke", Palette.hex(Palette.series(i)))
                    .leaf("title", series.name());
            switch (series.style()) {
                case LINE, STEP -> {
                    if (Gantt.is(chart)) {
                        spans(series);
                    } else {
                        line(series);
                    }
                }
                case POINTS -> dots(series);
                case BARS, STACKED_BARS -> bars(series, i);
            }
            svg.close();
        }
        svg.close();
    }

    private void marker(int index) {
        Chart.Marker marker = chart.markers().get(index);
        double from = x(marker.from());
        if (marker.from() == marker.to()) {
            svg.leaf("line", "", "class", "marker", "x1", from, "x2", from, "y1", TOP, "y2", bottom);
            boolean late = from > (LEFT + right) / 2;
            svg.leaf(
                    "text",
                    marker.label(),
                    "x",
                    from + (late ? -4 : 4),
                    "y",
                    TOP + 12 + 13 * (index % 6),
                    "text-anchor",
                    late ? "end" : "start");
        } else {
            svg.leaf(
                    "rect",
                    "",
                    "class",
                    "stretch",
                    "x",
                    from,
                    "width",
                    Math.max(1, x(marker.to()) - from),
                    "y",
                    TOP,
                    "height",
                    bottom - TOP);
            if (index == 0 || !chart.markers().get(index - 1).label().equals(marker.label())) {
                svg.leaf("text", marker.label(), "x", from, "y", TOP - 4);
            }
        }
    }

    private void axes() {
        for (double tick : up.ticks()) {
            svg.leaf("line", "", "class", "rule", "x1", LEFT, "x2", right, "y1", y(up, tick), "y2", y(up, tick));
            svg.leaf("text", up.label(tick), "x", LEFT - 6, "y", y(up, tick) + 4, "text-anchor", "end");
        }
        svg.leaf("line", "", "class", "axis", "x1", LEFT, "x2", right, "y1", bottom, "y2", bottom);
        for (double tick : across.ticks()) {
            svg.leaf("line", "", "class", "axis", "x1", x(tick), "x2", x(tick), "y1", bottom, "y2", bottom + 4);
            svg.leaf("text", across.label(tick), "x", x(tick), "y", bottom + 17, "text-anchor", "middle");
        }
        List<String> rows = chart.yAxis().categories();
        for (int i = 0; i < rows.size(); i++) {
            svg.leaf("text", rows.get(i), "x", LEFT - 6, "y", y(up, i) + 4, "text-anchor", "end");
        }
        List<String> names = chart.xAxis().categories();
        for (int i = 0; i < names.size(); i += 1 + (int) (names.size() * (slanted ? 14 : 20) / (right - LEFT))) {
            String name = slanted && names.get(i).length() > 24 ? names.get(i).substring(0, 23) + "…" : names.get(i);
            svg.leaf(
                    "text",
                    name,
                    "text-anchor",
                    slanted ? "end" : "middle",
                    "transform",
                    "translate(" + Markup.tenths(x(i)) + " " + (bottom + (slanted ? 12 : 17)) + ")"
                            + (slanted ? " rotate(-38)" : ""));
        }
        svg.leaf("text", chart.xAxis().title(), "class", "label", "x", (LEFT + right) / 2, "y", height - 6);
        upright(chart.yAxis(), 12);
        chart.secondAxis().ifPresent(axis -> {
            DoubleStream.of(second.ticks())
                    .forEach(tick -> svg.leaf("text", second.label(tick), "x", right + 6, "y", y(second, tick) + 4));
            upright(axis, width - 5);
        });
    }

    private void upright(Axis axis, double x) {
        svg.leaf(
                "text",
                axis.title(),
                "class",
                "label",
                "transform",
                "translate(" + x + " " + (TOP + bottom) / 2 + ") rotate(-90)");
    }

    private void line(Series series) {
        if (series.hasBand()) {
            List<String> lower = points(series, series.low()).stream()
                    .filter(point -> !point.isEmpty())
                    .toList();
            List<String> upper = points(series, series.high()).stream()
                    .filter(point -> !point.isEmpty())
                    .toList();
            svg.leaf(
                    "polygon",
                    "",
                    "class",
                    "band",
                    "points",
                    String.join(" ", upper) + " " + String.join(" ", lower.reversed()));
        }
        StringBuilder path = new StringBuilder();
        String previous = "";
        for (String point : points(series, series.y())) {
            if (!point.isEmpty() && !point.equals(previous)) {
                path.append(previous.isEmpty() ? "M" : "L").append(point);
            }
            previous = point;
        }
        svg.leaf("path", "", "class", "line", "d", path);
        if (series.x().length <= MAX_DOTTED && series.style() == Series.Style.LINE && !series.hasBand()) {
            dots(series);
        }
    }

    /** The corners of a line; an empty text stands for a gap. */
    private List<String> points(Series series, double[] values) {
        List<String> points = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            if (series.style() == Series.Style.STEP && i > 0) {
                points.add(point(series, series.x()[i], values[i - 1]));
            }
            points.add(point(series, series.x()[i], values[i]));
        }
        return points;
    }

    private String point(Series series, double x, double value) {
        return drawable(series, x, value) ? Markup.tenths(x(x)) + "," + Markup.tenths(y(series, value)) : "";
    }

    private void dots(Series series) {
        for (int i = 0; i < series.x().length; i++) {
            if (drawable(series, series.x()[i], series.y()[i])) {
                svg.open(
                                "circle",
                                "cx",
                                x(series.x()[i]),
                                "cy",
                                y(series, series.y()[i]),
                                "r",
                                series.x().length > 100 ? 1.2 : 2.8)
                        .leaf("title", NumberText.of(series.x()[i]) + ": " + NumberText.of(series.y()[i]))
                        .close();
                errorBar(series, i, x(series.x()[i]));
            }
        }
    }

    private void bars(Series series, int index) {
        for (int i = 0; i < series.x().length; i++) {
            Bars.Bar bar = bars.bar(index, i);
            if (drawable(series, series.x()[i], series.y()[i]) && series.y()[i] != 0) {
                double foot = scale(series).logarithmic() && bar.foot() <= 0 ? bottom : y(series, bar.foot());
                double head = y(series, bar.head());
                svg.open(
                        "rect",
                        "x",
                        x(bar.left()),
                        "width",
                        Math.max(0.5, x(bar.right()) - x(bar.left())),
                        "y",
                        Math.min(foot, head),
                        "height",
                        Math.abs(foot - head),
                        "stroke",
                        "none");
                svg.leaf("title", series.name() + ": " + NumberText.of(series.y()[i]))
                        .close();
                errorBar(series, i, x((bar.left() + bar.right()) / 2));
            }
        }
    }

    private void spans(Series series) {
        for (Bars.Bar bar : Bars.spans(chart, series)) {
            double length = x(bar.right()) - x(bar.left());
            // A hairline parts one job from the next.
            svg.open(
                            "rect",
                            "x",
                            x(bar.left()),
                            "width",
                            Math.max(0.5, length > 2 ? length - 0.7 : length),
                            "y",
                            y(up, bar.head()),
                            "height",
                            y(up, bar.foot()) - y(up, bar.head()),
                            "stroke",
                            "none")
                    .leaf(
                            "title",
                            series.name() + ": " + NumberText.of(bar.left()) + " to " + NumberText.of(bar.right()))
                    .close();
        }
    }

    private void errorBar(Series series, int i, double x) {
        if (series.hasBand()
                && drawable(series, series.x()[i], series.low()[i])
                && drawable(series, series.x()[i], series.high()[i])) {
            svg.leaf(
                    "line",
                    "",
                    "class",
                    "error",
                    "x1",
                    x,
                    "x2",
                    x,
                    "y1",
                    y(series, series.low()[i]),
                    "y2",
                    y(series, series.high()[i]));
        }
    }

    private boolean drawable(Series series, double x, double value) {
        return Double.isFinite(across.share(x)) && Double.isFinite(scale(series).share(value));
    }

    private Scale scale(Series series) {
        return series.onSecondAxis() ? second : up;
    }

    private double x(double value) {
        return LEFT + Math.clamp(across.share(value), 0, 1) * (right - LEFT);
    }

    private double y(Series series, double value) {
        return y(scale(series), value);
    }

    private double y(Scale scale, double value) {
        return bottom - Math.clamp(scale.share(value), 0, 1) * (bottom - TOP);
    }
}
