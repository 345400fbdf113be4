package org.gridhold.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.study.file.StudyReader;
import org.gridhold.study.run.Monitor;
import org.gridhold.study.run.PreparedStudy;

/** Reserve sizing at the scale of Greece, and fitting on two years of Estonia. */
final class ReservesBenchmark implements Benchmark {
    @Override
    public void run(Scorecard card) throws Exception {
        Path study = Bench.example("greece/reserves.study");
        Path folder = Bench.scratch();
        // Every period has the sixteen units of the example's peak, and forecasts up to its size.
        Path schedule = Files.write(
                folder.resolve("schedule.csv"),
                Stream.concat(
                                Stream.of("unit,output_mw"),
                                Files.readAllLines(Bench.example("greece/schedule.csv")).stream()
                                        .filter(line -> line.startsWith("4,"))
                                        .map(line -> line.substring(2)))
                        .toList());
        Random random = new Random(1);
        Path year = Files.write(
                folder.resolve("year.csv"),
                Stream.concat(
                                Stream.of("load_mw,wind_mw,pv_mw"),
                                IntStream.range(0, 8760)
                                        .mapToObj(hour -> (4500 + random.nextInt(4600)) + "," + random.nextInt(2000)
                                                + ","
                                                + Math.round(Math.max(0, 2300 * Math.sin((hour - 6) * Math.PI / 12)))))
                        .toList());
        PreparedStudy peaks = PreparedStudy.of(StudyReader.read(study)
                .withoutVariants()
                .with(List.of(
                        "schedule=" + schedule, "periods=load_mw,wind_mw,pv_mw" + "\n9109,398,2316".repeat(200))));
        card.atMost(
                "One period, at the Greek peak",
                1e3 * Bench.medianSeconds(3, () -> peaks.run(1, Monitor.SILENT)) / 200,
                "ms",
                10,
                "on one thread; the thesis took 203 s");
        Path plain = Files.writeString(
                folder.resolve("year.study"),
                Files.readString(study)
                        .replaceFirst("(?s)variants:.*", "")
                        .replace(
                                "fleet.grid", Bench.example("greece/fleet.grid").toString()));
        Bench.Usage sizing = Bench.process(plain, "--set", "schedule=" + schedule, "periods=" + year);
        card.atMost("A year of hourly periods, whole process", sizing.seconds(), "s", 30, "");
        card.atMost("Its memory", sizing.megabytes(), "MB", 500, "");
        Bench.Usage fitting = Bench.process(
                "reserves",
                Bench.example("greece/fleet.grid"),
                "--set",
                "history=" + Bench.shared("public/forecasts/estonia/hourly_2023_2024.csv"),
                "backtest.mode=none");
        card.atMost(
                "Fitting two years of history, whole process",
                fitting.seconds(),
                "s",
                10,
                "seven families and the conditional laws, for three factors");
        card.atMost("Its memory", fitting.megabytes(), "MB", 500, "");
    }
}
