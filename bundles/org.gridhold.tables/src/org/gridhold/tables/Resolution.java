package org.gridhold.tables;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Tells a change of resolution from missing rows, by the gaps between the times of a series. */
final class Resolution {
    private static final int HOUR = 60;
    private static final int DAY = 1440;

    private final long[] starts;
    private final int[] gaps;
    private final int[] lengths;
    private final int usual;

    /** @param minutes the start of each row, in any order */
    Resolution(LongStream minutes) {
        starts = minutes.distinct().sorted().toArray();
        gaps = IntStream.range(0, starts.length)
                .map(i -> (int)
                        Math.min(Integer.MAX_VALUE, i + 1 < starts.length ? starts[i + 1] - starts[i] : Long.MAX_VALUE))
                .toArray();
        usual = IntStream.of(gaps)
                .limit(gaps.length - 1L)
                .boxed()
                .collect(Collectors.groupingBy(gap -> gap, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(HOUR);
        lengths = new int[starts.length];
        int length = usual;
        int from = 0;
        while (from < gaps.length) {
            int gap = gaps[from];
            int until = from + 1;
            while (until < gaps.length && gaps[until] == gap) {
                until++;
            }
            // A shorter gap proves a finer resolution. A longer one may be missing rows, unless it lasts.
            boolean lasts = gap == usual ? until - from > 1 : gap <= HOUR && (until - from + 1L) * gap >= DAY;
            if (lasts || length % gap == 0) {
                length = gap;
            }
            Arrays.fill(lengths, from, until, length);
            from = until;
        }
    }

    /** The length of a row. One that the row states counts, unless a change of the clocks has distorted it. */
    int minutesFrom(long start, OptionalInt stated) {
        int index = Arrays.binarySearch(starts, start);
        int minutes = stated.orElse(0);
        return minutes > 0 && minutes <= gaps[index] && HOUR % minutes == 0 ? minutes : lengths[index];
    }
}
