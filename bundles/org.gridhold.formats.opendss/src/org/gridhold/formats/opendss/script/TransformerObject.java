package org.gridhold.formats.opendss.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.Place;

/** A Transformer, an AutoTrans or an XfmrCode, several of whose properties belong to the winding that was chosen last. */
public final class TransformerObject extends ScriptObject {
    /**
     * One winding.
     *
     * @param kv its rated voltage: line to line with several phases, and across the winding with one
     */
    public record Winding(Terminal terminal, boolean delta, double kv, double kva, double tap, double percentR) {}

    private static final Map<String, String> ARRAYS =
            Map.of("buses", "bus", "conns", "conn", "kvs", "kv", "kvas", "kva", "taps", "tap", "%rs", "%r");

    private static final Map<String, String> SYNONYMS =
            Map.of("x12", "xhl", "xhx", "xhl", "x13", "xht", "x23", "xlt", "xxt", "xlt");

    private final Map<Integer, String> buses = new HashMap<>();

    TransformerObject(ObjectClass type, String name, Place place) {
        super(type, type.title(), name, place);
    }

    /** Its windings, with OpenDSS's defaults. One that the script has not connected has a bus with no name. */
    public List<Winding> windings() {
        return IntStream.rangeClosed(1, count())
                .mapToObj(i -> new Winding(
                        Terminal.of(buses.getOrDefault(i, "")),
                        isDelta("conn" + i),
                        number("kv" + i, 12.47),
                        number("kva" + i, 1000),
                        number("tap" + i, 1),
                        number("%r" + i, 0.2)))
                .toList();
    }

    @Override
    public List<Terminal> terminals() {
        return IntStream.rangeClosed(1, count())
                .takeWhile(buses::containsKey)
                .mapToObj(i -> Terminal.of(buses.get(i)))
                .toList();
    }

    @Override
    void set(String property, Object value) {
        int active = (int) number("wdg", 1);
        if (ARRAYS.containsKey(property)) {
            List<?> items = value instanceof double[] numbers
                    ? DoubleStream.of(numbers).boxed().toList()
                    : Word.items((String) value);
            IntStream.range(0, Math.min(count(), items.size()))
                    .forEach(i -> setWinding(ARRAYS.get(property), i + 1, items.get(i)));
            super.set("wdg", (double) count());
        } else if (property.equals("kva") && (active == 1 || count() == 2)) {
            IntStream.rangeClosed(1, count()).forEach(i -> setWinding(property, i, value));
        } else if (ARRAYS.containsValue(property)) {
            setWinding(property, active, value);
        } else if (property.equals("%loadloss")) {
            IntStream.of(1, 2).forEach(i -> setWinding("%r", i, (Double) value / 2));
        } else if (value instanceof double[] reactances) {
            List<String> pairs = count() == 3 ? List.of("xhl", "xht", "xlt") : List.of("xhl", "xht");
            IntStream.range(0, Math.min(pairs.size(), reactances.length))
                    .forEach(i -> set(pairs.get(i), reactances[i]));
        } else {
            super.set(SYNONYMS.getOrDefault(property, property), value);
        }
    }

    @Override
    void refer(String property, List<ScriptObject> targets) {
        ScriptObject own = new ScriptObject(type(), className(), name(), place());
        List<String> kept = List.of("faultrate", "pctperm", "repair", "wdg");
        own.take(this, kept);
        super.copy(targets.getFirst());
        take(own, kept);
        super.refer(property, targets);
    }

    @Override
    void copy(ScriptObject other) {
        super.copy(other);
        clear(List.of("wdg"));
    }

    private int count() {
        return Math.max(2, (int) number("windings", 2));
    }

    private void setWinding(String property, int winding, Object value) {
        if (property.equals("bus")) {
            buses.put(winding, (String) value);
        } else {
            super.set(property + winding, value);
        }
    }
}
