package org.gridhold.study.file;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads YAML as a tree of text. No object is ever built from a tag. */
public final class Yaml {
    private static final int MAX_DEPTH = 20;
    private static final int MAX_NODES = 1_000_000;
    private static final LoadSettings SETTINGS = LoadSettings.builder()
            .setMaxAliasesForCollections(50)
            .setCodePointLimit(16 << 20)
            .build();
    private static final Pattern INDENT = Pattern.compile("(?m)^[ \\t\\u00A0]+");

    private Yaml() {}

    /** The root of the one document in the text, if there is any. */
    public static Optional<Node> parse(String text, Place file) throws InputException {
        try {
            // YAML forbids tabs and no-break spaces in an indent, but editors put them there.
            String indented = INDENT.matcher(text)
                    .replaceAll(indent -> indent.group().replace("\t", "    ").replace('\u00A0', ' '));
            Optional<Node> root = new Compose(SETTINGS).composeString(indented);
            if (root.isPresent() && size(root.get(), 0) > MAX_NODES) {
                throw tooLarge(file);
            }
            return root;
        } catch (MarkedYamlEngineException e) {
            int line =
                    e.getContextMark().or(e::getProblemMark).map(Mark::getLine).orElse(-1) + 1;
            int problemLine = e.getProblemMark().map(Mark::getLine).orElse(-1) + 1;
            boolean inBlock = e.getContext() != null && e.getContext().contains("block");
            throw new InputException(
                    file.atLine(inBlock ? problemLine : line),
                    "this is not valid YAML: " + e.getProblem(),
                    "Check the indent, quotes and brackets here, and that the file is not cut off. Text with a colon needs quotes.");
        } catch (YamlEngineException e) {
            throw new InputException(
                    file, "this is not valid YAML: " + e.getMessage(), "Check that it is a study file, saved as text.");
        } catch (StackOverflowError e) {
            throw tooLarge(file);
        }
    }

    /** The line on which a node starts, from 1. */
    public static int line(Node node) {
        return node.getStartMark().map(Mark::getLine).orElse(-1) + 1;
    }

    /** The nodes below one, with aliases expanded. Counting stops beyond the limits. */
    private static int size(Node node, int depth) {
        List<Node> children = switch (node) {
            case MappingNode mapping ->
                mapping.getValue().stream().map(NodeTuple::getValueNode).toList();
            case SequenceNode sequence -> sequence.getValue();
            default -> List.of();
        };
        int size = depth > MAX_DEPTH ? MAX_NODES + 1 : 1;
        for (int i = 0; i < children.size() && size <= MAX_NODES; i++) {
            size += size(children.get(i), depth + 1);
        }
        return size;
    }

    private static InputException tooLarge(Place file) {
        return new InputException(
                file,
                "the study is nested more than " + MAX_DEPTH + " deep, or has more than " + MAX_NODES + " values",
                "Put large tables in files of their own.");
    }
}
