package org.gridhold.geo.gridded;

import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The coordinates of a lattice's rows or columns. They rise or fall, evenly or not. */
public sealed interface Ticks extends Serializable {
    int count();

    /** One coordinate. */
    double at(int index);

    /** The fractional index of a coordinate. Beyond the ends, the last spacing goes on. */
    double indexOf(double coordinate);

    /** At equal distances. */
    record Even(double first, double step, int count) implements Ticks {
        @Override
        public double at(int index) {
            return first + index * step;
        }

        @Override
        public double indexOf(double coordinate) {
            return (coordinate - first) / step;
        }
    }

    /** As listed; at least two. */
    record Listed(List<Double> values) implements Ticks {
        @Override
        public int count() {
            return values.size();
        }

        @Override
        public double at(int index) {
            return values.get(index);
        }

        @Override
        public double indexOf(double coordinate) {
            int found = Collections.binarySearch(
                    values,
                    coordinate,
                    at(0) < at(1) ? Comparator.<Double>naturalOrder() : Comparator.<Double>reverseOrder());
            int before = Math.clamp(found >= 0 ? found : -found - 2, 0, count() - 2);
            return before + (coordinate - at(before)) / (at(before + 1) - at(before));
        }
    }
}
