package org.gridhold.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Status;
import org.gridhold.api.result.Variant;
import org.gridhold.report.ResultFolder;
import org.gridhold.report.ResultWriter;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.registry.Registry;
import org.gridhold.study.run.PreparedStudy;
import org.gridhold.tables.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a study, or an analysis with its defaults. */
@Command(
        name = "run",
        description = "Runs a study file, or an analysis on any grid that can be imported.",
        customSynopsis = {"gridhold run STUDY [options]", "       gridhold run ANALYSIS SOURCE... [options]"},
        sortOptions = false)
final class RunCommand extends Subcommand {
    private static final int MAX_THREADS = 1024;

    @Parameters(arity = "1..*", hidden = true, paramLabel = "STUDY")
    List<String> words = new ArrayList<>();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets a parameter. Repeat it, or list several.")
    List<String> settings = new ArrayList<>();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "DIR",
            description = "A new or empty folder for the result. By default, a new one in ./results.")
    Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "By default, one per core. The result is the same for any number.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", description = "Prints result.json, and nothing else, on standard output.")
    boolean json;

    @Option(
            names = {"-q", "--quiet"},
            description = "Prints no progress, warnings or summary.")
    boolean quiet;

    @Override
    public Integer call() throws InputException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new InputException(
                    new Place("--threads", 0),
                    "there cannot be " + threads + " threads",
                    "Give 1 to " + MAX_THREADS + ".");
        }
        Study study = study();
        PreparedStudy prepared = PreparedStudy.of(study);
        ResultFolder folder = out != null
                ? ResultFolder.at(out)
                : ResultFolder.inside(
                        Path.of("results"),
                        study.file().map(Names::stem).orElse(study.analysis().text()));
        try (Interruption interruption = new Interruption()) {
            ProgressLine progress =
                    new ProgressLine(quiet ? new PrintWriter(Writer.nullWriter()) : err(), interruption::isCancelled);
            Result result = prepared.run(threads, progress);
            progress.finish();
            return report(result, folder);
        }
    }

    private Study study() throws InputException {
        // What follows one --set may be more settings.
        Map<Boolean, List<String>> byKind = words.stream()
                .collect(Collectors.partitioningBy(word -> !settings.isEmpty() && word.matches("(?s)[\\w.]+=.*")));
        List<String> named = byKind.get(false);
        List<String> assignments =
                Stream.concat(settings.stream(), byKind.get(true).stream()).toList();
        if (named.size() > 1) {
            return Study.of(
                            named.getFirst(),
                            named.stream().skip(1).map(Path::of).toList())
                    .with(assignments);
        }
        if (named.isEmpty()
                || !Files.isRegularFile(Path.of(named.getFirst()))
                        && Registry.analyses().stream()
                                .anyMatch(analysis -> analysis.id().equals(named.getFirst()))) {
            throw new InputException(
                    Place.NOWHERE,
                    "there is no grid to run on",
                    "Write 'gridhold run ANALYSIS SOURCE', or 'gridhold run STUDY'.");
        }
        return StudyReader.read(Path.of(named.getFirst())).with(assignments);
    }

    private int report(Result result, ResultFolder folder) {
        List<Problem> problems = Stream.concat(
                        Stream.of(result.base()), result.variants().stream().map(Variant::outcome))
                .flatMap(outcome -> outcome.problems().stream())
                .toList();
        Console.print(
                err(),
                problems,
                quiet
                        ? EnumSet.of(Problem.Severity.ERROR)
                        : EnumSet.of(Problem.Severity.ERROR, Problem.Severity.WARNING));
        if (json) {
            out().print(ResultWriter.toJson(result));
            out().flush();
        } else if (!quiet) {
            Console.summary(out(), result);
        }
        try {
            folder.write(result);
        } catch (InputException e) {
            Console.printAll(err(), e.problems());
            return Main.FAILED;
        }
        if (!json || !quiet) {
            (json ? err() : out())
                    .println((quiet ? "" : "Report: ") + folder.path().resolve(ResultFolder.HTML));
        }
        return result.status() == Status.COMPLETE
                ? 0
                : result.status() == Status.CANCELLED ? Main.CANCELLED : Main.FAILED;
    }
}
