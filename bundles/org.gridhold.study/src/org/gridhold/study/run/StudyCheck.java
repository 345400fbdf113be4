package org.gridhold.study.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.GridData;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Provenance;
import org.gridhold.model.DataNoteKind;
import org.gridhold.model.Grid;
import org.gridhold.study.LoadedGrid;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.Value;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;

/** Checks every run of a study against its grid and its analysis, and finds what the study gives but does not use. */
public final class StudyCheck {
    /** Where the grid comes from. */
    public interface GridLoader {
        LoadedGrid load(List<Path> sources, Map<String, Value> options) throws InputException;
    }

    /** A run whose values have been bound. It has a computation unless something is wrong. */
    private record Draft(
            RunPlan plan,
            Binder binder,
            Problems problems,
            Optional<Parameters> parameters,
            Optional<Computation> computation,
            Set<GridData> read) {}

    private final Study study;
    private final Problems shared = new Problems();
    private final Set<Path> files = new LinkedHashSet<>();
    private final Set<Path> parameterFiles = new HashSet<>();
    private final List<Draft> drafts = new ArrayList<>();
    private final Optional<LoadedGrid> grid;
    private Contribution<Analysis> analysis;

    /** Checks a study. After a cancel it leaves out the remaining runs, and its findings mean nothing. */
    public StudyCheck(Study study, GridLoader loader, BooleanSupplier cancelled) {
        this.study = study;
        shared.addAll(study.problems());
        study.file().ifPresent(file -> {
            files.add(file);
            parameterFiles.add(file);
        });
        files.addAll(study.grid());
        grid = load(loader);
        try {
            analysis =
                    Registry.analysis(study.analysis().text(), study.analysis().place());
            for (RunPlan plan : RunPlan.of(study, analysis)) {
                if (cancelled.getAsBoolean()) {
                    break;
                }
                drafts.add(draft(plan));
            }
        } catch (InputException e) {
            shared.addAll(e.problems());
        }
        Set<Value> recognised = identitySet(Binder::recognised);
        Set<Value> effective = identitySet(Binder::effective);
        for (Draft draft : drafts) {
            draft.binder().reportUnused(recognised, effective);
            grid.ifPresent(loaded -> reportUnread(draft, loaded.grid()));
        }
    }

    /** The errors, warnings and remarks of all the runs. */
    public List<Problem> problems() {
        return problemsOf(drafts);
    }

    /** Whether the study names an analysis that is installed. */
    public boolean hasAnalysis() {
        return analysis != null;
    }

    /** The keys of the parameters that apply in no run. */
    public Set<String> inapplicable() {
        Set<String> keys = new HashSet<>();
        drafts.forEach(draft -> keys.addAll(draft.binder().inapplicable().keys()));
        drafts.forEach(draft -> draft.binder().resolved().stream()
                .map(Provenance.Setting::key)
                .filter(key -> !draft.binder().inapplicable().contains(key))
                .forEach(keys::remove));
        return keys;
    }

    /** The runs, the base first. The exception holds all that is wrong. */
    List<Run> runs() throws InputException {
        Problems all = new Problems();
        all.addAll(problems());
        all.throwIfErrors();
        return drafts.stream()
                .map(draft -> new Run(
                        draft.plan(),
                        draft.binder().used(),
                        Stream.concat(draft.binder().resolved().stream(), grid().settings().stream())
                                .toList(),
                        problemsOf(List.of(draft)),
                        draft.parameters().orElseThrow(),
                        draft.binder().hazard(),
                        draft.computation().orElseThrow()))
                .toList();
    }

    Contribution<Analysis> analysis() {
        return analysis;
    }

    /** The hazard of the base run, if it has one that could be made. */
    public Optional<HazardField> hazard() {
        return drafts.stream().findFirst().flatMap(draft -> draft.binder().hazard());
    }

    /** The grid, which must have been loaded. */
    public LoadedGrid grid() {
        return grid.orElseThrow();
    }

    /** The files that the study reads. */
    Set<Path> files() {
        return files;
    }

    /** The bundles of the analysis, and of the hazards and policies that any run chose. */
    Set<String> bundles() {
        Set<String> bundles = new TreeSet<>(Set.of(analysis.bundle()));
        drafts.forEach(draft -> bundles.addAll(draft.binder().bundles()));
        return bundles;
    }

