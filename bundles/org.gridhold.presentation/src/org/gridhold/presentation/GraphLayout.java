package org.gridhold.presentation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.drawing.FRLayoutAlgorithm2D;
import org.jgrapht.alg.drawing.model.Box2D;
import org.jgrapht.alg.drawing.model.LayoutModel2D;
import org.jgrapht.alg.drawing.model.MapLayoutModel2D;
import org.jgrapht.alg.drawing.model.Point2D;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;

/** Lays out a network that has no positions: a feeder as a tree, and a mesh by its distances. */
final class GraphLayout {
    private static final int PIVOTS = 30;
    /** JGraphT's forces take time by the square of the nodes, so larger meshes keep the first, rough layout. */
    private static final int MAX_REFINED = 150;

    private final List<List<Integer>> neighbours;
    private final double[] x;
    private final double[] y;
    private final int count;

    GraphLayout(List<List<Integer>> neighbours, double[] x, double[] y) {
        this.neighbours = neighbours;
        this.x = x;
        this.y = y;
        count = x.length;
    }

    void place(IntPredicate isSource) {
        int edges = neighbours.stream().mapToInt(List::size).sum() / 2;
        // A feeder with a few open ties still reads best as a tree. A transmission grid has many more loops and
        // sources.
        if (edges < count
                || edges < 1.15 * count
                        && IntStream.range(0, count).filter(isSource).count() <= 2) {
            tree(isSource);
            return;
        }
        byDistances();
        if (count <= MAX_REFINED) {
            refine();
        }
    }

    /** Depth runs to the right. A node's largest branch goes straight on, and the others hang below. */
    private void tree(IntPredicate isSource) {
        int[] parent = new int[count];
        Arrays.fill(parent, -2);
        List<Integer> order = new ArrayList<>();
        // Without sources, the first bus is taken for the substation.
        for (int root : IntStream.concat(
                        IntStream.range(0, Math.min(1, count)),
                        IntStream.concat(IntStream.range(0, count).filter(isSource), IntStream.range(0, count)))
                .toArray()) {
            if (parent[root] == -2) {
                parent[root] = -1;
                x[root] = 0;
                order.add(root);
                for (int next = order.size() - 1; next < order.size(); next++) {
                    int node = order.get(next);
                    neighbours.get(node).stream()
                            .filter(other -> parent[other] == -2)
                            .forEach(other -> {
                                parent[other] = node;
                                x[other] = x[node] + 1;
                                order.add(other);
                            });
                }
            }
        }
        int[] size = new int[count];
        order.reversed().stream()
                .filter(node -> parent[node] >= 0)
                .forEach(node -> size[parent[node]] += size[node] + 1);
        packRows(order, parent, size);
    }

    /** Each straight run takes the first row that is free below all that it would cross. */
    private void packRows(List<Integer> order, int[] parent, int[] size) {
        int[] lowest = new int[count + 1];
        Arrays.fill(lowest, -1);
        Deque<Integer> heads =
                order.stream().filter(node -> parent[node] < 0).collect(Collectors.toCollection(ArrayDeque::new));
        while (!heads.isEmpty()) {
            List<Integer> run = new ArrayList<>();
            for (Integer node = heads.pop(); node != null; ) {
                run.add(node);
                int at = node;
                List<Integer> children = neighbours.get(at).stream()
                        .filter(other -> parent[other] == at)
                        .sorted(Comparator.comparingInt(other -> -size[other]))
                        .toList();
                children.stream().skip(1).forEach(heads::push);
                node = children.isEmpty() ? null : children.getFirst();
            }
            int row = 1
                    + run.stream().mapToInt(node -> lowest[(int) x[node]]).max().orElseThrow();
            for (int node : run) {
                y[node] = row;
                lowest[(int) x[node]] = row;
            }
        }
    }

