package org.gridhold.formats.opendss.script;

import java.util.List;
import java.util.Optional;
import org.gridhold.api.Place;

/** A line or a switch, whose length, unit and impedance depend on the order of its properties. */
public final class LineObject extends ScriptObject {
    private static final List<String> IMPEDANCE =
            List.of("r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0", "rmatrix", "xmatrix", "cmatrix");

    private static final List<String> RATINGS = List.of("normamps", "emergamps", "linetype");

    private Optional<LengthUnit> impedanceUnit = Optional.empty();
    private Optional<LengthUnit> forgottenUnit = Optional.empty();
    private List<ScriptObject> wires = List.of();

    LineObject(String name, Place place) {
        super(ObjectClass.LINE, ObjectClass.LINE.title(), name, place);
    }

    public boolean isSwitch() {
        return isSet("switch");
    }

    /** In its own unit. */
    public double length() {
        return number("length", 1);
    }

    /** The unit of the length as OpenDSS has it: the line's own, or else its line code's. */
    public Optional<LengthUnit> lengthUnit() {
        return unit("units").or(() -> reference("linecode").flatMap(code -> code.unit("units")));
    }

    /** A unit that the script gave, but that OpenDSS forgets at a later impedance or does not pass on by {@code like=}. */
    public Optional<LengthUnit> forgottenUnit() {
        return forgottenUnit;
    }

    /** The length in the unit that its impedances are given for. */
    public double lengthForImpedance() {
        return length()
                * unit("units")
                        .flatMap(own -> impedanceUnit.map(per -> own.metres() / per.metres()))
                        .orElse(1.0);
    }

    /** The conductors that its geometry, or its spacing and wires, give. */
    public List<Conductor> conductors() {
        return reference("geometry").orElse(null) instanceof GeometryObject geometry
                ? geometry.conductors()
                : reference("spacing")
                        .map(spacing -> Conductor.of(spacing, wires))
                        .orElse(List.of());
    }

    @Override
    void set(String property, Object value) {
        if (IMPEDANCE.contains(property)) {
            forgetCodeAndUnit();
        } else if (property.equals("units")
                && impedanceUnit.isEmpty()
                && reference("linecode").isEmpty()) {
            // A second unit changes the length alone: the impedances stay for the first.
            impedanceUnit = unit("units");
        }
        super.set(property, value);
        if (property.equals("switch") && isSwitch()) {
            List.of("r1", "x1", "r0", "x0").forEach(part -> set(part, 1.0));
            set("length", 0.001);
            forgottenUnit = Optional.empty();
        }
    }

    @Override
    void refer(String property, List<ScriptObject> targets) {
        ScriptObject target = targets.getFirst();
        if (property.equals("linecode") || property.equals("geometry") || property.equals("spacing")) {
            clear(List.of("linecode", "geometry", "spacing"));
            take(target, IMPEDANCE);
            take(target, RATINGS);
            impedanceUnit = target.unit("units");
            wires = List.of();
            super.set("phases", (double) target.phases());
            super.refer(property, targets);
        } else {
            wires = Conductor.fill(wires, property, targets);
        }
    }

    @Override
    void copy(ScriptObject other) {
        LineObject line = (LineObject) other;
        Optional<LengthUnit> theirs = line.lengthUnit().or(line::forgottenUnit);
        ScriptObject own = new ScriptObject(type(), className(), name(), place());
        List<String> kept = List.of("units", "switch");
        own.take(this, kept);
        super.copy(other);
        take(own, kept);
        clear(List.of("linecode"));
        wires = line.wires;
        impedanceUnit = Optional.empty();
        forgottenUnit = theirs;
    }

    private void forgetCodeAndUnit() {
        forgottenUnit = lengthUnit().or(this::forgottenUnit);
        impedanceUnit = Optional.empty();
        clear(List.of("units", "linecode", "geometry", "spacing"));
    }
}
