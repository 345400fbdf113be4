package org.gridhold.formats.opendss.script;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A wire or a cable at its place in the cross-section of a line.
 *
 * @param data its WireData, CNData or TSData
 * @param xM its horizontal position
 * @param heightM its height
 */
public record Conductor(ScriptObject data, double xM, double heightM) {
    /** Wires at the places of a LineSpacing, or none if their numbers differ. */
    static List<Conductor> of(ScriptObject spacing, List<ScriptObject> wires) {
        double[] x = spacing.numbers("x");
        double[] h = spacing.numbers("h");
        double metres = spacing.unit("units").orElse(LengthUnit.FT).metres();
        return wires.size() > Math.min(x.length, h.length)
                ? List.of()
                : IntStream.range(0, wires.size())
                        .mapToObj(i -> new Conductor(wires.get(i), x[i] * metres, h[i] * metres))
                        .toList();
    }

    /** The conductors after a property has listed some. Wires that follow cables are their bare neutrals. */
    static List<ScriptObject> fill(List<ScriptObject> before, String property, List<ScriptObject> listed) {
        return Stream.concat(
                        before.stream().filter(old -> property.equals("wires") && old.type() != ObjectClass.WIRE_DATA),
                        listed.stream())
                .toList();
    }

    public boolean isCable() {
        return data.type() != ObjectClass.WIRE_DATA;
    }
}
