package org.gridhold.testing.files;

/** Nodes at equal steps of latitude and longitude, from the north-west. */
public record Extent(double northDeg, double westDeg, double stepDeg, int rows, int columns) {
    public double latitude(int row) {
        return northDeg - row * stepDeg;
    }

    public double longitude(int column) {
        return westDeg + column * stepDeg;
    }
}
