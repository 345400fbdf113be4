package org.gridhold.network.imports;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.DcLink;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;

/** Tells the likely cause of a stored state's mismatches from where they are and what stands there. */
final class MismatchCauses {
    private static final int CAUSES_SHOWN = 3;

    private final Grid grid;
    private final StoredState state;
    private final Map<Bus, String> suspects;
    private final Map<Bus, StoredState.Mismatch> mismatches = new LinkedHashMap<>();

    MismatchCauses(Grid grid, StoredState state, Map<Bus, String> suspects) {
        this.grid = grid;
        this.state = state;
        this.suspects = suspects;
        state.mismatches().forEach(mismatch -> mismatches.put(grid.getBuses().get(mismatch.bus()), mismatch));
    }

    /** A sentence without its full stop. The cause of the largest mismatch comes first. */
    String likely() {
        Map<Bus, String> causes = new HashMap<>(suspects);
        if (mismatches.size() > 2 && 2 * mismatches.size() > state.checked()) {
            mismatches
                    .keySet()
                    .forEach(bus -> causes.putIfAbsent(
                            bus, "the stored voltages are not a solution of these data, since most buses disagree"));
        }
        for (int dark : state.darkLinks()) {
            DcLink link = grid.getDcLinks().get(dark);
            Stream.of(link.getFrom(), link.getTo())
                    .forEach(
                            bus -> causes.putIfAbsent(
                                    bus,
                                    "a DC link carries nothing in Gridhold, because the grid at one of its ends has no generator"));
        }
        for (DcLink link : grid.getDcLinks()) {
            if (link.isInService()) {
                Stream.of(link.getFrom(), link.getTo())
                        .forEach(bus ->
                                causes.putIfAbsent(bus, "a DC link's power differs from that in the solved state"));
            }
        }
        // Of a transformer and a line side by side, the one with a tap is the likelier to have changed.
        for (Branch branch : grid.getBranches().stream()
                .sorted(Comparator.comparing(Line.class::isInstance))
                .toList()) {
            if (isOpposed(mismatches.get(branch.getFrom()), mismatches.get(branch.getTo()))) {
                Stream.of(branch.getFrom(), branch.getTo())
                        .forEach(bus -> causes.putIfAbsent(
                                bus,
                                (branch instanceof Transformer
                                                ? "a transformer's ratio, impedance"
                                                : "a line's impedance")
                                        + " or status differs from that in the solved state"));
            }
        }
        for (Shunt shunt : grid.getShunts()) {
            StoredState.Mismatch mismatch = mismatches.get(shunt.getBus());
            if (mismatch != null && Math.abs(mismatch.mvar()) > 10 * Math.abs(mismatch.mw())) {
                causes.putIfAbsent(shunt.getBus(), "a shunt was at another step in the solved state");
            }
        }
        grid.getGenerators()
                .forEach(unit -> causes.putIfAbsent(
                        unit.getBus(), "a generator's output or status differs from that in the solved state"));
        return "The likely cause is that "
                + mismatches.keySet().stream()
                        .map(bus -> causes.getOrDefault(
                                bus, "a load or other equipment was changed after the case was solved"))
                        .distinct()
                        .limit(CAUSES_SHOWN)
                        .collect(Collectors.joining(", and that "));
    }

    /** A wrong flow on a branch is missing at one end and left over at the other. */
    private static boolean isOpposed(StoredState.Mismatch one, StoredState.Mismatch other) {
        return one != null
                && other != null
                && Math.hypot(one.mw() + other.mw(), one.mvar() + other.mvar())
                        < 0.5 * Math.max(one.mva(), other.mva());
    }
}
