package org.gridhold.cli;

import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.study.GridSources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a grid in another format. */
@Command(name = "export", description = "Writes a grid in another format, and lists what that cannot hold.")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "FILE.grid", description = "The grid.")
    Path source;

    @Option(
            names = {"-o", "--out"},
            required = true,
            paramLabel = "FILE",
            description = "Its extension picks the format; with none, it is a folder of CSV files.")
    Path target;

    @Override
    public Integer call() throws InputException {
        Console.printAll(
                out(), GridSources.export(GridSources.load(List.of(source)).grid(), target));
        out().println("Wrote " + target + ".");
        return 0;
    }
}
