package org.gridhold.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.presentation.NumberText;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the reference of an analysis or a hazard, from its declarations. */
@Command(name = "describe", description = "Explains the parameters of an analysis or a hazard.")
final class DescribeCommand extends Subcommand {
    @Parameters(paramLabel = "ANALYSIS", description = "An analysis or a hazard, as 'gridhold list' names it.")
    String id;

    @Option(names = "--markdown", description = "Prints the table of parameters as the manual has it.")
    boolean markdown;

    @Override
    public Integer call() throws InputException {
        if (Registry.analyses().stream().noneMatch(analysis -> analysis.id().equals(id))
                && Registry.hazards().stream().anyMatch(hazard -> hazard.id().equals(id))) {
            Contribution<Hazard> hazard = Registry.hazard(id, Place.NOWHERE);
            describe(hazard, "hazard.", hazard.create().parameters());
        } else {
            Contribution<Analysis> analysis = Registry.analysis(id, Place.NOWHERE);
            describe(analysis, "", analysis.create().parameters());
        }
        return 0;
    }

    private void describe(Contribution<?> subject, String prefix, List<Parameter<?>> parameters) throws InputException {
        if (markdown) {
            out().println("| Key | Takes | Default | Meaning |\n|---|---|---|---|");
            parameters.forEach(parameter -> out().println(Stream.of(
                            "`" + prefix + ParameterText.key(parameter) + "`",
                            takes(parameter),
                            parameter.isRequired() ? "required" : ParameterText.defaultOf(parameter),
                            meaning(parameter))
                    .map(cell -> cell.replace("|", "\\|"))
                    .collect(Collectors.joining(" | ", "| ", " |"))));
        } else {
            out().println(subject.name() + " (" + subject.id() + ")\n" + subject.description());
            list(prefix, parameters);
        }
    }

    private void list(String prefix, List<Parameter<?>> parameters) throws InputException {
        for (Parameter<?> parameter : parameters) {
            out().println("\n  " + prefix + ParameterText.key(parameter)
                    + (parameter.isRequired() ? " (required)" : " = " + ParameterText.defaultOf(parameter)));
            out().println("      " + meaning(parameter) + "\n      Takes " + takes(parameter) + ".");
            if (parameter.type() instanceof ParameterType.HazardChoice hazard
                    && parameter.absence().isEmpty()) {
                list(
                        prefix + parameter.key() + ".",
                        Registry.hazard(hazard.defaultId(), Place.NOWHERE)
                                .create()
                                .parameters());
            }
        }
    }

    private String takes(Parameter<?> parameter) {
        // The manual's table must not depend on which hazards are installed.
        return markdown && parameter.type() instanceof ParameterType.HazardChoice
                ? "a hazard"
                : NumberText.titled(ParameterText.takes(parameter), parameter.unit());
    }

    private static String meaning(Parameter<?> parameter) {
        return (parameter.label() + ". " + parameter.help()).strip();
    }
}
