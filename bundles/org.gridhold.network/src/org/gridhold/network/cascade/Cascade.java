package org.gridhold.network.cascade;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.gridhold.model.meta.Family;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;
import org.gridhold.network.Shedding;
import org.gridhold.network.SolutionStatus;
import org.gridhold.network.ac.AcFlow;
import org.gridhold.network.dc.DcEquations;

/**
 * A thermal cascade: balance each island, solve its flows, trip every overloaded branch at once, and repeat. Nobody
 * redispatches meanwhile. A run depends on its arguments alone. One thread uses it.
 */
public final class Cascade {
    private static final double DC_TOLERANCE_MW = 1e-6;
    /** The AC dispatch itself meets its equations only to 1e-6 p.u. */
    private static final double AC_TOLERANCE_MVA = 1e-2;

    private static final double NEGLIGIBLE_MW = 1e-6;

    private final CascadeModel rules;
    private final Network network;
    private final DcEquations equations;
    private final Islands islands;
    private final Balance balance;
    private final GridState state;
    private final double[] injectionMw;
    private final double[] flowMva;
    private final BitSet tripping = new BitSet();
    private final BitSet collapsing = new BitSet();

    /** A solver for one thread. */
    public Cascade(CascadeModel rules) {
        this.rules = rules;
        network = rules.network();
        equations = new DcEquations(rules.dc);
        islands = equations.islands();
        balance = new Balance(network, islands);
        state = new GridState(network);
        injectionMw = new double[network.buses().count()];
        flowMva = new double[network.branches().count()];
    }

    /** What follows when a grid that runs as dispatched is suddenly in the state {@code after}. */
    public CascadeResult run(Dispatch before, GridState after) {
        return run(before, after, false, List.of());
    }

    /** The same, with each round added to a list. */
    public CascadeResult run(Dispatch before, GridState after, List<CascadeResult.Round> rounds) {
        return run(before, after, true, rounds);
    }

    /** The DC flows of a dispatch, as every run will compute them. */
    void steadyFlows(Dispatch dispatch, GridState steady, double[] flows) {
        begin(dispatch, steady);
        settle(dispatch);
        solveDc();
        for (int b = 0; b < flowMva.length; b++) {
            flows[4 * b] = flowMva[b];
            flows[4 * b + 2] = -flowMva[b];
        }
    }

    private CascadeResult run(Dispatch before, GridState after, boolean recorded, List<CascadeResult.Round> rounds) {
        begin(before, after);
        double[] causeMw = new double[CascadeResult.Cause.values().length];
        double lostMw = before.shedding().totalMw();
        causeMw[CascadeResult.Cause.BEFORE.ordinal()] = lostMw;
        BitSet tripped = new BitSet();
        boolean collapsed = false;
        CascadeResult.Cause cause = CascadeResult.Cause.SEPARATION;
        for (int round = 0; ; round++) {
            double nowMw = settle(before);
            if (nowMw > lostMw + NEGLIGIBLE_MW) {
                causeMw[cause.ordinal()] += nowMw - lostMw;
                lostMw = nowMw;
            }
            findTrips(before, round >= rules.maxRounds);
            if (recorded) {
                rounds.add(snapshot());
            }
            if (tripping.isEmpty() && collapsing.isEmpty()) {
                break;
            }
            // A collapse is settled by itself, before any trips elsewhere, so that its loss is told apart.
            cause = collapsing.isEmpty() ? CascadeResult.Cause.OVERLOAD : CascadeResult.Cause.COLLAPSE;
            collapsed |= !collapsing.isEmpty();
            for (int unit = 0; !collapsing.isEmpty() && unit < balance.unitMw.length; unit++) {
                if (rules.totalCollapse
                        || collapsing.get(islands.of(network.units().bus()[unit]))) {
                    state.setOut(Family.GENERATOR, unit, true);
                }
            }
            tripped.or(tripping);
            state.without(tripping);
        }
        SolutionStatus status = before.shedding().status();
        if (!status.isLowerEstimate() && (collapsed || status != SolutionStatus.AC_SWITCHED)) {
            status = collapsed ? SolutionStatus.COLLAPSE : SolutionStatus.CASCADE;
        }
        return new CascadeResult(
                new Shedding(
                        lostMw,
                        lostMw == before.shedding().totalMw()
                                ? before.shedding().loadMw()
                                : lostByLoad(),
                        status),
                causeMw,
                tripped);
    }

    private void begin(Dispatch before, GridState after) {
        state.setTo(after);
        balance.start(before.setPoints());
    }

    private double settle(Dispatch before) {
        equations.update(state, branch -> {});
        return balance.settle(state, before, injectionMw);
    }

    /** Finds the islands that collapse, or else the branches that trip. */
    private void findTrips(Dispatch before, boolean outOfRounds) {
        collapsing.clear();
        tripping.clear();
        boolean ac = rules.model() == FlowModel.AC;
        if (ac) {
            solveAc(before);
        } else {
            solveDc();
        }
        double tolerance = ac ? AC_TOLERANCE_MVA : DC_TOLERANCE_MW;
        for (int b = 0; b < flowMva.length; b++) {
            double mva = Math.abs(flowMva[b]) - tolerance;
            // What the dispatch itself put on a branch, to the last digit of its limit, does not trip it.
            if (mva > rules.tripMva[b] && (mva > before.highestMva(b) || mva > rules.tripMva[b] + AC_TOLERANCE_MVA)) {
                if (outOfRounds) {
                    collapsing.set(islands.of(network.branches().from()[b]));
                }
                tripping.set(b);
            }
        }
        if (!collapsing.isEmpty()) {
            tripping.clear();
        }
    }

    private void solveDc() {
        for (int island = 0; island < islands.count(); island++) {
            if (balance.capacityMw[island] > 0) {
                equations.solve(island, injectionMw);
            }
        }
        int[] from = network.branches().from();
        for (int b = 0; b < flowMva.length; b++) {
            flowMva[b] = balance.capacityMw[islands.of(from[b])] > 0 ? equations.flowMw(b) : 0;
        }
    }

    private void solveAc(Dispatch before) {
        AcFlow flow = AcFlow.after(
                network,
                rules.dc.topology(),
                state,
                new SetPoints(
                        balance.unitMw, balance.loadShare, before.setPoints().linkShare()),
                before.point);
        flow.islands().stream()
                .filter(island ->
                        island.ending() == AcFlow.Ending.DIVERGED || island.ending() == AcFlow.Ending.COLLAPSED)
                .forEach(island -> collapsing.set(islands.of(island.buses()[0])));
        Arrays.setAll(flowMva, flow::flowMva);
    }

    private double[] lostByLoad() {
        double[] lostMw = new double[balance.loadShare.length];
        for (int load = 0; load < lostMw.length; load++) {
            lostMw[load] = Math.max(0, state.demandMw(load)) * (1 - balance.loadShare[load]);
        }
        return lostMw;
    }

    private CascadeResult.Round snapshot() {
        return new CascadeResult.Round(
                IntStream.range(0, injectionMw.length).map(islands::of).toArray(),
                balance.unitMw.clone(),
                lostByLoad(),
                tripping.stream().toArray(),
                tripping.stream()
                        .mapToDouble(b -> Math.abs(flowMva[b]) / rules.tripMva[b])
                        .toArray());
    }
}