    /** Pivot MDS (Brandes and Pich, 2006): the two main axes of the hop distances to a few far-apart nodes. */
    private void byDistances() {
        int pivots = Math.min(PIVOTS, count);
        double[][] centred = new double[pivots][];
        double[] nearest = new double[count];
        Arrays.fill(nearest, Double.MAX_VALUE);
        for (int p = 0; p < pivots; p++) {
            double[] hops = hops(IntStream.range(0, count)
                    .reduce((a, b) -> nearest[b] > nearest[a] ? b : a)
                    .orElseThrow());
            Arrays.setAll(nearest, node -> Math.min(nearest[node], hops[node]));
            double mean = DoubleStream.of(hops).map(d -> d * d).average().orElseThrow();
            centred[p] = DoubleStream.of(hops).map(d -> d * d - mean).toArray();
        }
        double[] nodeMeans = IntStream.range(0, count)
                .mapToDouble(node -> Stream.of(centred)
                        .mapToDouble(row -> row[node])
                        .average()
                        .orElseThrow())
                .toArray();
        Stream.of(centred).forEach(row -> Arrays.setAll(row, node -> row[node] - nodeMeans[node]));
        mainAxis(centred, x);
        mainAxis(centred, y);
    }

    /** Finds the rows' main axis by power iteration, and takes it out of them. */
    private void mainAxis(double[][] rows, double[] axis) {
        Arrays.setAll(axis, node -> Math.sin(node + 1.0));
        double strength = 0;
        for (int round = 0; round < 40; round++) {
            double[] weights =
                    Stream.of(rows).mapToDouble(row -> dot(row, axis)).toArray();
            Arrays.fill(axis, 0);
            for (int p = 0; p < rows.length; p++) {
                addScaled(axis, rows[p], weights[p]);
            }
            strength = Math.max(1e-12, Math.sqrt(dot(axis, axis)));
            addScaled(axis, axis, 1 / strength - 1);
        }
        Stream.of(rows).forEach(row -> addScaled(row, axis, -dot(row, axis)));
        addScaled(axis, axis, Math.pow(strength, 0.25) - 1);
    }

    private double[] hops(int from) {
        double[] hops = new double[count];
        Arrays.fill(hops, -1);
        hops[from] = 0;
        double furthest = 0;
        for (Deque<Integer> queue = new ArrayDeque<>(List.of(from)); !queue.isEmpty(); ) {
            int node = queue.poll();
            furthest = hops[node];
            for (int other : neighbours.get(node)) {
                if (hops[other] < 0) {
                    hops[other] = furthest + 1;
                    queue.add(other);
                }
            }
        }
        double apart = Math.max(furthest + 1, Math.sqrt(count) / 2);
        return DoubleStream.of(hops).map(d -> d < 0 ? apart : d).toArray();
    }

    private void refine() {
        Graph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
        IntStream.range(0, count).forEach(graph::addVertex);
        IntStream.range(0, count)
                .forEach(node -> neighbours.get(node).stream()
                        .filter(other -> other > node)
                        .forEach(other -> graph.addEdge(node, other)));
        double reach = Math.max(
                1e-9,
                DoubleStream.concat(DoubleStream.of(x), DoubleStream.of(y))
                        .map(Math::abs)
                        .max()
                        .orElseThrow());
        // Short edges in a wide box keep the nodes off its walls.
        FRLayoutAlgorithm2D<Integer, DefaultEdge> forces = new FRLayoutAlgorithm2D<>(
                120, 0.15, (box, steps) -> (step, last) -> 8.0 * (last - step) / last, new Random(1));
        forces.setInitializer(node -> Point2D.of(
                500 + 150 * x[node] / reach + Math.cos(2.4 * node),
                500 + 150 * y[node] / reach + Math.sin(2.4 * node)));
        LayoutModel2D<Integer> model = new MapLayoutModel2D<>(Box2D.of(1000, 1000));
        forces.layout(graph, model);
        Arrays.setAll(x, node -> model.get(node).getX());
        Arrays.setAll(y, node -> model.get(node).getY());
    }

    private static void addScaled(double[] sum, double[] term, double factor) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
