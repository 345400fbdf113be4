package org.gridhold.workbench.result;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.gridhold.api.result.Part;
import org.gridhold.workbench.Look;
import org.gridhold.workbench.Messages;
import org.gridhold.workbench.Widgets;
import org.gridhold.workbench.api.ResultView;
import org.gridhold.workbench.api.ViewContext;

/** Finds the view for a part of a result, among the contributions to the extension point. */
public final class ResultViews {
    private ResultViews() {}

    /** The contributions for one kind of part, the preferred one first. */
    public static List<IConfigurationElement> candidates(String kind) {
        String preferred = InstanceScope.INSTANCE.getNode(Look.BUNDLE).get(preferenceKey(kind), "");
        return all().filter(view -> kind.equals(view.getAttribute("kind")))
                .sorted(Comparator.comparing((IConfigurationElement view) -> !preferred.equals(view.getAttribute("id")))
                        .thenComparing(view -> -priority(view)))
                .toList();
    }

    /** The preference that holds the id of the user's view for a kind of part. */
    public static String preferenceKey(String kind) {
        return "view." + kind;
    }

    /** Shows a part. A view that throws gives way to a message, and the next view has its turn. */
    public static Composite create(Composite parent, Part part, ViewContext context) {
        Composite holder = Widgets.row(parent, 1);
        for (IConfigurationElement candidate :
                candidates(part.getClass().getSimpleName().toLowerCase(Locale.ROOT))) {
            int before = holder.getChildren().length;
            try {
                @SuppressWarnings("unchecked") // A view of another kind throws, and is reported like any broken one.
                ResultView<Part> view = (ResultView<Part>) candidate.createExecutableExtension("class");
                if (view.accepts(part)) {
                    GridData place = (GridData)
                            Widgets.wide(view.create(holder, part, context)).getLayoutData();
                    place.verticalAlignment = SWT.FILL;
                    place.grabExcessVerticalSpace = true;
                    break;
                }
            } catch (CoreException | RuntimeException | LinkageError e) {
                String message = "The view '" + candidate.getAttribute("name") + "' of the plug-in "
                        + candidate.getContributor().getName() + " broke down: " + e;
                ILog.get().error(message, e);
                Stream.of(holder.getChildren()).skip(before).forEach(Control::dispose);
                Messages.banner(holder, message, Look.alarm());
            }
        }
        return holder;
    }

    static Stream<IConfigurationElement> all() {
        return Stream.of(Platform.getExtensionRegistry().getConfigurationElementsFor(Look.BUNDLE, "resultViews"));
    }

    private static int priority(IConfigurationElement view) {
        String priority = view.getAttribute("priority");
        return priority != null && priority.matches("-?\\d{1,9}") ? Integer.parseInt(priority) : 0;
    }
}
