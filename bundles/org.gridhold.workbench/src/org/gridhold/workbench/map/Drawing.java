package org.gridhold.workbench.map;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.AssetRef;
import org.gridhold.api.result.NetworkMap;
import org.gridhold.model.meta.Family;
import org.gridhold.presentation.MapLayout;
import org.gridhold.presentation.Scene;
import org.gridhold.workbench.Widgets;

/** A grid's shape, laid out. Making one can take a second, so it is done off the UI thread. */
public final class Drawing {
    private final NetworkMap map;
    private final MapLayout layout;
    private final Map<AssetRef, Shape> shapes = new LinkedHashMap<>();
    private final double spacing;

    /** A node, an edge or a pin, by its index in the map. */
    record Shape(Scene.Role role, int index) {}

    public Drawing(NetworkMap map) {
        this.map = map;
        layout = map.nodes().isEmpty() ? new MapLayout(new double[0], new double[0], new double[0]) : MapLayout.of(map);
        if (map.nodes().stream().allMatch(node -> Double.isNaN(node.x()))) {
            square();
        }
        Map.of(Scene.Role.NODES, map.nodes(), Scene.Role.EDGES, map.edges(), Scene.Role.PINS, map.pins())
                .forEach((role, members) -> IntStream.range(0, members.size())
                        .mapToObj(i -> new Shape(role, i))
                        .forEach(shape -> shapes.put(asset(shape), shape)));
        double[] lengths = map.edges().stream()
                .mapToDouble(edge -> Math.hypot(x(edge.to()) - x(edge.from()), y(edge.to()) - y(edge.from())))
                .filter(length -> length > 0)
                .sorted()
                .toArray();
        spacing = lengths.length == 0 ? Double.POSITIVE_INFINITY : lengths[lengths.length / 2];
    }

    /** No distance in a computed layout means anything, so a long one is stretched towards a square. */
    private void square() {
        DoubleSummaryStatistics across = DoubleStream.of(layout.x()).summaryStatistics();
        DoubleSummaryStatistics down = DoubleStream.of(layout.y()).summaryStatistics();
        double factor =
                Math.clamp((down.getMax() - down.getMin() + 1e-9) / (across.getMax() - across.getMin() + 1e-9), 0.5, 4);
        Arrays.setAll(layout.x(), node -> layout.x()[node] * factor);
    }

    public NetworkMap map() {
        return map;
    }

    public double x(int node) {
        return layout.x()[node];
    }

    public double y(int node) {
        return layout.y()[node];
    }

    /** Undoes the projection of a geographic map, which is equirectangular about its middle latitude. */
    public double longitudeAt(double x) {
        double middle = map.nodes().stream()
                .mapToDouble(NetworkMap.Node::y)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        return Math.IEEEremainder(x / Math.cos(Math.toRadians(middle)), 360);
    }

    double lane(int edge) {
        return layout.lanes()[edge];
    }

    /** The median length of an edge, which tells how crowded the map is at a zoom. */
    double spacing() {
        return spacing;
    }

    Optional<Shape> shape(AssetRef asset) {
        return Optional.ofNullable(shapes.get(asset));
    }

    AssetRef asset(Shape shape) {
        return switch (shape.role()) {
            case NODES, HALOS ->
                new AssetRef(Family.BUS, map.nodes().get(shape.index()).id());
            case EDGES -> map.edges().get(shape.index()).asset();
            case PINS -> map.pins().get(shape.index()).asset();
        };
    }

    /** What a bus is called on the map. */
    String label(int node) {
        NetworkMap.Node bus = map.nodes().get(node);
        return bus.name().isEmpty() || bus.name().length() > 20 ? bus.id() : bus.name();
    }

    String describe(Shape shape) {
        int i = shape.index();
        String detail = switch (shape.role()) {
            case NODES, HALOS -> map.nodes().get(i).name();
            case EDGES ->
                label(map.edges().get(i).from()) + " – "
                        + label(map.edges().get(i).to());
            case PINS -> "at " + label(map.pins().get(i).node());
        };
        return Widgets.capitalised(asset(shape).toString()) + (detail.isEmpty() ? "" : " (" + detail + ")");
    }

    /** The assets whose id or description holds the text: exact ids first, and buses before the rest. */
    List<AssetRef> find(String text) {
        String sought = text.strip().toLowerCase(Locale.ROOT);
        return shapes.keySet().stream()
                .filter(asset ->
                        describe(shapes.get(asset)).toLowerCase(Locale.ROOT).contains(sought))
                .sorted(Comparator.comparing((AssetRef asset) -> !asset.id().equalsIgnoreCase(sought)
                                && !asset.toString().equalsIgnoreCase(sought))
                        .thenComparing(AssetRef::family))
                .toList();
    }
}
