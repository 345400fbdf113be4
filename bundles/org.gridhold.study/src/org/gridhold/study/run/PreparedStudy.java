package org.gridhold.study.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.NetworkMap;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Overlay;
import org.gridhold.api.result.Provenance;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Variant;
import org.gridhold.model.DataNoteKind;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.study.Product;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.Value;
import org.gridhold.study.registry.Contribution;
import org.gridhold.study.registry.Registry;

/** A study whose every run has been checked. Nothing long happens before {@link #run}. */
public final class PreparedStudy {
    private record Run(
            RunPlan plan,
            Map<String, Value> written,
            List<Provenance.Setting> settings,
            List<Problem> problems,
            Parameters parameters,
            Computation computation) {
        String name() {
            return plan.fullName(settings);
        }

        /** An outcome with this run's own problems before its others. */
        Outcome after(Outcome outcome) {
            return new Outcome(
                    outcome.status(),
                    Stream.concat(problems.stream(), outcome.problems().stream())
                            .distinct()
                            .toList(),
                    outcome.parts(),
                    outcome.attachments());
        }

        /** Runs with equal values give equal outcomes. */
        List<String> values() {
            return settings.stream()
                    .map(setting -> setting.key() + "=" + setting.value())
                    .toList();
        }
    }

    private final Instant started = Instant.now();
    private final Study study;
    private final Contribution<Analysis> contribution;
    private final Problems shared = new Problems();
    private final Set<Path> files = new LinkedHashSet<>();
    private final List<Run> runs = new ArrayList<>();
    private final LoadedGrid grid;
    private final List<Provenance.Input> inputs;
    private final double prepareS;

    private PreparedStudy(Study study) throws InputException {
        this.study = study;
        shared.addAll(study.problems());
        study.file().ifPresent(files::add);
        files.addAll(study.grid());
        Optional<LoadedGrid> loaded = loadGrid();
        Problems all = new Problems();
        all.addAll(shared.list());
        Contribution<Analysis> found = null;
        try {
            found = Registry.analysis(study.analysis().text(), study.analysis().place());
            for (RunPlan plan : RunPlan.of(study)) {
                all.addAll(prepare(found, plan, loaded));
            }
        } catch (InputException e) {
            all.addAll(e.problems());
        }
        all.throwIfErrors();
        contribution = found;
        grid = loaded.orElseThrow();
        inputs = Hashes.of(files);
        prepareS = seconds(started);
    }

    /** Loads the grid, and checks the parameters of every run. The exception holds all that is wrong. */
    public static PreparedStudy of(Study study) throws InputException {
        return new PreparedStudy(study);
    }

    /** The warnings and assumptions known so far. */
    public List<Problem> problems() {
        return runs.stream().flatMap(run -> run.problems().stream()).distinct().toList();
    }

    /** What the analysis was given for the base run. */
    public AnalysisInput baseInput() {
        return new AnalysisInput(grid.grid(), runs.getFirst().parameters(), grid.newProblems());
    }

    /** Runs the study on threads. */
    public Result run(int threads, Monitor monitor) {
        return run(new ThreadedTrials(threads), monitor);
    }

    /** Runs the study. A run that fails or is cancelled says so in its outcome; nothing is thrown. */
    public Result run(TrialExecutor executor, Monitor monitor) {
        Instant begun = Instant.now();
        Map<List<String>, Outcome> outcomes = compute(executor, monitor);
        List<Variant> variants = new ArrayList<>();
        for (Run run : runs) {
            SequencedMap<String, String> settings = new LinkedHashMap<>();
            run.plan()
                    .overrides()
                    .forEach((key, value) -> settings.put(
                            key,
                            run.settings().stream()
                                    .filter(setting -> setting.key().equals(key))
                                    .map(Provenance.Setting::value)
                                    .findFirst()
                                    .orElse(value.text())));
            variants.add(new Variant(
                    run.name(), run.plan().group(), settings, run.plan().sweptKeys(), outcomes.get(run.values())));
        }
        Outcome base = variants.removeFirst().outcome();
        boolean mapped = outcomes.values().stream()
                .anyMatch(outcome -> !outcome.parts(Overlay.class).isEmpty());
        return new Result(
                contribution.id(),
                study.title().isEmpty()
                        ? contribution.name() + ": " + grid.grid().getName()
                        : study.title(),
                study.description(),
                grid.notes(DataNoteKind.CREDIT),
                study.baseName().isEmpty() ? "Base" : study.baseName(),
                base,
                variants,
                mapped ? NetworkMap.of(grid.grid()) : NetworkMap.NONE,
                provenance(executor.threads(), seconds(begun)));
    }

    /** Changes with any input or parameter of any run. */
    public String fingerprint() {
        return Hashes.ofText(Stream.concat(
                        Stream.of(contribution.id()),
                        Stream.concat(
                                inputs.stream().map(Provenance.Input::sha256),
                                runs.stream().flatMap(run -> run.values().stream())))
                .collect(Collectors.joining("\n")));
    }

    /** The base run on this thread, with only the problems that it meets on the way. */
    Outcome runBaseAlone(BooleanSupplier cancelled) {
        return new Execution(new ThreadedTrials(1), (activity, share) -> {}, cancelled)
                .run(runs.getFirst().computation(), List.of());
    }

