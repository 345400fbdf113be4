package org.gridhold.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.hazards.track.Track;
import org.gridhold.hazards.track.TrackFiles;
import org.gridhold.hazards.track.Vortex;
import org.gridhold.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackTest {
    private static final double KNOT = 1852.0 / 3600;

    @TempDir
    Path folder;

    @Test
    void hurdatHasAllItsFixes() throws InputException {
        List<Track> tracks = TrackFiles.read(shared("hurdat2_ike2008_harvey2017.txt"), new Problems());
        assertThat(tracks)
                .extracting(Track::title, track -> track.fixes().size())
                .containsExactly(tuple("IKE 2008 (AL092008)", 62), tuple("HARVEY 2017 (AL092017)", 74));
        assertThat(tracks.getFirst().fixes())
                .contains(new Track.Fix(
                        Instant.parse("2008-09-13T07:00:00Z"),
                        new Site.Position(29.3, -94.7),
                        95 * KNOT,
                        950,
                        Double.NaN));
    }

    @Test
    void ibtracsHasAllItsRowsInBothHemispheres() throws InputException {
        List<Track> active = TrackFiles.read(shared("ibtracs.ACTIVE.list.v04r00.csv"), new Problems());
        assertThat(active)
                .extracting(Track::name, track -> track.fixes().size() + track.unrated())
                .containsExactly(tuple("IALY", 49), tuple("EWINIAR", 27), tuple("REMAL", 19));
        assertThat(active.getFirst().fixes().getFirst())
                .isEqualTo(new Track.Fix(
                        Instant.parse("2024-05-16T12:00:00Z"),
                        new Site.Position(-9.1, 52.5),
                        35 * KNOT,
                        1001,
                        45 * 1.852));
        assertThat(TrackFiles.read(shared("ibtracs.SA.list.v04r00.csv"), new Problems()))
                .extracting(track -> track.fixes().size() + track.unrated())
                .containsExactly(23, 39, 57);
    }

    @Test
    void aCutOffStormAndAWindWithNoUnitAreRefused() throws IOException {
        Path cut = Files.writeString(
                folder.resolve("cut.txt"),
                "AL012000, ANA, 3,\n20000801, 0000, , TS, 20.0N, 60.0W, 40, 1000" + ", 0".repeat(12) + ",\n");
        assertThatThrownBy(() -> TrackFiles.read(cut, new Problems()))
                .hasMessageContaining("cut.txt:1: ANA has 1 fixes, and its heading says 3");
        Path bare = Files.writeString(folder.resolve("bare.csv"), "time,lat,lon,wind\n2000-08-01 00:00,20,-60,40\n");
        assertThatThrownBy(() -> TrackFiles.read(bare, new Problems())).hasMessageContaining("wind_kn");
    }

    @ParameterizedTest
    @CsvSource({"25, -90, 1", "-25, 150, -1", "-18, 179.95, -1", "18, -179.95, 1"})
    void aStormHeadingNorthPeaksAtItsRadiusOnTheStrongSide(double latitude, double longitude, int eastIsStrong) {
        Vortex vortex = Vortex.between(fix(0, latitude - 0.5, longitude), fix(6, latitude + 0.5, longitude), 0.5);
        IntToDoubleFunction windKmEast = km -> vortex.windAt(
                new Site.Position(latitude, Math.IEEEremainder(longitude + km / vortex.kmPerDegEast(), 360)));
        int strongest = IntStream.rangeClosed(-200, 200)
                .boxed()
                .max(Comparator.comparingDouble(windKmEast::applyAsDouble))
                .orElseThrow();
        assertThat(strongest).isCloseTo(30 * eastIsStrong, within(1));
        assertThat(windKmEast.applyAsDouble(strongest)).isCloseTo(50, within(0.05));
        // Half the forward speed is added on one side and taken off the other.
        assertThat(windKmEast.applyAsDouble(-30 * eastIsStrong)).isCloseTo(50 - 111_195.0 / (6 * 3600), within(0.01));
    }

    @Test
    void aTrackCrossesTheDateLineTheShortWay() {
        Vortex vortex = Vortex.between(fix(0, -18, 179.5), fix(6, -18, -179.5), 0.75);
        assertThat(vortex.centre().longitudeDeg()).isCloseTo(-179.75, within(1e-9));
        assertThat(vortex.eastMS()).isCloseTo(4.9, within(0.05));
    }

    /** The table of docs/validation/hazards.md must be what the field gives. */
    @ParameterizedTest
    @CsvSource({"0, Ike, 2008-09-13T06:00:00Z", "1, Harvey, 2017-08-26T03:00:00Z"})
    void theManualsRadiiAreCurrent(int storm, String name, Instant time) throws Exception {
        List<Track.Fix> fixes = TrackFiles.read(shared("hurdat2_ike2008_harvey2017.txt"), new Problems())
                .get(storm)
                .fixes();
        int at = fixes.stream().map(Track.Fix::time).toList().indexOf(time);
        Vortex vortex = Vortex.between(fixes.get(at - 1), fixes.get(at), 1);
        String page = Files.readString(SharedData.ROOT.resolve("docs/validation/hazards.md"));
        for (int knots : new int[] {34, 50, 64}) {
            String radii = IntStream.range(0, 4)
                    .mapToObj(quadrant -> String.valueOf(reachNm(vortex, quadrant, knots * KNOT)))
                    .collect(Collectors.joining(", "));
            assertThat(page).contains("| " + name + " | " + knots + " | " + radii + " |");
        }
    }

    private static int reachNm(Vortex vortex, int quadrant, double windMS) {
        return IntStream.rangeClosed(1, 500)
                .filter(nm -> IntStream.rangeClosed(0, 9)
                        .mapToDouble(i -> Math.toRadians(90 * quadrant + 10 * i))
                        .anyMatch(bearing -> vortex.windAt(new Site.Position(
                                        vortex.centre().latitudeDeg()
                                                + 1.852 * nm * Math.cos(bearing) / Vortex.KM_PER_DEG,
                                        vortex.centre().longitudeDeg()
                                                + 1.852 * nm * Math.sin(bearing) / vortex.kmPerDegEast()))
                                >= windMS))
                .max()
                .orElse(0);
    }

    private static Track.Fix fix(int hour, double latitude, double longitude) {
        return new Track.Fix(
                Instant.EPOCH.plusSeconds(3600L * hour), new Site.Position(latitude, longitude), 50, 950, 30);
    }

    private static Path shared(String name) {
        return SharedData.path("public/tracks/" + name);
    }
}
