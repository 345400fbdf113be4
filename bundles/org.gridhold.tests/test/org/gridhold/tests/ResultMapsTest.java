package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.result.Column;
import org.gridhold.api.result.HazardMap;
import org.gridhold.api.result.NetworkMap;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Overlay;
import org.gridhold.api.result.Result;
import org.gridhold.api.result.Status;
import org.gridhold.api.result.Table;
import org.gridhold.geo.vector.Feature;
import org.gridhold.geo.vector.Shapes;
import org.gridhold.geo.vector.VectorFiles;
import org.gridhold.model.Grid;
import org.gridhold.model.io.GridFiles;
import org.gridhold.report.Handover;
import org.gridhold.report.HtmlReport;
import org.gridhold.report.ResultFolder;
import org.gridhold.report.ResultReader;
import org.gridhold.study.GridSources;
import org.gridhold.study.file.Value;
import org.gridhold.testing.Studies;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The hazard, the routes and the layers on the maps of a result, and the result as GIS layers. */
class ResultMapsTest {
    private static Result hurricane;

    @TempDir
    Path folder;

    @BeforeAll
    static void run() {
        hurricane = Studies.run(Studies.exampleStudy("coast/hurricane.study", "trials=4", "hazard.spread_km=0"), 1);
    }

    private static double at(HazardMap.Field field, double[] values, double latitudeDeg, double longitudeDeg) {
        Site.Position wanted = new Site.Position(latitudeDeg, longitudeDeg);
        return values[
                IntStream.range(0, values.length)
                        .boxed()
                        .min(Comparator.comparingDouble(
                                node -> field.position(node % field.columns(), node / field.columns())
                                        .distanceKm(wanted)))
                        .orElseThrow()];
    }

    private static List<Feature> layer(Path file, String name) throws InputException {
        return VectorFiles.read(file, Optional.of(name), Optional.empty(), "", new Problems());
    }

    @Test
    void theEyeIsAtTheTracksFixAtItsTime() {
        HazardMap hazard = hurricane.base().hazard().orElseThrow();
        double hour = Duration.between(hazard.timeZero().orElseThrow(), Instant.parse("2030-09-11T06:00:00Z"))
                        .toMinutes()
                / 60.0;
        assertThat(hazard.name()).isEqualTo("Example");
        assertThat(hazard.track().get(hazard.frameAt(hour).orElseThrow()).distanceKm(new Site.Position(25.4, -60.1)))
                .isLessThan(2);
        assertThat(hazard.frameAt(hazard.hours()[0] - 1)).isEmpty();
    }

    @Test
    void theFieldIsThatOfTheTrialThatPlays() {
        Result spread =
                Studies.run(Studies.exampleStudy("coast/hurricane.study", "trials=6", "hazard.spread_km=150"), 1);
        HazardMap hazard = spread.base().hazard().orElseThrow();
        HazardMap.Field field = hazard.fields().getFirst();
        Overlay atBuses = spread.base().get(Overlay.class, "intensity");
        DoubleSummaryStatistics misses = new DoubleSummaryStatistics();
        for (int frame = 0; frame < hazard.hours().length; frame += 5) {
            for (int bus = 0; bus < spread.map().nodes().size(); bus += 3) {
                NetworkMap.Node node = spread.map().nodes().get(bus);
                misses.accept(Math.abs(at(field, field.values(frame), node.y(), node.x())
                        - atBuses.frameAt(hazard.hours()[frame])[
                                atBuses.assetIds().indexOf(node.id())]));
            }
        }
        // The nearest node is up to 8 km from a bus.
        assertThat(hazard.course()).isGreaterThan(1);
        assertThat(misses.getAverage()).isLessThan(1);
    }

    @Test
    void aFloodIsDrawnWithTheDepthsOfItsPolygons() {
        HazardMap.Field field = Studies.runExample("coast/flood.study", "trials=2")
                .hazard()
                .orElseThrow()
                .fields()
                .getFirst();
        assertThat(field.frames()).hasSize(1);
        assertThat(at(field, field.highest(), 25.6, -60.1)).isCloseTo(1.4, within(0.01));
        assertThat(at(field, field.highest(), 25.6, -60.4)).isCloseTo(0.6, within(0.01));
        assertThat(at(field, field.highest(), 25.6, -60.8)).isZero();
    }

    @Test
    void theReportDrawsTheStormAndPlaysItWithNoNetwork() {
        assertThat(HtmlReport.of(hurricane))
                .contains(
                        "Example, 11 Sep 2030 06:00 UTC",
                        "Track of the storm",
                        "Highest wind speed (m/s)",
                        " km</text>",
                        "Natural Earth",
                        "data-t=")
                .doesNotContain("http", "src=");
    }

