package org.gridhold.storm;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.storm.exposure.FailureMode;

/** The state of a network under damage. An asset is out while any damage to it is unmended. */
public final class Outages {
    private final GridState state;
    private final Map<Family, int[]> open = new EnumMap<>(Family.class);

    public Outages(Network network) {
        state = new GridState(network);
        open.put(Family.BRANCH, new int[network.branches().count()]);
        open.put(Family.BUS, new int[network.buses().count()]);
        open.put(Family.GENERATOR, new int[network.units().count()]);
    }

    /** The live state, which later calls change. */
    public GridState state() {
        return state;
    }

    public void clear() {
        open.values().forEach(counts -> Arrays.fill(counts, 0));
        state.clear();
    }

    public void fail(FailureMode mode) {
        change(mode, 1);
    }

    public void mend(FailureMode mode) {
        change(mode, -1);
    }

    /** Whether any of the mode's assets is still in service. */
    public boolean canFail(FailureMode mode) {
        int[] counts = open.get(mode.family());
        for (int asset : mode.assets()) {
            if (counts[asset] == 0) {
                return true;
            }
        }
        return false;
    }

    private void change(FailureMode mode, int by) {
        int[] counts = open.get(mode.family());
        for (int asset : mode.assets()) {
            counts[asset] += by;
            state.setOut(mode.family(), asset, counts[asset] > 0);
        }
    }
}
