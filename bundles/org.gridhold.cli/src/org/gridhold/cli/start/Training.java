package org.gridhold.cli.start;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gridhold.cli.Main;

/** Runs a few short examples, so that Java can note which classes a study needs. Other classes are loaded as usual. */
public final class Training {
    private static final List<List<String>> STUDIES = List.of(
            List.of("rts24/contingencies.study", "--set", "model=dc", "contingencies=n-1"),
            List.of("gb29/flow.study"),
            List.of("coast/hurricane.study", "--set", "trials=2"));

    private Training() {}

    /** Takes the folder of the examples, and a folder for their results. */
    public static void main(String[] args) {
        PrintWriter log = new PrintWriter(System.err, true);
        for (List<String> study : STUDIES) {
            Stream<String> command = Stream.of(
                    "run",
                    "--out",
                    Path.of(args[1], study.getFirst()).toString(),
                    Path.of(args[0], study.getFirst()).toString());
            Main.execute(
                    log, log, Stream.concat(command, study.stream().skip(1)).toArray(String[]::new));
        }
    }
}
