package org.gridhold.network.dc;

import java.util.Arrays;
import org.gridhold.network.Islands;
import org.gridhold.network.dc.BoxProgramme.Row;

/**
 * Least shedding in one group of islands: one island, or several that DC links join. It starts from the limits that
 * bound last time, and adds another only when it is violated.
 */
final class Redispatch {
    final ControlVariables controls;

    final BranchLimits limits;

    private final DcNetwork dc;
    private final DcEquations equations;
    private final Islands islands;
    private final BoxProgramme programme;

    private final double[] formerLevel;

    // What the last solution leaves for the next: by control key, by bus and by branch.
    private final double[] lastLevel;
    private final double[] lastOutputMw;
    private final double[] lastPrice;
    private final double[] lastMultiplier;

    private int[] group;

    Redispatch(DcNetwork dc, DcEquations equations) {
        this.dc = dc;
        this.equations = equations;
        islands = equations.islands();
        controls = new ControlVariables(dc);
        programme = new BoxProgramme(controls.key.length);
        int buses = dc.network.buses().count();

        formerLevel = new double[controls.key.length];
        limits = new BranchLimits(dc, equations, controls, programme);
        lastLevel = new double[controls.key.length];
        lastOutputMw = new double[buses];
        lastPrice = new double[buses];
        lastMultiplier = new double[dc.susceptance.length];
    }

    void forget() {
        Arrays.fill(lastLevel, -1);
        Arrays.fill(lastOutputMw, 0);
        Arrays.fill(lastPrice, 0);
        Arrays.fill(lastMultiplier, 0);
    }

    /** How far a control is moved in the solution. */
    double valueMw(int control) {
        return programme.value[control];
    }

    /**
     * Solves for the controls, which the caller has listed. If no dispatch is feasible, the values balance the islands
     * and ignore the branches' limits.
     *
     * @param anyDispatch whether any feasible dispatch will do, rather than the one nearest to equal shares
     */
    boolean solve(int[] islandGroup, boolean anyDispatch) {
        group = islandGroup;
        limits.start(group);
        boolean solved = anyDispatch && group.length == 1 && !shedLastTime() && servesAllAsDispatched();
        if (!solved) {
            boolean warm = begin(true);
            solved = meetLimits();
            if (!solved && warm) {
                begin(false);
                solved = meetLimits();
            }
            if (!solved) {
                begin(false);
                programme.solve();
            }
            rememberMultipliers();
        }
        for (int control = 0; control < controls.count; control++) {
            if (controls.isGeneration(control)) {
                lastOutputMw[controls.bus[control]] = programme.value[control];
            }
        }
        return solved;
    }

    /** Fills in, by bus, what one more MW of demand would shed in an island that was solved last with some shedding. */
    void prices(int island, double[] price) {
        for (int branch = 0; branch < lastMultiplier.length; branch++) {
            int from = dc.network.branches().from()[branch];
            if (lastMultiplier[branch] != 0 && islands.of(from) == island) {
                price[from] += lastMultiplier[branch] * dc.susceptance[branch];
                price[dc.network.branches().to()[branch]] -= lastMultiplier[branch] * dc.susceptance[branch];
            }
        }

        equations.solveUnshifted(island, price);
        double atReference = lastPrice[islands.bus(island, islands.size(island) - 1)];
        for (int i = 0; i < islands.size(island); i++) {
            int bus = islands.bus(island, i);
            price[bus] = (atReference + price[bus]) / ControlVariables.SHEDDING_COST;
        }
    }

    /** One change seldom ends the shedding, so the dispatch at hand is then not worth a flow. */
    private boolean shedLastTime() {
        for (int control = 0; control < controls.count; control++) {
            if (lastLevel[controls.key[control]] > 0 && !controls.isGeneration(control)) {
                return true;
            }
        }
        return false;
    }

