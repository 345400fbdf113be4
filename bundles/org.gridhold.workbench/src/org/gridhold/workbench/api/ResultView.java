package org.gridhold.workbench.api;

import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.gridhold.api.result.Part;

/**
 * A stateless contribution to the {@code org.gridhold.workbench.resultViews} extension point. It is called on the UI
 * thread. If it throws, a message stands in for its part, and the rest of the result is shown.
 *
 * @param <P> the kind of part, which the contribution's {@code kind} names too
 */
public interface ResultView<P extends Part> {
    /** Whether it can show this part. One that it declines goes to the next view. */
    default boolean accepts(P part) {
        return true;
    }

    /** Shows the part in one new child of the parent. The workbench sizes it, and heads a chart with its title. */
    Control create(Composite parent, P part, ViewContext context);
}
