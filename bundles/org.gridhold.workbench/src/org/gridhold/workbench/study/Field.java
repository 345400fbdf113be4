package org.gridhold.workbench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.presentation.NumberText;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.file.Value;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;

/** A parameter as a study sets it: under its full key, which for a hazard ends in {@code .type}. */
record Field(String key, Parameter<?> parameter, int depth) {
    /** The parameters of an analysis, each hazard followed by its own, for the hazards that these values choose. */
    static List<Field> of(Contribution<Analysis> analysis, Map<String, Value> values) throws InputException {
        List<Field> fields = new ArrayList<>();
        try {
            collect("", analysis.create().parameters(), values, 0, fields);
        } catch (RuntimeException | LinkageError e) {
            throw analysis.broken(e);
        }
        return fields;
    }

    String title() {
        // A word joiner keeps a unit such as m/s on one line.
        return NumberText.titled(parameter.label(), parameter.unit().replace("/", "/\u2060"));
    }

    /** The key of a hazard without {@code .type}, under which a study may choose it too. */
    String stem() {
        return isHazard() ? key.substring(0, key.length() - ".type".length()) : key;
    }

    boolean isHazard() {
        return parameter.type() instanceof ParameterType.HazardChoice;
    }

    Optional<Value> in(Map<String, Value> values) {
        return Optional.ofNullable(values.getOrDefault(stem(), values.get(key)));
    }

    /** The id of the hazard that these values choose, or the word for none. */
    String hazardIn(Map<String, Value> values) {
        boolean mentioned = values.keySet().stream().anyMatch(other -> other.startsWith(stem() + "."));
        return in(values)
                .map(Value::text)
                .orElse(
                        mentioned && parameter.type() instanceof ParameterType.HazardChoice choice
                                ? choice.defaultId()
                                : ParameterText.defaultOf(parameter));
    }

    /** What the user typed, as YAML. */
    String yaml(String typed) {
        boolean isList = parameter.type() instanceof ParameterType.RealList
                || parameter.type() instanceof ParameterType.TextList;
        return isList && !parameter.absence().equals(Optional.of(typed)) ? listOf(typed) : StudyText.scalar(typed);
    }

    static String listOf(String typed) {
        return StudyText.list(
                Stream.of(typed.replaceAll("^\\[|]$", "").split(typed.matches(".*[,;].*") ? "[,;]" : "\\s+"))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .toList());
    }

    private static void collect(
            String prefix, List<Parameter<?>> parameters, Map<String, Value> values, int depth, List<Field> fields)
            throws InputException {
        for (Parameter<?> parameter : parameters) {
            Field field = new Field(prefix + ParameterText.key(parameter), parameter, depth);
            fields.add(field);
            for (Contribution<Hazard> hazard :
                    field.isHazard() ? Registry.hazards() : List.<Contribution<Hazard>>of()) {
                if (hazard.id().equalsIgnoreCase(field.hazardIn(values))) {
                    collect(field.stem() + ".", hazard.create().parameters(), values, depth + 1, fields);
                }
            }
        }
    }
}
