package org.gridhold.study.file;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.TextFiles;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads a study file. It goes on past an error, so that the parameters can be checked in the same pass. */
public final class StudyReader {
    /** The format that this version writes, and the latest that it reads. */
    public static final int FORMAT = 1;

    private static final List<String> KEYS = List.of(
            "format", "analysis", "title", "description", "grid", "parameters", "base_name", "variants", "sweep");

    private final Path file;
    private final Path folder;
    private final Problems problems;

    private StudyReader(Path file, Problems problems) {
        this.file = file;
        this.problems = problems;
        folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    }

    /** Reads a file. */
    public static Study read(Path file) throws InputException {
        Problems problems = new Problems();
        return new StudyReader(file, problems).study(TextFiles.read(file, problems));
    }

    /** Reads text as if the file held it. */
    public static Study parse(String text, Path file) throws InputException {
        return new StudyReader(file, new Problems()).study(text);
    }

    /** A path as a study gives it, with either kind of slash. */
    public static Path resolve(Value.Scalar path) throws InputException {
        try {
            Path asWritten = path.folder().resolve(path.text());
            return Files.exists(asWritten)
                    ? asWritten
                    : path.folder().resolve(path.text().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new InputException(path.place(), "'" + path.text() + "' is no path", "Correct it.");
        }
    }

    private Study study(String text) throws InputException {
        if (!(Yaml.parse(text, Place.of(file)).orElse(null) instanceof MappingNode root)) {
            throw new InputException(
                    Place.of(file), "this is not a study", "Start from the one that 'gridhold new ANALYSIS' prints.");
        }
        Map<String, Node> top = new HashMap<>();
        for (NodeTuple entry : entries(root, "the study")) {
            String key = Study.key(text(entry.getKeyNode()));
            top.put(key, entry.getValueNode());
            if (!KEYS.contains(key)) {
                problems.error(
                        place(entry.getKeyNode()),
                        "unknown key '" + key + "'",
                        Spelling.nearest(key, KEYS).isPresent()
                                ? Spelling.remedy(key, KEYS)
                                : "If it is a parameter, indent it under 'parameters'.");
            }
        }
        checkFormat(top.get("format"));
        String analysis = text(top.get("analysis"));
        if (analysis.isEmpty()) {
            problems.error(
                    Place.of(file),
                    "the study names no analysis",
                    "Add a line such as 'analysis: resilience'; 'gridhold list' shows them all.");
            problems.throwIfErrors();
        }
        SequencedMap<String, Value> parameters = settings(top.get("parameters"), "'parameters'");
        return new Study(
                Optional.of(file),
                scalar(top.get("analysis")),
                text(top.get("title")),
                text(top.get("description")),
                text(top.get("base_name")),
                sources(top.get("grid")),
                parameters,
                variants(top.get("variants")),
                sweep(top.get("sweep")),
                problems.list());
    }

    private void checkFormat(Node node) throws InputException {
        String format = text(node);
        if (format.matches("\\d{1,9}") && Integer.parseInt(format) > FORMAT) {
            throw new InputException(
                    place(node),
                    "this study is in format " + format + ", and this Gridhold reads up to format " + FORMAT,
                    "Run it with a later Gridhold.");
        }
        if (!format.matches("1(\\.0)?")) {
            problems.error(
                    place(node),
                    format.isEmpty() ? "the study states no format" : "'" + format + "' is no format",
                    "Write 'format: " + FORMAT + "'.");
        }
    }

    private List<Path> sources(Node node) throws InputException {
        List<Path> sources = new ArrayList<>();
        for (Node item : node instanceof SequenceNode list ? list.getValue() : Collections.singletonList(node)) {
            if (text(item).isEmpty()) {
                problems.error(place(item), "the study names no grid", "Add a line such as 'grid: network.grid'.");
                continue;
            }
            Path source = resolve(scalar(item));
            if (Files.exists(source)) {
                sources.add(source);
            } else {
                problems.error(
                        place(item),
                        "the grid " + source + " does not exist",
                        "Correct the path, which is relative to the study file.");
            }
        }
        return sources;
    }

    /** Variants are a mapping by name, or a list whose items have a {@code name}. */
    private SequencedMap<String, SequencedMap<String, Value>> variants(Node node) {
        SequencedMap<String, SequencedMap<String, Value>> variants = new LinkedHashMap<>();
        if (node instanceof SequenceNode list) {
            for (Node item : list.getValue()) {
                SequencedMap<String, Value> settings = settings(item, "a variant");
                Value name = settings.remove("name");
                if (name == null || variants.put(name.text(), settings) != null) {
                    problems.error(place(item), "this variant has no name of its own", "Give it a 'name'.");
                }
            }
        } else {
            entries(node, "'variants'")
                    .forEach(entry ->
                            variants.put(text(entry.getKeyNode()), settings(entry.getValueNode(), "a variant")));
        }
        return variants;
    }

    private SequencedMap<String, List<Value>> sweep(Node node) {
        SequencedMap<String, List<Value>> sweep = new LinkedHashMap<>();
        flatten("", node, "'sweep'").forEach((key, values) -> {
            if (values instanceof SequenceNode list && !list.getValue().isEmpty()) {
                sweep.put(key, list.getValue().stream().map(this::value).toList());
            } else {
                problems.error(
                        place(values),
                        "the sweep of '" + key + "' is not a list of values",
                        "Write it as [40, 50, 60].");
            }
        });
        return sweep;
    }

    private SequencedMap<String, Value> settings(Node node, String what) {
        SequencedMap<String, Value> settings = new LinkedHashMap<>();
        flatten("", node, what)
                .forEach((key, value) -> settings.put(key.replaceFirst("^parameters\\.", ""), value(value)));
        return settings;
    }

    /** Nested keys become dotted ones. */
    private SequencedMap<String, Node> flatten(String prefix, Node node, String what) {
        SequencedMap<String, Node> flat = new LinkedHashMap<>();
        for (NodeTuple entry : entries(node, what)) {
            String key = prefix + Study.key(text(entry.getKeyNode()));
            Map<String, Node> leaves = entry.getValueNode() instanceof MappingNode nested
                    ? flatten(key + ".", nested, what)
                    : Map.of(key, entry.getValueNode());
            leaves.forEach((leaf, value) -> {
                if (flat.put(leaf, value) != null) {
                    problems.error(place(value), "'" + leaf + "' is given twice", "Remove one.");
                }
            });
        }
        return flat;
    }

    private List<NodeTuple> entries(Node node, String what) {
        if (!(node instanceof MappingNode mapping)) {
            if (node instanceof SequenceNode || !text(node).isEmpty()) {
                problems.error(
                        place(node),
                        what + " must hold keys with values",
                        "Write 'key: value' on each line, indented, with a space after the colon.");
            }
            return List.of();
        }
        Set<String> seen = new HashSet<>();
        for (NodeTuple entry : mapping.getValue()) {
            String key = Study.key(text(entry.getKeyNode()));
            if (!seen.add(key)) {
                problems.error(place(entry.getKeyNode()), "'" + key + "' is given twice", "Remove one.");
            }
        }
        return mapping.getValue();
    }

    private Value value(Node node) {
        if (!(node instanceof SequenceNode list)) {
            return scalar(node);
        }
        if (list.getValue().stream().allMatch(ScalarNode.class::isInstance)) {
            return new Value.Items(list.getValue().stream().map(this::text).toList(), place(node));
        }
        // A table is a list of mappings, or a list of lists of which the first is the header.
        List<String> header = new ArrayList<>();
        List<Sheet.Row> rows = new ArrayList<>();
        for (Node item : list.getValue()) {
            if (item instanceof SequenceNode cells) {
                rows.add(new Sheet.Row(
                        Yaml.line(item),
                        cells.getValue().stream().map(this::cell).toList()));
            } else {
                Map<String, String> cells = new LinkedHashMap<>();
                entries(item, "a row")
                        .forEach(entry -> cells.put(text(entry.getKeyNode()), cell(entry.getValueNode())));
                cells.keySet().stream()
                        .filter(key -> !header.contains(key))
                        .toList()
                        .forEach(header::add);
                rows.add(new Sheet.Row(
                        Yaml.line(item),
                        header.stream().map(key -> cells.getOrDefault(key, "")).toList()));
            }
        }
        rows.addFirst(new Sheet.Row(Yaml.line(node), header));
        return new Value.Rows(new Sheet("", place(node), rows, NumberStyle.DECIMAL_POINT), place(node));
    }

    private String cell(Node node) {
        return node instanceof SequenceNode list
                ? list.getValue().stream().map(this::text).collect(Collectors.joining(" "))
                : text(node);
    }

    private Value.Scalar scalar(Node node) {
        return new Value.Scalar(text(node), place(node), folder);
    }

    private String text(Node node) {
        if (node != null && !(node instanceof ScalarNode)) {
            problems.error(
                    place(node),
                    "a single value belongs here",
                    "If this is text with a colon or a bracket, put it in quotes.");
        }
        return node instanceof ScalarNode scalar
                ? scalar.getValue().replace('\u00A0', ' ').strip()
                : "";
    }

    private Place place(Node node) {
        return Place.of(file).atLine(node == null ? 0 : Yaml.line(node));
    }
}
