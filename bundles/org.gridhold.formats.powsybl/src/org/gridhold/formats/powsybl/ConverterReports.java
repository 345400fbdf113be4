package org.gridhold.formats.powsybl;

import com.powsybl.commons.report.ReportConstants;
import com.powsybl.commons.report.ReportNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;

/** The warnings of a converter, with those that differ only in their ids and numbers put together. */
final class ConverterReports {
    private static final int KINDS_SHOWN = 8;
    private static final int MAX_LENGTH = 300;
    private static final Pattern WORD = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
    private static final Pattern VARIABLE = Pattern.compile("'[^']*'|\\bNode .{8}:|^.{8} .{8} .(?=:| -)|\\S*\\d\\S*");

    /** These are about how PowSyBl files its substations, which changes nothing in our grid. */
    private static final Pattern INTERNAL = Pattern.compile("have been merged in IIDM|does not match any Country enum");

    private final XmlIndex index;
    private final Map<String, Set<String>> kinds = new LinkedHashMap<>();

    ConverterReports(XmlIndex index) {
        this.index = index;
    }

    void add(String message) {
        if (INTERNAL.matcher(message).find()) {
            return;
        }
        String text = message.substring(0, Math.min(message.length(), MAX_LENGTH))
                .replaceAll("\\R", " ")
                .replaceFirst("[. ]+$", "");
        String kind = WORD.matcher(text).replaceAll(word -> find(word.group()).isPresent() ? "0" : word.group());
        kinds.computeIfAbsent(VARIABLE.matcher(kind).replaceAll(""), key -> new LinkedHashSet<>())
                .add(text);
    }

    /** Adds the warnings of a tree of reports. Those of the UCTE reader only repeat its log. */
    void addAll(ReportNode node) {
        if (!node.getMessageKey().startsWith("core.ucte")
                && node.getValue(ReportConstants.SEVERITY_KEY)
                        .filter(severity -> severity.getValue().toString().matches("WARN|ERROR"))
                        .isPresent()) {
            add(node.getMessage());
        }
        node.getChildren().forEach(this::addAll);
    }

    void report(Problems problems, Place file) {
        List<Set<String>> groups = List.copyOf(kinds.values());
        for (Set<String> group : groups.subList(0, Math.min(groups.size(), KINDS_SHOWN))) {
            problems.assumed(placeOf(group.iterator().next()).orElse(file), "the converter reports " + describe(group));
        }
        if (groups.size() > KINDS_SHOWN) {
            problems.assumed(
                    file,
                    "the converter also reports "
                            + Problems.few(groups.stream()
                                    .skip(KINDS_SHOWN)
                                    .map(this::describe)
                                    .toList()));
        }
    }

    /** A text with its name beside each id. */
    String withNames(String text) {
        return WORD.matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement(find(word.group())
                        .filter(entry -> !entry.name().isEmpty() && !text.contains(entry.name()))
                        .map(XmlIndex.Entry::label)
                        .orElse(word.group())));
    }

    /** Where the first object that a text names stands. */
    Optional<Place> placeOf(String text) {
        return WORD.matcher(text)
                .results()
                .flatMap(word -> find(word.group()).stream())
                .map(XmlIndex.Entry::place)
                .findFirst();
    }

    private String describe(Set<String> group) {
        return "\"" + withNames(group.iterator().next()) + "\""
                + (group.size() > 1 ? " and " + (group.size() - 1) + " more like it" : "");
    }

    /** A short number in a message is more likely a value than an id. */
    private Optional<XmlIndex.Entry> find(String word) {
        return word.matches("[\\d.-]{1,6}")
                ? Optional.empty()
                : index.find(word).or(() -> index.find(XmlIndex.id(word)));
    }
}
