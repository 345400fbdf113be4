package org.gridhold.formats.psse.records;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where each field of a kind of record stands. Fields have their names in RAWX.
 *
 * @param widths how many fields each line of the record has
 */
record Layout(Map<String, Integer> positions, List<Integer> widths) {
    /** From names that spaces separate. A bar starts another line, and {@code -N} skips N fields. */
    static Layout of(String names) {
        Map<String, Integer> positions = new HashMap<>();
        List<Integer> widths = new ArrayList<>();
        int position = 0;
        for (String line : names.split("\\|")) {
            int first = position;
            for (String name : line.strip().split(" +")) {
                if (name.startsWith("-")) {
                    position += Integer.parseInt(name.substring(1));
                } else {
                    positions.put(name, position++);
                }
            }
            widths.add(position - first);
        }
        return new Layout(positions, widths);
    }

    int size() {
        return widths.stream().mapToInt(Integer::intValue).sum();
    }

    /** Which line of the record holds a field, from 0. */
    int lineOf(String field) {
        int line = 0;
        for (int left = positions.getOrDefault(field, 0); left >= widths.get(line); line++) {
            left -= widths.get(line);
        }
        return line;
    }
}
