package org.gridhold.analysis.hardening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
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
import org.gridhold.network.Network;
import org.gridhold.storm.StormTrials;
import org.gridhold.storm.exposure.Exposure;

/** For each asset that can fail, the yearly energy not supplied that would be avoided if it could not. */
final class Criticality {
    /** One asset, by its index in its family. */
    record Entry(Family family, int asset, double failuresPerYr, double avoidedMwh, double standardError) {}

    private final List<Entry> entries = new ArrayList<>();
    private final double[] busLossMwh;
    private final double[] baseMwh;

    Criticality(World world, List<Event> events, YearlyLoss yearly, Evaluator.Counts counts, RunContext context) {
        busLossMwh = new double[world.models().getFirst().network().buses().count()];
        Map<Family, SortedMap<Integer, Double>> failures = new EnumMap<>(Family.class);
        for (int e = 0; e < events.size(); e++) {
            double weight = events.get(e).perYear() / world.trials();
            context.runTrials(
                    "today's grid",
                    new StormTrials(world.models().get(e), world.seed()),
                    world.trials(),
                    (number, trial) -> {
                        Arrays.setAll(
                                busLossMwh,
                                bus -> busLossMwh[bus]
                                        + (trial.busEnergyMwh().length == 0 ? 0 : weight * trial.busEnergyMwh()[bus]));
                        Exposure.FAMILIES.forEach(family -> IntStream.of(
                                        trial.failed()[Exposure.FAMILIES.indexOf(family)])
                                .forEach(asset -> failures.computeIfAbsent(family, key -> new TreeMap<>())
                                        .merge(asset, weight, Double::sum)));
                    });
        }
        List<Entry> failing = failures.entrySet().stream()
                .flatMap(family -> family.getValue().entrySet().stream()
                        .map(asset -> new Entry(family.getKey(), asset.getKey(), asset.getValue(), 0, 0)))
                .toList();
        Evaluator evaluator = new Evaluator(
                world.with(failing.stream()
                        .map(entry -> Change.immunity(entry.family(), entry.asset(), events.size()))
                        .toList()),
                false,
                counts,
                context);
        baseMwh = evaluator.of(Evaluator.NOTHING).mwh();
        List<BitSet> each = IntStream.range(0, failing.size())
                .mapToObj(i -> Evaluator.with(Evaluator.NOTHING, i))
                .toList();
        evaluator.evaluate("criticality", Evaluator.NOTHING, each);
        for (int i = 0; i < each.size(); i++) {
            double[] avoided =
                    YearlyLoss.difference(baseMwh, evaluator.of(each.get(i)).mwh());
            entries.add(new Entry(
                    failing.get(i).family(),
                    failing.get(i).asset(),
                    failing.get(i).failuresPerYr(),
                    yearly.mean(avoided),
                    yearly.standardError(avoided)));
        }
        entries.sort(Comparator.comparingDouble(entry -> -entry.avoidedMwh()));
    }

    boolean isHarmless() {
        return DoubleStream.of(baseMwh).allMatch(mwh -> mwh == 0);
    }

    /** How often a measure's assets fail. */
    double failuresPerYr(Measure measure) {
        return concerned(measure).mapToDouble(Entry::failuresPerYr).sum();
    }

    /** The listed candidates, and of those made by rule the most promising for their cost, with the kinds taking turns. */
    List<Measure> shortlist(List<Measure> measures, Network network, int limit) {
        Map<Measure, Double> promise = measures.stream()
                .distinct()
                .collect(Collectors.toMap(measure -> measure, measure -> promise(measure, network) / measure.cost()));
        Map<Measure.Kind, List<Measure>> ranked = measures.stream()
                .filter(measure -> !measure.listed() && promise.get(measure) > 0)
                .sorted(Comparator.comparingDouble(measure -> -promise.get(measure)))
                .collect(Collectors.groupingBy(Measure::kind));
        Stream<Measure> byTurns = measures.stream()
                .filter(measure -> !measure.listed() && promise.get(measure) > 0)
                .sorted(Comparator.comparingInt(
                        measure -> ranked.get(measure.kind()).indexOf(measure)));
        List<Measure> listed = measures.stream().filter(Measure::listed).toList();
        return Stream.concat(listed.stream(), byTurns.limit(Math.max(0, limit - listed.size())))
                .toList();
    }

    void addTo(RunContext context, Grid grid) {
        Map<Family, List<Element>> assets =
                Exposure.FAMILIES.stream().collect(Collectors.toMap(family -> family, family -> family.members(grid)));
        Function<Entry, Element> asset = entry -> assets.get(entry.family()).get(entry.asset());
        for (Family family : Exposure.FAMILIES) {
            List<Entry> own =
                    entries.stream().filter(entry -> entry.family() == family).toList();
            if (!own.isEmpty()) {
                context.add(Overlay.of(
                                "criticality_" + family.key(),
                                "Avoided if the " + family.noun() + " could not fail",
                                "MWh/yr",
                                family,
                                own.stream()
                                        .map(entry -> asset.apply(entry).getId())
                                        .toList(),
                                own.stream()
                                        .mapToDouble(entry -> Math.max(0, entry.avoidedMwh()))
                                        .toArray())
                        .inScene("Criticality"));
            }
        }
        context.add(Table.of("criticality", "Criticality", entries)
                .caption(
                        "The energy not supplied that would be avoided if this one asset could not fail. The figures do not add up. Assets that failed in no trial are left out.")
                .text("kind", "Kind", entry -> entry.family().noun())
                .text("id", "Id", entry -> asset.apply(entry).getId())
                .text("name", "Name", entry -> Assets.label(asset.apply(entry)))
                .number("failures_per_yr", "Failures", "per yr", Entry::failuresPerYr)
                .number("avoided_mwh", "Avoided", "MWh/yr", Entry::avoidedMwh)
                .number("standard_error", "Standard error", "MWh/yr", Entry::standardError)
                .build());
    }

    /** A line in series with another has no criticality alone, so the loss at its ends counts too, and any failure a little. */
    private double promise(Measure measure, Network network) {
        if (measure.kind() == Measure.Kind.GENERATION) {
            return busLossMwh[measure.targets().getFirst()];
        }
        return concerned(measure)
                        .mapToDouble(entry -> Math.max(0, entry.avoidedMwh())
                                + entry.failuresPerYr()
                                + (measure.isOnLines()
                                        ? (busLossMwh[network.branches().from()[entry.asset()]]
                                                        + busLossMwh[
                                                                network.branches()
                                                                        .to()[entry.asset()]])
                                                / 10
                                        : 0))
                        .sum()
                + (measure.kind() == Measure.Kind.PROTECT
                        ? entries.stream()
                                .filter(entry -> entry.family() == Family.GENERATOR
                                        && measure.targets()
                                                .contains(network.units().bus()[entry.asset()]))
                                .mapToDouble(entry -> Math.max(0, entry.avoidedMwh()) + entry.failuresPerYr())
                                .sum()
                        : 0);
    }

    private Stream<Entry> concerned(Measure measure) {
        return entries.stream()
                .filter(entry -> measure.kind().family.equals(Optional.of(entry.family()))
                        && measure.targets().contains(entry.asset()));
    }
}
