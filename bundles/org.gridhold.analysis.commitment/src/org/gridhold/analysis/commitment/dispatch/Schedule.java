package org.gridhold.analysis.commitment.dispatch;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.analysis.commitment.day.Day;
import org.gridhold.analysis.commitment.day.Unit;

/**
 * Which units run when.
 *
 * @param on by unit and hour
 */
public record Schedule(Day day, boolean[][] on) implements Serializable {
    /** Hour -1 is the one before the day. */
    public boolean runs(int unit, int hour) {
        return hour < 0 ? day.units().get(unit).initiallyOn() : on[unit][hour];
    }

    /** Starts, stops and no-load costs. */
    public double cost() {
        double cost = 0;
        for (int i = 0; i < on.length; i++) {
            Unit unit = day.units().get(i);
            for (int hour = 0; hour < day.hours(); hour++) {
                cost += on[i][hour]
                        ? unit.costPerH() + (runs(i, hour - 1) ? 0 : unit.startCost())
                        : runs(i, hour - 1) ? unit.stopCost() : 0;
            }
        }
        return cost;
    }

    /** What each unit can produce in each hour, given its starts, its stops and the ramps to and from them. */
    public OutputLimits limits() {
        double[][] least = new double[day.hours()][on.length];
        double[][] most = new double[day.hours()][on.length];
        for (int i = 0; i < on.length; i++) {
            Unit unit = day.units().get(i);
            double low = unit.initialMw();
            double high = low;
            for (int hour = 0; hour < day.hours(); hour++) {
                low = on[i][hour] ? Math.max(unit.minMw(), low - unit.ramps().downMw()) : 0;
                high = !on[i][hour]
                        ? 0
                        : runs(i, hour - 1)
                                ? Math.min(unit.maxMw(), high + unit.ramps().upMw())
                                : unit.ramps().startMw();
                least[hour][i] = low;
                most[hour][i] = high;
            }
            for (int hour = day.hours() - 2; hour >= 0; hour--) {
                most[hour][i] = Math.min(
                        most[hour][i],
                        on[i][hour + 1]
                                ? most[hour + 1][i] + unit.ramps().downMw()
                                : unit.ramps().stopMw());
            }
        }
        return new OutputLimits(least, most);
    }

    /** Widens some ranges of output as far as any outputs within them still keep the ramps. The hours are then independent. */
    public OutputLimits boxesAbout(OutputLimits core) {
        double[][] low = core.leastMw();
        double[][] high = core.mostMw();
        OutputLimits boxes = limits();
        for (int hour = 1; hour < day.hours(); hour++) {
            for (int i = 0; i < on.length; i++) {
                if (isRamped(i, hour)) {
                    // Each of the two hours takes half of the ramp that is left unused.
                    Unit.Ramps ramps = day.units().get(i).ramps();
                    double up = Math.max(0, ramps.upMw() - (high[hour][i] - low[hour - 1][i])) / 2;
                    double down = Math.max(0, ramps.downMw() - (high[hour - 1][i] - low[hour][i])) / 2;
                    boxes.narrow(hour - 1, i, low[hour - 1][i] - up, high[hour - 1][i] + down);
                    boxes.narrow(hour, i, low[hour][i] - down, high[hour][i] + up);
                }
            }
        }
        return boxes;
    }

    /** Whether a unit's ramps tie an hour to the one before. */
    public boolean isRamped(int unit, int hour) {
        return hour > 0
                && hour < day.hours()
                && on[unit][hour]
                && on[unit][hour - 1]
                && day.units().get(unit).isSlow();
    }

    /** The same schedule with the hours of twin units swapped to resemble another, so that the differences left are real. */
    public Schedule alignedWith(Schedule other) {
        boolean[][] rows = on.clone();
        ToLongBiFunction<Integer, Integer> differences = (own, theirs) -> IntStream.range(0, day.hours())
                .filter(hour -> rows[own][hour] != other.on[theirs][hour])
                .count();
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                if (day.units().get(i).unnamed().equals(day.units().get(j).unnamed())
                        && differences.applyAsLong(i, j) + differences.applyAsLong(j, i)
                                < differences.applyAsLong(i, i) + differences.applyAsLong(j, j)) {
                    Collections.swap(Arrays.asList(rows), i, j);
                }
            }
        }
        return new Schedule(day, rows);
    }

    /** A unit's hours, as in "0111". */
    public String text(int unit) {
        return IntStream.range(0, day.hours())
                .mapToObj(hour -> on[unit][hour] ? "1" : "0")
                .collect(Collectors.joining());
    }
}
