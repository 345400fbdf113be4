package org.gridhold.cli;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;
import picocli.CommandLine.Command;

/** Lists what is installed. */
@Command(name = "list", description = "Lists the analyses, hazards, policies and formats.")
final class ListCommand extends Subcommand {
    @Override
    public Integer call() {
        section(
                "Analyses",
                Registry.analyses().stream()
                        .map(analysis -> List.of(analysis.id(), analysis.category(), analysis.description()))
                        .sorted(Comparator.comparing(row -> row.get(1))));
        section("\nHazards", Registry.hazards().stream().map(hazard -> List.of(hazard.id(), hazard.description())));
        section("\nPolicies", Registry.policies().stream().map(policy -> List.of(policy.id(), policy.description())));
        section("\nImport", Registry.importers().stream().map(ListCommand::format));
        section("\nExport", Registry.exporters().stream().map(ListCommand::format));
        return 0;
    }

    private void section(String title, Stream<List<String>> rows) {
        out().println(title);
        Console.columns(out(), rows.toList());
    }

    private static List<String> format(Contribution<?> format) {
        return List.of(
                format.id(),
                format.name(),
                format.extensions().stream()
                        .map(extension -> extension.equals("/") ? "folder" : "." + extension)
                        .collect(Collectors.joining(" ")));
    }
}