    @Test
    void aResultIsHandedOverAsGisLayers() throws Exception {
        Path file = folder.resolve("result.gpkg");
        ResultFolder.at(folder.resolve("run")).write(hurricane);
        assertThat(Launcher.inProcess("export", folder.resolve("run"), "-o", file)
                        .status())
                .isZero();
        assertThat(Launcher.inProcess("export", folder.resolve("run"), "-o", file, "--variant", "Bass")
                        .err())
                .contains("no run 'Bass'", "Base");
        Table failures = hurricane.base().get(Table.class, "branch_failures");
        List<Feature> branches = layer(file, "branches");
        assertThat(branches).hasSameSizeAs(hurricane.map().edges());
        Column.Numeric figure = failures.columns().stream()
                .filter(Column.Numeric.class::isInstance)
                .map(Column.Numeric.class::cast)
                .findFirst()
                .orElseThrow();
        assertThat(branches.stream()
                        .flatMap(branch -> branch.text("branch_failures_" + figure.key()).stream())
                        .mapToDouble(Double::parseDouble)
                        .sum())
                .isPositive()
                .isCloseTo(DoubleStream.of(figure.values()).sum(), withinPercentage(1e-6));
        assertThat(layer(file, "buses").getFirst().geometry().getCoordinate())
                .isEqualTo(new Coordinate(-59.992, 24.653));
        // A storm of 110 knots blows at more than 40 m/s beside its track, and at less than 20 m/s 400 km away.
        Geometry near = Shapes.FACTORY.createPoint(new Coordinate(-59.9, 25.7));
        Geometry far = Shapes.FACTORY.createPoint(new Coordinate(-63, 22));
        assertThat(layer(file, "wind_speed"))
                .filteredOn(band -> band.text("above").orElseThrow().matches("[24]0(\\.0)?"))
                .hasSize(2)
                .allMatch(band -> band.geometry().isValid()
                        && band.geometry().contains(near)
                        && !band.geometry().contains(far));
        assertThatThrownBy(() -> Handover.write(hurricane, hurricane.base(), folder.resolve("result.shp")))
                .hasMessageContaining(".gpkg");
    }

    @Test
    void routesOutlinesAndLayersReachTheReportAndSurviveSaving() throws Exception {
        Path roads = Files.writeString(folder.resolve("places.geojson"), """
                {"type": "FeatureCollection", "features": [
                {"type": "Feature", "properties": {"name": "<b>Hospital"}, "geometry": {"type": "Point", "coordinates": [-60.5, 24.9]}}]}""");
        Path areas = Files.writeString(folder.resolve("areas.geojson"), """
                {"type": "Feature", "properties": {"id": "ring", "customers": 5}, "geometry": {"type": "Polygon", "coordinates":
                [[[-61, 25], [-60, 25], [-60, 26], [-61, 26], [-61, 25]], [[-60.6, 25.4], [-60.6, 25.6], [-60.4, 25.6], [-60.4, 25.4], [-60.6, 25.4]]]}}""");
        Grid grid = GridSources.load(
                        List.of(Studies.example("coast/coast.grid"), Studies.example("coast/routes.shp"), roads, areas),
                        Map.of("import.background", new Value.Scalar("places.geojson", Place.NOWHERE, folder)))
                .grid();
        NetworkMap map = NetworkMap.of(GridFiles.load(Studies.save(grid, folder)));
        assertThat(map.edges()).filteredOn(edge -> !edge.bends().isEmpty()).hasSize(3);
        Result result = new Result(
                "test", "Layers", "", List.of(), "Base", hurricane.base(), List.of(), map, hurricane.provenance());
        Path saved = folder.resolve("result");
        ResultFolder.at(saved).write(result);
        assertThat(ResultReader.read(saved).map()).isEqualTo(map);
        assertThat(saved.resolve(ResultFolder.HTML)).content().contains("&lt;b&gt;Hospital", "places</span>");
        assertThat(VectorFiles.read(
                        saved.resolve("map.geojson"), Optional.empty(), Optional.empty(), "", new Problems()))
                .filteredOn(feature -> feature.text("id").orElseThrow().equals("ring"))
                .singleElement()
                .satisfies(ring -> assertThat(ring.geometry().getArea()).isCloseTo(1 - 0.04, within(1e-9)));
    }

    @Test
    void aLayerWithAControlCharacterInANameCanBeSaved() throws Exception {
        Path layer = Files.writeString(folder.resolve("depots.geojson"), """
        {"type": "Feature", "properties": {"name": "North\\u0000depot"}, "geometry": {"type": "Point", "coordinates": [-59.9, 25.1]}}""");
        Path saved = folder.resolve("saved.grid");
        assertThat(Launcher.inProcess(
                                "import",
                                Studies.example("coast/coast.grid"),
                                layer,
                                "--set",
                                "import.background=depots.geojson",
                                "-o",
                                saved)
                        .status())
                .isZero();
        assertThat(Studies.grid(saved)
                        .getMapLayers()
                        .getLast()
                        .getShapes()
                        .getFirst()
                        .getName())
                .isEqualTo("North depot");
    }

    @Test
    void aWideTableIsPrintedInPiecesThatLoseNoColumn() {
        Table.Builder<String> wide = Table.of("wide", "Wide", List.of("row")).text("name", "Name", row -> row);
        IntStream.range(0, 30).forEach(i -> wide.number("c" + i, "Column" + i, "", row -> 1234567));
        Outcome outcome = new Outcome(Status.COMPLETE, List.of(), List.of(wide.build()), List.of());
        List<String> pieces = Pattern.compile("class=\"table paper.*?</thead>")
                .matcher(HtmlReport.of(new Result(
                        "test",
                        "Wide",
                        "",
                        List.of(),
                        "Base",
                        outcome,
                        List.of(),
                        NetworkMap.NONE,
                        hurricane.provenance())))
                .results()
                .map(MatchResult::group)
                .filter(piece -> piece.contains("Column"))
                .toList();
        assertThat(pieces).hasSizeGreaterThan(2).allMatch(piece -> piece.contains("<th>Name</th>"));
        IntStream.range(0, 30)
                .forEach(i -> assertThat(pieces)
                        .filteredOn(piece -> piece.contains(">Column" + i + "<"))
                        .hasSize(1));
    }
}
