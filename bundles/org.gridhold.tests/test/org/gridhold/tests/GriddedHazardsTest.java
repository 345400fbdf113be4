package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.result.Outcome;
import org.gridhold.api.result.Status;
import org.gridhold.hazards.Earthquake;
import org.gridhold.hazards.Flood;
import org.gridhold.hazards.Weather;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.gridhold.testing.files.Extent;
import org.gridhold.testing.files.NetCdfWriter;
import org.gridhold.testing.files.TiffWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hazards that read weather and rasters. The made-up fields are planes, which bilinear interpolation must give exactly. */
class GriddedHazardsTest {
    private static final Extent EXTENT = new Extent(52, -2, 0.5, 5, 9);
    private static final NetCdfWriter.Wind PLANE =
            (hour, member, latitude, longitude) -> hour + 10 * member + 3 * (latitude - 50) + 2 * (longitude + 2);

    @TempDir
    Path folder;

    private final GridBuilder builder = new GridBuilder();
    private final Problems problems = new Problems();

    @BeforeEach
    void drawGrid() {
        place("a", 50.2, -1.3);
        place("b", 51.9, 0.6);
        builder.line("a", "b", 0.1, 100);
    }

    @Test
    void hourlyMapsAreTheStepsAndALineMeetsItsHighestWind() throws Exception {
        HazardField field = weather(write("a.nc", new double[] {1, 2, 3}, 2, PLANE));
        assertThat(field.realisations()).isEqualTo(2);
        assertThat(field.windAveraging()).isEqualTo(WindAveraging.GUST);
        assertThat(wind(field, "a", 1)).containsExactly(new double[] {13, 14, 15}, within(1e-5));
        assertThat(field.intensity(
                        Intensity.WIND_SPEED,
                        Site.of(builder.grid().getBranches().getFirst()),
                        0))
                .containsExactly(new double[] {11.9, 12.9, 13.9}, within(1e-5));
        assertThat(field.timeZero().orElseThrow().plusSeconds(Math.round(3600 * field.stepEndsH()[0])))
                .isEqualTo("2030-01-15T01:00:00Z");
    }

    @Test
    void unevenTimesAreInterpolatedAndNoStepLosesAPeak() throws Exception {
        Path file = write(
                "a.nc",
                new double[] {0, 1, 4, 4.5, 6},
                1,
                (hour, member, latitude, longitude) -> hour == 4.5 ? 40 : 10 + 2 * hour);
        double[] hourly = wind(weather(file), "a", 0);
        assertThat(DoubleStream.of(hourly).max().orElseThrow()).isCloseTo(40, within(1e-5));
        assertThat(wind(weather(file, "step_h=0.5"), "a", 0))
                .containsExactly(new double[] {10, 11, 12, 13, 14, 15, 16, 17, 18, 40, 34, 28, 22}, within(1e-5));
        assertThat(wind(weather(file, "step_h=3"), "a", 0)).containsExactly(new double[] {15, 40, 22}, within(1e-5));
        assertThat(problems.list().toString()).contains("gaps of up to 3 h");
    }

    @Test
    void aFolderIsJoinedByTimeAndCanBeCutToTheStorm() throws Exception {
        write("day/b.nc", new double[] {1, 2}, 2, PLANE);
        write("day/a.nc", new double[] {3, 4, 5}, 2, PLANE);
        Files.writeString(folder.resolve("day/notes.txt"), "downloaded on Monday");
        Path day = folder.resolve("day");
        assertThat(wind(weather(day, "member=1"), "a", 0))
                .containsExactly(new double[] {13, 14, 15, 16, 17}, within(1e-5));
        assertThat(wind(weather(day, "from=2030-01-15 03:00+01:00", "to=2030-01-15 04:00"), "a", 0))
                .containsExactly(new double[] {4, 5, 6}, within(1e-5));
        HazardField stormy = weather(day, "min_wind=24");
        assertThat(wind(stormy, "a", 0)).containsExactly(new double[] {6, 7}, within(1e-5));
        assertThat(stormy.timeZero().orElseThrow().plusSeconds(Math.round(3600 * stormy.stepEndsH()[0])))
                .isEqualTo("2030-01-15T04:00:00Z");
        assertThat(problems.list().toString()).contains("notes.txt");

        write("day/c.nc", new double[] {6}, 1, PLANE);
        assertRefused(day, "no map for 2030-01-15 06:00 UTC in member 1");
        write("day/c.nc", new double[] {5}, 2, PLANE);
        assertRefused(day, "a second map for 2030-01-15 05:00 UTC");
        Files.writeString(folder.resolve("day/c.nc"), "");
        assertRefused(day, "c.nc: this is neither NetCDF nor GRIB");
    }

