package org.gridhold.study.run;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.gridhold.model.Grid;
import org.gridhold.model.io.GridFiles;
import org.gridhold.study.Folders;
import org.gridhold.study.GridSources;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.file.Value;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.Sidecars;

/**
 * Runs with all that they read, for a machine that shares no files with this one.
 *
 * @param files by their path in a scratch folder
 * @param runs each run's values by key
 */
record JobArchive(String analysis, Map<String, byte[]> files, List<Map<String, Packed>> runs)
        implements Trials<Outcome> {
    private static final String GRID = "network.grid";

    /** A written value. A list is one row, and a scalar has none. */
    record Packed(String text, Form kind, List<List<String>> rows) implements Serializable {}

    /** What a value was written as. */
    enum Form {
        SCALAR,
        ITEMS,
        ROWS
    }

    /** Packs runs, whose values may name the given input files. */
    static JobArchive of(String analysis, Grid grid, List<Map<String, Value>> runs, Set<Path> inputs) {
        Map<String, byte[]> files = new HashMap<>();
        Map<Path, String> names = new HashMap<>();
        try {
            Grid bare = EcoreUtil.copy(grid);
            bare.getStudyDefaults().clear();
            files.put(GRID, GridFiles.toBytes(bare));
            List<Map<String, Packed>> packed = new ArrayList<>();
            for (Map<String, Value> run : runs) {
                Map<String, Packed> values = new HashMap<>();
                for (Map.Entry<String, Value> setting : run.entrySet()) {
                    values.put(
                            setting.getKey(),
                            switch (setting.getValue()) {
                                case Value.Items list -> new Packed("", Form.ITEMS, List.of(list.items()));
                                case Value.Rows table ->
                                    new Packed(
                                            "",
                                            Form.ROWS,
                                            table.sheet().rows().stream()
                                                    .map(Sheet.Row::cells)
                                                    .toList());
                                case Value.Scalar scalar ->
                                    new Packed(rehome(scalar, inputs, names, files), Form.SCALAR, List.of());
                            });
                }
                packed.add(values);
            }
            return new JobArchive(analysis, files, packed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Class<Outcome> outcomeType() {
        return Outcome.class;
    }

    @Override
    public TrialWorker<Outcome> newWorker() {
        return (trial, cancelled) -> {
            try {
                Path folder = Files.createTempDirectory("gridhold");
                try {
                    Run run = new StudyCheck(unpack(runs.get(trial - 1), folder), GridSources::load, () -> false)
                            .runs()
                            .getFirst();
                    return new Execution(new ThreadedTrials(1), ProgressMeter.silent(), cancelled)
                            .run(run.computation());
                } finally {
                    Folders.delete(folder);
                }
            } catch (IOException | InputException e) {
                throw new IllegalStateException(e.getMessage(), e);
            }
        };
    }

    private Study unpack(Map<String, Packed> values, Path folder) throws IOException {
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        Study study = Study.of(analysis, List.of(folder.resolve(GRID)));
        values.forEach((key, value) -> study.parameters()
                .put(
                        key,
                        switch (value.kind()) {
                            case SCALAR -> new Value.Scalar(value.text(), Place.NOWHERE, folder);
                            case ITEMS -> new Value.Items(value.rows().getFirst(), Place.NOWHERE);
                            case ROWS ->
                                new Value.Rows(
                                        new Sheet(
                                                "",
                                                Place.NOWHERE,
                                                value.rows().stream()
                                                        .map(cells -> new Sheet.Row(0, cells))
                                                        .toList(),
                                                NumberStyle.DECIMAL_POINT),
                                        Place.NOWHERE);
                        }));
        return study;
    }

    /** A value that names an input, perhaps with a sheet after it, names the packed copy instead. */
    private static String rehome(
            Value.Scalar value, Set<Path> inputs, Map<Path, String> names, Map<String, byte[]> files)
            throws IOException {
        for (String path : List.of(value.text(), value.text().replaceFirst("#[^#]*$", ""))) {
            Path input;
            try {
                input = StudyReader.resolve(new Value.Scalar(path, value.place(), value.folder()));
            } catch (InputException e) {
                break;
            }
            if (!path.isEmpty() && inputs.contains(input)) {
                String name = names.computeIfAbsent(
                        input,
                        key -> names.size() + "/"
                                + key.toAbsolutePath().normalize().getFileName());
                try (Stream<Path> members = Files.walk(input, 1, FileVisitOption.FOLLOW_LINKS)) {
                    for (Path member : members.filter(Files::isRegularFile).toList()) {
                        files.put(
                                member.equals(input) ? name : name + "/" + member.getFileName(),
                                Files.readAllBytes(member));
                    }
                }
                for (Path sidecar : Sidecars.of(input)) {
                    files.put(
                            name.substring(0, name.indexOf('/') + 1) + sidecar.getFileName(),
                            Files.readAllBytes(sidecar));
                }
                return name + value.text().substring(path.length());
            }
        }
        return value.text();
    }
}
