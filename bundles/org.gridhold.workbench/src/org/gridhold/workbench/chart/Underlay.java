package org.gridhold.workbench.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.gridhold.api.result.Chart;
import org.gridhold.api.result.Gantt;
import org.gridhold.api.result.Series;
import org.gridhold.presentation.Bars;
import org.gridhold.workbench.Look;

/** Paints what lies under a chart's lines and that the chart libraries lack: markers, bands, and bars at any position. */
public final class Underlay {
    /** A renderer's means of drawing. */
    public interface Pen {
        /** Fills the polygon of x, y pairs; opacity runs up to 255. */
        void fill(int[] corners, int colour, int opacity);

        /** Writes a line of quiet text from its top left corner. */
        void write(String text, int x, int y);

        Point measure(String text);
    }

    private final Plot plot;
    private final Plot.Projection at;
    private final Pen pen;
    private final Rectangle area;

    private Underlay(Plot plot, Plot.Projection at, Pen pen, Rectangle area) {
        this.plot = plot;
        this.at = at;
        this.pen = pen;
        this.area = area;
    }

    public static void paint(Plot plot, Plot.Projection at, Pen pen, Rectangle area) {
        Underlay underlay = new Underlay(plot, at, pen, area);
        IntStream.range(0, plot.chart().series().size()).forEach(underlay::series);
        underlay.markers();
    }

    private void markers() {
        List<Rectangle> taken = new ArrayList<>();
        String previous = "";
        for (Chart.Marker marker : plot.chart().markers()) {
            int from = at.x(marker.from());
            int to = Math.max(from + 1, at.x(marker.to()));
            box(from, area.y, to, area.y + area.height, Look.quiet(), marker.from() == marker.to() ? 200 : 30);
            if (!marker.label().equals(previous) && to >= area.x && from <= area.x + area.width) {
                Point size = pen.measure(marker.label());
                int x = from + size.x + 4 > area.x + area.width ? from - size.x - 4 : Math.max(area.x, from) + 4;
                Rectangle label = new Rectangle(x, area.y + 1, size.x, size.y);
                while (taken.stream().anyMatch(label::intersects)) {
                    label.y += size.y;
                }
                taken.add(label);
                pen.write(marker.label(), label.x, label.y);
            }
            previous = marker.label();
        }
    }

    private void series(int index) {
        Series series = plot.chart().series().get(index);
        if (Gantt.is(plot.chart())) {
            for (Bars.Bar bar : Bars.spans(plot.chart(), series)) {
                // A pixel parts one job from the next.
                int right = Math.max(x(bar.left()) + 1, x(bar.right()) - 1);
                box(x(bar.left()), y(series, bar.foot()), right, y(series, bar.head()), Plot.colour(index), 255);
            }
        } else if (Plot.isBars(series) || series.style() == Series.Style.POINTS) {
            IntStream.range(0, series.x().length)
                    .filter(i -> plot.drawable(series, series.x()[i], series.y()[i]))
                    .forEach(i -> item(series, index, i));
        } else if (series.hasBand()) {
            List<double[]> upper = plot.runs(series, series.high()).stream()
                    .flatMap(List::stream)
                    .toList();
            List<double[]> lower = plot.runs(series, series.low()).stream()
                    .flatMap(List::stream)
                    .toList();
            pen.fill(
                    Stream.concat(upper.stream(), lower.reversed().stream())
                            .flatMapToInt(point -> IntStream.of(x(point[0]), y(series, point[1])))
                            .toArray(),
                    Plot.colour(index),
                    50);
        }
    }

    private void item(Series series, int index, int i) {
        int middle = x(series.x()[i]);
        if (Plot.isBars(series)) {
            Bars.Bar bar = plot.bars().bar(index, i);
            box(
                    x(bar.left()),
                    y(series, bar.foot()),
                    Math.max(x(bar.left()) + 1, x(bar.right())),
                    y(series, bar.head()),
                    Plot.colour(index),
                    255);
            middle = x((bar.left() + bar.right()) / 2);
        }
        if (series.hasBand() && Double.isFinite(series.low()[i] + series.high()[i])) {
            box(middle, y(series, series.low()[i]), middle + 1, y(series, series.high()[i]), Look.ink(), 255);
        }
    }

    private void box(int left, int top, int right, int bottom, int colour, int opacity) {
        pen.fill(new int[] {left, top, right, top, right, bottom, left, bottom}, colour, opacity);
    }

    private int x(double value) {
        return Math.clamp(at.x(value), -30_000, 30_000);
    }

    /** On a logarithmic axis, 0 is the foot of the plot. */
    private int y(Series series, double value) {
        return plot.drawable(series, 1, value)
                ? Math.clamp(at.y(value, series.onSecondAxis()), -30_000, 30_000)
                : area.y + area.height;
    }
}
