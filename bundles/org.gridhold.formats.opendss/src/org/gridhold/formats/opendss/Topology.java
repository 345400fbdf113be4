package org.gridhold.formats.opendss;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.formats.opendss.script.LineObject;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.formats.opendss.script.Terminal;
import org.gridhold.formats.opendss.script.TransformerObject;

/** The buses and sections of a circuit, hung from its sources, with the loops and the unfed parts. */
final class Topology {
    /** An element that would join two buses, but is open or disabled, or was opened to break a loop. */
    record OpenPoint(ScriptObject element, String from, String to) {}

    private record Pair(String first, String second) {
        static Pair of(String a, String b) {
            return a.compareTo(b) < 0 ? new Pair(a, b) : new Pair(b, a);
        }
    }

    /** A section that leaves a bus which has been reached, with the fewest phases and the sections on the way there. */
    private record Step(String bus, Section section, int phases, int depth, int order) {}

    private final Mapping mapping;
    private final Map<String, List<ScriptObject>> attached = new LinkedHashMap<>();
    private final Map<Pair, Section> sections = new LinkedHashMap<>();
    private final Map<String, List<Section>> touching = new HashMap<>();
    private final Map<String, Section> feeding = new HashMap<>();
    private final Map<String, List<Section>> below = new HashMap<>();
    private final Set<String> reached = new LinkedHashSet<>();
    private final Set<Section> walked = new HashSet<>();
    private final List<Section> closing = new ArrayList<>();
    private final List<OpenPoint> openPoints = new ArrayList<>();
    private final Map<String, String> beyondOpenPoints = new HashMap<>();
    private final List<ScriptObject> sources;
    private final Set<String> fed;

    Topology(Mapping mapping) throws InputException {
        this.mapping = mapping;
        mapping.circuit()
                .all(
                        ObjectClass.VSOURCE,
                        ObjectClass.LINE,
                        ObjectClass.TRANSFORMER,
                        ObjectClass.AUTO_TRANS,
                        ObjectClass.REACTOR,
                        ObjectClass.CAPACITOR,
                        ObjectClass.LOAD,
                        ObjectClass.GENERATOR,
                        ObjectClass.PV_SYSTEM,
                        ObjectClass.STORAGE)
                .forEach(this::connect);
        sources = mapping.circuit().all(ObjectClass.VSOURCE).stream()
                .filter(source -> !source.isOpen())
                .toList();
        if (sources.isEmpty()) {
            mapping.problems()
                    .error(
                            mapping.script(),
                            "every Vsource is disabled or open, so nothing supplies the circuit",
                            "Enable one.");
        }
        if (mapping.problems().hasErrors()) {
            mapping.remarks().reportTo(mapping.problems());
            mapping.problems().throwIfErrors();
        }
        walk(sources.stream().map(Topology::busOf).toList());
        fed = Set.copyOf(reached);
        walkUnfed();
        treatUnfed();
        treatLoops();
    }

    static String busOf(ScriptObject element) {
        return element.terminals().getFirst().bus();
    }

    /** Whether an element joins two buses. The second terminal of a shunt is its own bus's earth. */
    static boolean isSeries(ScriptObject element) {
        return element.type() != ObjectClass.VSOURCE
                && element.terminals().stream().map(Terminal::bus).distinct().count() > 1;
    }

    /** Each bus comes after the one that feeds it. */
    Set<String> buses() {
        return reached;
    }

    /** The enabled elements at a bus. */
    List<ScriptObject> at(String bus) {
        return attached.getOrDefault(bus, List.of());
    }

    List<ScriptObject> sources() {
        return sources;
    }

    /** In the order of the script. */
    Collection<Section> sections() {
        return sections.values();
    }

    Optional<Section> feeding(String bus) {
        return Optional.ofNullable(feeding.get(bus));
    }

    /** The sections that a bus feeds. */
    List<Section> below(String bus) {
        return below.getOrDefault(bus, List.of());
    }

    /** For the first bus of an unfed part, the bus on the other side of the open line that leads there. */
    Optional<String> acrossOpenLine(String bus) {
        return Optional.ofNullable(beyondOpenPoints.get(bus));
    }

    List<OpenPoint> openPoints() {
        return openPoints;
    }

    boolean joins(String a, String b) {
        return sections.containsKey(Pair.of(a, b));
    }

    private void connect(ScriptObject element) {
        List<Terminal> terminals = element.terminals();
        int needed = element instanceof TransformerObject transformer
                ? transformer.windings().size()
                : element instanceof LineObject ? 2 : 1;
        if (terminals.size() < needed
                || terminals.stream().anyMatch(terminal -> terminal.bus().isEmpty())) {
            if (element.isEnabled()) {
                mapping.problems()
                        .error(
                                element.place(),
                                element + " has a terminal with no bus",
                                "Name its buses. If the file was cut off here, copy it again.");
            } else {
                mapping.remarks().ignore(element, "disabled elements that lack a bus are left out");
            }
            return;
        }
        List<String> buses = terminals.stream()
                .map(Terminal::bus)
                .distinct()
                .limit(element.type() == ObjectClass.VSOURCE ? 1 : Long.MAX_VALUE)
                .toList();
        if (element.isEnabled()) {
            buses.forEach(bus ->
                    attached.computeIfAbsent(bus, key -> new ArrayList<>()).add(element));
        }
        if (needed > 1 && buses.size() == 1) {
            mapping.remarks().ignore(element, "lines and transformers with every terminal on one bus are left out");
        }
        if (buses.size() > 2) {
            mapping.remarks()
                    .assume(
                            element,
                            "a transformer on three or more buses is taken as one branch from its first winding to each of the others",
                            "");
        }
        for (String other : buses.subList(1, buses.size())) {
            if (element.isOpen()) {
                openPoints.add(new OpenPoint(element, buses.getFirst(), other));
            } else {
                sections.computeIfAbsent(Pair.of(buses.getFirst(), other), pair -> newSection(buses.getFirst(), other))
                        .elements()
                        .add(element);
            }
        }
    }

