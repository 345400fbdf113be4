package org.gridhold.cli;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** The headless Eclipse application. */
public final class Application implements IApplication {
    @Override
    public Object start(IApplicationContext context) {
        int status = Main.execute((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
        if (status != 0) {
            // The launcher would add words of its own to any other status.
            System.exit(status);
        }
        return EXIT_OK;
    }

    @Override
    public void stop() {
        // A run is stopped by a signal, which Interruption handles.
    }
}
