package org.gridhold.network.opf;

import org.gridhold.network.Network;
import org.gridhold.network.ac.OperatingPoint;
import org.gridhold.network.ac.Subgrid;

/**
 * Knows which buses were last solved together. The angles of buses that were in different islands have nothing to do with
 * each other, so they are turned into one frame before they serve as a start.
 */
final class AngleFrames {
    private final Network network;
    /** By bus; 0 if it has never been solved. */
    private final int[] frame;

    private int frames;

    AngleFrames(Network network) {
        this.network = network;
        frame = new int[network.buses().count()];
    }

    AngleFrames(AngleFrames other) {
        network = other.network;
        frame = other.frame.clone();
        frames = other.frames;
    }

    void solved(Subgrid grid) {
        frames++;
        for (int bus : grid.buses) {
            frame[bus] = grid.references.length == 1 ? frames : 0;
        }
    }

    /**
     * Turns the angles so that the first branch between any two frames carries nothing. A bus with no voltage takes its
     * neighbour's. Returns false if there is nothing to start from, or if DC links tie the subgrid's islands.
     */
    boolean join(Subgrid grid, OperatingPoint point) {
        double[] voltage = new double[2 * grid.size()];
        point.getVoltages(grid, voltage);
        int root = grid.size() - 1;
        while (root >= 0 && !isKnown(grid, voltage, root)) {
            root--;
        }
        if (root < 0 || grid.links.length > 0) {
            return false;
        }
        boolean[] joined = new boolean[grid.size()];
        int left = grid.size() - turn(grid, voltage, root, 0, joined);
        while (left > 0) {
            for (int b = 0; b < grid.from.length; b++) {
                if (joined[grid.from[b]] != joined[grid.to[b]]) {
                    boolean forward = joined[grid.from[b]];
                    int near = forward ? grid.from[b] : grid.to[b];
                    int far = forward ? grid.to[b] : grid.from[b];
                    double shiftRad = Math.toRadians(network.branches().shiftDeg()[grid.branches[b]]);
                    double angle = voltage[2 * near] + (forward ? -shiftRad : shiftRad);
                    if (isKnown(grid, voltage, far)) {
                        left -= turn(grid, voltage, far, angle - voltage[2 * far], joined);
                    } else {
                        voltage[2 * far] = angle;
                        voltage[2 * far + 1] = voltage[2 * near + 1];
                        joined[far] = true;
                        left--;
                    }
                }
            }
        }
        point.setVoltages(grid, voltage);
        return true;
    }

    /** Turns a bus and all that share its frame, and returns how many they are. */
    private int turn(Subgrid grid, double[] voltage, int member, double rad, boolean[] joined) {
        int count = 0;
        for (int bus = 0; bus < joined.length; bus++) {
            if (!joined[bus] && frame[grid.buses[bus]] == frame[grid.buses[member]] && isKnown(grid, voltage, bus)) {
                voltage[2 * bus] += rad;
                joined[bus] = true;
                count++;
            }
        }
        return count;
    }

    private boolean isKnown(Subgrid grid, double[] voltage, int bus) {
        return frame[grid.buses[bus]] != 0 && !Double.isNaN(voltage[2 * bus]);
    }
}