    private Section newSection(String from, String to) {
        Section section = new Section(from, to);
        List.of(from, to)
                .forEach(bus ->
                        touching.computeIfAbsent(bus, key -> new ArrayList<>()).add(section));
        return section;
    }

    /** Reaches each bus by the path with the most phases and then the fewest sections, so that a loop closes at its far side. */
    private void walk(List<String> roots) {
        PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingInt((Step step) -> -step.phases())
                .thenComparingInt(Step::depth)
                .thenComparingInt(Step::order));
        roots.stream().filter(reached::add).forEach(root -> leave(new Step(root, null, 3, 0, 0), root, queue));
        while (!queue.isEmpty()) {
            Step step = queue.remove();
            Section section = step.section();
            if (walked.add(section)) {
                section.startAt(step.bus());
                if (reached.add(section.to())) {
                    feeding.put(section.to(), section);
                    below.computeIfAbsent(section.from(), key -> new ArrayList<>())
                            .add(section);
                    leave(step, section.to(), queue);
                } else {
                    closing.add(section);
                }
            }
        }
    }

    private void leave(Step arrival, String bus, Queue<Step> queue) {
        for (Section section : touching.getOrDefault(bus, List.of())) {
            if (!walked.contains(section)) {
                queue.add(new Step(
                        bus,
                        section,
                        Math.min(arrival.phases(), section.phases()),
                        arrival.depth() + 1,
                        walked.size() + queue.size()));
            }
        }
    }

    /** An unfed part hangs from an open line where it can, since that gives it its voltage. */
    private void walkUnfed() {
        for (int before = -1; before < reached.size(); ) {
            before = reached.size();
            for (OpenPoint point : openPoints) {
                String near = reached.contains(point.from()) ? point.from() : point.to();
                String far = near.equals(point.from()) ? point.to() : point.from();
                if (point.element() instanceof LineObject
                        && reached.contains(near)
                        && !reached.contains(far)
                        && attached.containsKey(far)) {
                    beyondOpenPoints.put(far, near);
                    walk(List.of(far));
                }
            }
        }
        attached.keySet().stream().filter(bus -> !reached.contains(bus)).forEach(bus -> walk(List.of(bus)));
    }

    private void treatUnfed() {
        boolean drop = mapping.options().get(Options.UNFED) == Options.Unfed.DROP;
        for (String bus : reached.stream().filter(name -> !fed.contains(name)).toList()) {
            if (drop) {
                reached.remove(bus);
                mapping.remarks()
                        .add(
                                Problem.Severity.IGNORED,
                                at(bus).getFirst().place(),
                                bus,
                                "buses that no source feeds are dropped, with their branches",
                                "");
            }
            at(bus).stream()
                    .filter(element -> !drop && element.type() == ObjectClass.LOAD)
                    .forEach(load -> mapping.remarks()
                            .warn(
                                    load,
                                    "no source feeds these loads",
                                    "Close the switch that should feed them, or set import.unfed=drop."));
        }
        sections.values().removeIf(section -> !reached.contains(section.from()));
        closing.removeIf(section -> !reached.contains(section.from()));
    }

    private void treatLoops() {
        for (int i = 0; i < closing.size(); i++) {
            Section section = closing.get(i);
            if (mapping.options().get(Options.LOOPS) == Options.Loops.OPEN) {
                sections.remove(Pair.of(section.from(), section.to()));
                openPoints.add(new OpenPoint(section.lead(), section.from(), section.to()));
                mapping.remarks()
                        .assume(
                                section.lead(),
                                "loops are opened at these elements, which become ties",
                                "To choose another place, add the command Open to the script.");
            } else {
                String remedy =
                        "The analyses of feeders need a radial grid. Open an element in the script, or set import.loops=open.";
                // A meshed network has hundreds of loops, and the first few show what they are like.
                mapping.remarks()
                        .warn(
                                section.lead(),
                                i < 3
                                        ? "a loop through " + Problems.few(loopOf(section)) + " is closed by"
                                        : "further loops are closed by",
                                remedy);
            }
        }
    }

    /** The other elements of the loop that a section closes, which may also run from one source to another. */
    private List<String> loopOf(Section section) {
        List<Section> left = pathUp(section.from());
        List<Section> right = pathUp(section.to());
        while (!left.isEmpty() && !right.isEmpty() && left.getLast() == right.getLast()) {
            left.removeLast();
            right.removeLast();
        }
        return Stream.concat(left.stream(), right.reversed().stream())
                .map(own -> own.lead().toString())
                .toList();
    }

    private List<Section> pathUp(String bus) {
        return Stream.iterate(feeding.get(bus), Objects::nonNull, section -> feeding.get(section.from()))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
