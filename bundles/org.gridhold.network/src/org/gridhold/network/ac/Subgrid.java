package org.gridhold.network.ac;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.OperatingConditions;
import org.gridhold.network.sparse.Fill;
import org.gridhold.network.topology.Topology;

/** Some whole islands of one state, numbered afresh in the order of elimination, so that a solve costs only their size. */
public final class Subgrid {
    public final Network network;
    /** The network's index of each bus, and of each live branch, unit and carrying DC link, and of each load. */
    public final int[] buses;

    public final int[] branches;
    public final int[] units;
    public final int[] links;
    public final int[] loads;
    /** The ends of each branch, in the new numbers. */
    public final int[] from;

    public final int[] to;
    /** The last bus of each island. */
    public final int[] references;

    private final OperatingConditions conditions;
    private final int[] local;
    private Fill fill;

    /**
     * @param islands listed in the topology's order
     * @param group the islands to take
     * @param links the DC links among them
     */
    public Subgrid(Network network, Topology topology, GridState state, Islands islands, int[] group, int[] links) {
        this.network = network;
        this.links = links;
        conditions = state.conditions();
        buses = group.length == 1
                ? islands.buses(group[0])
                : IntStream.of(topology.elimination().order())
                        .filter(bus -> Arrays.binarySearch(group, islands.of(bus)) >= 0)
                        .toArray();
        local = numbered(network, buses);
        branches = topology.branchesFrom().of(buses, state::isBranchLive);
        units = topology.unitsAt().of(buses, state::isUnitLive);
        loads = topology.loadsAt().of(buses, load -> true);
        from = ends(network.branches().from());
        to = ends(network.branches().to());
        references = new int[group.length];
        Arrays.setAll(references, i -> local[islands.bus(group[i], islands.size(group[i]) - 1)]);
    }

    private Subgrid(Subgrid whole, IntPredicate taken) {
        network = whole.network;
        conditions = whole.conditions;
        links = new int[0];
        buses = IntStream.range(0, whole.size())
                .filter(taken)
                .map(bus -> whole.buses[bus])
                .toArray();
        local = numbered(network, buses);
        branches = IntStream.range(0, whole.from.length)
                .filter(b -> taken.test(whole.from[b]) && taken.test(whole.to[b]))
                .map(b -> whole.branches[b])
                .toArray();
        units = IntStream.of(whole.units)
                .filter(unit -> taken.test(whole.local[network.units().bus()[unit]]))
                .toArray();
        loads = IntStream.of(whole.loads)
                .filter(load -> taken.test(whole.local[network.loads().bus()[load]]))
                .toArray();
        from = ends(network.branches().from());
        to = ends(network.branches().to());
        references = IntStream.of(fill().roots()).distinct().toArray();
    }

    /** Some of the buses, given by their new numbers, with the branches among them and no DC links. */
    public Subgrid part(IntPredicate taken) {
        return new Subgrid(this, taken);
    }

    /** By the network's index, as are the next three. */
    public double demandMw(int load) {
        return conditions.loadFactor(load) * network.loads().demandMw()[load];
    }

    public double demandMvar(int load) {
        return conditions.loadFactor(load) * network.loads().demandMvar()[load];
    }

    public double maxMw(int unit) {
        return conditions.availability(unit) * network.units().maxMw()[unit];
    }

    public double limitMva(int branch) {
        return Math.min(network.branches().ratingMva()[branch], conditions.limitMva(branch));
    }

    /** A value that is equal for subgrids that pose the same problem. */
    public List<Buffer> key() {
        return List.of(
                IntBuffer.wrap(buses),
                IntBuffer.wrap(branches),
                IntBuffer.wrap(units),
                IntBuffer.wrap(links),
                DoubleBuffer.wrap(
                        IntStream.of(loads).mapToDouble(conditions::loadFactor).toArray()),
                DoubleBuffer.wrap(IntStream.of(units)
                        .mapToDouble(conditions::availability)
                        .toArray()),
                DoubleBuffer.wrap(
                        IntStream.of(branches).mapToDouble(conditions::limitMva).toArray()));
    }

    public int size() {
        return buses.length;
    }

    /** Whether a bus of the network is one of its own. */
    public boolean contains(int bus) {
        return buses[local[bus]] == bus;
    }

    /** The new number of one of its buses. */
    public int local(int bus) {
        return local[bus];
    }

    /** The most that a step in the voltages moves a magnitude, or the angle across a branch. */
    public double longestMove(double[] step) {
        double longest = 0;
        for (int bus = 0; bus < buses.length; bus++) {
            longest = Math.max(longest, Math.abs(step[2 * bus + 1]));
        }
        for (int b = 0; b < from.length; b++) {
            longest = Math.max(longest, Math.abs(step[2 * from[b]] - step[2 * to[b]]));
        }
        return longest;
    }

    /** The pattern of a factor, with an edge for each branch and link. */
    public Fill fill() {
        if (fill == null) {
            fill = Fill.of(
                    buses.length,
                    withLinks(from, network.links().from()),
                    withLinks(to, network.links().to()));
        }
        return fill;
    }

    private static int[] numbered(Network network, int[] buses) {
        int[] local = new int[network.buses().count()];
        for (int i = 0; i < buses.length; i++) {
            local[buses[i]] = i;
        }
        return local;
    }

    private int[] ends(int[] busOfBranch) {
        int[] ends = new int[branches.length];
        Arrays.setAll(ends, b -> local[busOfBranch[branches[b]]]);
        return ends;
    }

    private int[] withLinks(int[] ends, int[] linkEnds) {
        int[] all = Arrays.copyOf(ends, ends.length + links.length);
        for (int i = 0; i < links.length; i++) {
            all[ends.length + i] = local[linkEnds[links[i]]];
        }
        return all;
    }
}
