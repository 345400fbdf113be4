package org.gridhold.formats.opendss.script;

import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Spelling;

/** The commands that define, choose and edit objects. It remembers the object and the class that were named last. */
final class ObjectCommands {
    private static final NavigableMap<String, ObjectClass> CLASSES = ObjectClass.byName();

    private final Circuit circuit;
    private final Remarks remarks;
    private final ErrorCount errors;
    private final Editor editor;
    private ScriptObject active;
    private String activeClass = "";

    ObjectCommands(Circuit circuit, Remarks remarks, ErrorCount errors) {
        this.circuit = circuit;
        this.remarks = remarks;
        this.errors = errors;
        editor = new Editor(circuit, remarks);
    }

    void define(String fullName, List<Word> words, Place place) throws InputException {
        active = null;
        boolean isCircuit = fullName.toLowerCase(Locale.ROOT).startsWith("circuit.");
        if (isCircuit) {
            if (!circuit.name().isEmpty()) {
                throw new InputException(place, "this is a second circuit", "Put the command Clear before it.");
            }
            circuit.setName(nameOf(fullName, place));
        }
        String own = isCircuit ? "Vsource.source" : fullName;
        String className = classOf(own, place);
        String name = nameOf(own, place).toLowerCase(Locale.ROOT);
        ObjectClass type = CLASSES.get(className);
        if (circuit.name().isEmpty() && type.properties().names().contains("enabled")) {
            errors.giveUp();
            throw new InputException(
                    place,
                    own + " is defined before any circuit",
                    "Import the master file, which has the command 'New Circuit.NAME'.");
        }
        Optional<ScriptObject> earlier = circuit.find(className + "." + name);
        earlier.filter(object -> type != ObjectClass.UNUSED && type != ObjectClass.LOAD_SHAPE)
                .ifPresent(object -> remarks.add(
                        Problem.Severity.WARNING,
                        place,
                        object.toString(),
                        "objects are defined twice, so the second definition edits the first",
                        "Rename one if they are different objects."));
        active = earlier.orElseGet(() -> circuit.create(type, className, name, place));
        editor.edit(active, words, place);
    }

    /** Runs {@code Line.a.length=3}, or a bare {@code kw=6}. */
    void assign(Word first, List<Word> rest, Place place) throws InputException {
        int dot = first.name().lastIndexOf('.');
        if (dot >= 0) {
            active = existing(first.name().substring(0, dot), place);
        }
        Word property = new Word(first.name().substring(dot + 1), first.text(), true);
        editActive(Stream.concat(Stream.of(property), rest.stream()).toList(), place);
    }

    void editActive(List<Word> words, Place place) throws InputException {
        if (active != null) {
            editor.edit(active, words, place);
        } else if (errors.isEmpty() && !words.isEmpty()) {
            remarks.add(
                    Problem.Severity.WARNING,
                    place,
                    place.toString(),
                    "these lines edit no object, and are not used",
                    "Define the object first.");
        }
    }

    void batchEdit(String selection, List<Word> words, Place place) throws InputException {
        String className = classOf(selection, place);
        try {
            Pattern names = Pattern.compile(selection.substring(selection.indexOf('.') + 1), Pattern.CASE_INSENSITIVE);
            for (ScriptObject object : circuit.all(CLASSES.get(className))) {
                if (object.className().equals(className)
                        && names.matcher(object.name()).find()) {
                    active = object;
                    editor.edit(object, words, place);
                }
            }
        } catch (PatternSyntaxException e) {
            throw new InputException(
                    place,
                    "'" + e.getPattern() + "' is no regular expression",
                    "Correct it. To edit all, write " + className + "..*");
        }
    }

    void enable(String fullName, boolean enabled, Place place) throws InputException {
        List<Word> edit = List.of(new Word("enabled", String.valueOf(enabled), true));
        if (fullName.endsWith(".*")) {
            batchEdit(classOf(fullName, place) + "..*", edit, place);
        } else {
            active = existing(fullName, place);
            editActive(active == null ? List.of() : edit, place);
        }
    }

    /** The terminal and the conductor go by their position, whatever their names. */
    void operate(String fullName, List<Word> words, boolean open, Place place) throws InputException {
        int[] numbers = {1, 0};
        for (int i = 1; i < Math.min(3, words.size()); i++) {
            if (!words.get(i).text().equals("0")) {
                numbers[i - 1] = (int) Editor.number(
                        i == 1 ? "the terminal" : "the conductor",
                        '=',
                        words.get(i).text(),
                        place);
            }
        }
        ScriptObject element = existing(fullName, place);
        if (element != null) {
            element.setOpen(numbers[0], numbers[1], open);
        }
    }

    /** Makes an object the one that the next edits apply to. */
    void select(String fullName, Place place) throws InputException {
        active = existing(fullName, place);
    }

    /** Gives a property to each load that has another. */
    void editLoadsWith(String basis, Word edit, Place place) throws InputException {
        for (ScriptObject load : circuit.all(ObjectClass.LOAD)) {
            editor.edit(load, load.has(basis) ? List.of(edit) : List.of(), place);
        }
    }

    void clear() {
        circuit.clear();
        active = null;
    }

    /** A name with no class is of the class that was named last. */
    private String classOf(String fullName, Place place) throws InputException {
        String written = fullName.contains(".") ? fullName.substring(0, fullName.indexOf('.')) : activeClass;
        if (!CLASSES.containsKey(written)) {
            throw new InputException(
                    place,
                    "'" + (written.isEmpty() ? fullName : written) + "' is no class of OpenDSS",
                    Spelling.nearest(written, CLASSES.keySet())
                            .map(name -> "Did you mean '" + name + "'?")
                            .orElse("Correct it, or start its lines with ! to leave the object out."));
        }
        activeClass = CLASSES.floorKey(written);
        return activeClass;
    }

    private static String nameOf(String fullName, Place place) throws InputException {
        if (fullName.endsWith(".")) {
            throw new InputException(place, "'" + fullName + "' has no name", "Write CLASS.NAME.");
        }
        return fullName.substring(fullName.indexOf('.') + 1);
    }

    /** The object of a name, or null after a warning. */
    private ScriptObject existing(String fullName, Place place) throws InputException {
        String own = fullName.toLowerCase(Locale.ROOT).startsWith("circuit.") ? "Vsource.source" : fullName;
        Optional<ScriptObject> found = circuit.find(classOf(own, place) + "." + nameOf(own, place));
        if (found.isEmpty() && errors.isEmpty()) {
            remarks.add(
                    Problem.Severity.WARNING,
                    place,
                    fullName,
                    "commands name objects that are not defined, and have no effect",
                    "Correct the names.");
        }
        return found.orElse(null);
    }
}