    @Test
    void unitsAreConvertedOrMarkedAsAssumed() throws Exception {
        Path knots =
                NetCdfWriter.write(folder.resolve("a.nc"), "wind_speed", "knots", new double[] {0}, 1, EXTENT, PLANE);
        HazardField field = weather(knots, "duration_h=2");
        assertThat(field.windAveraging()).isEqualTo(WindAveraging.TEN_MINUTE);
        assertThat(wind(field, "a", 0))
                .containsExactly(new double[] {2 * 1852 / 3600.0, 2 * 1852 / 3600.0}, within(1e-5));
        weather(NetCdfWriter.write(folder.resolve("b.nc"), "wind", "", new double[] {0}, 1, EXTENT, PLANE));
        assertThat(problems.list().toString()).contains("'wind' states no unit");
        assertRefused(
                NetCdfWriter.write(folder.resolve("c.nc"), "t2m", "K", new double[] {0}, 1, EXTENT, PLANE),
                "'t2m' is no wind: it has the unit 'K'",
                "variable=t2m");
    }

    @Test
    void assetsOutsideOrOnMissingValuesAreCounted() throws Exception {
        place("far", 48, 0);
        Path file = write(
                "a.nc",
                new double[] {1, 2},
                1,
                (hour, member, latitude, longitude) -> latitude > 51.7 && hour == 2 ? Double.NaN : 20);
        HazardField field = weather(file);
        field.check(builder.grid().getBuses().stream().map(Site::of).toList(), problems);
        assertThat(problems.list().toString())
                .contains(
                        "1 of 3 buses lies wholly or partly outside the data, where it was taken to be calm: far",
                        "on missing values, where it was taken to be calm: b");
        assertThat(wind(field, "b", 0)).containsExactly(new double[] {20, 0}, within(1e-5));

        builder.grid().getBuses().forEach(bus -> place(bus.getId(), bus.getLongitude(), bus.getLatitude()));
        assertRefused(file, "with latitude and longitude swapped");
    }

    @Test
    void thePublicFilesAreToldApart() throws Exception {
        place("a", 51.507, -0.128);
        Path gfs = SharedData.path("public/weather/gfs-wind.grib2");
        assertRefused(
                gfs, "Set hazard.variable to one of: 10u,10v (the speed from its components at 10 m); gust (gust)");
        assertThat(wind(weather(gfs, "variable=10u"), "a", 0)).containsExactly(new double[] {12.97951}, within(1e-3));
        assertRefused(
                SharedData.path("public/weather/ecmwf-open-ccsds.grib2"), "there is no wind near the ground here");

        // The gusts are the highest of 3 hours that end at 0, 6 and 12 UTC.
        for (String name : List.of("stjude-ensemble.grib", "stjude-ensemble-ccsds.grib2")) {
            HazardField field = weather(SharedData.path("public/weather/" + name));
            assertThat(field.realisations()).isEqualTo(51);
            double first = 15.07773;
            double peak = 28.34891;
            assertThat(Arrays.copyOf(wind(field, "a", 0), 9))
                    .containsExactly(
                            new double[] {
                                first,
                                first,
                                first,
                                (2 * first + peak) / 3,
                                (first + 2 * peak) / 3,
                                peak,
                                peak,
                                peak,
                                peak
                            },
                            within(1e-3));
        }
    }

    /** The gust in London is 28.35 m/s from 03:00 to 06:00, in the first member. */
    @Test
    void aWindowKeepsItsPartOfAPeriod() throws Exception {
        place("a", 51.507, -0.128);
        Path file = SharedData.path("public/weather/stjude-ensemble-ccsds.grib2");
        for (int[] window : new int[][] {{3, 6}, {3, 5}, {4, 5}}) {
            HazardField field =
                    weather(file, "from=2013-10-28 0" + window[0] + ":00", "to=2013-10-28 0" + window[1] + ":00");
            assertThat(DoubleStream.of(wind(field, "a", 0)))
                    .hasSize(window[1] - window[0])
                    .allMatch(gust -> Math.abs(gust - 28.34891) < 1e-3);
            assertThat(field.timeZero().orElseThrow().plusSeconds(Math.round(3600 * field.stepEndsH()[0])))
                    .isEqualTo("2013-10-28T0" + (window[0] + 1) + ":00:00Z");
        }
        assertThat(wind(weather(file, "from=2013-10-28 06:00", "to=2013-10-28 12:00"), "a", 0))
                .hasSize(3);
    }

