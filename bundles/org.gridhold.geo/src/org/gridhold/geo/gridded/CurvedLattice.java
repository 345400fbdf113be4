package org.gridhold.geo.gridded;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.gridhold.api.hazard.Site;

/** A lattice that lists the position of every node, in whatever projection. It must be smooth, and have two rows and columns at least. */
public record CurvedLattice(int rows, int columns, float[] latitudes, float[] longitudes) implements Lattice {
    private static final int MOST_STEPS = 50;

    /** By Newton's method on the bilinear map of each cell, from the middle of the lattice. */
    @Override
    public Spot locate(Site.Position position) {
        double row = rows / 2.0;
        double column = columns / 2.0;
        for (int step = 0; step < MOST_STEPS; step++) {
            int top = Math.clamp((long) Math.floor(row), 0, rows - 2);
            int left = Math.clamp((long) Math.floor(column), 0, columns - 2);
            int node = top * columns + left;
            double down = row - top;
            double across = column - left;
            double[] north = bilinear(i -> latitudes[i] - position.latitudeDeg(), node, down, across);
            double shift = Math.IEEEremainder(longitudes[node] - position.longitudeDeg(), 360);
            double[] east = bilinear(
                    i -> shift + Math.IEEEremainder((double) longitudes[i] - longitudes[node], 360),
                    node,
                    down,
                    across);
            double determinant = north[1] * east[2] - north[2] * east[1];
            double byRows = (north[2] * east[0] - north[0] * east[2]) / determinant;
            double byColumns = (north[0] * east[1] - north[1] * east[0]) / determinant;
            if (Math.abs(byRows) + Math.abs(byColumns) < 1e-6) {
                return new Spot(row + byRows, column + byColumns);
            }
            // A position outside keeps pushing at the edge, and never settles.
            row = Math.clamp(row + byRows, -1, rows);
            column = Math.clamp(column + byColumns, -1, columns);
        }
        return new Spot(Double.NaN, Double.NaN);
    }

    /** The value within a cell, and its slopes along the rows and the columns. */
    private double[] bilinear(IntToDoubleFunction value, int node, double down, double across) {
        double first = value.applyAsDouble(node);
        double byRow = value.applyAsDouble(node + columns) - first;
        double byColumn = value.applyAsDouble(node + 1) - first;
        double twist = value.applyAsDouble(node + columns + 1) - first - byRow - byColumn;
        return new double[] {
            first + down * byRow + across * byColumn + down * across * twist,
            byRow + across * twist,
            byColumn + down * twist
        };
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CurvedLattice lattice
                && lattice.rows == rows
                && Arrays.equals(lattice.latitudes, latitudes)
                && Arrays.equals(lattice.longitudes, longitudes);
    }

    @Override
    public int hashCode() {
        return 31 * rows + columns;
    }
}
