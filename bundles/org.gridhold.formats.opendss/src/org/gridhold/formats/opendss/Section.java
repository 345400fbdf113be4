package org.gridhold.formats.opendss;

import java.util.ArrayList;
import java.util.List;
import org.gridhold.formats.opendss.script.ScriptObject;
import org.gridhold.formats.opendss.script.TransformerObject;
import org.gridhold.model.Branch;

/** All the closed elements between two buses, which become one branch. */
final class Section {
    private final List<ScriptObject> elements = new ArrayList<>();
    private String from;
    private String to;
    private Branch branch;

    Section(String from, String to) {
        this.from = from;
        this.to = to;
    }

    /** The bus nearer to the source. */
    String from() {
        return from;
    }

    String to() {
        return to;
    }

    List<ScriptObject> elements() {
        return elements;
    }

    /** The element that names the branch: a transformer if there is one, or else the first. */
    ScriptObject lead() {
        return elements.stream()
                .filter(TransformerObject.class::isInstance)
                .findFirst()
                .orElse(elements.getFirst());
    }

    int phases() {
        return Math.min(3, elements.stream().mapToInt(ScriptObject::phases).sum());
    }

    /** Null until the branch is made, and for a section that was opened or dropped. */
    Branch branch() {
        return branch;
    }

    void setBranch(Branch branch) {
        this.branch = branch;
    }

    void startAt(String bus) {
        to = bus.equals(from) ? to : from;
        from = bus;
    }
}
