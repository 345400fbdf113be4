package org.gridhold.study.file;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gridhold.api.Numbers;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.study.registry.ContributionChoice;

/** Writes a parameter's declaration in words, for help, forms and the reference pages. */
public final class ParameterText {
    private ParameterText() {}

    /** What the parameter takes, such as "a number above 0". */
    public static String takes(Parameter<?> parameter) {
        String takes = switch (parameter.type()) {
            case ParameterType.Real real -> "a number " + real.bounds();
            case ParameterType.Whole whole -> "a whole number " + whole.bounds();
            case ParameterType.Seed seed -> "a whole number";
            case ParameterType.Flag flag -> "true or false";
            case ParameterType.Text text -> "text";
            case ParameterType.Choice<?> choice ->
                "one of " + String.join(", ", choice.options().keySet());
            case ParameterType.RealList list -> "a list of numbers " + list.bounds();
            case ParameterType.TextList list -> "a list";
            case ParameterType.Tabular table ->
                "a table of "
                        + table.columns().stream()
                                .map(column -> column.key() + (column.required() ? "" : " (optional)"))
                                .collect(Collectors.joining(", "))
                        + (table.open() ? " and more columns" : "");
            case ParameterType.InputFile file -> "a file";
            case ParameterType.ExtensionChoice<?> choice ->
                "one of " + String.join(", ", ContributionChoice.of(choice).ids());
            case ParameterType.HazardTemplateChoice hazard ->
                "one of "
                        + String.join(
                                ", ",
                                ContributionChoice.ofHazards(hazard.defaultId()).ids());
            case ParameterType.HazardChoice hazard ->
                "one of "
                        + String.join(
                                ", ",
                                ContributionChoice.ofHazards(hazard.defaultId()).ids());
        };
        return takes.strip() + parameter.absence().map(word -> ", or " + word).orElse("");
    }

    /** The default as a study would write it; empty if the parameter is required. */
    public static <T> String defaultOf(Parameter<T> parameter) {
        return ContributionChoice.of(parameter)
                .map(choice -> parameter.absence().orElse(choice.defaultId()))
                .orElseGet(() -> of(parameter, parameter.defaultValue()));
    }

    /** A value as a study would write it. */
    public static <T> String of(Parameter<T> parameter, Optional<T> value) {
        if (value.isEmpty()) {
            return parameter.absence().orElse("");
        }
        if (parameter.type() instanceof ParameterType.Choice<?> choice) {
            return choice.options().entrySet().stream()
                    .filter(option -> option.getValue().equals(value.get()))
                    .findFirst()
                    .orElseThrow()
                    .getKey();
        }
        return value.get() instanceof List<?> items
                ? items.stream().map(ParameterText::plain).collect(Collectors.joining(", ", "[", "]"))
                : plain(value.get());
    }

    /** The key under which a study sets the parameter. */
    public static String key(Parameter<?> parameter) {
        return parameter.key() + (parameter.type().choosesContribution() ? ".type" : "");
    }

    /** The help, followed by when the parameter applies and by its other keys. */
    public static String help(StudyParameter own) {
        Parameter<?> parameter = own.parameter();
        String condition = parameter.condition().text();
        return (parameter.help()
                        + (condition.isEmpty() ? "" : " It applies only when " + condition + ".")
                        + (parameter.aliases().isEmpty()
                                ? ""
                                : parameter.aliases().stream()
                                        .map(alias -> own.prefix() + alias)
                                        .collect(Collectors.joining(" or ", " It may also be written as ", "."))))
                .strip();
    }

    private static String plain(Object value) {
        return value instanceof Double number ? Numbers.exact(number) : value.toString();
    }
}
