package org.gridhold.cli;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.Importer;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.parameter.Configurable;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.presentation.NumberText;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.file.StudyParameter;
import org.gridhold.study.file.WrittenValues;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the reference of an analysis, a hazard, a policy or a format, from its declarations. */
@Command(
        name = "describe",
        description =
                "Explains the parameters and outputs of an analysis, the parameters of a hazard, a policy or a format, or the columns of a table.")
final class DescribeCommand extends Subcommand {
    @Parameters(
            paramLabel = "ID",
            description =
                    "As 'gridhold list' names it. Where two share an id, write hazard:ID, policy:ID or format:ID. For a table of the grid, write table:buses or the like.")
    String id;

    @Option(names = "--markdown", description = "Prints the table of parameters as the manual has it.")
    boolean markdown;

    @Override
    public Integer call() throws InputException {
        String[] words = id.split(":", 2);
        String name = words[words.length - 1];
        switch (words.length > 1 ? words[0] : kindOf(name)) {
            case "analysis" -> {
                Contribution<Analysis> analysis = Registry.analysis(name, Place.NOWHERE);
                describe(analysis, "", Analysis::parameters);
                if (!markdown) {
                    analysis.resource("outputs").ifPresent(this::outputs);
                }
            }
            case "table" -> TableReference.print(out(), name, markdown);
            case "hazard" -> describe(Registry.hazard(name, Place.NOWHERE), "hazard.", Hazard::parameters);
            case "policy" -> describe(Registry.policy(name, Place.NOWHERE), "policy.", Configurable::parameters);
            case "format" -> describe(Registry.importer(name, Place.NOWHERE), "", Importer::parameters);
            default ->
                throw new InputException(
                        Place.NOWHERE,
                        "'" + words[0] + "' is nothing that can be described",
                        "Write analysis:ID, hazard:ID, policy:ID, format:ID or table:NAME.");
        }
        return 0;
    }

    private static String kindOf(String name) {
        Predicate<List<? extends Contribution<?>>> has =
                all -> all.stream().anyMatch(own -> own.id().equalsIgnoreCase(name));
        if (has.test(Registry.analyses())) {
            return "analysis";
        }
        if (has.test(Registry.hazards())) {
            return "hazard";
        }
        return has.test(Registry.policies()) ? "policy" : has.test(Registry.importers()) ? "format" : "analysis";
    }

    private <C> void describe(Contribution<C> subject, String prefix, Function<C, List<Parameter<?>>> declarations)
            throws InputException {
        List<Parameter<?>> parameters = subject.ask(declarations);
        if (!markdown) {
            out().println(subject.name() + " (" + subject.id() + ")\n" + subject.description());
            StudyParameter.of(prefix, parameters, WrittenValues.NONE, 0).forEach(this::paragraph);
        } else if (parameters.isEmpty()) {
            out().println("It has no parameters.");
        } else {
            out().println("| Key | Takes | Default | Meaning |\n|---|---|---|---|");
            parameters.forEach(parameter -> row(new StudyParameter(prefix, parameter, 0)));
        }
    }

    private void row(StudyParameter own) {
        Parameter<?> parameter = own.parameter();
        out().println(row(
                "`" + own.key() + "`",
                // The manual's table must not depend on which plug-ins are installed.
                own.choice().map(choice -> "a " + choice.noun()).orElseGet(() -> takes(parameter)),
                parameter.isRequired() ? "required" : ParameterText.defaultOf(parameter),
                meaning(own)));
    }

    static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |"));
    }

    /** Each line has a kind of output, its name, and what it holds. */
    private void outputs(String listed) {
        out().println(
                        "\nOutputs. Which of them a result has depends on the parameters. Where a column is named for an hour, a value or an asset, the names here are examples.");
        for (String kind : List.of("figure", "table", "file")) {
            List<List<String>> rows = listed.lines()
                    .map(line -> List.of(line.split("\t")))
                    .filter(cells -> cells.getFirst().equals(kind))
                    .map(cells -> cells.subList(1, cells.size()))
                    .toList();
            if (!rows.isEmpty()) {
                out().println(
                                switch (kind) {
                                    case "figure" -> "\nFigures, under 'indicators' in result.json";
                                    case "table" -> "\nTables with their columns, each also as a CSV file";
                                    default -> "\nOther files";
                                });
                Console.columns(out(), rows);
            }
        }
    }

    private void paragraph(StudyParameter own) {
        Parameter<?> parameter = own.parameter();
        out().println("\n  " + own.key()
                + (parameter.isRequired() ? " (required)" : " = " + ParameterText.defaultOf(parameter)));
        out().println("      " + meaning(own) + "\n      Takes " + takes(parameter) + ".");
    }

    private static String takes(Parameter<?> parameter) {
        return NumberText.titled(ParameterText.takes(parameter), parameter.unit());
    }

    private static String meaning(StudyParameter own) {
        return (own.parameter().label() + ". " + ParameterText.help(own)).strip();
    }
}