    private List<Problem> problemsOf(List<Draft> some) {
        return Stream.concat(Stream.of(shared), some.stream().map(Draft::problems))
                .flatMap(problems -> problems.list().stream())
                .distinct()
                .filter(problem -> !isReadAfterAll(problem))
                .toList();
    }

    /** A grid's folder may hold a table that is no part of the grid, and that the study gives as a parameter. */
    private boolean isReadAfterAll(Problem problem) {
        return problem.severity() == Problem.Severity.IGNORED
                && grid.filter(loaded -> loaded.problems().contains(problem)).isPresent()
                && study.grid().stream()
                        .filter(Files::isDirectory)
                        .anyMatch(folder -> parameterFiles.stream()
                                .filter(file -> folder.resolve(file.getFileName())
                                        .toString()
                                        .equals(problem.place().source()))
                                .anyMatch(file -> file.toAbsolutePath()
                                        .normalize()
                                        .startsWith(folder.toAbsolutePath().normalize())));
    }

    private Optional<LoadedGrid> load(GridLoader loader) {
        try {
            Optional<LoadedGrid> loaded = study.grid().isEmpty()
                    ? Optional.empty()
                    : Optional.of(loader.load(study.grid(), study.importOptions()));
            loaded.ifPresent(found -> {
                shared.addAll(found.problems());
                files.addAll(found.files());
                found.notes(DataNoteKind.ASSUMED)
                        .forEach(note -> shared.assumed(Place.NOWHERE, note.replaceFirst("\\.$", "")));
            });
            return loaded;
        } catch (InputException e) {
            shared.addAll(e.problems());
            return Optional.empty();
        }
    }

    private Draft draft(RunPlan plan) throws InputException {
        Analysis instance = analysis.create();
        Problems problems = grid.map(LoadedGrid::newProblems).orElseGet(Problems::new);
        Binder binder = new Binder(
                plan.values(study, grid.map(this::gridDefaults).orElse(Map.of())),
                grid.map(LoadedGrid::grid),
                study.file().map(Place::of).orElse(Place.NOWHERE),
                problems,
                file -> {
                    files.add(file);
                    parameterFiles.add(file);
                });
        try {
            Optional<Parameters> parameters = binder.bind(instance.parameters());
            if (parameters.isPresent()) {
                Computation computation =
                        instance.prepare(new AnalysisInput(grid().grid(), parameters.get(), problems));
                return new Draft(
                        plan,
                        binder,
                        problems,
                        parameters,
                        problems.hasErrors() ? Optional.empty() : Optional.of(computation),
                        instance.reads(parameters.get()));
            }
        } catch (InputException e) {
            problems.addAll(e.problems());
        } catch (RuntimeException | LinkageError e) {
            throw analysis.broken(e);
        }
        return new Draft(plan, binder, problems, Optional.empty(), Optional.empty(), EnumSet.allOf(GridData.class));
    }

    private void reportUnread(Draft draft, Grid model) {
        for (GridData data : GridData.values()) {
            if (!draft.read().contains(data)) {
                String subject = drafts.stream().anyMatch(other -> other.read().contains(data)) ? "run" : "study";
                draft.problems()
                        .add(
                                Problem.Severity.IGNORED,
                                data.holders(model),
                                "this " + subject + " does not use " + data.label(),
                                "");
            }
        }
    }

    /** By identity, since two variants may write an equal value on one line. */
    private Set<Value> identitySet(Function<Binder, Stream<Value>> values) {
        Set<Value> all = Collections.newSetFromMap(new IdentityHashMap<>());
        drafts.stream().map(Draft::binder).flatMap(values).forEach(all::add);
        return all;
    }

    private Map<String, Value> gridDefaults(LoadedGrid loaded) {
        Path source = study.grid().getFirst();
        Path folder = Files.isDirectory(source) ? source : source.resolveSibling("");
        Map<String, Value> defaults = new LinkedHashMap<>();
        loaded.grid().getStudyDefaults().stream()
                .filter(entry -> entry.getKey() != null && entry.getValue() != null)
                .forEach(entry -> defaults.put(
                        Study.key(entry.getKey()), new Value.Scalar(entry.getValue(), Place.of(source), folder)));
        return defaults;
    }
}
