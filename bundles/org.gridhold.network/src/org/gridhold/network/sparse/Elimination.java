package org.gridhold.network.sparse;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A minimum-degree order for a symmetric sparse matrix, and the pattern of its triangular factor. Rows and columns of
 * the pattern are positions in that order.
 *
 * @param order the node at each position
 * @param position the position of each node
 * @param columnStart where each column begins in {@code row}
 * @param row the rows below the diagonal, rising; a column's first is its parent in the elimination tree
 */
public record Elimination(int[] order, int[] position, int[] columnStart, int[] row) implements Serializable {
    /** For the graph with these edges. */
    public static Elimination of(int nodes, int[] from, int[] to) {
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(HashSet::new).limit(nodes).toList();
        for (int edge = 0; edge < from.length; edge++) {
            if (from[edge] != to[edge]) {
                neighbours.get(from[edge]).add(to[edge]);
                neighbours.get(to[edge]).add(from[edge]);
            }
        }
        IntToLongFunction rank = node -> (long) neighbours.get(node).size() << 32 | node;
        TreeSet<Long> waiting =
                IntStream.range(0, nodes).mapToLong(rank).boxed().collect(Collectors.toCollection(TreeSet::new));
        int[] order = new int[nodes];
        int[] position = new int[nodes];
        int[] columnStart = new int[nodes + 1];
        for (int k = 0; k < nodes; k++) {
            int node = waiting.pollFirst().intValue();
            order[k] = node;
            position[node] = k;
            Set<Integer> clique = neighbours.get(node);
            columnStart[k + 1] = columnStart[k] + clique.size();
            for (int other : clique) {
                waiting.remove(rank.applyAsLong(other));
                neighbours.get(other).addAll(clique);
                neighbours.get(other).remove(other);
                neighbours.get(other).remove(node);
                waiting.add(rank.applyAsLong(other));
            }
        }
        int[] row = IntStream.of(order)
                .flatMap(node -> neighbours.get(node).stream()
                        .mapToInt(other -> position[other])
                        .sorted())
                .toArray();
        return new Elimination(order, position, columnStart, row);
    }
}
