package org.gridhold.analysis.commitment.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.milp.Model;
import org.gridhold.milp.Simplex;
import org.gridhold.network.Network;
import org.gridhold.testing.GridBuilder;
import org.junit.jupiter.api.Test;

class OutageScreenTest {
    /** Bus 4 only passes power on, and buses 5 and 6 balance each other, so some islands need no redispatch. */
    private static final List<String> ENDS = List.of("12", "23", "13", "14", "43", "35", "26", "56");

    private static final int SETS = 1 << 8;

    @Test
    void itClearsExactlyTheSetsThatHaveAFlowWithinTheRatings() throws InputException {
        int survived = 0;
        for (int seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            GridBuilder builder = new GridBuilder();
            ENDS.forEach(ends -> builder.transformer(
                            ends.substring(0, 1),
                            ends.substring(1),
                            random.nextDouble(0.05, 0.3),
                            random.nextDouble(40, 100))
                    .setShiftDeg(ends.equals("13") ? 4 : 0));
            builder.unit("1", 100);
            Network network = Network.of(builder.grid(), new Problems());
            double[] flowMw = {50, 20, 0, 0, 0, 0, 0, 25};
            BitSet open = new BitSet();
            open.set(0, SETS);
            new OutageScreen(network, IntStream.range(0, 8).boxed().toList()).clearSurvived(flowMw, open, () -> false);
            assertThat(open.stream())
                    .containsExactlyElementsOf(IntStream.range(0, SETS)
                            .filter(set -> !isFeasible(network, flowMw, set))
                            .boxed()
                            .toList());
            survived += SETS - open.cardinality();
        }
        assertThat(survived).isBetween(SETS / 2, 5 * SETS);
    }

    /** Whether Kirchhoff's laws and the ratings can hold with a set out, for the injections that some flows balance. */
    private static boolean isFeasible(Network network, double[] flowMw, int set) {
        Network.Branches branches = network.branches();
        Model model = new Model();
        List<Model.Row> balance = Stream.generate(model::row).limit(6).toList();
        int[] angle =
                IntStream.range(0, 6).map(bus -> model.variable(-50, 50, 0)).toArray();
        for (int branch = 0; branch < flowMw.length; branch++) {
            double mostMw = (set >> branch & 1) == 0 ? branches.ratingMva()[branch] : 0;
            int flow = model.variable(-mostMw, mostMw, 0);
            int given = model.variable(flowMw[branch], flowMw[branch], 0);
            balance.get(branches.from()[branch]).plus(flow).minus(given);
            balance.get(branches.to()[branch]).minus(flow).plus(given);
            if (mostMw > 0) {
                model.row()
                        .plus(branches.reactancePu()[branch] / 100, flow)
                        .minus(angle[branches.from()[branch]])
                        .plus(angle[branches.to()[branch]])
                        .equalTo(-Math.toRadians(branches.shiftDeg()[branch]));
            }
        }
        balance.forEach(row -> row.equalTo(0));
        try (Simplex simplex = new Simplex(model)) {
            return simplex.solve().exists();
        }
    }
}
