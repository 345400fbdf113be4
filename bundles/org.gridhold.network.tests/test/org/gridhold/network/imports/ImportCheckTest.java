package org.gridhold.network.imports;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Element;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.testing.GridBuilder;
import org.junit.jupiter.api.Test;

class ImportCheckTest {
    private record Context(Grid grid, Problems problems) implements ImportContext {
        @Override
        public void readAt(Element element, Place place) {
            // The check does not read places.
        }
    }

    /** With no Mvar taken, the far end of a reactance X has V = cos(d) and P = sin(2d) / 2X. */
    private static GridBuilder solved() {
        GridBuilder grid = new GridBuilder();
        grid.line("1", "2", 0.1, 500);
        grid.unit("1", 400).setVoltagePu(1.0);
        grid.load("2", 100 * Math.sin(0.2) / 0.2);
        grid.bus("1").setVoltagePu(1.0);
        grid.bus("2").setName("Town");
        grid.bus("2").setVoltagePu(Math.cos(0.1));
        grid.bus("2").setAngleDeg(-Math.toDegrees(0.1));
        return grid;
    }

    @Test
    void saysThatASolvedStateIsReproduced() {
        assertThat(check(solved(), Map.of()))
                .contains("reproduces the file's solved state at all 2 buses")
                .doesNotContain("WARNING");
    }

    @Test
    void namesTheBusAndTheCauseOfAMismatch() {
        GridBuilder grid = solved();
        grid.load("2", 5);
        assertThat(check(grid, Map.of()))
                .contains("WARNING", "bus 2 (Town): -5 MW and 0 Mvar", "a load")
                .doesNotContain("faithful");
        assertThat(check(grid, Map.of(grid.bus("2"), "a motor is left out")))
                .contains("cause is that a motor is left out");
    }

    @Test
    void warnsOfASetPointThatIsNotTheStoredVoltage() {
        GridBuilder grid = solved();
        grid.grid().getGenerators().getFirst().setVoltagePu(1.02);
        assertThat(check(grid, Map.of()))
                .contains("bus 1: 1.02 p.u. is set and 1 is stored")
                .doesNotContain("faithful");
    }

    @Test
    void aUnitAtItsReactiveLimitMayMissItsSetPoint() {
        GridBuilder grid = solved();
        grid.bus("2").setRole(BusRole.PV);
        Generator unit = grid.unit("2", 10);
        unit.setVoltagePu(1.02);
        unit.setMaxMvar(0.0);
        assertThat(check(grid, Map.of())).contains("reactive_limits=true").doesNotContain("WARNING");
        unit.setMaxMvar(10.0);
        assertThat(check(grid, Map.of())).contains("1.02 p.u. is set");
    }

    @Test
    void busesThatAJumperJoinsAreBalancedAsOne() {
        GridBuilder grid = solved();
        grid.line("2", "3", 1e-4, 500);
        grid.bus("3").setVoltagePu(grid.bus("2").getVoltagePu());
        grid.bus("3").setAngleDeg(grid.bus("2").getAngleDeg());
        grid.grid().getLoads().getFirst().setBus(grid.bus("3"));
        assertThat(check(grid, Map.of())).contains("at all 3 buses");
        grid.load("3", 1);
        assertThat(check(grid, Map.of())).contains("-1 MW");
        grid.grid().getLoads().removeLast();
        grid.bus("3").setVoltagePu(0.98);
        assertThat(check(grid, Map.of())).contains("does not reproduce");
    }

    @Test
    void aFlatStartIsNoSolution() {
        GridBuilder grid = solved();
        grid.bus("2").setAngleDeg(0);
        assertThat(check(grid, Map.of())).contains("stores no solved voltages").doesNotContain("WARNING");
    }

    @Test
    void warnsOfPlaceholders() {
        GridBuilder grid = solved();
        grid.grid().getGenerators().getFirst().setMaxMw(9999.0);
        grid.grid().getBranches().getFirst().setRatingMva(99999.9);
        assertThat(check(grid, Map.of()))
                .contains("capacity is not given for 1 of 1 generators", "rating is not given for 1 of 1 branches");
    }

    @Test
    void warnsOfLoadThatTheIntactGridCannotServe() {
        GridBuilder grid = new GridBuilder();
        grid.line("1", "2", 0.1, 60);
        grid.unit("1", 400);
        grid.load("2", 100);
        grid.load("3", 7);
        assertThat(check(grid, Map.of()))
                .containsPattern("at least 7 MW.*too little capacity.*bus 3")
                .containsPattern("at least 40 MW.*rated too low.*bus 2");
    }

    private static String check(GridBuilder grid, Map<Bus, String> suspects) {
        Context context = new Context(grid.grid(), new Problems());
        ImportCheck.run(context, Place.NOWHERE, suspects);
        return context.problems().list().stream()
                .map(problem -> problem.severity() + " " + problem)
                .collect(Collectors.joining("\n"));
    }
}
