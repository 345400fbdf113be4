package org.gridhold.formats.opendss.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Spelling;

/** Sets the properties that a statement gives to an object. */
final class Editor {
    /** The most phases, windings, conductors or terminals of one object. */
    static final int MAX_COUNT = 100;

    /** The properties that name other objects, with what goes before each name. */
    private static final Map<String, String> REFERENCES = Map.ofEntries(
            Map.entry("linecode", "LineCode."),
            Map.entry("geometry", "LineGeometry."),
            Map.entry("spacing", "LineSpacing."),
            Map.entry("wire", "WireData."),
            Map.entry("wires", "WireData."),
            Map.entry("cncable", "CNData."),
            Map.entry("cncables", "CNData."),
            Map.entry("tscable", "TSData."),
            Map.entry("tscables", "TSData."),
            Map.entry("conductors", ""),
            Map.entry("xfmrcode", "XfmrCode."),
            Map.entry("monitoredobj", ""),
            Map.entry("switchedobj", ""),
            Map.entry("element", ""));

    private final Circuit circuit;
    private final Remarks remarks;

    Editor(Circuit circuit, Remarks remarks) {
        this.circuit = circuit;
        this.remarks = remarks;
    }

    void edit(ScriptObject object, List<Word> words, Place place) throws InputException {
        if (object.type() == ObjectClass.UNUSED) {
            return;
        }
        Keywords properties = object.type().properties();
        int index = -1;
        String state = "";
        for (Word word : words) {
            int named = word.name().isEmpty() ? index + 1 : properties.indexOf(word.name());
            if (named < 0 || named >= properties.names().size()) {
                remarks.add(
                        Problem.Severity.WARNING,
                        place,
                        object.toString(),
                        named < 0
                                ? "the class " + object.className() + " has no property '" + word.name()
                                        + "', so its value is not used"
                                : "a value with no name comes after the last property, and is not used",
                        named < 0 ? Spelling.remedy(word.name(), properties.names()) : "Write it as NAME=VALUE.");
                continue;
            }
            index = named;
            String property = properties.names().get(index);
            String text = word.text().toLowerCase(Locale.ROOT);
            if (!text.isEmpty()) {
                set(object, property, object.type().markOf(index), text, place);
                // The action of a SwtControl waits for a solution, but that of a protective device does not.
                boolean acts = property.equals("action") && object.type() != ObjectClass.SWT_CONTROL;
                state = acts || property.equals("state") ? text : state;
            }
        }
        object.finishEdit();
        if (!state.isEmpty()) {
            boolean open = Word.items(state).stream().anyMatch(phase -> phase.matches("[ot].*"));
            object.reference("switchedobj")
                    .ifPresent(element -> element.setOpen((int) object.number("switchedterm", 1), 0, open));
        }
    }

    /** A number of the form that a mark of {@link ObjectClass} calls for. */
    static double number(String subject, char mark, String text, Place place) throws InputException {
        double value = ReversePolish.evaluate(text);
        String wanted = switch (mark) {
            case '+' -> value > 0 ? "" : "a number above 0";
            case '$' -> value >= 0 ? "" : "a number of at least 0";
            case '=' ->
                value >= 1 && value <= MAX_COUNT && value == (int) value ? "" : "a whole number from 1 to " + MAX_COUNT;
            default -> Double.isNaN(value) ? "a number" : "";
        };
        if (!wanted.isEmpty()) {
            throw new InputException(place, subject + " is '" + text + "'", "Give " + wanted + ".");
        }
        return value;
    }

    private void set(ScriptObject object, String property, char mark, String text, Place place) throws InputException {
        String subject = "'" + property + "' of " + object;
        if (property.equals("like")) {
            object.copy(find(object, object.className() + "." + text, place));
        } else if (REFERENCES.containsKey(property)) {
            List<ScriptObject> targets = new ArrayList<>();
            for (String name : property.endsWith("s") ? Word.items(text) : List.of(text)) {
                if (!name.equals("none")) {
                    targets.add(find(object, REFERENCES.get(property) + name, place));
                }
            }
            if (!targets.isEmpty()) {
                object.refer(property, targets);
            }
        } else {
            Object value = switch (mark) {
                case ' ' -> text;
                case '?' -> text.startsWith("y") || text.startsWith("t");
                case '*' ->
                    numbers(subject, List.of("kvs", "kvas", "taps").contains(property) ? '+' : '#', text, place);
                case '^' -> unit(subject, text, place);
                default -> number(subject, mark, text, place);
            };
            object.set(property, value);
            if (object.type() == ObjectClass.LOAD
                    && List.of("yearly", "daily", "duty").contains(property)) {
                circuit.find("LoadShape." + text)
                        .filter(shape -> shape.isSet("useactual"))
                        .ifPresent(((PowerObject) object)::follow);
            }
        }
    }

    private ScriptObject find(ScriptObject user, String fullName, Place place) throws InputException {
        return circuit.find(fullName)
                .orElseThrow(() -> new InputException(
                        place,
                        user + " names " + fullName + ", which is not defined",
                        "Correct the name, or define it before this line."));
    }

    private String unit(String subject, String text, Place place) {
        if (LengthUnit.of(text).isEmpty() && !text.startsWith("no")) {
            remarks.add(
                    Problem.Severity.WARNING,
                    place,
                    subject,
                    "'" + text + "' is no unit that OpenDSS knows, so it counts as none",
                    "Write km, m, mi, kft, ft, in, cm or mm.");
        }
        return text;
    }

    private static double[] numbers(String subject, char mark, String text, Place place) throws InputException {
        List<String> items = Word.items(text);
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = number("a value in " + subject, mark, items.get(i), place);
        }
        return numbers;
    }
}
