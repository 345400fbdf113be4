package org.gridhold.analysis.hardening.evaluation;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.api.RunContext;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.Loss;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.Fragilities;

/**
 * For each asset that can fail, the yearly loss that would be avoided if it could not.
 *
 * @param entries the most critical first
 * @param today the losses of a mean year
 * @param simulated whether each asset was in turn made unable to fail; if not, each loss was shared among the failures behind it
 */
public record Criticality(List<Entry> entries, Ledger today, boolean simulated) {
    /** One asset, by its index in its family. The standard error is NaN unless it was simulated. */
    public record Entry(Family family, int asset, double failuresPerYr, Loss avoided, double standardErrorMwh) {}

    /** On feeders and under a file of tracks, far too many assets fail for each to be simulated. */
    public static Criticality measure(
            PlanningCase study, Storms storms, Objective objective, Evaluator.Counts counts, RunContext context) {
        Ledger today = new Survey(study.model(), storms).run("today's grid", context);
        List<Entry> shared = Exposure.FAMILIES.stream()
                .flatMap(family -> IntStream.range(
                                0, family.members(study.grid()).size())
                        .filter(asset -> today.failures(family, asset) > 0)
                        .mapToObj(asset -> new Entry(
                                family,
                                asset,
                                today.failures(family, asset),
                                today.causedBy(family, asset),
                                Double.NaN)))
                .toList();
        boolean simulated = study.layout().isEmpty() && !study.hasTracks();
        return new Criticality(
                (simulated ? immune(shared, study, storms, counts, context) : shared)
                        .stream()
                                .sorted(Comparator.comparingDouble(entry -> -objective.judged(entry.avoided())))
                                .toList(),
                today,
                simulated);
    }

    private static List<Entry> immune(
            List<Entry> failing, PlanningCase study, Storms storms, Evaluator.Counts counts, RunContext context) {
        Map<Integer, Effect<Fragilities>> effects = new TreeMap<>();
        failing.forEach(entry -> effects.put(effects.size(), Effect.immunity(entry.family(), entry.asset())));
        Evaluator evaluator = new Evaluator(
                new NetworkPlanning(study.model(), effects, Map.of(), 1, new PerEvent<>()), storms, counts, context);
        Losses base = evaluator.of(Catalogue.NOTHING);
        List<BitSet> each = effects.keySet().stream()
                .map(entry -> Catalogue.with(Catalogue.NOTHING, entry))
                .toList();
        evaluator.evaluate("criticality", Catalogue.NOTHING, each);
        return IntStream.range(0, each.size())
                .mapToObj(i -> {
                    Losses avoided = base.minus(evaluator.of(each.get(i)));
                    return new Entry(
                            failing.get(i).family(),
                            failing.get(i).asset(),
                            failing.get(i).failuresPerYr(),
                            IntStream.range(0, storms.size())
                                    .mapToObj(draw -> avoided.byDraw()[draw].times(storms.weight(draw)))
                                    .reduce(Loss.NONE, Loss::plus),
                            avoided.yearly(Loss::energyMwh).standardError());
                })
                .toList();
    }
}
