package org.gridhold.network.opf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.Numbers;
import org.gridhold.network.ac.Subgrid;

/**
 * Why a subgrid has no solution as it stands.
 *
 * @param buses where the trouble lies, the worst first
 * @param text the limit that cannot be met, and by how much, as a clause
 */
public record InfeasibilityDiagnosis(int[] buses, String text) {
    private static final int SHOWN = 3;

    /** Reads the elastic controls of the attempt that came nearest. */
    static InfeasibilityDiagnosis of(Attempt<?> attempt) {
        Programme programme = attempt.problem().programme;
        Subgrid grid = programme.grid;
        double[] x = attempt.run().x;
        if (attempt.ending() == InteriorPoint.Ending.FAILED) {
            double[] residual = new double[programme.rows];
            programme.evaluate(x, residual, new double[3 * programme.limits.length]);
            int worst = highest(IntStream.range(0, programme.balances), at -> Math.abs(residual[at]))
                    .findFirst()
                    .orElseThrow();
            return new InfeasibilityDiagnosis(
                    new int[] {grid.buses[worst / 2]},
                    "the optimiser did not converge from any start; after " + attempt.run().iterations
                            + " iterations the worst mismatch is "
                            + Numbers.brief(Math.abs(residual[worst]) * grid.network.baseMva()) + " MVA, at "
                            + busName(grid, worst / 2));
        }
        double notable = Math.min(1e-2, 1.0 / x.length) * attempt.shortfall();
        int[] stretched = highest(
                        IntStream.range(programme.firstElastic, x.length).filter(j -> x[j] >= notable), j -> x[j])
                .toArray();
        List<Integer> buses = new ArrayList<>();
        IntStream.of(stretched).map(j -> programme.row[2 * j]).forEach(at -> {
            if (at < programme.balances) {
                buses.add(at / 2);
            } else {
                buses.add(grid.from[programme.limits[at - programme.balances].branch()]);
                buses.add(grid.to[programme.limits[at - programme.balances].branch()]);
            }
        });
        String text = IntStream.of(stretched)
                        .limit(SHOWN)
                        .mapToObj(j -> describe(programme, j, x[j]))
                        .collect(Collectors.joining(", and "))
                + (stretched.length > SHOWN ? ", with " + (stretched.length - SHOWN) + " more" : "")
                + binding(attempt);
        return new InfeasibilityDiagnosis(
                buses.stream().distinct().mapToInt(bus -> grid.buses[bus]).toArray(), text);
    }

    private static String describe(Programme programme, int control, double amount) {
        Subgrid grid = programme.grid;
        int at = programme.row[2 * control];
        double base = grid.network.baseMva();
        if (at < programme.balances) {
            return busName(grid, at / 2)
                    + (programme.effect[2 * control] < 0 ? " lacks " : " cannot get rid of ")
                    + Numbers.brief(amount * base)
                    + (at % 2 == 0 ? " MW" : " Mvar");
        }
        Programme.Limit limit = programme.limits[at - programme.balances];
        return branchName(grid, limit)
                + (Programme.flowOf(limit) < 0
                        ? " passes its angle limit by " + Numbers.brief(Math.toDegrees(amount)) + " degrees"
                        : " exceeds its rating by "
                                + Numbers.brief(base
                                        * (Math.sqrt(limit.value() * (limit.value() + 2 * amount)) - limit.value()))
                                + " MVA at "
                                + busName(
                                        grid,
                                        (limit.what() == Programme.Bounded.FROM_END ? grid.from : grid.to)
                                                [limit.branch()]));
    }

    /** The voltage limit or the rating whose easing by one per cent would help most; or else the units' limits. */
    private static String binding(Attempt<?> attempt) {
        Programme programme = attempt.problem().programme;
        InteriorPoint run = attempt.run();
        IntToDoubleFunction help = i -> i < programme.balances
                ? Math.abs(run.gradient[i])
                : run.y[i] * Math.abs(programme.limits[i - programme.balances].value());
        double notable = 0.01 * programme.cost[programme.firstElastic] * Math.min(1, attempt.shortfall());
        return highest(
                        IntStream.range(0, programme.rows)
                                .filter(i -> (i >= programme.balances || programme.reactive && i % 2 == 1)
                                        && help.applyAsDouble(i) > notable),
                        help)
                .mapToObj(i -> i < programme.balances
                        ? ", with " + busName(programme.grid, i / 2) + " at its "
                                + (run.gradient[i] > 0 ? "lowest" : "highest") + " voltage of "
                                + Numbers.brief(run.x[i]) + " p.u"
                        : ", with " + branchName(programme.grid, programme.limits[i - programme.balances])
                                + " at its limit")
                .findFirst()
                .orElse(", with the units at their limits");
    }

    private static IntStream highest(IntStream indices, IntToDoubleFunction value) {
        return indices.boxed()
                .sorted(Comparator.comparingDouble(i -> -value.applyAsDouble(i)))
                .mapToInt(Integer::intValue);
    }

    private static String busName(Subgrid grid, int bus) {
        return "bus " + grid.network.buses().ids().get(grid.buses[bus]);
    }

    private static String branchName(Subgrid grid, Programme.Limit limit) {
        return "branch " + grid.network.branches().ids().get(grid.branches[limit.branch()]);
    }
}
