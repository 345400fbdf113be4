package org.gridhold.analysis.wildfire;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A checked study, but for its weather.
 *
 * @param inertia whether the conductors' temperatures are followed from step to step, rather than held by a steady rating
 */
record FireCase(
        Microgrid grid, Terms terms, Fire fire, List<ThreatenedLine> lines, int steps, double stepS, boolean inertia)
        implements Serializable {
    double stepH() {
        return stepS / 3600;
    }

    List<LineCourse> courses(Weather weather) {
        return lines.stream().map(line -> new LineCourse(this, line, weather)).toList();
    }

    /** The first step in which any of some lines is out, or the number of steps. */
    int firstTrip(List<LineCourse> courses) {
        return courses.stream().mapToInt(course -> course.trip).min().orElse(steps);
    }

    /** By node: the step from which its section is out. */
    int[] tripByNode(List<LineCourse> courses) {
        int[] trips = new int[grid.size()];
        Arrays.fill(trips, steps);
        courses.forEach(course -> trips[course.line.node()] = course.trip);
        return trips;
    }

    /** When each step begins. */
    double[] startsH() {
        return IntStream.range(0, steps).mapToDouble(step -> step * stepH()).toArray();
    }
}
