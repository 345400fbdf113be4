package org.gridhold.equipment;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridhold.model.Grid;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Assets;
import org.gridhold.network.imports.ImportCheck;

/**
 * The magnetising admittances that a file puts at the first end of its transformers. Many solvers put half at each end,
 * and the file does not say which solved it, so the stored voltages decide.
 */
final class Magnetising {
    private record AtFirstEnd(Transformer branch, Shunt shunt, Circuit circuit) {}

    private final List<AtFirstEnd> transformers = new ArrayList<>();

    void add(Transformer branch, Shunt shunt, Circuit circuit) {
        transformers.add(new AtFirstEnd(branch, shunt, circuit));
    }

    /**
     * Splits the admittances if the stored solution then fits better, and returns whether it did.
     *
     * @param settle computes the voltages of star points afresh
     */
    boolean splitIfBetter(Grid grid, Runnable settle) {
        if (transformers.isEmpty() || !ImportCheck.storesSolution(grid)) {
            return false;
        }
        double atFirstEndMva = ImportCheck.totalMismatchMva(grid);
        if (!(atFirstEndMva > 0)) {
            return false;
        }
        place(true, settle);
        if (ImportCheck.totalMismatchMva(grid) < atFirstEndMva) {
            Set<Shunt> shunts = transformers.stream().map(AtFirstEnd::shunt).collect(Collectors.toSet());
            grid.getShunts().removeAll(shunts);
            return true;
        }
        place(false, settle);
        return false;
    }

    private void place(boolean split, Runnable settle) {
        for (AtFirstEnd one : transformers) {
            one.branch().setConductancePu(split ? one.circuit().g1() : 0);
            one.branch().setChargingPu(split ? one.circuit().b1() : 0);
            one.shunt().setInService(!split && Assets.isLive(one.branch()));
        }
        settle.run();
    }
}