    /** Runs that sample go one by one, each spread over the executor. If the base run does not, the other runs are spread instead. */
    private Map<List<String>, Outcome> compute(TrialExecutor executor, Monitor monitor) {
        List<Run> distinct = List.copyOf(runs.stream()
                .collect(Collectors.toMap(Run::values, run -> run, (a, b) -> a, LinkedHashMap::new))
                .values());
        Map<List<String>, Outcome> outcomes = new ConcurrentHashMap<>();
        Function<Run, ObjDoubleConsumer<String>> progress = run -> (activity, share) -> monitor.progress(
                (run.name().isEmpty() ? "" : run.name() + ": ") + activity,
                (outcomes.size() + share) / distinct.size());
        Execution base = new Execution(executor, progress.apply(runs.getFirst()), monitor::isCancelled);
        outcomes.put(
                runs.getFirst().values(),
                base.run(runs.getFirst().computation(), runs.getFirst().problems()));
        List<Run> others = distinct.subList(1, distinct.size());
        if (!base.hasRunTrials() && !others.isEmpty()) {
            SweepPoints points = new SweepPoints(
                    (i, cancelled) -> new Execution(new ThreadedTrials(1), progress.apply(others.get(i)), cancelled)
                            .run(others.get(i).computation(), List.of()),
                    () -> Parcel.of(
                            contribution.id(),
                            grid.grid(),
                            others.stream().map(Run::written).toList(),
                            files));
            Outcome spread = new Execution(executor, (activity, share) -> {}, monitor::isCancelled)
                    .run(
                            context -> context.runTrials(
                                    "",
                                    points,
                                    others.size(),
                                    (trial, outcome) -> outcomes.put(
                                            others.get(trial - 1).values(),
                                            others.get(trial - 1).after(outcome))),
                            List.of());
            others.forEach(run -> outcomes.putIfAbsent(run.values(), run.after(spread)));
        }
        for (Run run : others) {
            if (!outcomes.containsKey(run.values())) {
                outcomes.put(
                        run.values(),
                        new Execution(executor, progress.apply(run), monitor::isCancelled)
                                .run(run.computation(), run.problems()));
            }
        }
        return outcomes;
    }

    private Optional<LoadedGrid> loadGrid() {
        try {
            Optional<LoadedGrid> loaded =
                    study.grid().isEmpty() ? Optional.empty() : Optional.of(GridSources.load(study.grid()));
            loaded.ifPresent(found -> {
                shared.addAll(found.problems());
                found.notes(DataNoteKind.ASSUMED)
                        .forEach(note -> shared.assumed(Place.NOWHERE, note.replaceFirst("\\.$", "")));
            });
            return loaded;
        } catch (InputException e) {
            shared.addAll(e.problems());
            return Optional.empty();
        }
    }

    /** Adds the run if it is fit, and returns its problems. */
    private List<Problem> prepare(Contribution<Analysis> found, RunPlan plan, Optional<LoadedGrid> loaded)
            throws InputException {
        Analysis analysis = found.create();
        Problems problems = loaded.map(LoadedGrid::newProblems).orElseGet(Problems::new);
        Map<String, Value> written = new LinkedHashMap<>(study.parameters());
        written.putAll(plan.overrides());
        Binder binder = new Binder(
                written,
                loaded.map(this::gridDefaults).orElse(Map.of()),
                loaded.map(LoadedGrid::grid),
                study.file().map(Place::of).orElse(Place.NOWHERE),
                problems,
                files::add);
        try {
            Optional<Parameters> parameters = binder.bind(analysis.parameters());
            if (parameters.isPresent()) {
                Computation computation =
                        analysis.prepare(new AnalysisInput(loaded.orElseThrow().grid(), parameters.get(), problems));
                runs.add(new Run(
                        plan,
                        binder.used(),
                        binder.resolved(),
                        Stream.concat(shared.list().stream(), problems.list().stream())
                                .toList(),
                        parameters.get(),
                        computation));
            }
        } catch (InputException e) {
            problems.addAll(e.problems());
        } catch (RuntimeException | LinkageError e) {
            throw found.broken(e);
        }
        return problems.list();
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

    private Provenance provenance(int threads, double runS) {
        List<Provenance.Setting> settings = runs.getFirst().settings();
        OptionalLong seed = settings.stream()
                .filter(setting ->
                        setting.key().equals("seed") && setting.value().matches("-?\\d+"))
                .mapToLong(setting -> Long.parseLong(setting.value()))
                .findFirst();
        SequencedMap<String, Double> timings = new LinkedHashMap<>();
        timings.put("prepare", prepareS);
        timings.put("run", runS);
        String path = study.file()
                .map(file -> file.toAbsolutePath().normalize().toString())
                .orElse("");
        return new Provenance(
                Product.VERSION,
                path,
                started.truncatedTo(ChronoUnit.SECONDS),
                threads,
                seed,
                settings,
                inputs,
                timings);
    }

    private static double seconds(Instant since) {
        return Duration.between(since, Instant.now()).toMillis() / 1000.0;
    }
}
