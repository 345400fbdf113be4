package org.gridhold.study.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Provenance;
import org.gridhold.model.Grid;
import org.gridhold.study.file.StudyParameter;
import org.gridhold.study.file.Value;
import org.gridhold.study.file.WrittenValues;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;

/**
 * The values of the options of a grid's importers.
 *
 * @param values by the id of the format
 * @param settings every option with its value, defaults too
 */
public record ImportOptions(Map<String, Parameters> values, List<Provenance.Setting> settings) {

    /**
     * Matches written values to the options that some formats declare, and reports those that none of them has.
     *
     * @param inputs is told of each file that an option names
     */
    public static ImportOptions bind(
            Collection<Contribution<Importer>> formats,
            Map<String, Value> written,
            Grid grid,
            Problems problems,
            Consumer<Path> inputs)
            throws InputException {
        Map<String, Parameters> values = new HashMap<>();
        Map<String, Binder> binders = new LinkedHashMap<>();
        for (Contribution<Importer> format : formats) {
            if (!binders.containsKey(format.id())) {
                Binder binder =
                        new Binder(WrittenValues.NONE.and(written), Optional.of(grid), Place.NOWHERE, problems, inputs);
                binders.put(format.id(), binder);
                binder.bind(format.ask(Importer::parameters)).ifPresent(own -> values.put(format.id(), own));
            }
        }
        Set<Value> recognised =
                binders.values().stream().flatMap(Binder::recognised).collect(Collectors.toSet());
        Set<Value> effective =
                binders.values().stream().flatMap(Binder::effective).collect(Collectors.toSet());
        binders.values().forEach(binder -> binder.reportUnused(Set.copyOf(written.values()), effective));
        for (Map.Entry<String, Value> entry : written.entrySet()) {
            if (!recognised.contains(entry.getValue())) {
                reportForeign(entry.getKey(), entry.getValue().place(), problems);
            }
        }
        problems.throwIfErrors();
        return new ImportOptions(
                values,
                binders.values().stream()
                        .flatMap(binder -> binder.resolved().stream())
                        .distinct()
                        .toList());
    }

    /** An option of another format does no harm, but one that no format has is a slip. */
    private static void reportForeign(String key, Place place, Problems problems) {
        Set<String> known = new LinkedHashSet<>();
        List<String> owners = new ArrayList<>();
        for (Contribution<Importer> format : Registry.importers()) {
            try {
                for (StudyParameter own :
                        StudyParameter.of("", format.ask(Importer::parameters), WrittenValues.NONE, 0)) {
                    known.add(own.key());
                    if (own.keys().contains(key)) {
                        owners.add(format.name());
                    }
                }
            } catch (InputException e) {
                problems.warning(
                        Place.NOWHERE,
                        e.problems().getFirst().message(),
                        e.problems().getFirst().remedy());
            }
        }
        if (owners.isEmpty()) {
            problems.error(place, "unknown import option '" + key + "'", Spelling.remedy(key, known));
        } else {
            problems.ignored(
                    place,
                    "'" + key + "' has no effect, because it applies only when a source is in the format "
                            + String.join(" or ", owners));
        }
    }
}
