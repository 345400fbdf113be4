package org.gridhold.network.dc;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.OperatingConditions;
import org.gridhold.network.SetPoints;
import org.gridhold.network.Shedding;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.SolutionStatus;
import org.gridhold.network.topology.LinkedIslands;

/**
 * Least load shedding under the DC equations. Units run anywhere from zero to their capacity. Lower priorities are shed
 * first, and loads that would serve equally well lose equal shares. Only the islands that a change touches are solved.
 */
public final class DcShedding implements SheddingSolver {
    /** Less than this is the solver's rounding, not a loss. */
    private static final double NEGLIGIBLE_MW = 1e-6;

    private final DcNetwork dc;
    private final Network network;
    private final DcEquations equations;
    private final Islands islands;
    private final Redispatch redispatch;
    private final Shedding nothing;
    private final double[] capacityMw;
    private final double[] formerCapacityMw;
    private final double[] outputMw;
    private final double[] shedMw;
    private final boolean[] touched;
    private final boolean[] unsolved;
    private final LinkedIslands linked;
    private final IntConsumer touch;
    private final IntConsumer touchEnds;
    /** Null if every island has to be solved again. */
    private OperatingConditions formerConditions;

    private boolean formerUnitsOut;
    /** That of the dispatch being found. */
    private SetPoints schedule;

    DcShedding(DcNetwork dc) {
        this.dc = dc;
        network = dc.network;
        equations = new DcEquations(dc);
        islands = equations.islands();
        redispatch = new Redispatch(dc, equations);
        int buses = network.buses().count();
        nothing = new Shedding(0, new double[network.loads().count()], SolutionStatus.DC);
        capacityMw = new double[buses];
        formerCapacityMw = new double[buses];
        outputMw = new double[buses];
        shedMw = new double[network.loads().count()];
        touched = new boolean[buses];
        unsolved = new boolean[buses];
        linked = new LinkedIslands(network, islands);
        touch = bus -> touched[bus] = true;
        touchEnds = branch -> {
            touched[network.branches().from()[branch]] = true;
            touched[network.branches().to()[branch]] = true;
        };
        reset();
    }

    @Override
    public void reset() {
        redispatch.forget();
        formerConditions = null;
    }

    @Override
    public Shedding solve(GridState state) {
        return solve(state, true);
    }

    /** What closing a branch would gain in the last state, given its shedding and a weight for each load. */
    public ClosingGains closingGains(Shedding shedding, double[] weights) {
        return new ClosingGains(dc, equations, linked, redispatch, shedding, weights);
    }

    /**
     * A dispatch with its shedding.
     *
     * @param schedule in which the units of one bus share by capacity
     * @param shedding what it sheds
     */
    public record Dispatch(SetPoints schedule, Shedding shedding) {
        public double[] unitMw() {
            return schedule.unitMw();
        }
    }

    /** Of the dispatches that shed least, the one nearest to an equal share of every unit's capacity. */
    public Dispatch dispatch(GridState state) {
        formerConditions = null;
        Network.Units units = network.units();
        double[] unitMw = new double[units.count()];
        schedule = SetPoints.of(network, unitMw);
        Shedding shedding = solve(state, false);
        Arrays.setAll(
                unitMw,
                unit -> state.isUnitLive(unit) && state.capacityMw(unit) > 0
                        ? outputMw[units.bus()[unit]] * state.capacityMw(unit) / capacityMw[units.bus()[unit]]
                        : 0);
        return new Dispatch(schedule, shedding);
    }

    private Shedding solve(GridState state, boolean anyDispatch) {
        equations.update(state, touchEnds);
        boolean all = !state.conditions().equals(formerConditions);
        boolean unitsOut = state.isAnyOut(Family.GENERATOR) || state.isAnyOut(Family.BUS);
        if (all || unitsOut || formerUnitsOut) {
            state.capacityByBus(capacityMw);
        }
        formerUnitsOut = unitsOut;
        formerConditions = state.conditions();
        if (all) {
            Arrays.setAll(redispatch.limits.limitMw, state::limitMva);
        }

        for (int bus = 0; bus < touched.length; bus++) {
            touched[bus] |= all || capacityMw[bus] != formerCapacityMw[bus];
            formerCapacityMw[bus] = capacityMw[bus];
        }
        linked.update(state, capacityMw, touch);
        for (int bus = 0; bus < touched.length; bus++) {
            if (touched[bus]) {
                solveGroup(linked.groupOf(islands.of(bus)), state, anyDispatch);
            }
        }
        double total = 0;
        for (double mw : shedMw) {
            total += mw;
        }
        boolean failed = false;
        for (boolean flag : unsolved) {
            failed |= flag;
        }
        return total == 0 && !failed
                ? nothing
                : new Shedding(total, shedMw.clone(), failed ? SolutionStatus.SHORTFALL_ONLY : SolutionStatus.DC);
    }

    private void solveGroup(int[] group, GridState state, boolean anyDispatch) {
        ControlVariables controls = redispatch.controls;
        controls.count = 0;
        for (int island : group) {
            for (int i = 0; i < islands.size(island); i++) {
                int bus = islands.bus(island, i);
                controls.addBus(bus, capacityMw[bus], state);
                touched[bus] = false;
                unsolved[bus] = false;
                for (int e = dc.loadsAt.start()[bus]; e < dc.loadsAt.start()[bus + 1]; e++) {
                    shedMw[dc.loadsAt.items()[e]] = 0;
                }
            }
        }
        for (int link : linked.linksOf(group)) {
            controls.addLink(link);
        }
        boolean dark = !linked.isSourced(group[0]);
        unsolved[islands.bus(group[0], 0)] = !dark && !redispatch.solve(group, anyDispatch);
        for (int control = 0; control < controls.count; control++) {
            double mw = dark ? controls.sizeMw[control] : redispatch.valueMw(control);
            if (controls.isGeneration(control)) {
                outputMw[controls.bus[control]] = mw;
            } else if (controls.shedLoad(control) >= 0 && (dark || mw > NEGLIGIBLE_MW)) {
                shedMw[controls.shedLoad(control)] = mw;
            }
            if (!anyDispatch && (dark || mw > NEGLIGIBLE_MW)) {
                controls.curtail(control, mw, schedule);
            }
        }
    }
}
