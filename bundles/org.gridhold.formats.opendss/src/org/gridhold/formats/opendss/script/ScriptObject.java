package org.gridhold.formats.opendss.script;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gridhold.api.Place;

/** An object of a script, with the values that its properties have so far. Subclasses add the effects of one property on others. */
public sealed class ScriptObject permits LineObject, PowerObject, TransformerObject, GeometryObject {
    private static final Set<String> NOT_COPIED = Set.of("bus1", "bus2", "enabled");

    private static final List<String> SEQUENCE = List.of("r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0");

    /** Properties that state one thing in different ways, so that the last one stands. */
    private static final Map<ObjectClass, List<String>> ALTERNATIVES = Map.of(
            ObjectClass.STORAGE, List.of("kwhstored", "%stored"),
            ObjectClass.PV_SYSTEM, List.of("pf", "kvar"),
            ObjectClass.GENERATOR, List.of("kva", "mva"),
            ObjectClass.WIRE_DATA, List.of("radius", "diam"),
            ObjectClass.REACTOR, List.of("kvar", "x", "z", "z1", "lmh", "xmatrix"));

    private final ObjectClass type;
    private final String className;
    private final String name;
    private final Place place;
    private final Map<String, Object> values = new HashMap<>();
    private final Map<String, ScriptObject> references = new HashMap<>(2);
    private final BitSet openConductors = new BitSet();

    ScriptObject(ObjectClass type, String className, String name, Place place) {
        this.type = type;
        this.className = className;
        this.name = name;
        this.place = place;
    }

    public ObjectClass type() {
        return type;
    }

    /** The name of its class, as OpenDSS spells it. */
    public String className() {
        return className;
    }

    /** Its name in lower case. */
    public String name() {
        return name;
    }

    /** Where it was defined. */
    public Place place() {
        return place;
    }

    /** Whether the script has given the property a value. */
    public boolean has(String property) {
        return values.containsKey(property);
    }

    public double number(String property, double otherwise) {
        return values.get(property) instanceof Double number ? number : otherwise;
    }

    public double[] numbers(String property) {
        return values.get(property) instanceof double[] numbers ? numbers : new double[0];
    }

    /** The value in lower case, or the empty string. */
    public String text(String property) {
        return values.get(property) instanceof String text ? text : "";
    }

    public boolean isSet(String flag) {
        return Boolean.TRUE.equals(values.get(flag));
    }

    public boolean isDelta(String connection) {
        return text(connection).startsWith("d") || text(connection).equals("ll");
    }

    public Optional<LengthUnit> unit(String property) {
        return LengthUnit.of(text(property));
    }

    /** The object that a property names. */
    public Optional<ScriptObject> reference(String property) {
        return Optional.ofNullable(references.get(property));
    }

    public boolean isEnabled() {
        return !has("enabled") || isSet("enabled");
    }

    /** Whether it is disabled, or has an open conductor at any terminal. */
    public boolean isOpen() {
        return !isEnabled() || !openConductors.isEmpty();
    }

    public int phases() {
        return (int) number("phases", number("nphases", 3));
    }

    /** The terminals that the script has connected, in order. */
    public List<Terminal> terminals() {
        if (!has("bus1")) {
            return List.of();
        }
        Terminal first = Terminal.of(text("bus1"));
        return has("bus2") ? List.of(first, Terminal.of(text("bus2"))) : List.of(first);
    }

    @Override
    public String toString() {
        return className + "." + name;
    }

    /** Opens or closes one conductor of a terminal, or all of them for the conductor 0. Both count from 1. */
    void setOpen(int terminal, int conductor, boolean open) {
        int first = terminal * (Editor.MAX_COUNT + 1);
        openConductors.set(first + Math.max(1, conductor), first + 1 + (conductor == 0 ? phases() : conductor), open);
    }

    /** Gives a property a value, of the form that the mark in its class calls for. */
    void set(String property, Object value) {
        List<String> alternatives = ALTERNATIVES.getOrDefault(type, List.of());
        if (alternatives.contains(property)) {
            clear(alternatives);
        } else if (SEQUENCE.contains(property)) {
            clear(List.of("rmatrix", "xmatrix", "cmatrix"));
        } else if (property.equals("monitoredterm")) {
            values.put("switchedterm", value);
        }
        values.put(property, value);
    }

    /** Gives a property the objects that it names. */
    void refer(String property, List<ScriptObject> targets) {
        references.put(property.equals("monitoredobj") ? "switchedobj" : property, targets.getFirst());
    }

    /** Does what {@code like=} does. */
    void copy(ScriptObject other) {
        if (other != this) {
            values.keySet().retainAll(NOT_COPIED);
            other.values.forEach((property, value) -> {
                if (!NOT_COPIED.contains(property)) {
                    values.put(property, value);
                }
            });
            references.putAll(other.references);
        }
    }

    /** Called at the end of each statement that edits it. */
    void finishEdit() {
        // Most classes derive nothing.
    }

    /** Takes another object's values of some properties, and loses those that it lacks. */
    final void take(ScriptObject other, List<String> properties) {
        properties.forEach(property -> values.compute(property, (key, old) -> other.values.get(key)));
    }

    final void clear(List<String> properties) {
        properties.forEach(values::remove);
        properties.forEach(references::remove);
    }
}
