package org.gridhold.feeder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.model.DeviceKind;
import org.gridhold.model.Tie;

/**
 * Which faults the ties can get around. A tie between two feeders helps only while its far end has supply, so not when the
 * fault's zone holds the place where the two feeders meet, or lies above it.
 */
public final class TieReach {
    private static final int OUTSIDE = -1;
    private static final int NO_TIE = Integer.MAX_VALUE;

    /** By vertex: the highest place at which a tie at or below it joins the way to the supply. */
    private final int[] joins;

    private TieReach(int vertices) {
        joins = new int[vertices];
        Arrays.fill(joins, NO_TIE);
    }

    static TieReach none(int[] parent) {
        return new TieReach(parent.length);
    }

    static TieReach of(Feeder feeder, List<Tie> ties, Problems problems) {
        Radial tree = feeder.tree();
        int[] parent = feeder.parent();
        TieReach reach = new TieReach(parent.length);
        List<Tie> inward = new ArrayList<>();
        for (Tie tie : ties.stream().filter(Tie::isInService).toList()) {
            int[] ends = {2 * tree.nodeOf(tie.getBus()) + 1, 2 * tree.nodeOf(tie.getOtherBus()) + 1};
            int meeting = ends[0];
            boolean breakerBetween = false;
            for (int other = ends[1]; meeting != other; ) {
                int lower = Math.max(meeting, other);
                other = Math.min(meeting, other);
                breakerBetween |=
                        feeder.devices()[lower] != null && feeder.devices()[lower].getKind() == DeviceKind.BREAKER;
                meeting = parent[lower];
            }
            if (meeting != OUTSIDE
                    && !breakerBetween
                    && tree.parent(meeting / 2) >= 0
                    && tree.feeder(ends[0] / 2).equals(tree.feeder(ends[1] / 2))) {
                inward.add(tie);
                continue;
            }
            for (int end : ends) {
                for (int vertex = end; vertex >= 0 && reach.joins[vertex] > meeting; vertex = parent[vertex]) {
                    reach.joins[vertex] = meeting;
                }
            }
        }
        problems.add(
                Problem.Severity.WARNING,
                inward,
                "a tie back into the same feeder is no independent supply and was left out, so the interruptions that it would shorten are overstated",
                "The analysis feeder-storm uses such ties.");
        return reach;
    }

    /** Whether a tie at or below a vertex has supply while the zone that begins at {@code zoneTop}, above it, is faulted. */
    public boolean feeds(int vertex, int zoneTop) {
        return joins[vertex] < zoneTop;
    }
}
