package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.testing.SharedData;

/** What the tests of the importers share. */
final class Imports {
    static final Path CASES = SharedData.ROOT.resolve("bundles/org.gridhold.tests/cases/grids");

    private Imports() {}

    static LoadedGrid load(Path... sources) throws InputException {
        return GridSources.load(List.of(sources));
    }

    /** Each remark of an import, as its severity and its message. */
    static List<String> remarks(LoadedGrid loaded) {
        return loaded.problems().stream()
                .map(problem -> problem.severity() + " " + problem.message())
                .toList();
    }

    static String refusal(Path... sources) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> load(sources));
        assertThat(refusal).as("the import is refused").isNotNull();
        return refusal.getMessage();
    }

    static <E> E find(Class<E> type, Family family, Grid grid, String id) {
        assertThat(family.index(grid)).containsKey(id);
        return type.cast(family.index(grid).get(id));
    }
}
