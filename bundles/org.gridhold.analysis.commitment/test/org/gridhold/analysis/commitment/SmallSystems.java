package org.gridhold.analysis.commitment;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Profile;
import org.gridhold.study.file.Study;
import org.gridhold.testing.GridBuilder;
import org.gridhold.testing.Studies;

/** Random systems that are small enough for {@link Exhaustive}. */
public final class SmallSystems {
    private SmallSystems() {}

    /** Buses 1 to 3 have a unit and a load each. The lines are given by their ends, as in "12 23". */
    public static Grid random(SplittableRandom random, String lines) {
        GridBuilder builder = new GridBuilder();
        for (String ends : lines.split(" ")) {
            builder.line(
                    ends.substring(0, 1), ends.substring(1), random.nextDouble(0.05, 0.3), random.nextDouble(25, 90));
        }
        for (String bus : List.of("1", "2", "3")) {
            Generator unit = builder.unit(bus, bus.equals("1") ? 220 : random.nextDouble(50, 90));
            unit.setMinMw(random.nextDouble(5, 25));
            unit.setCostPerMwh(bus.equals("1") ? 10 : random.nextDouble(20, 60));
            unit.setStartupCost(random.nextDouble(400));
            unit.setRampUpMw(random.nextDouble(10, 40));
            unit.setRampDownMw(random.nextDouble(10, 40));
            unit.setStartupRampMw(unit.getMinMw() + random.nextDouble(25));
            unit.setShutdownRampMw(unit.getMinMw() + random.nextDouble(25));
            unit.setMinUpH((double) random.nextInt(1, 4));
            unit.setMinDownH((double) random.nextInt(1, 3));
            unit.setInitiallyOn(bus.equals("1") || random.nextBoolean());
            unit.setInitialH((double) random.nextInt(1, 3));
            unit.setInitialMw(bus.equals("1") ? 80 : unit.getInitiallyOn() ? random.nextDouble(25, 50) : 0);
            Profile profile = GridFactory.eINSTANCE.createProfile();
            profile.setId(bus);
            random.doubles(3, 0.3, 1).forEach(profile.getValues()::add);
            builder.grid().getProfiles().add(profile);
            builder.load(bus, 30 * Integer.parseInt(bus)).setProfile(profile);
        }
        return builder.grid();
    }

    /** With the failure probabilities by hour and branch, and a value of lost load of 300. */
    public static Study study(Grid grid, double[][] failure, Path folder) {
        String header = IntStream.rangeClosed(1, failure[0].length)
                .mapToObj(branch -> "," + branch)
                .collect(Collectors.joining("", "hour", "\n"));
        String table = IntStream.range(0, failure.length)
                .mapToObj(hour -> (hour + 1)
                        + DoubleStream.of(failure[hour]).mapToObj(p -> "," + p).collect(Collectors.joining()))
                .collect(Collectors.joining("\n", header, "\n"));
        try {
            Path file = Files.writeString(folder.resolve("probabilities.csv"), table);
            return Studies.study(
                    "commitment",
                    Studies.save(grid, folder),
                    "hours=" + failure.length,
                    "voll=300",
                    "gap=1e-6",
                    "trials=0",
                    "probabilities=" + file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
