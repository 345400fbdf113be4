package org.gridhold.workbench.study;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.Yaml;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The text of a study, with edits that touch one value and leave the rest, comments too, as the user wrote it. A
 * section is a path of mappings from the top, such as {@code variants} and a variant's name. Within a section, a dotted
 * key is found whether it is written dotted or nested.
 */
public record StudyText(String text) {
    private static final Pattern PLAIN =
            Pattern.compile("(-?[\\p{L}\\p{N}./_(])([\\p{L}\\p{N} ./_()%+-]*[\\p{L}\\p{N}./_()%])?");

    /** An entry of a mapping, and the dotted key of that mapping within its section. */
    private record Found(MappingNode owner, NodeTuple entry, String nesting) {}

    /** Positions must be those of the text that the reader sees, which has no tabs in its indents. */
    public StudyText {
        text = Pattern.compile("(?m)^[ \\t\\u00A0]+")
                .matcher(text)
                .replaceAll(indent -> indent.group().replace("\t", "    ").replace('\u00A0', ' '));
    }

    /** Text as one YAML value. */
    public static String scalar(String value) {
        return PLAIN.matcher(value).matches()
                ? value
                : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    public static String list(List<String> items) {
        return items.stream().map(StudyText::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    /** Rows, of which the first is the header, as a value of several lines. */
    public static String table(List<List<String>> rows) {
        return rows.stream().map(row -> "\n- " + list(row)).collect(Collectors.joining());
    }

    /** Sets a key to a YAML value, and adds the key and its section if they are not there. */
    public StudyText set(List<String> section, String key, String yaml) throws InputException {
        Optional<MappingNode> owner = section(section);
        if (owner.isEmpty()) {
            String name = section.getLast();
            return set(
                    section.subList(0, section.size() - 1),
                    name,
                    "\n" + scalar(key) + ":" + spaced(yaml).replace("\n", "\n  "));
        }
        Optional<Found> found = find(owner.get(), key, "");
        if (found.isEmpty()) {
            return insert(owner.get(), key, yaml);
        }
        NodeTuple entry = found.get().entry();
        int to = end(entry);
        String rest = text.substring(to, lineEnd(to));
        // A comment after the old value moves up to the key, since the lines of a block must end the entry.
        boolean lift = yaml.startsWith("\n") && !isFlow(found.get().owner());
        return splice(
                end(entry.getKeyNode()),
                lift ? lineEnd(to) : to,
                ":" + (lift ? rest : "") + fitted(found.get().owner(), yaml));
    }

    /** Removes a key, and any nesting that this leaves empty. */
    public StudyText remove(List<String> section, String key) throws InputException {
        Optional<Found> found = section(section).flatMap(owner -> find(owner, key, ""));
        if (found.isEmpty()) {
            return this;
        }
        StudyText rest = cut(found.get());
        boolean emptied = found.get().owner().getValue().size() == 1
                && !found.get().nesting().isEmpty();
        return emptied ? rest.remove(section, found.get().nesting()) : rest;
    }

    private StudyText cut(Found found) {
        int from = start(found.entry().getKeyNode());
        int to = end(found.entry());
        if (isFlow(found.owner())) {
            String before = text.substring(0, from);
            String after = text.substring(to);
            return new StudyText(
                    after.matches("(?s)\\s*,.*")
                            ? before + after.replaceFirst("\\s*,\\s*", "")
                            : before.replaceFirst(",\\s*\\z", "") + after);
        }
        int lineStart = text.lastIndexOf('\n', from) + 1;
        String rest = text.substring(to, lineEnd(to));
        return rest.isBlank() && text.substring(lineStart, from).isBlank()
                ? splice(
                        lineStart,
                        Math.min(text.length(), lineEnd(to) + newline().length()),
                        "")
                : splice(from, to + rest.length() - rest.stripLeading().length(), "");
    }

    /** Renames a variant, whether the variants are a mapping or a list. */
    public StudyText renameVariant(String name, String newName) throws InputException {
        Optional<Found> found = section(List.of("variants")).flatMap(owner -> find(owner, name, ""));
        return found.isEmpty()
                ? set(List.of("variants", name), "name", scalar(newName))
                : splice(
                        start(found.get().entry().getKeyNode()),
                        end(found.get().entry().getKeyNode()),
                        scalar(newName));
    }

    /** Adds a variant with no settings. */
    public StudyText addVariant(String name) throws InputException {
        if (!(child(root(), "variants").orElse(null) instanceof SequenceNode list)
                || list.getValue().isEmpty()) {
            return set(List.of("variants"), name, "{}");
        }
        String item = "{name: " + scalar(name) + "}";
        int last = end(list.getValue().getLast());
        return isFlow(list)
                ? splice(last, last, ", " + item)
                : splice(lineEnd(last), lineEnd(last), newline() + " ".repeat(column(list)) + "- " + item);
    }

    public StudyText removeVariant(String name) throws InputException {
        if (!(child(root(), "variants").orElse(null) instanceof SequenceNode list)) {
            return remove(List.of("variants"), name);
        }
        Node item = child(list, name).orElseThrow();
        return isFlow(list)
                ? new StudyText(text.substring(0, start(item))
                        + text.substring(end(item)).replaceFirst("^\\s*,\\s*", ""))
                : splice(text.lastIndexOf('\n', start(item)), lineEnd(end(item)), "");
    }

    private StudyText insert(MappingNode owner, String key, String yaml) {
        for (NodeTuple entry : owner.getValue()) {
            String prefix = key(entry) + ".";
            if (key.startsWith(prefix) && entry.getValueNode() instanceof MappingNode nested && !isAlias(entry)) {
                return insert(nested, key.substring(prefix.length()), yaml);
            }
        }
        String entry = scalar(key) + ":" + fitted(owner, yaml);
        if (owner.getValue().isEmpty()) {
            return splice(end(owner) - 1, end(owner) - 1, entry);
        }
        int last = end(owner.getValue().getLast());
        return isFlow(owner)
                ? splice(last, last, ", " + entry)
                : splice(
                        lineEnd(last),
                        lineEnd(last),
                        newline()
                                + " ".repeat(column(owner.getValue().getFirst().getKeyNode()))
                                + entry);
    }

    /** A value as it must be written after a key of this mapping: indented, or between brackets. */
    private String fitted(MappingNode owner, String yaml) {
        if (!yaml.startsWith("\n")) {
            return spaced(yaml);
        }
        if (isFlow(owner)) {
            return yaml.startsWith("\n- ")
                    ? " [" + yaml.substring(3).replace("\n- ", ", ") + "]"
                    : " {" + yaml.strip() + "}";
        }
        return yaml.replace(
                "\n", newline() + " ".repeat(column(owner.getValue().getFirst().getKeyNode()) + 2));
    }

    private static String spaced(String yaml) {
        return yaml.startsWith("\n") ? yaml : " " + yaml;
    }

    private Node root() throws InputException {
        return Yaml.parse(text, Place.NOWHERE)
                .filter(MappingNode.class::isInstance)
                .orElseThrow(
                        () -> new InputException(Place.NOWHERE, "this is not a study", "Mend it on the Source page."));
    }

    private Optional<MappingNode> section(List<String> path) throws InputException {
        Optional<Node> node = Optional.of(root());
        for (String name : path) {
            node = node.flatMap(owner -> child(owner, name));
        }
        return node.filter(MappingNode.class::isInstance).map(MappingNode.class::cast);
    }

    /** The value under a key, or the item of a list that has this name. */
    private static Optional<Node> child(Node owner, String name) {
        return switch (owner) {
            case MappingNode mapping ->
                mapping.getValue().stream()
                        .filter(entry -> key(entry).equals(Study.key(name)))
                        .map(NodeTuple::getValueNode)
                        .findFirst();
            case SequenceNode list ->
                list.getValue().stream()
                        .filter(item -> child(item, "name").orElse(null) instanceof ScalarNode own
                                && own.getValue().strip().equals(name))
                        .findFirst();
            default -> Optional.empty();
        };
    }

    /** What an alias stands for belongs to another place too, so it is not searched. */
    private Optional<Found> find(MappingNode owner, String key, String nesting) {
        for (NodeTuple entry : owner.getValue()) {
            String sought = Study.key(key);
            if (key(entry).equals(sought)) {
                return Optional.of(new Found(owner, entry, nesting));
            }
            // A variant may put its settings under a key "parameters" of its own.
            boolean leads = sought.startsWith(key(entry) + ".");
            if ((leads || key(entry).equals("parameters") && column(owner) > 0)
                    && entry.getValueNode() instanceof MappingNode nested
                    && !isAlias(entry)) {
                Optional<Found> found = find(
                        nested,
                        leads ? sought.substring(key(entry).length() + 1) : sought,
                        nesting.isEmpty() ? key(entry) : nesting + "." + key(entry));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    private static String key(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode scalar ? Study.key(scalar.getValue()) : "";
    }

    private boolean isAlias(NodeTuple entry) {
        return start(entry.getValueNode()) < start(entry.getKeyNode());
    }

    private static boolean isFlow(Node node) {
        return node instanceof CollectionNode<?> collection && collection.getFlowStyle() == FlowStyle.FLOW;
    }

    private static int column(Node node) {
        return node.getStartMark().orElseThrow().getColumn();
    }

    private int start(Node node) {
        return text.offsetByCodePoints(0, node.getStartMark().orElseThrow().getIndex());
    }

    private int end(NodeTuple entry) {
        Matcher alias = Pattern.compile("\\*[^\\s,}\\]]+").matcher(text);
        return isAlias(entry) && alias.find(end(entry.getKeyNode())) ? alias.end() : end(entry.getValueNode());
    }

    /** The parser ends a block at the next key, which would take in the comments before that key. */
    private int end(Node node) {
        if (!isFlow(node) && node instanceof MappingNode mapping) {
            return end(mapping.getValue().getLast());
        }
        if (!isFlow(node) && node instanceof SequenceNode list) {
            return end(list.getValue().getLast());
        }
        return text.substring(
                        0,
                        text.offsetByCodePoints(
                                0, node.getEndMark().orElseThrow().getIndex()))
                .stripTrailing()
                .length();
    }

    private int lineEnd(int position) {
        int end = text.indexOf(newline(), position);
        return end < 0 ? text.length() : end;
    }

    private String newline() {
        return text.contains("\r\n") ? "\r\n" : "\n";
    }

    private StudyText splice(int from, int to, String replacement) {
        return new StudyText(text.substring(0, from) + replacement + text.substring(to));
    }
}
