package org.gridhold.workbench.map;

import org.gridhold.api.AssetRef;

/** What the user can do to a grid on its map. Buses are indices, and positions are in the drawing's units. */
public interface MapEdits {
    void moveBus(Drawing drawing, int bus, double x, double y);

    void addBus(Drawing drawing, double x, double y);

    void addLine(int from, int to);

    void remove(AssetRef asset);
}
