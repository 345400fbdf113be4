package org.gridhold.workbench.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.gridhold.api.AssetRef;
import org.gridhold.api.result.NetworkMap;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Status;
import org.gridhold.workbench.api.ViewContext;
import org.gridhold.workbench.map.Drawing;

/** The context that the views of one run share. */
public final class RunView implements ViewContext {
    private final Outcome outcome;
    private final Drawing drawing;
    private final List<Consumer<AssetRef>> listeners = new ArrayList<>();
    private AssetRef selected;

    RunView(Outcome outcome, Drawing drawing) {
        this.outcome = outcome;
        this.drawing = drawing;
    }

    /** For parts that belong to no run, such as a comparison's. */
    public static RunView detached() {
        return new RunView(new Outcome(Status.COMPLETE, List.of(), List.of(), List.of()), new Drawing(NetworkMap.NONE));
    }

    @Override
    public Outcome outcome() {
        return outcome;
    }

    @Override
    public NetworkMap map() {
        return drawing.map();
    }

    @Override
    public void select(AssetRef asset) {
        selected = asset;
        List.copyOf(listeners).forEach(listener -> listener.accept(asset));
    }

    @Override
    public void onSelect(Control owner, Consumer<AssetRef> listener) {
        listeners.add(listener);
        owner.addDisposeListener(event -> listeners.remove(listener));
        if (selected != null) {
            listener.accept(selected);
        }
    }

    Drawing drawing() {
        return drawing;
    }
}
