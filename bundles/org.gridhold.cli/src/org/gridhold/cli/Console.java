package org.gridhold.cli;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.Problem;
import org.gridhold.api.result.Column;
import org.gridhold.api.result.Indicator;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Status;
import org.gridhold.api.result.Table;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.presentation.Comparison;
import org.gridhold.presentation.NumberText;

/** Writes problems, tables and summaries for a terminal. */
final class Console {
    private static final int MAX_PROBLEMS = 100;
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private Console() {}

    /** Those of the given severities, gravest first. */
    static void print(PrintWriter out, Collection<Problem> problems, Set<Problem.Severity> severities) {
        List<Problem> shown = problems.stream()
                .filter(problem -> severities.contains(problem.severity()))
                .distinct()
                .sorted(Comparator.comparing(Problem::severity))
                .toList();
        shown.stream()
                .limit(MAX_PROBLEMS)
                .forEach(problem -> out.println(
                        problem.severity().name().toLowerCase(Locale.ROOT) + ": " + plain(problem.toString())));
        if (shown.size() > MAX_PROBLEMS) {
            out.println("and " + (shown.size() - MAX_PROBLEMS) + " more.");
        }
    }

    static void printAll(PrintWriter out, Collection<Problem> problems) {
        print(out, problems, EnumSet.allOf(Problem.Severity.class));
    }

    /** Rows in aligned columns. */
    static void columns(PrintWriter out, List<List<String>> rows) {
        int[] widths = IntStream.range(
                        0, rows.stream().mapToInt(List::size).max().orElse(0))
                .map(i ->
                        rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0))
                .toArray();
        rows.forEach(row -> out.println(plain(IntStream.range(0, widths.length)
                .mapToObj(i ->
                        "  " + row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                .collect(Collectors.joining())
                .stripTrailing())));
    }

    /** The finding, the headlines, and the first two of them for each variant. */
    static void summary(PrintWriter out, Result result) {
        out.println(plain(result.title())
                + (result.status() == Status.COMPLETE
                        ? ""
                        : " (" + result.status().word() + ")"));
        out.println();
        columns(
                out,
                result.base().parts(Indicator.class).stream()
                        .filter(Indicator::headline)
                        .map(indicator -> List.of(indicator.title(), NumberText.full(indicator)))
                        .toList());
        if (!result.variants().isEmpty()) {
            Table table = Comparison.of(result).table();
            List<Column> shown = table.columns().stream().limit(4).toList();
            out.println();
            columns(
                    out,
                    IntStream.range(-1, table.rowCount())
                            .mapToObj(row -> shown.stream()
                                    .map(column -> row < 0 ? column.label() : NumberText.cell(column, row))
                                    .toList())
                            .toList());
        }
        long assumptions = result.base().problems().stream()
                .filter(problem -> problem.severity() == Problem.Severity.ASSUMED)
                .count();
        out.println(
                assumptions == 0
                        ? ""
                        : "\nThe result rests on " + assumptions + (assumptions == 1 ? " assumption" : " assumptions")
                                + ", which the report lists.");
    }

    /** What a grid holds, as in "29 buses, 99 branches". */
    static String contents(Grid grid) {
        return Stream.of(Family.values())
                .filter(family -> !family.members(grid).isEmpty())
                .map(family -> family.members(grid).size() + " "
                        + (family.members(grid).size() == 1 ? family.noun() : family.pluralNoun()))
                .collect(Collectors.joining(", "));
    }

    /** A name from a file must not be able to steer the terminal. */
    private static String plain(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
