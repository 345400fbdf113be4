package org.gridhold.feeder.storm;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Feeds the zones that are cut off from ties and islands, block by block. One thread uses it. */
final class BackupSupply {
    private static final int NONE = -1;

    private final ZoneTree tree;
    private final List<BackupSource> sources;
    /** By zone that is cut off: the top zone of its block. The arrays after it are by that top. */
    private final int[] block;

    private final double[] kw;
    private final double[] weight;
    private final int[] firstBelow;
    private final int[] nextBeside;
    private final Supply[] fed;
    private final PriorityQueue<Integer> neighbours;

    BackupSupply(StormFeeders network) {
        tree = network.zones();
        sources = network.sources();
        block = new int[tree.size()];
        kw = new double[tree.size()];
        weight = new double[tree.size()];
        firstBelow = new int[tree.size()];
        nextBeside = new int[tree.size()];
        fed = new Supply[tree.size()];
        neighbours = new PriorityQueue<>(Comparator.<Integer, Boolean>comparing(top -> kw[top] > 0)
                .thenComparing((a, b) -> Tolerance.compare(weight[b], weight[a]))
                .thenComparingInt(top -> tree.deviceRow()[top]));
    }

    /**
     * Turns {@link Supply#CUT_OFF} into a tie or an island wherever one reaches, in a range of zones that no cut-off zone
     * outside it adjoins.
     *
     * @param usable the sources that can be used, which all stand in zones that are cut off; ties first
     * @param manual whether manual devices can be opened yet
     * @param carriedKw by source, which this fills in
     */
    void feed(Supply[] supply, int from, int before, int[] usable, boolean manual, double[] carriedKw) {
        for (int zone = from; zone < before; zone++) {
            if (supply[zone] == Supply.CUT_OFF) {
                addToBlock(zone, supply[tree.parent()[zone]] == Supply.CUT_OFF, manual);
            }
        }
        for (Supply kind : List.of(Supply.TIE, Supply.ISLAND)) {
            // Every source takes its own block before any grows.
            int[] started = new int[usable.length];
            int count = 0;
            for (int source : usable) {
                if (sources.get(source).kind() == kind
                        && take(source, block[sources.get(source).zone()], carriedKw)) {
                    started[count++] = source;
                }
            }
            for (int i = 0; i < count; i++) {
                grow(started[i], supply, carriedKw);
            }
        }
        for (int zone = from; zone < before; zone++) {
            supply[zone] = supply[zone] == Supply.CUT_OFF ? fed[block[zone]] : supply[zone];
        }
    }

    private void addToBlock(int zone, boolean parentCutOff, boolean manual) {
        int above = parentCutOff ? block[tree.parent()[zone]] : NONE;
        if (parentCutOff && !manual && !tree.remote()[zone]) {
            block[zone] = above;
        } else {
            block[zone] = zone;
            kw[zone] = 0;
            weight[zone] = 0;
            firstBelow[zone] = NONE;
            fed[zone] = Supply.CUT_OFF;
            if (parentCutOff) {
                nextBeside[zone] = firstBelow[above];
                firstBelow[above] = zone;
            }
        }
        kw[block[zone]] += tree.kw()[zone];
        weight[block[zone]] += tree.weight()[zone];
    }

    private boolean take(int source, int top, double[] carriedKw) {
        boolean fits = fed[top] == Supply.CUT_OFF
                && Tolerance.isAtMost(
                        carriedKw[source] + kw[top], sources.get(source).capacityKw());
        if (fits) {
            fed[top] = sources.get(source).kind();
            carriedKw[source] += kw[top];
        }
        return fits;
    }

    /** A block that does not fit now never will, since the spare capacity only falls. */
    private void grow(int source, Supply[] supply, double[] carriedKw) {
        offerNeighbours(block[sources.get(source).zone()], supply);
        while (!neighbours.isEmpty()) {
            int top = neighbours.remove();
            if (take(source, top, carriedKw)) {
                offerNeighbours(top, supply);
            }
        }
    }

    private void offerNeighbours(int top, Supply[] supply) {
        if (supply[tree.parent()[top]] == Supply.CUT_OFF) {
            neighbours.add(block[tree.parent()[top]]);
        }
        for (int below = firstBelow[top]; below != NONE; below = nextBeside[below]) {
            neighbours.add(below);
        }
    }
}
