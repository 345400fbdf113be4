package org.gridhold.tests.psse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;

/** Small cases as text, and what the import makes of them. */
final class Cases {
    private static final List<String> SECTIONS = List.of(
            "settings bus load shunt droop generator ratings line switch transformer area dc vsc table multi section zone transfer owner facts switched gne machine types interface element substation"
                    .split(" "));

    private final int version;
    private final Map<String, String> sections = new HashMap<>();

    /** A swing bus with its unit, and two more buses. */
    Cases(int version) {
        this.version = version;
        set("bus", "1,'A',230,3", "2,'B',115", "3,'C',20");
        set("generator", "1,'1',0,0,99,-99,1,0," + (version >= 35 ? "0," : "") + "100,0,1,0,0,1,1,100,500,0");
    }

    Cases set(String section, String... lines) {
        if (!SECTIONS.contains(section)) {
            throw new IllegalArgumentException(section);
        }
        sections.put(section, String.join("\n", lines) + "\n");
        return this;
    }

    String text() {
        return SECTIONS.stream()
                .filter(name -> version >= 36 || !name.matches("droop|ratings|types|interface|element"))
                .filter(name -> version >= 34 || !name.matches("settings|switch|substation"))
                .map(name -> sections.getOrDefault(name, "") + "0\n")
                .collect(Collectors.joining("", "0,100," + version + "\nTitle\n\n", "Q\n"));
    }

    Imported read(Path folder) throws IOException, InputException {
        return read(text(), folder);
    }

    static Imported read(String text, Path folder) throws IOException, InputException {
        LoadedGrid loaded = GridSources.load(List.of(Files.writeString(folder.resolve("case.raw"), text)));
        return new Imported(
                loaded.grid(),
                loaded.problems().stream()
                        .map(problem -> problem.severity() + " " + problem)
                        .collect(Collectors.joining("\n")));
    }

    record Imported(Grid grid, String messages) {
        <A extends Element> A get(Class<A> type, String id) {
            return Stream.of(Family.values())
                    .flatMap(family -> family.members(grid).stream())
                    .filter(element ->
                            type.isInstance(element) && element.getId().equals(id))
                    .map(type::cast)
                    .findFirst()
                    .orElseThrow();
        }
    }
}
