package org.gridhold.network;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The connected parts of a network, found again for each state without allocating. A dead bus is an island alone. */
public final class Islands {
    private final Network network;
    private final int[] order;
    private final int[] parent;
    private final int[] islandOf;
    private final int[] start;
    private final int[] members;
    private int count;

    /** Islands are numbered by their first bus, and list their buses in the network's order. */
    public Islands(Network network) {
        this(network, IntStream.range(0, network.buses().count()).toArray());
    }

    /** Islands list their buses in the given order. */
    public Islands(Network network, int[] order) {
        this.network = network;
        this.order = order;
        parent = new int[order.length];
        islandOf = new int[order.length];
        start = new int[order.length + 2];
        members = new int[order.length];
    }

    /** Finds the islands of a state. */
    public Islands find(GridState state) {
        for (int bus = 0; bus < parent.length; bus++) {
            parent[bus] = bus;
        }
        int[] from = network.branches().from();
        int[] to = network.branches().to();
        for (int branch = 0; branch < from.length; branch++) {
            if (parent[from[branch]] != parent[to[branch]] && state.isBranchLive(branch)) {
                int a = root(from[branch]);
                int b = root(to[branch]);
                parent[Math.max(a, b)] = Math.min(a, b);
            }
        }
        count = 0;
        Arrays.fill(start, 0);
        // A parent comes before its child, so its island is known by then.
        for (int bus = 0; bus < parent.length; bus++) {
            islandOf[bus] = parent[bus] == bus ? count++ : islandOf[parent[bus]];
            start[islandOf[bus] + 2]++;
        }
        for (int island = 0; island < count; island++) {
            start[island + 2] += start[island + 1];
        }
        for (int bus : order) {
            members[start[islandOf[bus] + 1]++] = bus;
        }
        return this;
    }

    public int count() {
        return count;
    }

    /** The island of a bus. */
    public int of(int bus) {
        return islandOf[bus];
    }

    public int size(int island) {
        return start[island + 1] - start[island];
    }

    /** The bus at a position in an island's list. */
    public int bus(int island, int position) {
        return members[start[island] + position];
    }

    /** A copy of an island's list. */
    public int[] buses(int island) {
        return Arrays.copyOfRange(members, start[island], start[island + 1]);
    }

    private int root(int bus) {
        int at = bus;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
