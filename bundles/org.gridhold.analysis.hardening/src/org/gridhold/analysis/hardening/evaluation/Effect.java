package org.gridhold.analysis.hardening.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.analysis.hardening.measure.Measure;
import org.gridhold.analysis.hardening.measure.MeasureApplier;
import org.gridhold.api.InputException;
import org.gridhold.api.RunContext;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.model.Asset;
import org.gridhold.model.Component;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.exposure.Exposure;

/**
 * What a measure does to the simulation, free of EMF.
 *
 * @param replaced the {@linkplain #part parts} whose own curves no longer apply
 * @param rebuilt by kind of event, what can fail in their place; empty if nothing does
 * @param <F> what the simulation takes fragilities as
 */
record Effect<F>(BitSet replaced, List<F> rebuilt, int moreCrews, double repairFactor) implements Serializable {
    /** Reads some assets of a changed grid for one kind of hazard. */
    interface Reader<F> {
        F read(Grid changed, Set<Asset> assets, HazardField field) throws InputException;
    }

    /** A number for one part of one asset. */
    static int part(Family family, int asset, Component component) {
        return (asset * Exposure.FAMILIES.size() + Exposure.FAMILIES.indexOf(family)) * Component.VALUES.size()
                + component.ordinal();
    }

    /** An asset that cannot fail. */
    static <F> Effect<F> immunity(Family family, int asset) {
        BitSet parts = new BitSet();
        Component.VALUES.forEach(component -> parts.set(part(family, asset, component)));
        return new Effect<>(parts, List.of(), 0, 1);
    }

    /** The effects of some measures, by their place in the catalogue. Those on different assets share one copy of the grid. */
    static <F> SortedMap<Integer, Effect<F>> of(
            PlanningCase today, Catalogue catalogue, BitSet measures, Reader<F> reader, RunContext context)
            throws InputException {
        SortedMap<Integer, Effect<F>> effects = new TreeMap<>();
        while (effects.size() < measures.cardinality()) {
            MeasureApplier applier = today.applier();
            Map<Element, Integer> index = new HashMap<>();
            for (Family family : Exposure.FAMILIES) {
                List<Element> members = family.members(applier.grid());
                IntStream.range(0, members.size()).forEach(i -> index.put(members.get(i), i));
            }
            Set<Asset> changed = new HashSet<>();
            for (int number : measures.stream()
                    .filter(measure -> !effects.containsKey(measure))
                    .toArray()) {
                context.checkCancelled();
                Measure measure = catalogue.get(number);
                BitSet replaced = new BitSet();
                List<F> rebuilt = new ArrayList<>();
                if (!measure.kind().parts().isEmpty()) {
                    if (measure.assets(applier.grid()).stream().anyMatch(changed::contains)) {
                        continue;
                    }
                    Set<Asset> assets = Set.copyOf(applier.apply(measure));
                    changed.addAll(assets);
                    assets.forEach(asset -> measure.kind()
                            .parts()
                            .forEach(component -> replaced.set(part(Family.of(asset), index.get(asset), component))));
                    for (HazardField field : today.events().kinds()) {
                        rebuilt.add(reader.read(applier.grid(), assets, field));
                    }
                }
                effects.put(number, new Effect<>(replaced, rebuilt, measure.moreCrews(), measure.repairFactor()));
            }
        }
        return effects;
    }

    /** What a portfolio's measures do together, but for what they rebuild. */
    static <F> Effect<F> together(Map<Integer, Effect<F>> effects, BitSet portfolio) {
        List<Effect<F>> own = portfolio.stream().mapToObj(effects::get).toList();
        return new Effect<>(
                Catalogue.union(own.stream().map(Effect::replaced).toList()),
                List.of(),
                own.stream().mapToInt(Effect::moreCrews).sum(),
                own.stream().mapToDouble(Effect::repairFactor).reduce(1, (a, b) -> a * b));
    }
}