    @Test
    void aStepThatOutlastsTheWeatherIsReported() throws Exception {
        weather(write("a.nc", new double[] {1, 2, 3}, 1, PLANE), "step_h=0.5");
        assertThat(problems.list().toString()).doesNotContain("longer than in the weather");
        weather(write("b.nc", new double[] {1}, 1, PLANE), "step_h=6");
        assertThat(problems.list().toString())
                .contains("taken to blow for 1 h", "blows 5 h longer than in the weather");
    }

    @Test
    void theFileBesideARasterGivesItsScaleAndUnit() throws Exception {
        Path file = TiffWriter.write(folder.resolve("a.tif"), EXTENT, true, (latitude, longitude) -> 40);
        Files.writeString(
                folder.resolve("a.tif.aux.xml"),
                "<PAMDataset><PAMRasterBand band=\"1\"><UnitType>ft</UnitType><Offset>1</Offset><Scale>0.1</Scale></PAMRasterBand></PAMDataset>");
        Files.writeString(folder.resolve("a.tif.msk"), "");
        assertThat(hazard(new Flood(), "raster=" + file)
                        .intensity(Intensity.WATER_DEPTH, Site.of(builder.bus("a")), 0)[0])
                .isCloseTo(5 * 0.3048, within(1e-6));
        assertThat(problems.list().toString()).contains("has a mask");
    }

    @Test
    void aNamedPropertyOfPolygonsKeepsItsUnit() throws Exception {
        Path file = Files.writeString(folder.resolve("a.geojson"), """
        {"type": "Feature", "properties": {"maxd_ft": 10, "level": 150, "units": "cm", "depth_m": 9},
         "geometry": {"type": "Polygon", "coordinates": [[[-2, 50], [0, 50], [0, 51], [-2, 51], [-2, 50]]]}}
        """);
        for (Map.Entry<String, Double> depth :
                Map.of("maxd_ft", 3.048, "Level", 1.5, "depth_m", 9.0).entrySet()) {
            assertThat(hazard(new Flood(), "polygons=" + file, "polygons_property=" + depth.getKey())
                            .intensity(Intensity.WATER_DEPTH, Site.of(builder.bus("a")), 0)[0])
                    .isCloseTo(depth.getValue(), within(1e-9));
        }
    }

    @Test
    void theStJudeEnsembleRunsOverGreatBritain() {
        List<String> weather = List.of(
                "hazard.type=weather",
                "hazard.file=" + SharedData.path("public/weather/stjude-ensemble-ccsds.grib2"),
                "hazard.factor=1.5");
        Path grid = Studies.example("gb29/gb29.grid");
        Outcome storm = Studies.run(
                "resilience",
                grid,
                Stream.concat(weather.stream(), Stream.of("trials=100")).toArray(String[]::new));
        assertThat(storm.status()).isEqualTo(Status.COMPLETE);
        assertThat(storm.value("lines.lambda")).isPositive();
        Outcome hour = Studies.run(
                "risk",
                grid,
                Stream.concat(weather.stream(), Stream.of("hour=9", "scenarios=50"))
                        .toArray(String[]::new));
        assertThat(hour.status()).isEqualTo(Status.COMPLETE);
        assertThat(hour.value("sri_mwh")).isNotNegative();
    }

    @Test
    void aRasterGivesEachTowerItsOwnCellAndALineItsDeepest() throws Exception {
        // Too many cells to keep whole, and each with a depth of its own.
        Extent fine = new Extent(52, -2, 0.0005, 4001, 5501);
        DoubleBinaryOperator depth = (latitude, longitude) ->
                1 + Math.floorMod(31 * Math.round(latitude * 2000) + 17 * Math.round(longitude * 2000), 7001) / 100.0;
        HazardField field =
                hazard(new Flood(), "raster=" + TiffWriter.write(folder.resolve("a.tif"), fine, false, depth));
        Site line = Site.of(builder.grid().getBranches().getFirst());
        double deepest = field.intensity(Intensity.WATER_DEPTH, line, 0)[0];
        for (Site.Position tower : line.spread(20_001)) {
            double own =
                    field.intensity(Intensity.WATER_DEPTH, new Site(line.asset(), List.of(), List.of(tower)), 0)[0];
            assertThat(own)
                    .isCloseTo(depth.applyAsDouble(tower.latitudeDeg(), tower.longitudeDeg()), within(1e-5))
                    .isLessThanOrEqualTo(deepest);
        }
        assertThat(problems.list().toString()).contains("states no unit, and was read as a depth in metres");
    }

