package org.gridhold.hazards;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the steps of a hazard are made from maps at any times. A map that sums up a period holds throughout it, and between maps
 * the wind changes steadily.
 *
 * @param firstEndH when the first step ends, in the hours of the periods
 * @param peaks for each step, the blends of which its highest wind is one
 * @param moments for each step, the blends at evenly spaced moments, of which the last is its end
 */
record StepPlan(double firstEndH, double stepH, List<List<Blend>> peaks, List<List<Blend>> moments)
        implements Serializable {
    private static final double INSTANT_H = 1e-6;
    private static final int MOST_MOMENTS = 24;

    /** The time that one map stands for. It is a moment if both are equal. */
    record Period(double startH, double endH) {}

    /** A share of the way from one map to the next. */
    record Blend(int map, double share) implements Serializable {
        double of(double[] byMap) {
            return share == 0 ? byMap[map] : byMap[map] + share * (byMap[map + 1] - byMap[map]);
        }
    }

    static StepPlan ofFootprint(double durationH, double stepH) {
        List<List<Blend>> steps = Collections.nCopies(
                (int) Math.max(1, Math.ceil(durationH / stepH - INSTANT_H)), List.of(new Blend(0, 0)));
        return new StepPlan(0, stepH, steps, steps);
    }

    /** For periods in order, which are more than one moment. Hourly maps make hourly steps one for one: each map is the step that ends at its time. */
    static StepPlan of(List<Period> periods, double stepH) {
        double[] ends = periods.stream().mapToDouble(Period::endH).toArray();
        double spacingH = IntStream.range(1, ends.length)
                .mapToDouble(i -> ends[i] - ends[i - 1])
                .min()
                .orElse(stepH);
        Period first = periods.getFirst();
        double startH = first.startH() < first.endH() ? first.startH() : first.endH() - Math.min(stepH, spacingH);
        int perStep = Math.clamp((long) Math.ceil(stepH / spacingH - INSTANT_H), 1, MOST_MOMENTS);
        List<List<Blend>> peaks = new ArrayList<>();
        List<List<Blend>> moments = new ArrayList<>();
        for (int step = 0; startH + step * stepH < ends[ends.length - 1] - INSTANT_H; step++) {
            double from = startH + step * stepH;
            List<Blend> own = IntStream.rangeClosed(1, perStep)
                    .mapToObj(moment -> at(periods, ends, from + moment * stepH / perStep))
                    .toList();
            List<Blend> candidates = new ArrayList<>(List.of(own.getLast()));
            for (int map = firstEndingFrom(ends, from + 2 * INSTANT_H);
                    map < ends.length && periods.get(map).startH() < from + stepH;
                    map++) {
                candidates.add(new Blend(map, 0));
            }
            peaks.add(List.copyOf(candidates));
            moments.add(own);
        }
        return new StepPlan(startH + stepH, stepH, peaks, moments);
    }

    double lastEndH() {
        return firstEndH + (count() - 1) * stepH;
    }

    int count() {
        return peaks.size();
    }

    /** The steps from one up to before another. */
    StepPlan part(int from, int before) {
        return new StepPlan(
                firstEndH + from * stepH,
                stepH,
                List.copyOf(peaks.subList(from, before)),
                List.copyOf(moments.subList(from, before)));
    }

    private static Blend at(List<Period> periods, double[] ends, double hour) {
        int next = Math.min(ends.length - 1, firstEndingFrom(ends, hour));
        double startH = periods.get(next).startH();
        return next == 0 || hour >= startH - INSTANT_H
                ? new Blend(next, 0)
                : new Blend(next - 1, (hour - ends[next - 1]) / (startH - ends[next - 1]));
    }

    private static int firstEndingFrom(double[] ends, double hour) {
        int found = Arrays.binarySearch(ends, hour - INSTANT_H);
        return found >= 0 ? found : -found - 1;
    }
}
