package org.gridhold.milp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The dual of a linear programme. It is minimised like any model, so its optimum is the negative of the primal's.
 *
 * @param priceOfRow by primal row: the dual variable of an equality, or -1 for other rows
 */
public record Dual(Model model, int[] priceOfRow) {
    public static Dual of(Model primal) {
        Model dual = new Model();
        List<Model.Row> columns =
                Stream.generate(dual::row).limit(primal.variableCount()).toList();
        int[] priceOfRow = new int[primal.rowCount()];
        for (int row = 0; row < priceOfRow.length; row++) {
            List<Integer> prices = prices(dual, primal.rowLower[row], primal.rowUpper[row]);
            priceOfRow[row] = primal.rowLower[row] == primal.rowUpper[row] ? prices.getFirst() : -1;
            for (int entry = primal.rowStart[row]; entry < primal.rowStart[row + 1]; entry++) {
                for (int price : prices) {
                    columns.get(primal.entryVariable[entry]).plus(primal.entryValue[entry], price);
                }
            }
        }
        for (int variable = 0; variable < columns.size(); variable++) {
            prices(dual, primal.lower[variable], primal.upper[variable]).forEach(columns.get(variable)::plus);
            columns.get(variable).equalTo(primal.cost[variable]);
        }
        return new Dual(dual, priceOfRow);
    }

    /** One free price for an equality, and else a signed one for each finite bound. */
    private static List<Integer> prices(Model dual, double least, double most) {
        if (least == most) {
            return List.of(dual.variable(-Model.INFINITY, Model.INFINITY, -least));
        }
        List<Integer> prices = new ArrayList<>();
        if (Double.isFinite(least)) {
            prices.add(dual.variable(0, Model.INFINITY, -least));
        }
        if (Double.isFinite(most)) {
            prices.add(dual.variable(-Model.INFINITY, 0, -most));
        }
        return prices;
    }
}
