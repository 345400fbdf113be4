package org.gridhold.workbench.map;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.presentation.ColourScale;
import org.gridhold.presentation.Palette;
import org.gridhold.presentation.Scene;
import org.gridhold.workbench.Look;

/** A scene at one hour: the value and the colour of every shape. */
final class Colouring {
    static final Colouring NONE = new Colouring(new Scene("", List.of(), new double[0]), 0);

    private final Map<Scene.Role, Scene.Layer> layers = new EnumMap<>(Scene.Role.class);
    private final Map<Scene.Role, double[]> values = new EnumMap<>(Scene.Role.class);

    Colouring(Scene scene, double hour) {
        for (Scene.Layer layer : scene.layers()) {
            layers.put(layer.role(), layer);
            values.put(layer.role(), layer.valuesAt(hour));
        }
    }

    /** The class of a shape's value; 0 is plain. */
    int shade(Scene.Role role, int index) {
        return layers.containsKey(role) ? layers.get(role).scale().classOf(values.get(role)[index]) : 0;
    }

    int colour(Scene.Role role, int shade) {
        return shade == 0 ? Look.data(Palette.PLAIN) : colour(layers.get(role).scale(), shade);
    }

    /** On dark paper a ramp runs the other way, so that the greatest values still stand out most. */
    static int colour(ColourScale scale, int shade) {
        boolean reversed =
                Look.isDark() && shade > 0 && scale.overlay().states().isEmpty();
        return Look.data(scale.entries()
                .get(reversed ? scale.entries().size() - shade : shade)
                .colour());
    }

    /** Whether the scene has a value for a shape. */
    boolean covers(Scene.Role role, int index) {
        return layers.containsKey(role) && !Double.isNaN(values.get(role)[index]);
    }

    /** A line for each value that the shape has, each after a line break. */
    String describe(Drawing.Shape shape) {
        int i = shape.index();
        return (shape.role() == Scene.Role.NODES
                        ? Stream.of(Scene.Role.NODES, Scene.Role.HALOS)
                        : Stream.of(shape.role()))
                .filter(role -> covers(role, i))
                .map(role -> "\n" + layers.get(role).scale().describe(values.get(role)[i]))
                .collect(Collectors.joining());
    }
}
