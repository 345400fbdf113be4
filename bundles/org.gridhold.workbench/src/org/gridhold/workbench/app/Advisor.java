package org.gridhold.workbench.app;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IAdaptable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.preference.PreferenceManager;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Workspace;

/** Sets up the workbench and its window. The menus are in plugin.xml. */
final class Advisor extends WorkbenchAdvisor {
    private static final String IDE_BUNDLE = "org.eclipse.ui.ide";

    @Override
    public String getInitialWindowPerspectiveId() {
        return Look.BUNDLE + ".perspective";
    }

    @Override
    public IAdaptable getDefaultPageInput() {
        return Workspace.root();
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        configurer.setSaveAndRestore(true);
        IDE.registerAdapters();
        // The Problems view expects the application to declare these.
        Map.of(
                        "IMG_OBJS_ERROR_PATH",
                        "obj16/error_tsk",
                        "IMG_OBJS_WARNING_PATH",
                        "obj16/warning",
                        "IMG_OBJS_INFO_PATH",
                        "obj16/info_tsk",
                        "IMG_ETOOL_PROBLEMS_VIEW",
                        "eview16/problems_view",
                        "IMG_ETOOL_PROBLEMS_VIEW_ERROR",
                        "eview16/problems_view_error",
                        "IMG_ETOOL_PROBLEMS_VIEW_WARNING",
                        "eview16/problems_view_warning",
                        "IMG_ETOOL_PROBLEMS_VIEW_INFO",
                        "eview16/problems_view_info",
                        "IMG_ETOOL_PROBLEM_CATEGORY",
                        "etool16/problem_category")
                .forEach((key, icon) -> configurer.declareImage(
                        key,
                        ResourceLocator.imageDescriptorFromBundle(IDE_BUNDLE, "icons/full/" + icon + ".svg")
                                .orElseThrow(),
                        true));
    }

    @Override
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        return new WorkbenchWindowAdvisor(configurer) {
            @Override
            public void preWindowOpen() {
                Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
                configurer.setInitialSize(new Point(Math.min(1500, screen.width), Math.min(950, screen.height)));
                configurer.setTitle("Gridhold");
                configurer.setShowCoolBar(false);
                configurer.setShowProgressIndicator(true);
                Themes.adopt();
            }
        };
    }

    @Override
    public void postStartup() {
        PreferenceManager preferences = PlatformUI.getWorkbench().getPreferenceManager();
        Stream.of(preferences.getRootSubNodes())
                .filter(node -> node.getId().startsWith("org.eclipse."))
                .forEach(preferences::remove);
        Job.create("Refreshing the projects", monitor -> {
                    Workspace.root().refreshLocal(IResource.DEPTH_INFINITE, monitor);
                })
                .schedule();
        String file = System.getProperty("gridhold.open", "");
        Display.getCurrent().asyncExec(() -> {
            if (!file.isEmpty()) {
                Commands.openOrImport(Path.of(file));
            } else if (Workspace.page().getEditorReferences().length == 0) {
                Welcome.open();
            }
        });
    }

    @Override
    public void postShutdown() {
        try {
            ResourcesPlugin.getWorkspace().save(true, null);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        }
    }
}
