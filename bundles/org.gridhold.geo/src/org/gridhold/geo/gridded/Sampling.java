package org.gridhold.geo.gridded;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.gridhold.api.hazard.Site;

/** How a lattice is read between its nodes. */
public enum Sampling {
    /** Each node stands for the cell around it, as in a map of flood depth. */
    CELL(0.5),
    /** Values run straight from node to node. */
    BILINEAR(0);

    /** A route is taken to be straight in the lattice over this length. */
    private static final double STRAIGHT_KM = 1;
    /** Stored coordinates are rounded, so a site this far beyond the last node still counts as on it. */
    private static final double EDGE = 1e-3;

    /** Takes one node of a reading. The node is -1 if the reading lies outside the lattice. */
    @FunctionalInterface
    public interface Weighted {
        void accept(long node, double weight);
    }

    /** Where the formula changes, between one node and the next. */
    private final double border;

    Sampling(double border) {
        this.border = border;
    }

    /** The nodes whose weighted sum is the value at a spot. */
    public void nodes(Lattice lattice, Lattice.Spot spot, Weighted sink) {
        if (!Double.isFinite(spot.row() + spot.column())) {
            sink.accept(-1, 1);
        } else if (this == CELL) {
            sink.accept(lattice.node(Math.round(spot.row()), Math.round(spot.column())), 1);
        } else {
            double row = snapped(spot.row(), lattice.rows());
            double column = snapped(spot.column(), lattice.columns());
            long top = (long) Math.floor(row);
            long left = (long) Math.floor(column);
            for (int corner = 0; corner < 4; corner++) {
                double weight = (corner < 2 ? 1 - (row - top) : row - top)
                        * (corner % 2 == 0 ? 1 - (column - left) : column - left);
                if (weight > 0) {
                    sink.accept(lattice.node(top + corner / 2, left + corner % 2), weight);
                }
            }
        }
    }

    /** The spots at which a site is read: its ends and bends, and between them in every cell that its route crosses. */
    public void spots(Lattice lattice, Site site, Consumer<Lattice.Spot> sink) {
        trace(lattice, site, this == BILINEAR, sink);
    }

    /** Those spots, and where the route passes from cell to cell if {@code borders} is true. */
    void trace(Lattice lattice, Site site, boolean borders, Consumer<Lattice.Spot> sink) {
        List<Site.Position> route = site.route();
        if (route.isEmpty()) {
            return;
        }
        Lattice.Spot from = lattice.locate(route.getFirst());
        sink.accept(from);
        for (int leg = 1; leg < route.size(); leg++) {
            int pieces = (int) Math.ceil(route.get(leg - 1).distanceKm(route.get(leg)) / STRAIGHT_KM);
            for (int piece = 1; piece <= pieces; piece++) {
                Lattice.Spot to = lattice.locate(route.get(leg - 1).towards(route.get(leg), (double) piece / pieces));
                boolean crossed = cross(lattice, from, to, borders, sink);
                if (crossed || piece == pieces) {
                    sink.accept(to);
                }
                from = to;
            }
        }
    }

    /** Whether the piece leaves its cell. */
    private boolean cross(
            Lattice lattice, Lattice.Spot from, Lattice.Spot end, boolean borders, Consumer<Lattice.Spot> sink) {
        Lattice.Spot to = lattice.wraps()
                ? new Lattice.Spot(
                        end.row(), from.column() + Math.IEEEremainder(end.column() - from.column(), lattice.columns()))
                : end;
        if (!Double.isFinite(from.row() + from.column() + to.row() + to.column())) {
            return true;
        }
        double[] shares = DoubleStream.concat(
                        crossings(from.row(), to.row(), lattice.rows()),
                        crossings(from.column(), to.column(), lattice.columns()))
                .sorted()
                .toArray();
        for (int i = 0; i < shares.length; i++) {
            if (borders) {
                sink.accept(from.towards(to, shares[i]));
            }
            if (i + 1 < shares.length) {
                sink.accept(from.towards(to, (shares[i] + shares[i + 1]) / 2));
            }
        }
        return shares.length > 0;
    }

    /** The shares of the way from one index to another at which a cell of the lattice ends. */
    private DoubleStream crossings(double from, double to, int count) {
        long first = (long) Math.max(-2, Math.floor(Math.min(from, to) - border) + 1);
        long last = (long) Math.min(count + 1.0, Math.floor(Math.max(from, to) - border));
        return LongStream.rangeClosed(first, last).mapToDouble(index -> (index + border - from) / (to - from));
    }

    private static double snapped(double index, int count) {
        double within = Math.clamp(index, 0, count - 1.0);
        return Math.abs(index - within) < EDGE ? within : index;
    }
}
