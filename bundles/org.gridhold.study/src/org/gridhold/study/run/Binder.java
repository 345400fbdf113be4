package org.gridhold.study.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Provenance;
import org.gridhold.model.Grid;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.file.Value;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;

/** Matches the written values of one run to the declared parameters, and reports every mismatch. */
final class Binder {
    private final Map<String, Value> written;
    private final Map<String, Value> gridDefaults;
    private final Optional<Grid> grid;
    private final Place study;
    private final Problems problems;
    private final Consumer<Path> inputs;
    private final List<Provenance.Setting> resolved = new ArrayList<>();
    private final Set<String> unjudgedPrefixes = new HashSet<>();
    private final Map<String, Value> used = new HashMap<>();
    private int failures;

    /** With no grid, as when it failed to load, the values are still checked but no hazard is made. */
    Binder(
            Map<String, Value> written,
            Map<String, Value> gridDefaults,
            Optional<Grid> grid,
            Place study,
            Problems problems,
            Consumer<Path> inputs) {
        this.written = written;
        this.gridDefaults = gridDefaults;
        this.grid = grid;
        this.study = study;
        this.problems = problems;
        this.inputs = inputs;
    }

    /** The values, unless one that is needed could not be had. */
    Optional<Parameters> bind(List<Parameter<?>> declared) {
        Parameters parameters = bind("", declared);
        List<String> known = resolved.stream().map(Provenance.Setting::key).toList();
        written.forEach((key, value) -> {
            if (!known.contains(key)
                    && !known.contains(key + ".type")
                    && unjudgedPrefixes.stream().noneMatch(key::startsWith)) {
                problems.error(value.place(), "unknown parameter '" + key + "'", Spelling.remedy(key, known));
            }
        });
        List<String> unused = gridDefaults.keySet().stream()
                .filter(key -> !known.contains(key))
                .toList();
        if (!unused.isEmpty()) {
            problems.ignored(
                    Place.NOWHERE,
                    "parameters that came with the grid and are not of this analysis: " + Problems.few(unused));
        }
        return failures == 0 && grid.isPresent() ? Optional.of(parameters) : Optional.empty();
    }

    /** Every parameter with its value, defaults too. */
    List<Provenance.Setting> resolved() {
        return resolved;
    }

    /** The written values that were used, the grid's own among them. */
    Map<String, Value> used() {
        return used;
    }

    private Parameters bind(String prefix, List<Parameter<?>> declared) {
        Parameters parameters = Parameters.DEFAULTS;
        for (Parameter<?> parameter : declared) {
            long errorsBefore = errorCount();
            try {
                parameters = bind(prefix + parameter.key(), parameter, parameters);
            } catch (InputException e) {
                problems.addAll(e.problems());
                failures++;
            }
            // A table with bad rows is not whole.
            failures += errorCount() > errorsBefore ? 1 : 0;
        }
        return parameters;
    }

    private <T> Parameters bind(String key, Parameter<T> parameter, Parameters parameters) throws InputException {
        if (parameter.type() instanceof ParameterType.HazardChoice choice) {
            @SuppressWarnings("unchecked") // That is what a HazardChoice declares.
            Parameter<HazardField> hazard = (Parameter<HazardField>) parameter;
            return bindHazard(key, hazard, choice, parameters);
        }
        Value value = written.getOrDefault(key, gridDefaults.get(key));
        resolved.add(new Provenance.Setting(
                key,
                parameter.label(),
                value == null ? ParameterText.defaultOf(parameter) : value.text(),
                parameter.unit(),
                value == null));
        if (value == null && parameter.isRequired()) {
            throw new InputException(
                    study,
                    "the parameter '" + key + "' is missing",
                    "Give " + ParameterText.takes(parameter) + ", under 'parameters' or as --set " + key + "=VALUE.");
        }
        if (value == null) {
            return parameters;
        }
        used.put(key, value);
        Optional<T> typed = ValueReader.read(key, parameter, value, problems, inputs);
        if (!(parameter.type() instanceof ParameterType.Tabular
                || parameter.type() instanceof ParameterType.InputFile)) {
            resolved.set(
                    resolved.size() - 1,
                    new Provenance.Setting(
                            key, parameter.label(), ParameterText.of(parameter, typed), parameter.unit(), false));
        }
        return parameters.with(parameter, typed, value.place());
    }

    private Parameters bindHazard(
            String key, Parameter<HazardField> parameter, ParameterType.HazardChoice choice, Parameters parameters)
            throws InputException {
        Value type = written.getOrDefault(key, written.getOrDefault(key + ".type", gridDefaults.get(key + ".type")));
        if (type != null) {
            used.put(key + ".type", type);
        }
        boolean unmentioned = type == null && written.keySet().stream().noneMatch(other -> other.startsWith(key + "."));
        boolean absent = parameter
                .absence()
                .filter(word -> unmentioned || type != null && word.equalsIgnoreCase(type.text()))
                .isPresent();
        String id = absent ? parameter.absence().get() : type == null ? choice.defaultId() : type.text();
        resolved.add(new Provenance.Setting(key + ".type", parameter.label(), id, "", type == null));
        // If the hazard is unknown or switched off, nothing can be said of its keys.
        unjudgedPrefixes.add(key + ".");
        if (absent) {
            return parameters;
        }
        Place place = type == null ? study : type.place();
        Contribution<Hazard> contribution = Registry.hazard(id, place);
        Hazard hazard = contribution.create();
        unjudgedPrefixes.remove(key + ".");
        try {
            int failuresBefore = failures;
            Parameters own = bind(key + ".", hazard.parameters());
            return failures > failuresBefore || grid.isEmpty()
                    ? parameters
                    : parameters.with(parameter, Optional.of(hazard.create(grid.get(), own, problems)), place);
        } catch (RuntimeException | LinkageError e) {
            throw contribution.broken(e);
        }
    }

    private long errorCount() {
        return problems.list().stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .count();
    }
}
