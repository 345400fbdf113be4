package org.gridhold.network.dc;

import java.util.Arrays;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.dc.BoxProgramme.Row;

/** Finds the branches that a dispatch of a group of islands overloads, and writes their limits as rows of its programme. */
final class BranchLimits {
    private static final double OVERLOAD_MW = 1e-6;

    /** By branch; the caller sets them. */
    final double[] limitMw;

    private final Network.Branches branches;
    private final DcEquations equations;
    private final Islands islands;
    private final ControlVariables controls;
    private final BoxProgramme programme;
    private final int[] position;
    private final double[] injectionMw;
    private final double[] restFlowMw;
    private final double[] perMw;
    private final boolean[] isRow;
    private final int[] worst = new int[DcEquations.BATCH];
    private final double[] worstFlowMw = new double[worst.length];
    private int found;
    private int[] group;
    private boolean restKnown;

    BranchLimits(DcNetwork dc, DcEquations equations, ControlVariables controls, BoxProgramme programme) {
        this.equations = equations;
        this.controls = controls;
        this.programme = programme;
        branches = dc.network.branches();
        islands = equations.islands();
        position = dc.elimination.position();
        injectionMw = new double[position.length];
        perMw = new double[DcEquations.BATCH * position.length];
        limitMw = new double[branches.count()];
        restFlowMw = new double[limitMw.length];
        isRow = new boolean[limitMw.length];
    }

    /** Turns to a group, whose controls the caller has listed. */
    void start(int[] islandGroup) {
        group = islandGroup;
        restKnown = false;
    }

    boolean inGroup(int branch) {
        return Arrays.binarySearch(group, islands.of(branches.from()[branch])) >= 0;
    }

    /** Runs the flow for the programme's values, and notes the worst overloads of branches that are not among its rows. */
    boolean findOverloads() {
        System.arraycopy(controls.restMw, 0, injectionMw, 0, injectionMw.length);
        for (int control = 0; control < controls.count; control++) {
            if (programme.value[control] != 0) {
                injectionMw[controls.bus[control]] += controls.effect[control] * programme.value[control];
                injectionMw[controls.otherBus[control]] += controls.otherEffect[control] * programme.value[control];
            }
        }
        for (int island : group) {
            equations.solve(island, injectionMw);
        }
        markRows(true);
        found = 0;
        for (int branch = 0; branch < limitMw.length; branch++) {
            double flowMw = equations.flowMw(branch);
            if (overloadMw(branch, flowMw) > OVERLOAD_MW && !isRow[branch] && inGroup(branch)) {
                note(branch, flowMw);
            }
        }
        markRows(false);
        return found > 0;
    }

    /** Adds the limits of the overloads that were found. */
    void addOverloaded() {
        int first = programme.rows().size();
        for (int k = 0; k < found; k++) {
            programme.addRow(worst[k], worstFlowMw[k] > 0 ? -1 : 1);
        }
        fillRows(first);
    }

    /** Gives the programme's rows, from one on, the coefficients and targets of the limits that their ids and signs name. */
    void fillRows(int first) {
        if (!restKnown) {
            for (int island : group) {
                equations.solve(island, controls.restMw);
            }
            Arrays.setAll(restFlowMw, equations::flowMw);
            restKnown = true;
        }
        for (int i = first; i < programme.rows().size(); i += worst.length) {
            int count = Math.min(worst.length, programme.rows().size() - i);
            for (int k = 0; k < count; k++) {
                worst[k] = programme.rows().get(i + k).id;
            }
            equations.solveSensitivities(group, worst, count, perMw);
            for (int k = 0; k < count; k++) {
                fill(programme.rows().get(i + k), k);
            }
        }
    }

    private void fill(Row row, int k) {
        row.target = -row.sign * limitMw[row.id] - restFlowMw[row.id];
        for (int control = 0; control < controls.count; control++) {
            row.coefficients[control] = controls.effect[control] * sensitivity(controls.bus[control], k);
        }
        for (int control = controls.count - 1; control >= 0 && controls.isLink(control); control--) {
            row.coefficients[control] += controls.otherEffect[control] * sensitivity(controls.otherBus[control], k);
        }
    }

    private double sensitivity(int bus, int k) {
        return perMw[DcEquations.BATCH * position[bus] + k];
    }

    /** Keeps the list in order, worst first. */
    private void note(int branch, double flowMw) {
        int at = found;
        found = Math.min(worst.length, found + 1);
        for (; at > 0 && overloadMw(branch, flowMw) > overloadMw(worst[at - 1], worstFlowMw[at - 1]); at--) {
            if (at < worst.length) {
                worst[at] = worst[at - 1];
                worstFlowMw[at] = worstFlowMw[at - 1];
            }
        }
        if (at < worst.length) {
            worst[at] = branch;
            worstFlowMw[at] = flowMw;
        }
    }

    private double overloadMw(int branch, double flowMw) {
        return Math.abs(flowMw) - limitMw[branch];
    }

    private void markRows(boolean marked) {
        for (Row row : programme.rows()) {
            if (row.id >= 0) {
                isRow[row.id] = marked;
            }
        }
    }
}
