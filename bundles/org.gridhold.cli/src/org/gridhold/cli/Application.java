package org.gridhold.cli;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** The headless Eclipse application. */
public final class Application implements IApplication {
    @Override
    public Object start(IApplicationContext context) {
        // Otherwise the launcher prints a page about any status but 0.
        System.setProperty(IApplicationContext.EXIT_DATA_PROPERTY, "");
        return Main.execute((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    }

    @Override
    public void stop() {
        // A run is stopped by a signal, which Interruption handles.
    }
}
