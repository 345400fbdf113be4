package org.gridhold.workbench;

import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Named marks in a row that wraps. */
public final class Legend {
    /** Draws a mark about a point. */
    public interface Mark {
        void draw(GC gc, int x, int y);
    }

    private static final int MARK_ROOM = 18;

    private final Composite row;

    public Legend(Composite parent) {
        row = Widgets.wide(Widgets.blend(new Widgets.Box(parent)));
        RowLayoutFactory.fillDefaults().wrap(true).spacing(2).applyTo(row);
    }

    public void title(String text) {
        Widgets.label(row, text + "  ").setFont(Look.font(-1, SWT.BOLD));
    }

    /** Adds a swatch. */
    public void add(String text, int colour) {
        add(text, (gc, x, y) -> {
            gc.setBackground(Look.colour(colour));
            gc.fillRoundRectangle(x - 5, y - 5, 11, 11, 4, 4);
        });
    }

    public void add(String text, Mark mark) {
        Canvas entry = Widgets.blend(new Canvas(row, SWT.NO_FOCUS));
        entry.setFont(Look.font(-1, SWT.NORMAL));
        GC measure = new GC(entry);
        Point size = measure.stringExtent(text);
        measure.dispose();
        entry.setLayoutData(new RowData(size.x + MARK_ROOM + 10, size.y));
        entry.addPaintListener(event -> {
            event.gc.setAntialias(SWT.ON);
            event.gc.drawString(text, MARK_ROOM, 0, true);
            mark.draw(event.gc, 8, size.y / 2);
        });
    }
}
