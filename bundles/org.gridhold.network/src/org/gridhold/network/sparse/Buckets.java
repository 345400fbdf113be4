package org.gridhold.network.sparse;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Items sorted by a small key, such as branches by bus.
 *
 * @param start where each key's items begin
 * @param items the items' indices, rising within each key
 */
public record Buckets(int[] start, int[] items) implements Serializable {
    /** Sorts the indices of {@code keyOfItem} by their values, which are below {@code keys}. */
    public static Buckets of(int keys, int[] keyOfItem) {
        int[] start = new int[keys + 1];
        for (int key : keyOfItem) {
            start[key + 1]++;
        }
        for (int key = 0; key < keys; key++) {
            start[key + 1] += start[key];
        }
        int[] next = start.clone();
        int[] items = new int[keyOfItem.length];
        for (int item = 0; item < items.length; item++) {
            items[next[keyOfItem[item]]++] = item;
        }
        return new Buckets(start, items);
    }

    /** The wanted items of some keys. */
    public int[] of(int[] keys, IntPredicate wanted) {
        int count = 0;
        for (int key : keys) {
            count += start[key + 1] - start[key];
        }
        int[] found = new int[count];
        count = 0;
        for (int key : keys) {
            for (int e = start[key]; e < start[key + 1]; e++) {
                if (wanted.test(items[e])) {
                    found[count++] = items[e];
                }
            }
        }
        return Arrays.copyOf(found, count);
    }
}
