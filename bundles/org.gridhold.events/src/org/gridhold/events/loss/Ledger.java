package org.gridhold.events.loss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gridhold.api.Place;
import org.gridhold.api.RunContext;
import org.gridhold.model.meta.Family;
import org.gridhold.network.SolverStatistics;
import org.gridhold.storm.exposure.Exposure;

/** Sums losses by the place that suffers them and by the asset that causes them, and counts what fell short. One thread uses it. */
public final class Ledger {
    /**
     * The sums so far as plain data, without the zeros.
     *
     * @param unrepaired how many storms had not been repaired by the horizon
     */
    public record Page(int[] at, double[] values, SolverStatistics solved, int unrepaired) {}

    /** The places, and then each of {@link Exposure#FAMILIES}. */
    private static final int ACCOUNTS = 1 + Exposure.FAMILIES.size();

    /** Those of a {@link Loss}, and then the failures. */
    private static final int FIGURES = 5;

    private final boolean detailed;
    private final SolverStatistics solved = new SolverStatistics();
    private double[] values = new double[0];
    private int unrepaired;

    /** @param detailed false to keep the counts alone, which is quicker */
    public Ledger(boolean detailed) {
        this.detailed = detailed;
    }

    /** What a bus or a service area has lost, by its index in the grid. */
    public Loss sufferedAt(int place) {
        return loss(start(0, place));
    }

    /** The loss that an asset's failures have caused, with their repair. */
    public Loss causedBy(Family family, int asset) {
        return loss(start(family, asset));
    }

    /** How often an asset has failed. */
    public double failures(Family family, int asset) {
        int at = start(family, asset) + FIGURES - 1;
        return at < values.length ? values[at] : 0;
    }

    /** Adds another ledger's sums times a weight, and its counts as they are. */
    public void add(Page page, double weight) {
        for (int i = page.at.length - 1; i >= 0; i--) {
            makeRoom(page.at[i] - page.at[i] % FIGURES);
            values[page.at[i]] += weight * page.values[i];
        }
        solved.add(page.solved);
        unrepaired += page.unrepaired;
    }

    /** The sums so far. */
    public Page page() {
        int[] at = IntStream.range(0, values.length).filter(i -> values[i] != 0).toArray();
        return new Page(at, IntStream.of(at).mapToDouble(i -> values[i]).toArray(), solved, unrepaired);
    }

    /** Adds to a result how the states were solved, and warns of the storms, among so many, that were cut off. */
    public void reportCounts(long storms, RunContext context) {
        solved.report(context);
        if (unrepaired > 0) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            unrepaired + " of " + storms
                                    + " simulated trials had not been repaired by the horizon, so their losses are lower bounds",
                            "Raise horizon_h.");
        }
    }

    boolean isDetailed() {
        return detailed;
    }

    void count(SolverStatistics statistics, boolean repaired) {
        solved.add(statistics);
        unrepaired += repaired ? 0 : 1;
    }

    void suffer(int place, Loss loss) {
        enter(start(0, place), loss, 0);
    }

    void cause(Family family, int asset, Loss loss, int failures) {
        enter(start(family, asset), loss, failures);
    }

    private void enter(int start, Loss loss, int failures) {
        makeRoom(start);
        values[start] += loss.energyMwh();
        values[start + 1] += loss.customerHours();
        values[start + 2] += loss.lostLoadCost();
        values[start + 3] += loss.repairCost();
        values[start + 4] += failures;
    }

    private Loss loss(int start) {
        return start >= values.length
                ? Loss.NONE
                : new Loss(values[start], values[start + 1], values[start + 2], values[start + 3]);
    }

    private void makeRoom(int start) {
        if (start >= values.length) {
            values = Arrays.copyOf(values, Math.max(start + FIGURES, 2 * values.length));
        }
    }

    private static int start(Family family, int asset) {
        return start(1 + Exposure.FAMILIES.indexOf(family), asset);
    }

    private static int start(int account, int index) {
        return (index * ACCOUNTS + account) * FIGURES;
    }
}
