package org.gridhold.formats.opendss;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.formats.opendss.script.Circuit;
import org.gridhold.formats.opendss.script.LineObject;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.Remarks;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.model.Bus;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;

/** What the steps from a circuit to a grid share: the options, the buses, the ids and the messages. */
final class Mapping {
    private final Path source;
    private final Circuit circuit;
    private final ImportContext context;
    private final Remarks remarks = new Remarks();
    private final Map<String, Bus> buses = new HashMap<>();
    private final Map<List<?>, Set<String>> ids = new IdentityHashMap<>();
    private final Map<String, Pattern> patterns = new HashMap<>();

    Mapping(Path source, Circuit circuit, ImportContext context) {
        this.source = source;
        this.circuit = circuit;
        this.context = context;
    }

    Circuit circuit() {
        return circuit;
    }

    Grid grid() {
        return context.grid();
    }

    Parameters options() {
        return context.parameters();
    }

    Problems problems() {
        return context.problems();
    }

    Remarks remarks() {
        return remarks;
    }

    Place script() {
        return Place.of(source);
    }

    /** The bus of a name, or null if the grid has none. */
    Bus bus(String name) {
        return buses.get(name);
    }

    /** Adds an element to its family under an id, with a number after it if the id is taken. */
    <E extends Element> E add(List<? super E> family, E element, String id, ScriptObject origin) {
        Set<String> taken = ids.computeIfAbsent(family, key -> new HashSet<>());
        String own = id;
        for (int number = 2; !taken.add(own); number++) {
            own = id + "_" + number;
        }
        element.setId(own);
        family.add(element);
        context.readAt(element, origin.place());
        if (element instanceof Bus bus) {
            buses.put(id, bus);
        }
        return element;
    }

    /** The name of an object as an id. Only the usual class of a family goes without the name of the class. */
    static String idOf(ScriptObject object) {
        return switch (object.type()) {
            case LINE, LOAD, GENERATOR, STORAGE, CAPACITOR -> object.name();
            default -> object.toString().toLowerCase(Locale.ROOT);
        };
    }

    /** Whether a name fits one of an option's patterns, in which * stands for any text. */
    boolean fits(Parameter<List<String>> option, String name) {
        return patterns.computeIfAbsent(
                        option.key(), key -> compile(options().find(option).orElse(List.of())))
                .matcher(name)
                .matches();
    }

    /** Records an assumption about the whole model, with the way to change it. */
    void assume(String message, String remedy) {
        problems().add(new Problem(Problem.Severity.ASSUMED, script(), List.of(), message, remedy));
    }

    /** Reports all that was gathered, and the objects of which nothing is used. */
    void report() {
        remarks.reportTo(problems());
        for (Parameter<List<String>> option :
                List.of(Options.CABLES, Options.OVERHEAD, Options.BREAKERS, Options.FUSES, Options.ISLANDS)) {
            List<String> unused =
                    options().find(option).filter(given -> options().isSet(option)).orElse(List.of()).stream()
                            .filter(pattern -> circuit.all(ObjectClass.values()).stream()
                                    .map(ScriptObject::name)
                                    .noneMatch(compile(List.of(pattern)).asMatchPredicate()))
                            .toList();
            if (!unused.isEmpty()) {
                problems()
                        .warning(
                                options().placeOf(option),
                                "no name fits these patterns of '" + option.key() + "': " + Problems.few(unused),
                                "Check their spelling.");
            }
        }
        count(
                circuit.all(ObjectClass.UNUSED, ObjectClass.LOAD_SHAPE).stream(),
                "objects of these classes are left out, because the grid has no controls, time series or other devices");
        Set<ScriptObject> named = new HashSet<>();
        for (ScriptObject element : circuit.all(
                ObjectClass.LINE, ObjectClass.TRANSFORMER, ObjectClass.AUTO_TRANS, ObjectClass.LINE_GEOMETRY)) {
            List.of("linecode", "geometry", "spacing", "xfmrcode")
                    .forEach(property -> element.reference(property).ifPresent(named::add));
            if (element instanceof LineObject line) {
                line.conductors().forEach(conductor -> named.add(conductor.data()));
            }
        }
        count(
                circuit
                        .all(
                                ObjectClass.LINE_CODE,
                                ObjectClass.LINE_GEOMETRY,
                                ObjectClass.LINE_SPACING,
                                ObjectClass.WIRE_DATA,
                                ObjectClass.CN_DATA,
                                ObjectClass.TS_DATA,
                                ObjectClass.XFMR_CODE)
                        .stream()
                        .filter(definition -> !named.contains(definition)),
                "definitions that no line or transformer names are left out");
    }

    private void count(Stream<ScriptObject> objects, String reason) {
        Map<String, Long> counts =
                objects.collect(Collectors.groupingBy(ScriptObject::className, TreeMap::new, Collectors.counting()));
        if (!counts.isEmpty()) {
            problems().ignored(script(), reason + ": " + Remarks.counted(counts));
        }
    }

    private static Pattern compile(List<String> patterns) {
        return Pattern.compile(
                patterns.stream()
                        .map(pattern -> Stream.of(pattern.split("\\*+", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*")))
                        .collect(Collectors.joining("|")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }
}
