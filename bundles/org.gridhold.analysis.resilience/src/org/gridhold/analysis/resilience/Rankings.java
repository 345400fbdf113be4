package org.gridhold.analysis.resilience;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.RunContext;
import org.gridhold.api.result.Overlay;
import org.gridhold.api.result.Table;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.StormModel;
import org.gridhold.storm.exposure.Exposure;

/** Which assets fail most often, and which buses lose most. */
record Rankings(Grid grid, StormModel model, Tally tally) {
    void addMap(RunContext context) {
        String scene = "Where it fails, and who loses";
        context.add(frequency(Family.BRANCH).inScene(scene));
        context.add(Overlay.of(
                        "bus_energy",
                        "Energy not supplied",
                        "MWh",
                        Family.BUS,
                        model.ids(Family.BUS),
                        DoubleStream.of(tally.busEnergyMwh)
                                .map(mwh -> mwh / tally.trials())
                                .toArray())
                .inScene(scene));
        Stream.of(Family.BUS, Family.GENERATOR)
                .filter(family -> model.exposure().exposed(family).length > 0)
                .forEach(family -> context.add(frequency(family).inScene("Substations and plants that fail")));
    }

    void addTables(RunContext context) {
        for (Family family : Exposure.FAMILIES) {
            List<Element> assets = family.members(grid);
            int[] failures = tally.failures.get(family);
            List<Integer> ranked = IntStream.of(model.exposure().exposed(family))
                    .boxed()
                    .sorted(Comparator.comparingInt(asset -> -failures[asset]))
                    .toList();
            if (!ranked.isEmpty()) {
                context.add(Table.of(
                                family.key() + "_failures",
                                "The " + family.pluralNoun() + " that fail most often",
                                ranked)
                        .asset("id", "Id", family, asset -> assets.get(asset).getId())
                        .text("name", "Name", asset -> Assets.label(assets.get(asset)))
                        .number(
                                "frequency",
                                "Fails in",
                                "% of trials",
                                asset -> 100.0 * failures[asset] / tally.trials())
                        .number(
                                "standard_error",
                                "Standard error",
                                "% of trials",
                                asset -> 100 * tally.shareError((double) failures[asset] / tally.trials()))
                        .build());
            }
        }
        int trials = tally.trials();
        double[] sums = tally.busEnergyMwh;
        context.add(Table.of(
                        "bus_losses",
                        "The buses that lose most",
                        IntStream.range(0, sums.length)
                                .filter(bus -> sums[bus] > 0)
                                .boxed()
                                .sorted(Comparator.comparingDouble(bus -> -sums[bus]))
                                .toList())
                .asset("id", "Bus", Family.BUS, model.ids(Family.BUS)::get)
                .text("name", "Name", bus -> Assets.label(grid.getBuses().get(bus)))
                .number("energy_not_supplied_mwh", "Energy not supplied", "MWh", bus -> sums[bus] / trials)
                .number(
                        "standard_error",
                        "Standard error",
                        "MWh",
                        bus -> Math.sqrt(Math.max(0, tally.busEnergySquares[bus] - sums[bus] * sums[bus] / trials)
                                / (trials - 1)
                                / trials))
                .number("frequency", "Loses load in", "% of trials", bus -> 100.0 * tally.busLosses[bus] / trials)
                .build());
    }

    private Overlay frequency(Family family) {
        return Overlay.of(
                family.key() + "_failures",
                "Chance that the " + family.noun() + " fails",
                "%",
                family,
                model.ids(family),
                IntStream.of(tally.failures.get(family))
                        .mapToDouble(count -> 100.0 * count / tally.trials())
                        .toArray());
    }
}
