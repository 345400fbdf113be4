package org.gridhold.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs the benchmarks whose names hold any of the arguments, or all of them. It ends with 1 if a target is missed. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Runs them. */
    public static void main(String[] args) throws Exception {
        Path classes = Path.of(Benchmarks.class.getResource("Benchmarks.class").toURI())
                .getParent();
        Bench.prepareHome();
        // HiGHS prints a banner on standard output that no option stops, so the table goes to standard error.
        Scorecard card = new Scorecard(System.err);
        try (Stream<Path> files = Files.list(classes)) {
            for (String name : files.map(file -> file.getFileName().toString().replace(".class", ""))
                    .filter(name -> name.matches("\\w+Benchmark"))
                    .sorted()
                    .toList()) {
                if (args.length == 0
                        || Stream.of(args)
                                .anyMatch(wanted ->
                                        name.toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))) {
                    System.err.println("\n### " + name.replace("Benchmark", "")
                            + "\n\n| What | Measured | Target | Detail |\n|---|---|---|---|");
                    run(name, card);
                }
            }
        }
        System.err.println("\nTargets missed: " + card.missed());
        System.exit(card.missed() == 0 ? 0 : 1);
    }

    /** One that breaks down counts as a missed target, and the others still run. */
    private static void run(String name, Scorecard card) {
        try {
            Class.forName("org.gridhold.bench." + name)
                    .asSubclass(Benchmark.class)
                    .getDeclaredConstructor()
                    .newInstance()
                    .run(card);
        } catch (Exception e) {
            card.atMost("Breakdowns", 1, "", 0, e.toString());
        }
    }
}
