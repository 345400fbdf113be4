package org.gridhold.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.study.file.Value;

/** Keeps the grid that was loaded last, for as long as its files and options stay as they were. The grid must not be changed. */
public final class GridCache {

    private record Stamp(Path file, long modified, long length) {}

    private List<Path> sources = List.of();
    private Map<String, Value> options = Map.of();
    private List<Stamp> stamps = List.of();
    private LoadedGrid grid;

    /** As {@link GridSources#load(List, Map)}. */
    public synchronized LoadedGrid load(List<Path> wanted, Map<String, Value> given) throws InputException {
        if (grid == null
                || !wanted.equals(sources)
                || !given.equals(options)
                || !stamps(grid.files()).equals(stamps)) {
            // The sources are stamped first, so that one which is saved during the load is read again.
            List<Stamp> before = stamps(wanted.stream().distinct().toList());
            grid = GridSources.load(wanted, given);
            sources = List.copyOf(wanted);
            options = Map.copyOf(given);
            stamps = Stream.concat(
                            before.stream(), stamps(grid.files()).stream().skip(before.size()))
                    .toList();
        }
        return grid;
    }

    private static List<Stamp> stamps(List<Path> files) {
        return files.stream()
                .map(Path::toFile)
                .flatMap(source -> Stream.concat(
                        Stream.of(source),
                        Stream.ofNullable(source.listFiles())
                                .flatMap(Stream::of)
                                .sorted()))
                .map(file -> new Stamp(file.toPath(), file.lastModified(), file.length()))
                .toList();
    }
}
