package org.gridhold.workbench.result;

import java.util.Optional;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.gridhold.api.result.Overlay;
import org.gridhold.presentation.Scene;
import org.gridhold.workbench.api.ResultView;
import org.gridhold.workbench.api.ViewContext;
import org.gridhold.workbench.map.MapView;

/** Shows an overlay on the map, with the others of its scene. */
public final class OverlayView implements ResultView<Overlay> {
    @Override
    public Control create(Composite parent, Overlay overlay, ViewContext context) {
        Scene scene = Scene.of(context.outcome(), context.map()).stream()
                .filter(candidate -> candidate.layers().stream()
                        .anyMatch(layer -> layer.scale().overlay() == overlay))
                .findFirst()
                .orElseThrow();
        MapView map = new MapView(
                parent,
                ((RunView) context).drawing(),
                scene,
                Optional.empty(),
                asset -> Optional.ofNullable(asset).ifPresent(context::select));
        context.onSelect(map.control(), map::select);
        return map.control();
    }
}
