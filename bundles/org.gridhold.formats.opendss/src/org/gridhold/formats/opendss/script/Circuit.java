package org.gridhold.formats.opendss.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.Place;

/** What a script has defined so far. */
public final class Circuit {
    /**
     * The position of a bus.
     *
     * @param degrees whether the script says that x is a longitude and y a latitude
     */
    public record Position(double x, double y, boolean degrees, Place place) {}

    private final Map<String, ScriptObject> objects = new LinkedHashMap<>();
    private final Map<String, Position> positions = new LinkedHashMap<>();
    private String name = "";
    private double frequencyHz = 60;

    /** The name after {@code New Circuit}, or the empty string before that command. */
    public String name() {
        return name;
    }

    public double frequencyHz() {
        return frequencyHz;
    }

    /** By the name of the bus. */
    public Map<String, Position> positions() {
        return positions;
    }

    /** The objects of some classes, in the order of their definition. */
    public List<ScriptObject> all(ObjectClass... types) {
        List<ObjectClass> wanted = List.of(types);
        return objects.values().stream()
                .filter(object -> wanted.contains(object.type()))
                .toList();
    }

    /** The object with a name such as {@code Line.a}. */
    public Optional<ScriptObject> find(String fullName) {
        return Optional.ofNullable(objects.get(fullName.toLowerCase(Locale.ROOT)));
    }

    ScriptObject create(ObjectClass type, String className, String objectName, Place place) {
        ScriptObject object = switch (type) {
            case LINE -> new LineObject(objectName, place);
            case LINE_GEOMETRY -> new GeometryObject(objectName, place);
            case LOAD, GENERATOR -> new PowerObject(type, objectName, place);
            case TRANSFORMER, AUTO_TRANS, XFMR_CODE -> new TransformerObject(type, objectName, place);
            default -> new ScriptObject(type, className, objectName, place);
        };
        if (type == ObjectClass.VSOURCE) {
            object.set("bus1", "sourcebus");
        }
        objects.put(object.toString().toLowerCase(Locale.ROOT), object);
        return object;
    }

    void setName(String name) {
        this.name = name;
    }

    void setFrequencyHz(double frequencyHz) {
        this.frequencyHz = frequencyHz;
    }

    /** The frequency outlasts {@code Clear}, as in OpenDSS. */
    void clear() {
        objects.clear();
        positions.clear();
        name = "";
    }
}
