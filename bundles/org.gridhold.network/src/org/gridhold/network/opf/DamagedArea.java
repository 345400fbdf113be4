package org.gridhold.network.opf;

import java.util.Optional;
import java.util.stream.IntStream;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.ac.Subgrid;

/**
 * The part of a large island that lies near its outages, with the rest replaced by free injections at the boundary. That
 * only eases the problem. So if the area has no solution, nor has the island, and it takes far less time to find that out.
 *
 * @param boundaryMva for each of the area's buses, what the branches that were cut off could carry
 */
record DamagedArea(Subgrid grid, double[] boundaryMva) {
    static Optional<DamagedArea> of(Subgrid island, GridState state) {
        if (island.size() < Network.LARGE_BUSES || island.links.length > 0) {
            return Optional.empty();
        }
        boolean[] inside = nearOutages(island, state);
        addSmallPieces(island, inside);
        Subgrid area = island.part(bus -> inside[bus]);
        if (area.size() == 0 || 3 * area.size() > island.size()) {
            return Optional.empty();
        }
        double[] boundaryMva = new double[area.size()];
        for (int b = 0; b < island.from.length; b++) {
            if (inside[island.from[b]] != inside[island.to[b]]) {
                int bus = island.buses[inside[island.from[b]] ? island.from[b] : island.to[b]];
                boundaryMva[area.local(bus)] += island.limitMva(island.branches[b]);
            }
        }
        return Optional.of(new DamagedArea(area, boundaryMva));
    }

    /** The ends of the branches that are out, and their neighbours. */
    private static boolean[] nearOutages(Subgrid island, GridState state) {
        Network.Branches branches = island.network.branches();
        boolean[] near = new boolean[island.size()];
        IntStream.range(0, branches.count())
                .filter(branch -> branches.inService()[branch] && !state.isBranchLive(branch))
                .flatMap(branch -> IntStream.of(branches.from()[branch], branches.to()[branch]))
                .filter(island::contains)
                .forEach(bus -> near[island.local(bus)] = true);
        boolean[] ends = near.clone();
        for (int b = 0; b < island.from.length; b++) {
            near[island.from[b]] |= ends[island.to[b]];
            near[island.to[b]] |= ends[island.from[b]];
        }
        return near;
    }

    /** A free injection in place of a spur would hide the very trouble that is looked for. */
    private static void addSmallPieces(Subgrid island, boolean[] inside) {
        Subgrid rest = island.part(bus -> !inside[bus]);
        int[] root = rest.fill().roots();
        int[] size = new int[root.length];
        IntStream.of(root).forEach(last -> size[last]++);
        for (int bus = 0; bus < root.length; bus++) {
            inside[island.local(rest.buses[bus])] = size[root[bus]] < Network.LARGE_BUSES;
        }
    }
}
