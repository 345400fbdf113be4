package org.gridhold.study.file;

import java.util.List;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;

/** Writes a study file to start from, with every parameter explained in a comment. */
public final class StudyTemplate {
    private StudyTemplate() {}

    /** The text of a new study of the grid at the given path. */
    public static String of(Contribution<Analysis> analysis, String grid) throws InputException {
        StringBuilder text = new StringBuilder("# " + analysis.name() + ". " + analysis.description() + "\n");
        text.append("format: ")
                .append(StudyReader.FORMAT)
                .append("\nanalysis: ")
                .append(analysis.id());
        text.append("\ngrid: '").append(grid.replace("'", "''")).append("'\n\nparameters:\n");
        append(text, "", analysis.create().parameters());
        return text.append("# variants:\n#   A name: {KEY: VALUE}\n# sweep:\n#   KEY: [VALUE, VALUE]\n")
                .toString();
    }

    private static void append(StringBuilder text, String prefix, List<Parameter<?>> parameters) throws InputException {
        for (Parameter<?> parameter : parameters) {
            text.append("  # ")
                    .append(parameter.label())
                    .append(parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")");
            text.append((": " + ParameterText.takes(parameter) + ". " + parameter.help()).stripTrailing());
            text.append(parameter.isRequired() ? "\n  " : "\n  # ")
                    .append(prefix)
                    .append(ParameterText.key(parameter));
            text.append((": " + ParameterText.defaultOf(parameter)).stripTrailing())
                    .append("\n\n");
            if (parameter.type() instanceof ParameterType.HazardChoice hazard
                    && parameter.absence().isEmpty()) {
                append(
                        text,
                        prefix + parameter.key() + ".",
                        Registry.hazard(hazard.defaultId(), Place.NOWHERE)
                                .create()
                                .parameters());
            }
        }
    }
}
