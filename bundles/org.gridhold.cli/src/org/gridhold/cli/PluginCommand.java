package org.gridhold.cli;

import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.study.registry.UserPlugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Manages third parties' plug-ins. */
@Command(name = "plugin", description = "Installs, lists and removes plug-ins, in the user's own folder.")
final class PluginCommand {
    @Spec
    CommandSpec spec;

    @Command(
            description =
                    "Installs a plug-in's jar, in place of any other version. A plug-in runs with all your rights.")
    void install(@Parameters(paramLabel = "FILE.jar", arity = "1..*") List<Path> jars) throws InputException {
        for (Path jar : jars) {
            UserPlugins.Plugin plugin = UserPlugins.install(jar);
            spec.commandLine().getOut().println("Installed " + plugin.id() + " " + plugin.version() + ".");
        }
    }

    @Command(description = "Lists the installed plug-ins.")
    void list() throws InputException {
        List<UserPlugins.Plugin> plugins = UserPlugins.list();
        spec.commandLine()
                .getOut()
                .println((plugins.isEmpty() ? "No plug-ins in " : "Plug-ins in ")
                        + UserPlugins.home().resolve("plugins"));
        Console.columns(
                spec.commandLine().getOut(),
                plugins.stream()
                        .map(plugin -> List.of(
                                plugin.id(),
                                plugin.version(),
                                plugin.fault().isEmpty() ? plugin.name() : "cannot be used: " + plugin.fault()))
                        .toList());
    }

    @Command(description = "Removes a plug-in. Grids keep its attributes.")
    void remove(@Parameters(paramLabel = "ID") String id) throws InputException {
        UserPlugins.remove(id);
        spec.commandLine().getOut().println("Removed " + id + ".");
    }
}
