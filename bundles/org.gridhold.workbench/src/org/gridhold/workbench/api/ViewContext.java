package org.gridhold.workbench.api;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.gridhold.api.AssetRef;
import org.gridhold.api.result.NetworkMap;
import org.gridhold.api.result.Outcome;

/** What surrounds a part that is being shown. Gridhold implements it. */
public interface ViewContext {
    /** The run to which the part belongs. */
    Outcome outcome();

    /** The shape of the grid; it has no nodes if the result has no overlay. */
    NetworkMap map();

    /** Tells the other views of the result that the user has picked an asset. */
    void select(AssetRef asset);

    /** Tells a listener of each asset that is picked, until the control is disposed. */
    void onSelect(Control owner, Consumer<AssetRef> listener);
}
