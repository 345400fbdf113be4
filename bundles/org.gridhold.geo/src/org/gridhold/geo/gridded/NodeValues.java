package org.gridhold.geo.gridded;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Site;

/**
 * What is kept of a gridded file: its values at the nodes around a grid's assets, for each of some slices such as times and
 * members. NaN stands for a missing value. It is immutable once it has been filled.
 *
 * @param nodes their numbers, rising
 * @param values the slices of the first node, then those of the second, and so on
 */
public record NodeValues(Lattice lattice, Sampling sampling, long[] nodes, int slices, float[] values)
        implements Serializable {
    /** So many values take 240 MB. */
    public static final long MOST_VALUES = 60_000_000;

    /** A window with no more values than this is kept whole, so that lines which a study adds can be read too. */
    private static final long WHOLE_WINDOW = 4_000_000;
    /** In cells. A tower lies a hair beside the straight pieces that its route is traced by. */
    private static final double MARGIN = 0.02;

    /** How much of a site has values. */
    public enum Cover {
        WHOLE,
        /** Part of it, or all, lies on a missing value. */
        MISSING,
        /** Part of it, or all, lies outside the data. */
        OUTSIDE
    }

    /** Room for the values that some sites need, all of them missing. The exception says if they would not fit. */
    public static NodeValues around(
            List<Site> sites, Lattice lattice, Sampling sampling, int slices, Place place, String remedy)
            throws InputException {
        NodeSet wanted = new NodeSet();
        for (Site site : sites) {
            sampling.trace(lattice, site, true, spot -> {
                for (int corner = 0; corner < 4; corner++) {
                    Lattice.Spot near = new Lattice.Spot(
                            spot.row() + (corner < 2 ? MARGIN : -MARGIN),
                            spot.column() + (corner % 2 == 0 ? MARGIN : -MARGIN));
                    sampling.nodes(lattice, near, (node, weight) -> wanted.add(node));
                }
            });
            if (wanted.atLeast() * slices > MOST_VALUES) {
                break;
            }
        }
        long[] nodes = wanted.toArray();
        if ((long) nodes.length * slices > MOST_VALUES) {
            throw new InputException(
                    place,
                    "the grid needs more than " + MOST_VALUES / 1_000_000 + " million of the file's values",
                    remedy);
        }
        nodes = withWindow(nodes, lattice, slices);
        float[] values = new float[nodes.length * slices];
        Arrays.fill(values, Float.NaN);
        return new NodeValues(lattice, sampling, nodes, slices, values);
    }

    private static long[] withWindow(long[] nodes, Lattice lattice, int slices) {
        if (nodes.length == 0) {
            return nodes;
        }
        int columns = lattice.columns();
        // The window begins after the widest gap between columns, which on a world map need not be at its seam.
        long[] used = LongStream.of(nodes)
                .map(node -> node % columns)
                .distinct()
                .sorted()
                .toArray();
        long left = used[0];
        long width = used[used.length - 1] - left + 1;
        for (int i = 1; i < used.length && lattice.wraps(); i++) {
            if (columns - (used[i] - used[i - 1]) + 1 < width) {
                left = used[i];
                width = columns - (used[i] - used[i - 1]) + 1;
            }
        }
        long top = nodes[0] / columns;
        long count = (nodes[nodes.length - 1] / columns - top + 1) * width;
        long firstColumn = left;
        long across = width;
        return count > WHOLE_WINDOW / slices
                ? nodes
                : LongStream.range(0, count)
                        .map(i -> lattice.node(top + i / across, firstColumn + i % across))
                        .sorted()
                        .toArray();
    }

    /** The highest value along a site in each of some slices. What is missing or outside counts as 0. */
    public double[] highest(Site site, int firstSlice, int count) {
        double[] highest = new double[count];
        double[] here = new double[count];
        sampling.spots(lattice, site, spot -> {
            read(spot, firstSlice, here);
            for (int i = 0; i < count; i++) {
                highest[i] = here[i] > highest[i] ? here[i] : highest[i];
            }
        });
        return highest;
    }

    /** Whether a site has values everywhere, in every slice. */
    public Cover cover(Site site) {
        Set<Cover> found = EnumSet.of(Cover.WHOLE);
        sampling.spots(
                lattice,
                site,
                spot -> sampling.nodes(lattice, spot, (node, weight) -> {
                    int index = Arrays.binarySearch(nodes, node);
                    if (index < 0) {
                        found.add(Cover.OUTSIDE);
                    }
                    for (int slice = 0; index >= 0 && slice < slices; slice++) {
                        if (Float.isNaN(values[index * slices + slice])) {
                            found.add(Cover.MISSING);
                        }
                    }
                }));
        return Collections.max(found);
    }

    /** Whether a position lies within the lattice. */
    public boolean reaches(Site.Position position) {
        boolean[] inside = {true};
        sampling.nodes(lattice, lattice.locate(position), (node, weight) -> inside[0] &= node >= 0);
        return inside[0];
    }

    /** Fills an array with the values at a spot, from one slice on; NaN where one is missing or the spot is outside. */
    public void read(Lattice.Spot spot, int firstSlice, double[] into) {
        Arrays.fill(into, 0);
        sampling.nodes(lattice, spot, (node, weight) -> {
            int index = Arrays.binarySearch(nodes, node);
            for (int i = 0; i < into.length; i++) {
                into[i] += index < 0 ? Double.NaN : weight * values[index * slices + firstSlice + i];
            }
        });
    }
}
