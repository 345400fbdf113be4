package org.gridhold.study.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardTemplate;
import org.gridhold.api.parameter.Configurable;
import org.gridhold.api.parameter.Configured;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Provenance;
import org.gridhold.model.Grid;
import org.gridhold.study.file.ParameterText;
import org.gridhold.study.file.StudyParameter;
import org.gridhold.study.file.Value;
import org.gridhold.study.file.WrittenValues;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.ContributionChoice;

/** Matches the written values of one run to the declared parameters, and reports every mismatch. */
final class Binder {
    /** Makes a choice's value from the contribution that was chosen. */
    private interface Maker<C, T> {
        T make(Contribution<C> contribution, C instance, Parameters own) throws InputException;
    }

    /** What is asked of a hazard. */
    interface HazardMaker<T> {
        T make(Hazard hazard, Grid grid, Parameters own, Problems problems) throws InputException;
    }

    private final WrittenValues written;
    private final Optional<Grid> grid;
    private final Place study;
    private final Problems problems;
    private final Consumer<Path> inputs;
    private final List<Provenance.Setting> resolved = new ArrayList<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final Map<String, WrittenValues.Entry> used = new LinkedHashMap<>();
    private final InapplicableKeys inapplicable = new InapplicableKeys();

    private final Set<String> bundles = new TreeSet<>();
    private final Map<String, HazardField> hazards = new LinkedHashMap<>();

    /** The stems of the hazards of which no event has been made yet. Nothing can be said of their keys. */
    private final Set<String> deferred = new HashSet<>();

    private int failures;

    /** With no grid, as when it failed to load, the values are still checked but no hazard is made. */
    Binder(WrittenValues written, Optional<Grid> grid, Place study, Problems problems, Consumer<Path> inputs) {
        this.written = written;
        this.grid = grid;
        this.study = study;
        this.problems = problems;
        this.inputs = inputs;
    }

