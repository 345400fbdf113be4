package org.gridhold.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.gridhold.api.Numbers;
import org.gridhold.testing.files.Extent;
import org.gridhold.testing.files.NetCdfWriter;
import org.gridhold.testing.files.TiffWriter;

/** The 2000-bus grid of Texas under a NetCDF file of 2 GB and a raster of 500 million cells, with 512 MB of heap. */
final class GriddedBenchmark implements Benchmark {
    private static final Map<String, String> SMALL_HEAP = Map.of("GRIDHOLD_OPTS", "-Xmx512m");

    @Override
    public void run(Scorecard card) throws Exception {
        Path folder = Bench.scratch();
        Path grid = HurricaneBenchmark.texas();

        // Three days of hours on nodes 550 m apart, with a band of wind that crosses the state.
        Path weather = NetCdfWriter.write(
                folder.resolve("wind.nc"),
                "gust",
                "m/s",
                IntStream.rangeClosed(1, 72).asDoubleStream().toArray(),
                1,
                new Extent(37, -107, 0.005, 2500, 3000),
                (hour, member, latitude, longitude) ->
                        Math.max(10, 60 - 10 * Math.abs(longitude + 92 + hour / 5) - Math.abs(latitude - 30)));
        measure(card, "A NetCDF file", weather, grid, "hazard.type=weather", "hazard.file=" + weather);

        // Cells of 60 m, with rivers every tenth of a degree.
        Extent cells = new Extent(37, -107, 0.00058, 20_000, 25_000);
        DoubleBinaryOperator depth = (latitude, longitude) ->
                Math.max(0, Math.rint(20 - 4000 * Math.abs(Math.IEEEremainder(latitude + longitude / 3, 0.1))) / 10);
        for (boolean deflate : new boolean[] {false, true}) {
            Path flood = TiffWriter.write(folder.resolve("flood.tif"), cells, deflate, depth);
            measure(
                    card,
                    "500 million cells in a " + (deflate ? "compressed " : "") + "GeoTIFF",
                    flood,
                    grid,
                    "hazard.type=flood",
                    "hazard.raster=" + flood,
                    "hazard.raster_unit=m");
        }
    }

    private static void measure(Scorecard card, String what, Path file, Path grid, String... hazard)
            throws IOException, InterruptedException {
        List<Object> args = new ArrayList<>(List.of("fragility", grid, "--set", "assume.curves=true"));
        args.addAll(List.of(hazard));
        Bench.Usage usage = Bench.process(SMALL_HEAP, args);
        card.atMost(
                what + " of " + Numbers.rough(Files.size(file) / 1e6) + " MB, on 2000 buses",
                usage.seconds(),
                "s",
                20,
                Numbers.rough(usage.megabytes()) + " MB");
        Files.delete(file);
    }
}
