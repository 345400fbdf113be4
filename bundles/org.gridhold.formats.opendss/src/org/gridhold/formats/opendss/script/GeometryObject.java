package org.gridhold.formats.opendss.script;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridhold.api.Place;

/** A LineGeometry, whose wire, position and unit belong to the conductor that was chosen last. */
final class GeometryObject extends ScriptObject {
    private final SortedMap<Integer, ScriptObject> wires = new TreeMap<>();

    GeometryObject(String name, Place place) {
        super(ObjectClass.LINE_GEOMETRY, ObjectClass.LINE_GEOMETRY.title(), name, place);
    }

    List<Conductor> conductors() {
        return reference("spacing")
                .map(spacing -> Conductor.of(spacing, List.copyOf(wires.values())))
                .orElseGet(() -> wires.keySet().stream().map(this::conductor).toList());
    }

    @Override
    void set(String property, Object value) {
        super.set(property, value);
        if (property.equals("cond") && !has("units" + active())) {
            // A conductor starts with the unit that was named last.
            super.set("units" + active(), text("units"));
        } else if (List.of("x", "h", "units").contains(property)) {
            super.set(property + active(), value);
        }
    }

    @Override
    void refer(String property, List<ScriptObject> targets) {
        if (property.equals("spacing")) {
            super.refer(property, targets);
        } else if (property.endsWith("s")) {
            List<ScriptObject> all = Conductor.fill(List.copyOf(wires.values()), property, targets);
            IntStream.range(0, all.size()).forEach(i -> wires.put(i + 1, all.get(i)));
        } else {
            wires.put(active(), targets.getFirst());
        }
    }

    @Override
    void copy(ScriptObject other) {
        super.copy(other);
        wires.putAll(((GeometryObject) other).wires);
    }

    private int active() {
        return (int) number("cond", 1);
    }

    private Conductor conductor(int index) {
        double metres = unit("units" + index).orElse(LengthUnit.FT).metres();
        return new Conductor(wires.get(index), number("x" + index, 0) * metres, number("h" + index, 0) * metres);
    }
}