    /** The values, unless one that is needed could not be had. */
    Optional<Parameters> bind(List<Parameter<?>> declared) {
        Parameters parameters = bind("", declared);
        List<String> unused = written.gridDefaults().keySet().stream()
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

    /** The written values that were used, the grid's own among them, by the parameter's key. */
    Map<String, Value> used() {
        return used.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().value()));
    }

    InapplicableKeys inapplicable() {
        return inapplicable;
    }

    /** The first hazard that was made for the analysis itself, and that has an effect. */
    Optional<HazardField> hazard() {
        return hazards.entrySet().stream()
                .filter(made -> !inapplicable.contains(made.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /** The bundles of the contributions that were chosen. */
    Set<String> bundles() {
        return bundles;
    }

    /** The study's values that have an effect in this run. */
    Stream<Value> effective() {
        return used.entrySet().stream()
                .filter(entry -> !inapplicable.isReported(entry.getKey()))
                .map(entry -> entry.getValue().value());
    }

    /** The study's values that belong to a parameter of this run. */
    Stream<Value> recognised() {
        return written.under("").stream()
                .filter(entry -> known.contains(entry.key()))
                .map(WrittenValues.Entry::value);
    }

    /**
     * Reports the study's values that this run has no use for. Runs inherit values, so one that another run uses is in
     * order: a variant may choose another policy, or turn cascades off.
     */
    void reportUnused(Set<Value> recognisedAnywhere, Set<Value> effectiveAnywhere) {
        List<String> keys = resolved.stream().map(Provenance.Setting::key).toList();
        for (WrittenValues.Entry entry : written.under("")) {
            if (!recognisedAnywhere.contains(entry.value())
                    && !known.contains(entry.key())
                    && deferred.stream().noneMatch(entry.key()::startsWith)) {
                problems.error(
                        entry.value().place(),
                        "unknown parameter '" + entry.key() + "'",
                        Spelling.remedy(entry.key(), keys));
            }
        }
        inapplicable.forEachReported((key, reason) -> Optional.ofNullable(used.get(key))
                .filter(entry -> written.isOfStudy(entry) && !effectiveAnywhere.contains(entry.value()))
                .ifPresent(entry -> problems.ignored(
                        entry.value().place(), "'" + entry.key() + "' has no effect, because " + reason)));
    }

    /** Makes something of a deferred hazard with some values replaced, and takes note of the study's values that it used. */
    <T> T make(StudyParameter slot, ContributionChoice<Hazard> choice, Map<String, Value> changes, HazardMaker<T> maker)
            throws InputException {
        Problems found = new Problems();
        Binder event = new Binder(written.and(changes), grid, study, found, inputs);
        Optional<WrittenValues.Entry> type = event.written.find(slot.keys());
        type.ifPresent(entry -> event.used.put(slot.key(), entry));
        event.known.addAll(slot.keys());
        try {
            Optional<T> made = event.choose(
                    slot,
                    choice,
                    type.map(entry -> entry.value().place()).orElse(study),
                    (contribution, hazard, own) -> {
                        Set<Value> inherited = written.under("").stream()
                                .map(WrittenValues.Entry::value)
                                .collect(Collectors.toSet());
                        event.reportUnused(inherited, inherited);
                        found.throwIfErrors();
                        return maker.make(hazard, grid.orElseThrow(), own, found);
                    });
            found.throwIfErrors();
            problems.addAll(found.list());
            return made.orElseThrow(() -> new InputException(
                    type.orElseThrow().value().place(),
                    "an event needs a hazard",
                    "Name one in its column " + slot.key() + "."));
        } finally {
            adopt(slot, event, changes.values());
        }
    }

    private void adopt(StudyParameter slot, Binder event, Collection<Value> changes) {
        int type = resolved.stream().map(Provenance.Setting::key).toList().indexOf(slot.key());
        if (deferred.remove(slot.stem() + ".") && !used.containsKey(slot.key())) {
            resolved.set(type, event.resolved.getFirst());
        }
        known.addAll(event.known);
        bundles.addAll(event.bundles);
        for (Provenance.Setting setting : event.resolved) {
            Optional<WrittenValues.Entry> entry = Optional.ofNullable(event.used.get(setting.key()));
            if (entry.isEmpty() || !changes.contains(entry.get().value())) {
                boolean first = resolved.stream().noneMatch(other -> other.key().equals(setting.key()));
                if (first) {
                    resolved.add(++type, setting);
                    entry.ifPresent(own -> used.put(setting.key(), own));
                }
                inapplicable.adopt(setting.key(), event.inapplicable, first);
            }
        }
    }

    /** What is written for a key, if it is a single value. */
    Optional<String> text(String key) {
        return written.find(List.of(key))
                .map(entry -> entry.value() instanceof Value.Scalar scalar ? scalar.text() : null);
    }

    private Optional<HazardTemplate> defer(
            StudyParameter slot, ContributionChoice<Hazard> choice, Optional<WrittenValues.Entry> entry, Place place)
            throws InputException {
        String id = slot.chosenIn(written);
        if (isAbsent(slot)) {
            return Optional.empty();
        }
        resolve(slot, id);
        deferred.add(slot.stem() + ".");
        String found = choice.find(id, place).id();
        return Optional.of(new LateHazard(this, slot, choice, entry.map(named -> found)));
    }

    private Parameters bind(String prefix, List<Parameter<?>> declared) {
        Parameters parameters = Parameters.DEFAULTS;
        int failuresBefore = failures;
        Map<Parameter<?>, List<String>> governed = new IdentityHashMap<>();
        List<String> unsettled = new ArrayList<>();
        for (Parameter<?> parameter : declared) {
            int failuresSoFar = failures;
            long errorsBefore = errorCount();
            int first = resolved.size();
            try {
                parameters = bind(new StudyParameter(prefix, parameter, 0), parameter, parameters);
            } catch (InputException e) {
                problems.addAll(e.problems());
                failures++;
            }
            // A table with bad rows is not whole.
            failures += errorCount() > errorsBefore ? 1 : 0;
            if (failures > failuresSoFar || grid.isEmpty() && parameter.type().choosesContribution()) {
                unsettled.add(parameter.key());
            }
            // The condition of a hazard or a policy holds for its own parameters too.
            governed.put(
                    parameter,
                    resolved.subList(first, resolved.size()).stream()
                            .map(Provenance.Setting::key)
                            .toList());
        }
        for (Parameter<?> parameter : declared) {
            List<String> keys = governed.get(parameter);
            if (failures == failuresBefore && grid.isPresent()) {
                inapplicable.judge(keys, parameter.condition(), parameters);
            } else {
                inapplicable.judgeDespite(unsettled, keys, parameter.condition(), parameters);
            }
        }
        return parameters;
    }

    @SuppressWarnings("unchecked") // Each kind of choice is given the type that it declares.
    private <T> Parameters bind(StudyParameter slot, Parameter<T> parameter, Parameters parameters)
            throws InputException {
        Optional<WrittenValues.Entry> entry = written.find(slot.keys());
        known.addAll(slot.keys());
        entry.ifPresent(found -> used.put(slot.key(), found));
        Place place = entry.map(found -> found.value().place()).orElse(study);
        Optional<?> chosen = switch (parameter.type()) {
            case ParameterType.HazardChoice type ->
                choose(slot, ContributionChoice.ofHazards(type.defaultId()), place, (contribution, hazard, own) -> {
                    HazardField field = hazard.create(grid.orElseThrow(), own, problems);
                    if (slot.depth() == 0) {
                        hazards.put(slot.key(), field);
                    }
                    return field;
                });
            case ParameterType.HazardTemplateChoice type ->
                defer(slot, ContributionChoice.ofHazards(type.defaultId()), entry, place);
            case ParameterType.ExtensionChoice<?> type -> configure(slot, type, place);
            default -> read(slot, parameter, entry);
        };
        written.requireAgreement(slot.keys());
        // A plain parameter that is set to its word for no value must not fall back on its default.
        boolean cleared = entry.isPresent() && slot.key().equals(slot.stem());
        return chosen.isPresent() || cleared ? parameters.with(parameter, (Optional<T>) chosen, place) : parameters;
    }

    private <T> Optional<T> read(StudyParameter slot, Parameter<T> parameter, Optional<WrittenValues.Entry> entry)
            throws InputException {
        String key = slot.key();
        resolve(slot, entry.map(found -> found.value().text()).orElseGet(() -> ParameterText.defaultOf(parameter)));
        if (entry.isEmpty() && parameter.isRequired()) {
            throw new InputException(
                    study,
                    "the parameter '" + key + "' is missing",
                    "Give " + ParameterText.takes(parameter) + ", under 'parameters' or as --set " + key + "=VALUE.");
        }
        if (entry.isEmpty()) {
            return Optional.empty();
        }
        Optional<T> typed =
                ValueReader.read(entry.get().key(), parameter, entry.get().value(), problems, inputs);
        if (!(parameter.type() instanceof ParameterType.Tabular
                || parameter.type() instanceof ParameterType.InputFile)) {
            resolved.removeLast();
            resolve(slot, ParameterText.of(parameter, typed));
        }
        return typed;
    }

    private <C extends Configurable> Optional<Configured<C>> configure(
            StudyParameter slot, ParameterType.ExtensionChoice<C> type, Place place) throws InputException {
        return choose(
                slot,
                ContributionChoice.of(type),
                place,
                (contribution, instance, own) ->
                        new Configured<>(contribution.id(), contribution.name(), instance, own));
    }

    private <C, T> Optional<T> choose(StudyParameter slot, ContributionChoice<C> choice, Place place, Maker<C, T> maker)
            throws InputException {
        String id = slot.chosenIn(written);
        if (isAbsent(slot)) {
            return Optional.empty();
        }
        resolve(slot, id);
        Contribution<C> contribution;
        C instance;
        try {
            contribution = choice.find(id, place);
            instance = contribution.create();
        } catch (InputException e) {
            // Nothing can be said of the keys of a contribution that is unknown.
            below(slot).forEach(entry -> known.add(entry.key()));
            throw e;
        }
        bundles.add(contribution.bundle());
        try {
            int failuresBefore = failures;
            Parameters own = bind(slot.stem() + ".", choice.declarations().apply(instance));
            return failures > failuresBefore || grid.isEmpty()
                    ? Optional.empty()
                    : Optional.of(maker.make(contribution, instance, own));
        } catch (RuntimeException | LinkageError e) {
            throw contribution.broken(e);
        }
    }

    /** Whether an optional choice is left out. Its own keys then have no effect. */
    private boolean isAbsent(StudyParameter slot) {
        Optional<String> absence = slot.parameter().absence().filter(slot.chosenIn(written)::equalsIgnoreCase);
        absence.ifPresent(word -> {
            resolve(slot, word);
            for (WrittenValues.Entry entry : below(slot)) {
                known.add(entry.key());
                used.put(entry.key(), entry);
                inapplicable.add(entry.key(), slot.key() + " is " + word);
            }
        });
        return absence.isPresent();
    }

    private List<WrittenValues.Entry> below(StudyParameter slot) {
        return written.under(slot.stem() + ".").stream()
                .filter(entry -> !slot.keys().contains(entry.key()))
                .toList();
    }

    private void resolve(StudyParameter slot, String value) {
        Parameter<?> parameter = slot.parameter();
        resolved.add(new Provenance.Setting(
                slot.key(), parameter.label(), value, parameter.unit(), !used.containsKey(slot.key())));
    }

    private long errorCount() {
        return problems.list().stream()
                .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                .count();
    }
}
