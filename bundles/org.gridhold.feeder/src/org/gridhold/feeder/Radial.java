package org.gridhold.feeder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Branch;
import org.gridhold.model.BranchEnd;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.util.UnionFind;
import org.jgrapht.graph.Pseudograph;

/**
 * The supplied part of a radial grid, hung from its supply points. Nodes are numbered depth first, so that each comes after
 * its parent. A section has the number of the node that it feeds.
 */
public final class Radial {
    public static final Parameter<List<String>> SUPPLY = Parameter.texts("supply", "Supply points")
            .optional("found")
            .withHelp(
                    "The buses that the upstream grid feeds. Unless given, they are the slack buses, or else are found from the breakers and the sections' directions.");

    private final List<Bus> buses = new ArrayList<>();
    private final List<Branch> feeding = new ArrayList<>();
    private final Map<Bus, Integer> numbers = new HashMap<>();
    private final int[] parent;
    private final String[] feeders;

    private record Step(Bus bus, Branch by) {}

    private Radial(Graph<Bus, Branch> graph, List<Bus> supplies) {
        Deque<Step> stack = new ArrayDeque<>();
        supplies.forEach(supply -> stack.add(new Step(supply, null)));
        while (!stack.isEmpty()) {
            Step step = stack.pop();
            numbers.put(step.bus(), buses.size());
            buses.add(step.bus());
            feeding.add(step.by());
            for (Branch branch : new ArrayList<>(graph.edgesOf(step.bus())).reversed()) {
                if (branch != step.by()) {
                    stack.push(new Step(otherEnd(branch, step.bus()), branch));
                }
            }
        }
        parent = IntStream.range(0, size())
                .map(node -> feeding.get(node) == null ? -1 : nodeOf(otherEnd(feeding.get(node), bus(node))))
                .toArray();
        feeders = new String[size()];
        nameFeeders();
    }

    /** A feeder begins at a section that leaves the substation: the supply point with its transformers and busbars. */
    private void nameFeeders() {
        boolean[] inSubstation = new boolean[size()];
        for (int node = 0; node < size(); node++) {
            Branch section = section(node);
            if (section == null) {
                inSubstation[node] = true;
                feeders[node] = bus(node).getId();
                continue;
            }
            boolean head = inSubstation[parent[node]];
            inSubstation[node] =
                    head && !(section instanceof Line line && !Double.valueOf(0).equals(line.getLengthKm()));
            feeders[node] =
                    section.getFeeder() != null ? section.getFeeder() : head ? section.getId() : feeders[parent[node]];
        }
    }

    /** The tree of a grid. Loops, and loads that nothing feeds, are refused with the assets named. */
    public static Radial of(Grid grid, Parameters parameters, Problems problems) throws InputException {
        Graph<Bus, Branch> graph = new Pseudograph<>(null, null, false);
        grid.getBuses().stream().filter(Bus::isInService).forEach(graph::addVertex);
        UnionFind<Bus> joined = new UnionFind<>(graph.vertexSet());
        int loops = 0;
        for (Branch branch : grid.getBranches().stream().filter(Assets::isLive).toList()) {
            if (!joined.inSameSet(branch.getFrom(), branch.getTo())) {
                joined.union(branch.getFrom(), branch.getTo());
                graph.addEdge(branch.getFrom(), branch.getTo(), branch);
            } else if (++loops <= 5) {
                List<Branch> loop = new ArrayList<>(List.of(branch));
                loop.addAll(BFSShortestPath.findPathBetween(graph, branch.getTo(), branch.getFrom())
                        .getEdgeList());
                problems.error(
                        loop,
                        "they form a loop, and the feeder must be radial",
                        "Take the normally open one out of service.");
            }
        }
        if (loops > 5) {
            problems.error(
                    Place.NOWHERE,
                    "the grid is meshed, with " + loops + " loops in all",
                    "This analysis is for radial feeders.");
        }
        if (graph.edgeSet().isEmpty()) {
            problems.error(Place.NOWHERE, "the grid has no section in service", "Import the feeder's sections.");
            problems.throwIfErrors();
        }
        List<Set<Bus>> pieces = new ConnectivityInspector<>(graph).connectedSets();
        Radial tree = new Radial(graph, new SupplyFinder(grid, graph, problems).find(pieces, parameters));
        problems.error(
                grid.getLoads().stream()
                        .filter(load -> load.isInService() && tree.nodeOf(load.getBus()) < 0)
                        .toList(),
                "nothing feeds the bus",
                "Check the sections for a gap or a misspelt node, or name every supply point in 'supply'.");
        problems.add(
                Problem.Severity.IGNORED,
                graph.edgeSet().stream()
                        .filter(branch -> tree.nodeOf(branch.getFrom()) < 0)
                        .toList(),
                "not joined to a supply point",
                "");
        return tree;
    }

    /** The number of nodes. */
    public int size() {
        return buses.size();
    }

    /** The node above, or -1 for a supply point. */
    public int parent(int node) {
        return parent[node];
    }

    public Bus bus(int node) {
        return buses.get(node);
    }

    /** The section that feeds a node other than a supply point. */
    public Branch section(int node) {
        return feeding.get(node);
    }

    /** The feeder that a node is on: the nearest name on its way to the supply, or else the id of the feeder's first section. */
    public String feeder(int node) {
        return feeders[node];
    }

    /** The node of a bus, or -1 if it is not supplied. */
    public int nodeOf(Bus bus) {
        return numbers.getOrDefault(bus, -1);
    }

    /** The node that a branch feeds, or -1 if it is not part of the tree. */
    public int nodeFedBy(Branch branch) {
        int node = Math.max(nodeOf(branch.getFrom()), nodeOf(branch.getTo()));
        return node >= 0 && feeding.get(node) == branch ? node : -1;
    }

    /** The {@linkplain Feeder vertex} below a device at one end of a branch, or -1 if the branch is not part of the tree. */
    public int vertexBelow(Branch branch, BranchEnd end) {
        int node = nodeFedBy(branch);
        return node < 0 ? -1 : 2 * node + (busAt(branch, end) == bus(node) ? 1 : 0);
    }

    /** The numbers of all sections, in the grid's order. */
    public List<Integer> sections(Grid grid) {
        return grid.getBranches().stream()
                .map(this::nodeFedBy)
                .filter(node -> node >= 0)
                .toList();
    }

    /** For each node, the sum of a quantity over itself and all the nodes below. */
    public double[] sumBelow(double[] byNode) {
        double[] sums = byNode.clone();
        for (int node = size() - 1; node > 0; node--) {
            if (parent[node] >= 0) {
                sums[parent[node]] += sums[node];
            }
        }
        return sums;
    }

    /** The bus at one end of a branch. */
    public static Bus busAt(Branch branch, BranchEnd end) {
        return end == BranchEnd.FROM ? branch.getFrom() : branch.getTo();
    }

    private static Bus otherEnd(Branch branch, Bus bus) {
        return branch.getFrom() == bus ? branch.getTo() : branch.getFrom();
    }
}
