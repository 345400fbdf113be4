package org.gridhold.study.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.result.Provenance;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.Value;

/**
 * One run of a study: the base, a variant, or a point of the sweep.
 *
 * @param name what to call it
 * @param group the named variant, or the empty string
 * @param overrides what it changes
 * @param sweptKeys those of the overrides that come from the sweep
 */
record RunPlan(String name, String group, SequencedMap<String, Value> overrides, List<String> sweptKeys) {
    private static final int MAX_RUNS = 2000;

    /** The base run first, then the rest. A variant that sets a swept key keeps its own value. */
    static List<RunPlan> of(Study study) throws InputException {
        double count = study.sweep().values().stream()
                .mapToDouble(List::size)
                .reduce(1 + study.variants().size(), (a, b) -> a * b);
        if (count > MAX_RUNS) {
            throw new InputException(
                    study.analysis().place().atLine(0),
                    "the variants and the sweep make " + Numbers.exact(count) + " runs, and the limit is " + MAX_RUNS,
                    "Split the study.");
        }
        RunPlan base = new RunPlan("", "", new LinkedHashMap<>(), List.of());
        List<RunPlan> plans = new ArrayList<>(List.of(base));
        if (!study.sweep().isEmpty()) {
            plans.addAll(base.swept(study));
        }
        study.variants()
                .forEach((name, overrides) -> plans.addAll(new RunPlan(name, name, overrides, List.of()).swept(study)));
        return plans;
    }

    private List<RunPlan> swept(Study study) {
        List<RunPlan> points = List.of(this);
        for (Map.Entry<String, List<Value>> axis : study.sweep().entrySet()) {
            if (!overrides.containsKey(axis.getKey())) {
                points = points.stream()
                        .flatMap(point -> axis.getValue().stream().map(value -> point.at(axis.getKey(), value)))
                        .toList();
            }
        }
        return points;
    }

    private RunPlan at(String key, Value value) {
        SequencedMap<String, Value> more = new LinkedHashMap<>(overrides);
        more.put(key, value);
        return new RunPlan(
                name,
                group,
                more,
                Stream.concat(sweptKeys.stream(), Stream.of(key)).toList());
    }

    /** The name with the swept values, such as "5 crews, Peak wind 50 m/s". */
    String fullName(List<Provenance.Setting> settings) {
        Stream<String> swept = sweptKeys.stream()
                .flatMap(
                        key -> settings.stream().filter(setting -> setting.key().equals(key)))
                .map(setting -> setting.label() + " " + setting.value()
                        + (setting.unit().isEmpty() || !setting.value().matches(".*\\d") ? "" : " " + setting.unit()));
        return Stream.concat(Stream.of(name).filter(text -> !text.isEmpty()), swept)
                .collect(Collectors.joining(", "));
    }
}
