package org.gridhold.analysis.commitment.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SequencedSet;
import org.gridhold.analysis.commitment.dispatch.OutageScreen;
import org.gridhold.analysis.commitment.dispatch.OutputLimits;
import org.gridhold.analysis.commitment.dispatch.ScheduleDispatcher;
import org.gridhold.analysis.commitment.dispatch.ScheduleDispatcher.HourFlows;
import org.gridhold.milp.Limits;

/**
 * Bounds a schedule's worst case with no big M. Outputs are boxed so that every ramp holds, which makes the hours independent. In
 * each hour it then finds the dearest set of outages that can be reached, and the costs of these add up to the bound. Few sets
 * need a linear programme: one that a known dispatch survives unchanged costs no more than that dispatch.
 */
public final class ScreeningSearch {
    /** Time and memory double with each exposed branch. */
    public static final int MOST_BRANCHES = 22;

    private final UncertaintySet uncertainty;
    private final ReachableSets reachable;
    private final OutageScreen screen;
    /** By hour: the sets that were the dearest for some schedule. */
    private final List<SequencedSet<BitSet>> critical = new ArrayList<>();

    private boolean hasNewSets;

    /** The dearest set of an hour, and its cost. */
    private record Dearest(int set, double cost) {
        /** A tie keeps the earlier set, so that the critical sets stay few. */
        Dearest or(int other, double otherCost) {
            return new Dearest(otherCost > cost + 1e-7 * Math.abs(cost) ? other : set, Math.max(cost, otherCost));
        }
    }

    ScreeningSearch(UncertaintySet uncertainty) {
        this.uncertainty = uncertainty;
        reachable = new ReachableSets(uncertainty);
        screen = new OutageScreen(uncertainty.day().network(), reachable.exposed);
        uncertainty.inOrder(reachable.exposed).byHour().forEach(out -> critical.add(new LinkedHashSet<>(List.of(out))));
    }

    /** The problem of the schedule with the least bound, as far as the critical sets tell. */
    MasterProblem master() {
        hasNewSets = false;
        return MasterProblem.hourByHour(uncertainty.day(), critical);
    }

    /** Whether {@link #master} has changed since it was last asked for. */
    boolean hasNewSets() {
        return hasNewSets;
    }

    /** Bounds the cost, and tries the patterns that lead to each hour's dearest set. */
    void bound(ScheduleDispatcher dispatcher, WorstCase worstCase, Limits limits) {
        Optional<OutputLimits> boxes =
                MasterProblem.hourByHour(uncertainty.day(), critical).boxes(worstCase.schedule(), limits);
        if (boxes.isEmpty()) {
            return;
        }
        List<Dearest> byHour = new ArrayList<>();
        try (ScheduleDispatcher boxed = new ScheduleDispatcher(worstCase.schedule(), boxes.get())) {
            for (int hour = 0; hour < critical.size(); hour++) {
                Optional<Dearest> dearest = dearest(boxed, hour, limits);
                if (dearest.isEmpty()) {
                    return;
                }
                byHour.add(dearest.get());
            }
        }
        worstCase.limitDispatch(byHour.stream().mapToDouble(Dearest::cost).sum());
        for (int hour = 0; hour < byHour.size() && !limits.isOver(); hour++) {
            int set = byHour.get(hour).set();
            hasNewSets |= critical.get(hour).add(reachable.branches(set));
            worstCase.consider(dispatcher, uncertainty.inOrder(reachable.order(set)));
        }
    }

    /** Dispatches the critical sets, and then one that no dispatch has survived, until none is left. Empty if it was stopped. */
    private Optional<Dearest> dearest(ScheduleDispatcher boxed, int hour, Limits limits) {
        BitSet open = reachable.in(hour);
        Iterator<BitSet> known = critical.get(hour).iterator();
        Dearest dearest = null;
        while (known.hasNext() || !open.isEmpty()) {
            if (limits.isOver()) {
                return Optional.empty();
            }
            // No open set contains the last one, and a dispatch for many outages tends to survive fewer.
            int set = known.hasNext() ? reachable.setOf(known.next()) : open.length() - 1;
            HourFlows dispatch = boxed.hourFlows(hour, reachable.branches(set));
            dearest = dearest == null ? new Dearest(set, dispatch.cost()) : dearest.or(set, dispatch.cost());
            open.clear(set);
            screen.clearSurvived(dispatch.flowMw(), open, limits::isOver);
        }
        return Optional.of(dearest);
    }
}
