package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.model.Grid;
import org.gridhold.model.ServiceArea;
import org.gridhold.model.meta.Family;
import org.gridhold.study.GridSources;
import org.gridhold.study.LoadedGrid;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Service areas and outage curves as sources and exports. */
class ServiceAreasTest {
    private static final String AREAS = """
            id,name,latitude,longitude,customers
            01001,Ash,32.5,-86.5,2000
            48201,Birch,29.75,-95.25,50000
            """;
    private static final String CURVES = """
            id,median_m_s,beta,averaging,strength_term,distance_term,side_term,density_term,restoration_h,\
            restoration_share_term,restoration_size_term,storm_spread,area_spread,restoration_spread,storm_kind,\
            wind_field,assumed,source
            fit,31.5,0.4,1-minute,0.1,-0.2,0.3,-0.4,12,1.5,0.25,0.5,0.6,0.7,hurricane,radii,true,=Invented
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"id", "area", "fips", "fips_code", "County_FIPS", "GEOID", "zip", "postcode"})
    void aFileOfAnyNameIsKnownByItsColumns(String id) throws IOException {
        Path file = write("south.csv", AREAS.replaceFirst("id", id) + "Total,,62.25,-181.75,52000\n");
        assertThat(Studies.grid(file).getServiceAreas())
                .extracting(ServiceArea::getId, ServiceArea::getLatitude, ServiceArea::getCustomers)
                .containsExactly(tuple("01001", 32.5, 2000), tuple("48201", 29.75, 50_000));
        write("outage_curves.csv", CURVES);
        assertThat(Launcher.inProcess("check", folder).out().strip())
                .endsWith("is a valid grid: 1 outage curve, 2 areas.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,latitude,longitude                          | 1,50,4       | bus
            bus,name,latitude,longitude,customers          | 1,Ash,50,4,9 | bus
            id,bus,customers                               | 1,1,9        | load
            id,bus,customers,demand_mw,latitude,longitude  | 1,1,9,2,50,4 | load
            fips,county,land_sq_mi                         | 1,Ash,10     | area
            """)
    void otherTablesAreNotTakenForAreas(String header, String row, String family) throws IOException {
        Grid grid = Studies.grid(write("some.csv", header + "\n" + row + "\n"));
        assertThat(Family.ofKey(family).members(grid)).hasSize(1);
        assertThat(grid.getServiceAreas()).hasSize(family.equals("area") ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.grid", "out.xlsx", "out"})
    void aGridWithAreasSurvivesAnExport(String target) throws IOException, InputException {
        Grid grid = Studies.grid(
                write("buses.csv", "id,latitude,longitude\n7,30,-90\n"),
                write("fitted.csv", CURVES),
                write("areas.csv", AREAS),
                write("more.csv", "area,bus,outage_curve,land_km2,region\n1001,7,fit,1540,north\n"));
        ServiceArea ash = grid.getServiceAreas().getFirst();
        assertThat(List.of(
                        ash.getId(), ash.getBus().getId(), ash.getOutageCurve().getMedianMS(), ash.getLandKm2()))
                .isEqualTo(List.of("01001", "7", 31.5, 1540.0));
        assertThat(GridSources.export(grid, folder.resolve(target))).isEmpty();
        Grid again = Studies.grid(folder.resolve(target));
        again.setFormatVersion(grid.getFormatVersion());
        assertThat(EcoreUtil.equals(again, grid)).isTrue();
        if (target.equals("out")) {
            assertThat(Files.readString(folder.resolve("out/outage_curves.csv")))
                    .contains(CURVES.lines().findFirst().orElseThrow(), "'=Invented");
        } else if (target.endsWith(".grid")) {
            assertThat(folder.resolve(target)).content().contains("formatVersion=\"2\"");
        }
    }

    @Test
    void aLaterTableMatchesWithoutLeadingZerosAndLeavesOutTotalsAndStrangers() throws IOException, InputException {
        LoadedGrid loaded = GridSources.load(List.of(
                write("areas.csv", AREAS),
                write("counts.csv", "\uFEFFid,Customers\r\n1001.0,2500\r\n6037,9\r\nGrand Total,2509\r\n")));
        assertThat(loaded.grid().getServiceAreas())
                .extracting(ServiceArea::getId, ServiceArea::getCustomers)
                .containsExactly(tuple("01001", 2500), tuple("48201", 50_000));
        assertThat(loaded.problems())
                .extracting(Problem::message)
                .satisfiesExactly(
                        total -> assertThat(total).contains("Grand Total"),
                        stranger ->
                                assertThat(stranger).startsWith("1 of its rows").endsWith("6037"),
                        count -> assertThat(count).endsWith("1 of its 2 ids matched"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1001,Elm,30,-90,5    | area 01001 (Ash) is listed twice, first in row 2
            3,Elm,30,,5          | area 3 (Elm): has a latitude but no longitude
            3,Elm,,-90,5         | area 3 (Elm): has a longitude but no latitude
            3,Elm,-95,30,5       | seem to be swapped
            3,Elm,30,-90,-5      | customers is -5
            """)
    void aBadAreaIsRefusedAtItsRow(String row, String message) throws IOException {
        assertThat(Launcher.inProcess("check", write("areas.csv", AREAS + row + "\n"))
                        .err())
                .contains("areas.csv:4", message);
    }

    @Test
    void otherFaultsAreRefusedWithTheirPlace() throws IOException {
        assertThat(Launcher.inProcess("check", write("outage_curves.csv", "id,median_m_s,beta\na,,0\n"))
                        .err())
                .contains("outage_curves.csv:2", "'median wind' is missing", "beta is 0");
        String twins = "<grid:Grid xmlns:grid='urn:gridhold:grid' formatVersion='2'>\n"
                + "<serviceAreas id='01001'/>\n<serviceAreas id='1001'/></grid:Grid>";
        assertThat(Launcher.inProcess("check", write("twins.grid", twins)).err())
                .contains("twins.grid:3", "another area has this id, written as 01001");
        Path areas = write("areas.csv", AREAS);
        Path out = folder.resolve("out.grid");
        assertThat(Launcher.inProcess("import", areas, write("counts.csv", "fips,customers\n5,1\n"), "-o", out)
                        .err())
                .contains("counts.csv:1", "none of its ids");
        assertThat(Launcher.inProcess("import", areas, Studies.example("coast/coast.grid"), "-o", out)
                        .err())
                .contains("Name it first");
    }

    @Test
    void formatsThatHoldLessSaySo() throws IOException, InputException {
        Path areas = write("areas.csv", AREAS);
        Path coast = Studies.example("coast/coast.grid");
        Grid grid = Studies.grid(coast, areas, write("outage_curves.csv", CURVES));
        assertThat(GridSources.export(grid, folder.resolve("case.m")).toString())
                .contains("the areas, for which", "the outage curves, for which");
        assertThat(Launcher.inProcess("export", areas, "-o", folder.resolve("none.m"))
                        .err())
                .contains("no buses");
        Path gis = folder.resolve("map.geojson");
        assertThat(GridSources.export(grid, gis).toString()).contains("the outage curves");
        Grid located = Studies.grid(coast, write("areas.csv", "id,latitude,longitude\n1001,0,0\n48201,0,0\n"), gis);
        assertThat(((ServiceArea) Family.AREA.index(located).get("1001")).getLongitude())
                .isEqualTo(-86.5);
    }

    @Test
    void theRecordedCountiesReadAsTheyAre() throws InputException {
        Path file = SharedData.path("public/outages/areas.csv");
        List<Map<String, String>> rows = SharedData.rows(file);
        assertThat(Studies.grid(file.getParent()).getServiceAreas())
                .extracting(ServiceArea::getId, ServiceArea::getName, ServiceArea::getLongitude)
                .isEqualTo(rows.stream()
                        .map(row -> tuple(row.get("id"), row.get("name"), Double.valueOf(row.get("longitude"))))
                        .toList());

        LoadedGrid overlaid = GridSources.load(List.of(file, SharedData.path("public/outages/samples/MCC.csv")));
        assertThat(overlaid.grid().getServiceAreas()).hasSameSizeAs(rows);
        assertThat(overlaid.problems().toString()).contains("Grand Total");
        assertThat(overlaid.grid().getServiceAreas().stream()
                        .collect(Collectors.toMap(ServiceArea::getId, area -> String.valueOf(area.getCustomers()))))
                .containsAllEntriesOf(rows.stream()
                        .filter(row -> !row.get("customers_eaglei").isEmpty())
                        .collect(Collectors.toMap(row -> row.get("id"), row -> row.get("customers_eaglei"))));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
