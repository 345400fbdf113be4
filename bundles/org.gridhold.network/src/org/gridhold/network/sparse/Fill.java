package org.gridhold.network.sparse;

import java.util.Arrays;

/**
 * The pattern of the triangular factor of a sparse matrix whose nodes already stand in a good order.
 *
 * @param columnStart where each column begins in {@code row}
 * @param row the rows below the diagonal, rising
 */
public record Fill(int[] columnStart, int[] row) {
    /** For the graph with these edges. */
    public static Fill of(int nodes, int[] from, int[] to) {
        int[] later = new int[from.length];
        Arrays.setAll(later, edge -> Math.max(from[edge], to[edge]));
        Buckets edges = Buckets.of(nodes, later);
        int[] parent = new int[nodes];
        int[] lastRow = new int[nodes];
        int[] columns = new int[2 * from.length + 1];
        int[] rows = new int[columns.length];
        int count = 0;
        // A row's entries lie on the paths up the elimination tree from its edges.
        for (int i = 0; i < nodes; i++) {
            parent[i] = -1;
            lastRow[i] = i;
            for (int e = edges.start()[i]; e < edges.start()[i + 1]; e++) {
                int edge = edges.items()[e];
                for (int j = Math.min(from[edge], to[edge]); lastRow[j] != i; j = parent[j]) {
                    if (count == rows.length) {
                        columns = Arrays.copyOf(columns, 2 * count);
                        rows = Arrays.copyOf(rows, 2 * count);
                    }
                    columns[count] = j;
                    rows[count++] = i;
                    lastRow[j] = i;
                    parent[j] = parent[j] < 0 ? i : parent[j];
                }
            }
        }
        Buckets entries = Buckets.of(nodes, Arrays.copyOf(columns, count));
        int[] row = entries.items();
        for (int p = 0; p < count; p++) {
            row[p] = rows[row[p]];
        }
        return new Fill(entries.start(), row);
    }

    public int nodes() {
        return columnStart.length - 1;
    }

    /** For each node, the last of those that are connected to it. */
    public int[] roots() {
        int[] root = new int[nodes()];
        for (int node = root.length - 1; node >= 0; node--) {
            root[node] = columnStart[node] == columnStart[node + 1] ? node : root[row[columnStart[node]]];
        }
        return root;
    }

    /** The index in {@code row} of the entry between two nodes that an edge joins. */
    public int entry(int a, int b) {
        int column = Math.min(a, b);
        return Arrays.binarySearch(row, columnStart[column], columnStart[column + 1], Math.max(a, b));
    }
}
