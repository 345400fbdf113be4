package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.model.Bus;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The import of a MATPOWER case accounts for its rows and checks itself. */
class MatpowerImportTest {
    @Test
    void everyRowIsUsedOrListed(@TempDir Path folder) throws Exception {
        LoadedGrid loaded = GridSources.load(List.of(Files.writeString(folder.resolve("case.m"), """
                function mpc = small
                mpc.version = '2';
                mpc.baseMVA = 100;
                mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 20 0 0 0 1 1 0 230 1 1.1 0.9];
                mpc.gen = [1 9 0 9 -9 1 100 1 90 0; 1 9 0 9 -9 1 100 1 90 0; 1 9 0 9 -9 1 100 1 90 0];
                mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1];
                mpc.gencost = [1 0 0 3 0 0 0 0 90 900; 1 0 0 3 0 0 50 1 40 2; 2 0 0 4 1 1 1 1 0 0
                               2 0 0 1 0 0 0 0 0 0; 2 0 0 1 0 0 0 0 0 0; 2 0 0 1 0 0 0 0 0 0];
                mpc.areas = [1 1; 2 2];
                """)));
        assertThat(loaded.grid().getGenerators().getFirst().getCostPointsMw()).containsExactly(0.0, 90.0);
        assertThat(loaded.problems()).noneMatch(problem -> problem.severity() == Problem.Severity.WARNING);
        assertThat(loaded.problems())
                .filteredOn(problem -> problem.severity() == Problem.Severity.IGNORED)
                .map(problem -> problem.message().split(", because")[0])
                .containsExactlyInAnyOrder(
                        "3 of the file's 6 rows of mpc.gencost",
                        "1 of the file's 6 rows of mpc.gencost (generator 2)",
                        "1 of the file's 6 rows of mpc.gencost (generator 3)",
                        "2 of the file's 2 rows of mpc.areas");
    }

    @Test
    void anExportKeepsTheIdsThatAreNumbers(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("buses.csv"), "id\n1002\nstar\n1001\n");
        Files.writeString(folder.resolve("lines.csv"), "id,from,to,x_pu\na,1001,star,0.1\nb,1002,star,0.1\n");
        assertThat(Launcher.inProcess("export", folder, "-o", folder.resolve("case.m"))
                        .status())
                .isZero();
        assertThat(Studies.grid(folder.resolve("case.m")).getBuses())
                .extracting(Bus::getId)
                .containsExactly("1002", "1003", "1001");
    }

    @ParameterizedTest
    @CsvSource({
        "case_ACTIVSg200, reproduces the file's solved state at all 200 buses",
        "case9, stores no solved voltages",
        "case118, does not reproduce"
    })
    void theStoredStateIsChecked(String name, String verdict) throws InputException {
        assertThat(GridSources.load(List.of(SharedData.matpowerCase(name))).problems())
                .anyMatch(problem -> problem.message().contains(verdict));
    }
}
