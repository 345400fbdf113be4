package org.gridhold.formats.opendss.script;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;

/** Gathers remarks of one kind into one message, which names the first few subjects and points to the first. */
public final class Remarks {
    private record Kind(Problem.Severity severity, String message, String remedy) {}

    private record Subjects(Place first, Set<String> names) {}

    private final Map<Kind, Subjects> remarks = new LinkedHashMap<>();

    /** Adds a subject to a message, which is a clause that the names will follow. */
    public void add(Problem.Severity severity, Place place, String subject, String message, String remedy) {
        remarks.computeIfAbsent(new Kind(severity, message, remedy), kind -> new Subjects(place, new LinkedHashSet<>()))
                .names()
                .add(subject);
    }

    public void warn(ScriptObject subject, String message, String remedy) {
        add(Problem.Severity.WARNING, subject.place(), subject.toString(), message, remedy);
    }

    public void assume(ScriptObject subject, String message, String remedy) {
        add(Problem.Severity.ASSUMED, subject.place(), subject.toString(), message, remedy);
    }

    public void ignore(ScriptObject subject, String message) {
        add(Problem.Severity.IGNORED, subject.place(), subject.toString(), message, "");
    }

    public void reportTo(Problems problems) {
        remarks.forEach((kind, subjects) -> problems.add(new Problem(
                kind.severity(),
                subjects.first(),
                List.of(),
                kind.message() + ": " + Problems.few(subjects.names()),
                kind.remedy())));
    }

    /** Names with their counts, as in "Monitor (3), Plot (1)". */
    public static String counted(Map<String, ? extends Number> counts) {
        return counts.entrySet().stream()
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .collect(Collectors.joining(", "));
    }
}
