package org.gridhold.geo.gridded;

import java.io.Serializable;
import org.gridhold.api.hazard.Site;

/** The nodes at which a file has values, in rows and columns as it stores them. Node (r, c) has the number r × columns + c. */
public sealed interface Lattice extends Serializable permits AxesLattice, CurvedLattice {
    /** A place among the nodes, which stand at whole numbers. It may lie outside them, or be NaN. */
    record Spot(double row, double column) {
        /** The place a share of the way to another. */
        public Spot towards(Spot other, double share) {
            return new Spot(row + share * (other.row - row), column + share * (other.column - column));
        }
    }

    int rows();

    int columns();

    /** Whether the columns go round the Earth, so that the first follows the last. */
    default boolean wraps() {
        return false;
    }

    /** Where a position lies. */
    Spot locate(Site.Position position);

    /** The number of a node; -1 if there is none. */
    default long node(long row, long column) {
        long within = wraps() ? Math.floorMod(column, columns()) : column;
        return row < 0 || row >= rows() || within < 0 || within >= columns() ? -1 : row * columns() + within;
    }
}
