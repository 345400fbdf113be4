package org.gridhold.network.sparse;

import java.io.Serializable;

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
}