    /** Tries the dispatch at hand, with any imbalance shared by headroom. If it is feasible, nothing need be solved. */
    private boolean servesAllAsDispatched() {
        double demand = -sumOver(group[0], controls.restMw);
        double output = 0;
        double capacity = 0;
        for (int control = 0; control < controls.count; control++) {
            boolean generation = controls.isGeneration(control);
            programme.value[control] =
                    generation ? Math.min(controls.sizeMw[control], lastOutputMw[controls.bus[control]]) : 0;
            output += programme.value[control];
            capacity += generation ? controls.sizeMw[control] : 0;
        }
        if (demand > capacity || demand < 0) {
            return false;
        }
        for (int control = 0; control < controls.count && demand != output; control++) {
            if (controls.isGeneration(control)) {
                double mw = programme.value[control];
                programme.value[control] = demand < output
                        ? mw * demand / output
                        : mw + (controls.sizeMw[control] - mw) * (demand - output) / (capacity - output);
            }
        }
        programme.start(0);
        return !limits.findOverloads();
    }

    /** Sets up the balances and, if asked, the limits that bound before. Returns whether there were any. */
    private boolean begin(boolean warm) {
        programme.start(controls.count);
        for (int control = 0; control < controls.count; control++) {
            programme.size[control] = controls.sizeMw[control];
            programme.level[control] = -controls.cost[control];
            formerLevel[control] = lastLevel[controls.key[control]];
        }
        for (int island : group) {
            Row balance = programme.addRow(-1, 0);
            balance.target = -sumOver(island, controls.restMw);
            fill(balance, island);
        }
        for (int branch = 0; warm && branch < lastMultiplier.length; branch++) {
            if (lastMultiplier[branch] != 0 && equations.isLive(branch) && limits.inGroup(branch)) {
                programme.addRow(branch, lastMultiplier[branch] < 0 ? -1 : 1);
            }
        }
        if (programme.rows().size() == group.length) {
            return false;
        }
        limits.fillRows(group.length);
        programme
                .rows()
                .subList(group.length, programme.rows().size())
                .forEach(row -> programme.raise(row, lastMultiplier[row.id]));
        // Sensitivities are zero at the reference bus, so a balance's multiplier is the price there.
        for (int i = 0; i < group.length; i++) {
            programme.raise(programme.rows().get(i), lastPrice[islands.bus(group[i], islands.size(group[i]) - 1)]);
        }
        programme.align(formerLevel);
        return true;
    }

    private boolean meetLimits() {
        for (int round = 0; round < 100 + 5 * lastMultiplier.length && programme.solve(); round++) {
            if (!limits.findOverloads()) {
                return true;
            }

            limits.addOverloaded();
        }
        return false;
    }

    private void fill(Row balance, int island) {
        for (int control = 0; control < controls.count; control++) {
            balance.coefficients[control] = (islands.of(controls.bus[control]) == island ? controls.effect[control] : 0)
                    + (islands.of(controls.otherBus[control]) == island ? controls.otherEffect[control] : 0);
        }
    }

    private void rememberMultipliers() {
        for (int branch = 0; branch < lastMultiplier.length; branch++) {
            if (lastMultiplier[branch] != 0 && limits.inGroup(branch)) {
                lastMultiplier[branch] = 0;
            }
        }
        programme.rows().stream().filter(row -> row.id >= 0).forEach(row -> lastMultiplier[row.id] = row.multiplier);
        for (int i = 0; i < group.length; i++) {
            lastPrice[islands.bus(group[i], islands.size(group[i]) - 1)] =
                    programme.rows().get(i).multiplier;
        }
        for (int control = 0; control < controls.count; control++) {
            lastLevel[controls.key[control]] = programme.level[control];
        }
    }

    private double sumOver(int island, double[] byBus) {
        double sum = 0;
        for (int i = 0; i < islands.size(island); i++) {
            sum += byBus[islands.bus(island, i)];
        }
        return sum;
    }
}
