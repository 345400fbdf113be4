package org.gridhold.workbench.map;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.gridhold.api.AssetRef;
import org.gridhold.presentation.Scene;
import org.gridhold.workbench.Widgets;

/** Turns the mouse and the keys into panning, zooming, picking and editing. */
final class Gestures {
    /** What a press of the button does. */
    enum Mode {
        SELECT,
        ADD_BUS,
        ADD_LINE
    }

    private static final int SLOP_PX = 4;
    private static final int STEP_PX = 60;

    private final MapCanvas map;
    private final Canvas canvas;
    private final Optional<MapEdits> edits;
    private final Consumer<AssetRef> picked;
    private Mode mode = Mode.SELECT;
    private Point pressed;
    private Point pointer;
    private boolean dragging;
    private int heldBus = -1;

    Gestures(MapCanvas map, Optional<MapEdits> edits, Consumer<AssetRef> picked) {
        this.map = map;
        this.edits = edits;
        this.picked = picked;
        canvas = map.control();
        canvas.addListener(SWT.MouseDown, this::press);
        canvas.addListener(SWT.MouseMove, this::move);
        canvas.addListener(SWT.MouseUp, this::release);
        canvas.addListener(SWT.KeyDown, this::key);
        canvas.addListener(SWT.MouseWheel, event -> {
            map.zoom(Math.pow(1.08, event.count), event.x, event.y);
            event.doit = false;
        });
        canvas.addPaintListener(event -> paintThreads(event.gc));
    }

    void setMode(Mode next) {
        mode = next;
        canvas.setCursor(next == Mode.SELECT ? null : canvas.getDisplay().getSystemCursor(SWT.CURSOR_CROSS));
    }

    void removeSelected() {
        edits.ifPresent(own -> map.selected().ifPresent(own::remove));
    }

    void zoom(double factor) {
        map.zoom(factor, canvas.getSize().x / 2, canvas.getSize().y / 2);
    }

    private void press(Event event) {
        canvas.forceFocus();
        pressed = new Point(event.x, event.y);
        pointer = pressed;
        dragging = false;
        heldBus = event.button == 1 && edits.isPresent() ? busAt(event) : -1;
    }

    private void move(Event event) {
        if (pressed == null) {
            canvas.setToolTipText(map.shapeAt(event.x, event.y)
                    .map(map::describe)
                    .map(Widgets::literal)
                    .orElse(null));
            return;
        }
        dragging |= Math.abs(event.x - pressed.x) + Math.abs(event.y - pressed.y) > SLOP_PX;
        if (dragging) {
            if (heldBus < 0) {
                map.pan(event.x - pointer.x, event.y - pointer.y);
            }
            pointer = new Point(event.x, event.y);
            canvas.setToolTipText(null);
            canvas.redraw();
        }
    }

    private void release(Event event) {
        if (pressed == null) {
            return;
        }
        pressed = null;
        Placement at = map.placement();
        double x = at.view().worldX(event.x);
        double y = at.view().worldY(event.y);
        if (dragging && heldBus >= 0) {
            map.hold();
            if (mode != Mode.ADD_LINE) {
                edits.orElseThrow().moveBus(at.drawing(), heldBus, x, y);
            } else if (busAt(event) >= 0 && busAt(event) != heldBus) {
                edits.orElseThrow().addLine(heldBus, busAt(event));
            }
        } else if (!dragging && mode == Mode.ADD_BUS && heldBus < 0 && event.button == 1) {
            map.hold();
            edits.orElseThrow().addBus(at.drawing(), x, y);
        } else if (!dragging) {
            picked.accept(map.shapeAt(event.x, event.y).map(at.drawing()::asset).orElse(null));
        }
        canvas.redraw();
    }

    private void key(Event event) {
        switch (event.keyCode) {
            case SWT.DEL -> removeSelected();
            case SWT.ESC -> {
                pressed = null;
                canvas.redraw();
            }
            case SWT.HOME -> map.fit();
            case SWT.ARROW_LEFT -> map.pan(STEP_PX, 0);
            case SWT.ARROW_RIGHT -> map.pan(-STEP_PX, 0);
            case SWT.ARROW_UP -> map.pan(0, STEP_PX);
            case SWT.ARROW_DOWN -> map.pan(0, -STEP_PX);
            default -> {
                if (event.character == '+' || event.character == '-') {
                    zoom(event.character == '+' ? 1.5 : 1 / 1.5);
                }
            }
        }
    }

    private int busAt(Event event) {
        return map.shapeAt(event.x, event.y)
                .filter(shape -> shape.role() == Scene.Role.NODES)
                .map(Drawing.Shape::index)
                .orElse(-1);
    }

    /** Shows where a dragged bus's lines, or the new line, would run. */
    private void paintThreads(GC gc) {
        if (pressed != null && dragging && heldBus >= 0) {
            MapPainter painter = new MapPainter(gc, map.placement(), canvas.getSize());
            painter.thread(heldBus, pointer);
            map.placement().drawing().map().edges().stream()
                    .filter(edge -> mode != Mode.ADD_LINE && (edge.from() == heldBus || edge.to() == heldBus))
                    .forEach(edge -> painter.thread(edge.from() + edge.to() - heldBus, pointer));
        }
    }
}
