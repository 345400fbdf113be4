package org.gridhold.workbench.map;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.gridhold.api.AssetRef;
import org.gridhold.api.result.NetworkMap;
import org.gridhold.model.meta.Family;
import org.gridhold.presentation.Scene;
import org.gridhold.workbench.Timings;
import org.gridhold.workbench.Widgets;

/**
 * The picture of a map. It is painted into an image; where that is slow, panning and zooming move the image, and it is
 * painted afresh once the pointer rests.
 */
final class MapCanvas {
    private static final long QUICK_NS = 25_000_000;
    private static final int REST_MS = 150;

    private final Canvas canvas;
    private final boolean allPins;
    private final Runnable repaint = this::invalidate;
    private Drawing drawing;
    private Colouring colouring = Colouring.NONE;
    private Viewport view;
    private Image image;
    private Viewport imageView;
    private boolean quick = true;
    private boolean fitted = true;
    private AssetRef selected;

    /** With {@code allPins}, pins are drawn even if the scene has no value for them. */
    MapCanvas(Composite parent, Drawing drawing, boolean allPins) {
        this.drawing = drawing;
        this.allPins = allPins;
        canvas = Widgets.fill(Widgets.blend(new Canvas(parent, SWT.DOUBLE_BUFFERED)));
        view = Viewport.fitting(drawing, new Point(600, 400));
        canvas.addPaintListener(event -> paint(event.gc));
        canvas.addListener(SWT.Resize, event -> {
            view = fitted ? Viewport.fitting(this.drawing, canvas.getSize()) : view;
            invalidate();
        });
        canvas.addDisposeListener(event -> dropImage());
    }

    Canvas control() {
        return canvas;
    }

    Placement placement() {
        return new Placement(drawing, view);
    }

    Optional<AssetRef> selected() {
        return Optional.ofNullable(selected);
    }

    /** Shows a changed grid, with the buses that did not move where they were. */
    void setDrawing(Drawing next) {
        Placement before = placement();
        List<NetworkMap.Node> nodes = next.map().nodes();
        Optional<int[]> fixed = IntStream.range(0, nodes.size())
                .boxed()
                .flatMap(i ->
                        drawing
                                .shape(new AssetRef(Family.BUS, nodes.get(i).id()))
                                .map(old -> new int[] {old.index(), i})
                                .stream())
                .filter(pair -> drawing.map().nodes().get(pair[0]).equals(nodes.get(pair[1])))
                .findFirst();
        boolean otherUnits = drawing.map().geographic() != next.map().geographic();
        drawing = next;
        colouring = Colouring.NONE;
        fixed.ifPresent(pair -> view = view.moved(
                before.x(pair[0]) - placement().x(pair[1]),
                before.y(pair[0]) - placement().y(pair[1])));
        view = otherUnits || fitted ? Viewport.fitting(next, canvas.getSize()) : view;
        invalidate();
    }

    void setColouring(Colouring next) {
        colouring = next;
        invalidate();
    }

    /** Marks an asset, and brings it into view. */
    void select(AssetRef asset) {
        selected = asset;
        selected()
                .flatMap(drawing::shape)
                .map(placement()::centre)
                .filter(centre -> canvas.isVisible()
                        && !fitted
                        && !canvas.getClientArea().contains((int) centre[0], (int) centre[1]))
                .ifPresent(centre -> centreOn(centre, 1));
        canvas.redraw();
    }

    /** Centres an asset, near enough for its name to show. */
    void approach(AssetRef asset) {
        drawing.shape(asset)
                .filter(shape -> !placement().showsPins())
                .ifPresent(shape ->
                        centreOn(placement().centre(shape), 60 / placement().room()));
    }

    void fit() {
        look(Viewport.fitting(drawing, canvas.getSize()));
        fitted = true;
    }

    /** Keeps the view as it is when the grid changes. */
    void hold() {
        fitted = false;
    }

    void zoom(double factor, int x, int y) {
        double relative = view.scale()
                * factor
                / Viewport.fitting(drawing, canvas.getSize()).scale();
        if (factor < 1 ? relative > 0.1 : relative < 1e5) {
            look(view.zoomed(factor, x, y));
        }
    }

    void pan(int dx, int dy) {
        look(view.moved(dx, dy));
    }

    Optional<Drawing.Shape> shapeAt(int x, int y) {
        return placement().at(x, y, pinShown());
    }

    String describe(Drawing.Shape shape) {
        return drawing.describe(shape) + colouring.describe(shape);
    }

    private IntPredicate pinShown() {
        boolean room = placement().showsPins();
        boolean few = drawing.map().nodes().size() < 200;
        return i -> colouring.shade(Scene.Role.PINS, i) > 0
                || room && allPins
                || (room || few) && colouring.covers(Scene.Role.PINS, i);
    }

    private void centreOn(double[] pixel, double factor) {
        Point size = canvas.getSize();
        look(view.moved(size.x / 2.0 - pixel[0], size.y / 2.0 - pixel[1]).zoomed(factor, size.x / 2, size.y / 2));
    }

    private void look(Viewport next) {
        view = next;
        fitted = false;
        if (quick) {
            invalidate();
        } else {
            canvas.getDisplay().timerExec(REST_MS, repaint);
            canvas.redraw();
        }
    }

    private void invalidate() {
        if (!canvas.isDisposed()) {
            dropImage();
            canvas.redraw();
        }
    }

    private void dropImage() {
        if (image != null) {
            image.dispose();
            image = null;
        }
    }

    private void paint(GC gc) {
        long start = System.nanoTime();
        Point size = canvas.getSize();
        boolean afresh = image == null;
        if (afresh) {
            image = new Image(canvas.getDisplay(), Math.max(1, size.x), Math.max(1, size.y));
            GC offscreen = new GC(image);
            new MapPainter(offscreen, placement(), size).paint(colouring, pinShown());
            offscreen.dispose();
            imageView = view;
            quick = System.nanoTime() - start < QUICK_NS;
        }
        double factor = view.scale() / imageView.scale();
        gc.drawImage(
                image,
                0,
                0,
                size.x,
                size.y,
                (int) Math.round(view.screenX(imageView.worldX(0))),
                (int) Math.round(view.screenY(imageView.worldY(0))),
                (int) (size.x * factor),
                (int) (size.y * factor));
        selected().flatMap(drawing::shape).ifPresent(new MapPainter(gc, placement(), size)::highlight);
        Timings.report(afresh ? "map-afresh" : "map-moved", start);
    }
}
