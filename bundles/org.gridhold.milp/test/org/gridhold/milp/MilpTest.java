package org.gridhold.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.gridhold.milp.Solution.Ending;
import org.junit.jupiter.api.Test;

class MilpTest {
    private static final Limits EXACT = Limits.of(0, 600, () -> false);

    @Test
    void knapsacksEqualExhaustiveSearch() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 20; round++) {
            double[] worth = random.doubles(10).toArray();
            double[] weight = random.doubles(10).toArray();
            Model model = new Model();
            Model.Row sack = model.row();
            IntStream.range(0, 10).forEach(i -> sack.plus(weight[i], model.binary(-worth[i])));
            sack.atMost(2);
            double best = IntStream.range(0, 1024)
                    .filter(set -> sum(weight, set) <= 2)
                    .mapToDouble(set -> sum(worth, set))
                    .max()
                    .orElseThrow();
            Solution solution = new Milp(model).solve(EXACT);
            assertThat(solution.objective()).isCloseTo(-best, within(1e-9));
            assertThat(new Milp(model).diveFirst().solve(EXACT).objective()).isCloseTo(-best, within(1e-9));
            Solution rough = new Milp(model).diveFirst().solve(EXACT.withGap(0.2));
            assertThat(-best).isBetween(rough.bound() - 1e-9, rough.objective() + 1e-9);
            assertThat(rough.objective()).isLessThan(-best / 1.21);
            assertThat(solution.bound()).isCloseTo(-best, within(1e-5));
        }
    }

    @Test
    void aDiveRoundsCountsWithinTheirBounds() {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 20; round++) {
            double[] price = random.doubles(5, 1, 2).toArray();
            double[] size = random.doubles(5, 1, 2).toArray();
            Model model = new Model();
            Model.Row cover = model.row();
            IntStream.range(0, 5).forEach(i -> cover.plus(size[i], model.count(3, price[i])));
            cover.atLeast(12);
            // Each count is two bits: the low ones are the first five, and the high ones the next five.
            double best = IntStream.range(0, 1024)
                    .filter(bits -> sum(size, bits & 31) + 2 * sum(size, bits >> 5) >= 12)
                    .mapToDouble(bits -> sum(price, bits & 31) + 2 * sum(price, bits >> 5))
                    .min()
                    .orElseThrow();
            for (double gap : new double[] {0, 0.02, 0.3}) {
                Solution solution = new Milp(model).diveFirst().solve(EXACT.withGap(gap));
                assertThat(best).isBetween(solution.bound() - 1e-9, solution.objective() + 1e-9);
                assertThat(solution.objective() * (1 - gap)).isLessThan(best + 1e-9);
            }
        }
    }

    @Test
    void theSimplexFollowsChangesToTheModel() {
        Model model = new Model();
        int cheap = model.variable(0, 3, 1);
        int dear = model.variable(0, 10, 5);
        int demand = model.row().plus(cheap).plus(dear).equalTo(4);
        try (Simplex simplex = new Simplex(model)) {
            assertThat(simplex.solve().values()).containsExactly(3, 1);
            model.row().plus(cheap).minus(dear).atMost(0);
            assertThat(simplex.solve().objective()).isEqualTo(12);
            model.setCost(cheap, 9);
            assertThat(simplex.solve().objective()).isEqualTo(20);
            model.setRowBounds(demand, 14, 14);
            assertThat(simplex.solve().ending()).isEqualTo(Ending.INFEASIBLE);
        }
    }

    @Test
    void aStoppedSearchKeepsItsBestSolutionAndBound() {
        long cancelAt = System.nanoTime() + 1_500_000_000L;
        Solution cancelled = new Milp(marketSplit()).solve(Limits.of(0, 600, () -> System.nanoTime() > cancelAt));
        assertThat(cancelled.ending()).isEqualTo(Ending.CANCELLED);
        assertThat(cancelled.exists()).isTrue();
        assertThat(cancelled.bound()).isBetween(-1e-6, cancelled.objective());
        assertThat(new Milp(marketSplit()).solve(Limits.of(0, 0.2, () -> false)).ending())
                .isEqualTo(Ending.TIME_LIMIT);
    }

    @Test
    void aSearchThatIsStoppedInsideARelaxationLeavesNoThreadBehind() throws InterruptedException {
        Model model = slowRelaxation();
        assertThat(new Milp(model)
                        .tune("presolve", "off")
                        .solve(Limits.of(0, 1, () -> false))
                        .ending())
                .isEqualTo(Ending.TIME_LIMIT);
        assertSolverThreadsEnd();
        long cancelAt = System.nanoTime() + 1_000_000_000L;
        assertThat(new Milp(model)
                        .tune("presolve", "off")
                        .diveFirst()
                        .solve(Limits.of(0, 600, () -> System.nanoTime() > cancelAt))
                        .ending())
                .isEqualTo(Ending.CANCELLED);
        assertSolverThreadsEnd();
    }

    @Test
    void noSearchStartsWhileTooManyStoppedOnesStillRun() throws InterruptedException {
        Semaphore end = new Semaphore(0);
        Stragglers stragglers = new Stragglers(2);
        stragglers.add(Thread.ofPlatform().daemon().start(end::acquireUninterruptibly));
        assertThat(stragglers.awaitRoom(Limits.of(0, 0.1, () -> false))).isTrue();
        stragglers.add(Thread.ofPlatform().daemon().start(end::acquireUninterruptibly));
        assertThat(stragglers.awaitRoom(Limits.of(0, 0.1, () -> false))).isFalse();
        assertThat(stragglers.awaitRoom(Limits.of(0, 600, () -> true))).isFalse();
        end.release(2);
        assertThat(stragglers.awaitRoom(Limits.of(0, 30, () -> false))).isTrue();
    }

    @Test
    void theDualHasTheSameOptimum() {
        SplittableRandom random = new SplittableRandom(3);
        for (int round = 0; round < 20; round++) {
            Model model = new Model();
            IntStream.range(0, 6).forEach(i -> model.variable(-random.nextDouble(), i, random.nextDouble(-1, 1)));
            for (int i = 0; i < 4; i++) {
                Model.Row row = model.row();
                IntStream.range(0, 6).forEach(variable -> row.plus(random.nextDouble(-1, 1), variable));
                row.between(i == 0 ? -Model.INFINITY : i == 1 ? 0 : -0.3, i == 1 ? 0 : 0.2);
            }
            assertThat(-new Milp(Dual.of(model).model()).solve(EXACT).objective())
                    .isCloseTo(new Milp(model).solve(EXACT).objective(), within(1e-8));
        }
    }

    @Test
    void writesMps() {
        Model model = new Model();
        int on = model.binary(7);
        model.setName(on, "unit 1");
        model.row().plus(3, on).plus(model.free()).atLeast(2);
        assertThat(new String(model.toMps(), StandardCharsets.US_ASCII))
                .containsPattern("unit_1 +Obj +7")
                .contains("'INTORG'", "x1", "ENDATA");
    }

    /** Cornuéjols and Dawande's problem: solutions are easy to find, and a proof takes days. */
    private static Model marketSplit() {
        SplittableRandom random = new SplittableRandom(2);
        Model model = new Model();
        IntStream.range(0, 60).forEach(i -> model.binary(0));
        for (int product = 0; product < 7; product++) {
            int[] amounts = random.ints(60, 0, 100).toArray();
            Model.Row row = model.row().plus(model.variable(0, 1e4, 1)).minus(model.variable(0, 1e4, 1));
            IntStream.range(0, 60).forEach(i -> row.plus(amounts[i], i));
            row.equalTo(IntStream.of(amounts).sum() / 2);
        }
        return model;
    }

    /** A random packing problem whose relaxation alone takes minutes. */
    private static Model slowRelaxation() {
        SplittableRandom random = new SplittableRandom(4);
        Model model = new Model();
        IntStream.range(0, 8000).forEach(i -> model.binary(-random.nextDouble(1, 2)));
        for (int i = 0; i < 6000; i++) {
            Model.Row row = model.row();
            random.ints(0, 8000).distinct().limit(20).forEach(variable -> row.plus(random.nextDouble(), variable));
            row.atMost(3);
        }
        return model;
    }

    private static void assertSolverThreadsEnd() throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            assertThat(!thread.getName().equals("Gridhold solver") || thread.join(Duration.ofSeconds(10)))
                    .isTrue();
        }
    }

    private static double sum(double[] values, int set) {
        return IntStream.range(0, values.length)
                .filter(i -> (set >> i & 1) == 1)
                .mapToDouble(i -> values[i])
                .sum();
    }
}