    @Test
    void theUnitOfARasterSaysWhatItHolds() throws Exception {
        String raster = "raster="
                + TiffWriter.write(
                        folder.resolve("a.tif"), EXTENT, true, (latitude, longitude) -> latitude > 51.7 ? -9999 : 40);
        Site a = Site.of(builder.bus("a"));
        assertThat(hazard(new Flood(), raster, "raster_unit=cm").intensity(Intensity.WATER_DEPTH, a, 0)[0])
                .isCloseTo(0.4, within(1e-6));
        assertThat(hazard(new Flood(), raster, "raster_unit=ft/s").quantities()).containsExactly(Intensity.WATER_SPEED);
        HazardField quake = hazard(new Earthquake(), raster, "raster_unit=%g", "factor=2");
        assertThat(quake.intensity(Intensity.GROUND_ACCELERATION, a, 0)[0]).isCloseTo(0.8, within(1e-6));
        quake.check(List.of(a, Site.of(builder.bus("b"))), problems);
        assertThat(problems.list().toString()).contains("1 of 2 buses lies wholly or partly on missing values");
        assertThatThrownBy(() -> hazard(new Earthquake(), raster)).hasMessageContaining("does not state its unit");
        assertThatThrownBy(() -> hazard(new Flood(), raster, "raster_unit=g"))
                .hasMessageContaining("is none of a flood");
    }

    @Test
    void publicRastersGiveTheirUnitAndTheirUndeclaredMarks() throws Exception {
        place("a", 36.974, -122.031);
        place("b", 36.805, -121.782);
        assertThat(hazard(new Earthquake(), "raster=" + SharedData.path("public/weather/loma-prieta-grid.xml"))
                        .intensity(Intensity.GROUND_ACCELERATION, Site.of(builder.bus("a")), 0))
                .containsExactly(new double[] {0.4712}, within(1e-6));
        place("a", 18.079875, -77.982417);
        place("b", 17.776542, -77.59575);
        HazardField flood = hazard(new Flood(), "raster=" + SharedData.path("public/weather/jamaica-flood.tif"));
        flood.check(builder.grid().getBuses().stream().map(Site::of).toList(), problems);
        assertThat(problems.list().toString())
                .contains("taken as missing: -9999, 999", "2 of 2 buses lie wholly or partly on missing values");
    }

    private void place(String id, double latitude, double longitude) {
        builder.bus(id).setLatitude(latitude);
        builder.bus(id).setLongitude(longitude);
    }

    private Path write(String name, double[] hours, int members, NetCdfWriter.Wind wind) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return NetCdfWriter.write(folder.resolve(name), "gust", "m s**-1", hours, members, EXTENT, wind);
    }

    private double[] wind(HazardField field, String bus, int member) {
        return field.intensity(Intensity.WIND_SPEED, Site.of(builder.bus(bus)), member);
    }

    private void assertRefused(Path file, String message, String... settings) {
        assertThatThrownBy(() -> weather(file, settings))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private HazardField weather(Path file, String... settings) throws InputException {
        return hazard(
                new Weather(),
                Stream.concat(Stream.of("file=" + file), Stream.of(settings)).toArray(String[]::new));
    }

    private HazardField hazard(Hazard hazard, String... settings) throws InputException {
        Parameters parameters = Parameters.DEFAULTS;
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            parameters = with(
                    parameters,
                    hazard.parameters().stream()
                            .filter(one -> one.key().equals(parts[0]))
                            .findFirst()
                            .orElseThrow(),
                    parts[1]);
        }
        return hazard.create(builder.grid(), parameters, problems);
    }

    @SuppressWarnings("unchecked") // Each value is made for its parameter's type.
    private static <T> Parameters with(Parameters parameters, Parameter<T> parameter, String text) {
        Object value = switch (parameter.type()) {
            case ParameterType.InputFile file -> Path.of(text);
            case ParameterType.Real real -> (Object) Double.valueOf(text);
            case ParameterType.Whole whole -> (Object) Integer.valueOf(text);
            case ParameterType.TextList list -> List.of(text);
            default -> text;
        };
        return parameters.with(parameter, (T) value);
    }
}
