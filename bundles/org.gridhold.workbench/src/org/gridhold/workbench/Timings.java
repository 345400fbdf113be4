package org.gridhold.workbench;

import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;

/** With {@code -Dgridhold.timings=true}, prints how long things took, for the benchmark to read. */
public final class Timings {
    private static final boolean ON = Boolean.getBoolean("gridhold.timings");

    private Timings() {}

    /** Reports after the next frame in which a control is painted. */
    public static void reportWhenPainted(String what, long sinceNs, Control control) {
        Display display = control.getDisplay();
        if (ON) {
            display.addFilter(SWT.Paint, new Listener() {
                @Override
                public void handleEvent(Event event) {
                    if (Stream.iterate((Control) event.widget, Objects::nonNull, Control::getParent)
                            .anyMatch(control::equals)) {
                        display.removeFilter(SWT.Paint, this);
                        // One frame paints all its controls before anything that is queued.
                        display.asyncExec(() -> report(what, sinceNs));
                    }
                }
            });
        }
    }

    /** Prints the milliseconds since a reading of {@link System#nanoTime()}. */
    public static void report(String what, long sinceNs) {
        if (ON) {
            System.err.println("timing " + what + " " + (System.nanoTime() - sinceNs) / 1e6);
        }
    }
}
