package org.gridhold.geo.gridded;

import java.util.Arrays;

/** Collects millions of node numbers, most of them many times over, in little memory. */
final class NodeSet {
    /** A route meets each node several times in a row, so a small table of recent ones spares most of the sorting. */
    private final long[] recent = new long[1 << 10];

    private long[] nodes = new long[1 << 10];
    private int count;
    private int distinct;

    NodeSet() {
        Arrays.fill(recent, -1);
    }

    /** Passes over -1. */
    void add(long node) {
        int slot = Long.hashCode(node * 0x9E37_79B9_7F4A_7C15L) & recent.length - 1;
        if (node < 0 || recent[slot] == node) {
            return;
        }
        recent[slot] = node;
        if (count == nodes.length) {
            compact();
            nodes = Arrays.copyOf(nodes, Math.max(nodes.length, count + count / 2));
        }
        nodes[count++] = node;
    }

    /** So many different nodes there are at least. */
    long atLeast() {
        return distinct;
    }

    /** Rising, each once. */
    long[] toArray() {
        compact();
        return Arrays.copyOf(nodes, count);
    }

    private void compact() {
        Arrays.sort(nodes, 0, count);
        distinct = 0;
        for (int i = 0; i < count; i++) {
            if (i == 0 || nodes[i] != nodes[distinct - 1]) {
                nodes[distinct++] = nodes[i];
            }
        }
        count = distinct;
    }
}
