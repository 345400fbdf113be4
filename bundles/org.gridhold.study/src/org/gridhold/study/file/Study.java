package org.gridhold.study.file;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.format.Importer;

/**
 * What to run, as written. Parameter keys are dotted and in lower case.
 *
 * @param file the study file, if there is one
 * @param analysis the id of the analysis
 * @param title the title, or the empty string
 * @param description what it is about, or the empty string
 * @param baseName what to call the base run, or the empty string
 * @param grid the grid's sources
 * @param parameters the base run's
 * @param variants named overrides
 * @param sweep the values that each swept key takes, in every combination and for every variant
 * @param problems what is already known to be wrong with the file
 */
public record Study(
        Optional<Path> file,
        Value.Scalar analysis,
        String title,
        String description,
        String baseName,
        List<Path> grid,
        SequencedMap<String, Value> parameters,
        SequencedMap<String, SequencedMap<String, Value>> variants,
        SequencedMap<String, List<Value>> sweep,
        List<Problem> problems) {
    private static final String SET = "--set ";

    /** An analysis with its defaults. */
    public static Study of(String analysis, List<Path> grid) {
        return new Study(
                Optional.empty(),
                new Value.Scalar(analysis, Place.NOWHERE, Path.of("")),
                "",
                "",
                "",
                grid,
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                List.of());
    }

    /** The study with settings of the form KEY=VALUE, whose paths are relative to the working folder. A key that is set is not swept. */
    public Study with(List<String> assignments) {
        return with(assignments, Path.of(""));
    }

    /** The same, with paths relative to a given folder. */
    public Study with(List<String> assignments, Path folder) {
        SequencedMap<String, Value> newParameters = new LinkedHashMap<>(parameters);
        SequencedMap<String, List<Value>> newSweep = new LinkedHashMap<>(sweep);
        Problems found = new Problems();
        found.addAll(problems);
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            Place place = new Place(SET + sides[0], 0);
            if (sides.length < 2) {
                found.error(place, "there is no value", "Write --set KEY=VALUE.");
            } else {
                newParameters.put(key(sides[0]), new Value.Scalar(sides[1].strip(), place, folder));
                newSweep.remove(key(sides[0]));
            }
        }
        return new Study(
                file, analysis, title, description, baseName, grid, newParameters, variants, newSweep, found.list());
    }

    /** The base run's values for the analysis that the study file gives. */
    public Map<String, Value> fromFile() {
        return parameters(false);
    }

    /** The base run's values for the analysis that were set afterwards, as by {@code --set}. */
    public Map<String, Value> fromCommandLine() {
        return parameters(true);
    }

    /** The values of the options of the grid's importers. */
    public Map<String, Value> importOptions() {
        Map<String, Value> options = new LinkedHashMap<>(parameters);
        options.keySet().removeIf(key -> !key.startsWith(Importer.PREFIX));
        return options;
    }

    /** The base run alone. */
    public Study withoutVariants() {
        return new Study(
                file,
                analysis,
                title,
                description,
                baseName,
                grid,
                parameters,
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                problems);
    }

    /** A key as it is compared. */
    public static String key(String written) {
        return written.strip().toLowerCase(Locale.ROOT);
    }

    private Map<String, Value> parameters(boolean set) {
        Map<String, Value> some = new LinkedHashMap<>(parameters);
        some.values().removeIf(value -> value.place().source().startsWith(SET) != set);
        some.keySet().removeIf(key -> key.startsWith(Importer.PREFIX));
        return some;
    }
}
