package org.gridhold.analysis.hardening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Asset;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.storm.StormModel;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.FailureMode;

/**
 * The events, on a network that also holds every candidate unit, and what each candidate would change.
 *
 * @param models one for each event
 * @param modes by event: those of today's assets
 * @param firstNewUnit the generators from this one on exist only where a portfolio builds them
 * @param trials how many each event has
 */
record World(
        List<StormModel> models,
        List<List<FailureMode>> modes,
        List<Change> changes,
        int firstNewUnit,
        int trials,
        long seed)
        implements Serializable {
    static World of(
            Grid grid,
            List<Event> events,
            List<Measure> measures,
            Parameters parameters,
            Problems problems,
            Runnable checkCancelled)
            throws InputException {
        int firstNewUnit = grid.getGenerators().size();
        Works base = new Works(grid, parameters);
        measures.stream()
                .filter(measure -> measure.kind() == Measure.Kind.GENERATION)
                .forEach(base::apply);
        List<StormModel> models = new ArrayList<>();
        for (Event event : events) {
            models.add(StormModel.of(base.grid(), event.field(), parameters, problems));
        }
        List<Change> changes = new ArrayList<>();
        int nextUnit = firstNewUnit;
        for (Measure measure : measures) {
            checkCancelled.run();
            int unit = measure.kind() == Measure.Kind.GENERATION ? nextUnit++ : -1;
            changes.add(
                    unit < 0
                            ? change(grid, events, measure, parameters, problems)
                            : new Change(
                                    Map.of(),
                                    models.stream()
                                            .map(model -> Change.harmful(
                                                            model.exposure().modes())
                                                    .stream()
                                                    .filter(mode -> mode.family() == Family.GENERATOR
                                                            && mode.assets()[0] == unit)
                                                    .toList())
                                            .toList(),
                                    unit,
                                    0,
                                    1));
        }
        List<List<FailureMode>> modes = models.stream()
                .map(model -> Change.harmful(model.exposure().modes()).stream()
                        .filter(mode -> mode.family() != Family.GENERATOR || mode.assets()[0] < firstNewUnit)
                        .toList())
                .toList();
        return new World(
                models, modes, changes, firstNewUnit, parameters.get(Settings.TRIALS), parameters.get(Settings.SEED));
    }

    /** The same events with other candidates, which build no units. */
    World with(List<Change> others) {
        return new World(models, modes, others, firstNewUnit, trials, seed);
    }

    /** Of all the events together. */
    int size() {
        return models.size() * trials;
    }

    private static Change change(
            Grid grid, List<Event> events, Measure measure, Parameters parameters, Problems problems)
            throws InputException {
        Works works = new Works(grid, parameters);
        List<Asset> assets = works.apply(measure);
        Map<Family, BitSet> replaced = new EnumMap<>(Family.class);
        assets.forEach(asset -> replaced.computeIfAbsent(Family.of(asset), family -> new BitSet())
                .set(Family.of(asset).members(works.grid()).indexOf(asset)));
        List<List<FailureMode>> modes = new ArrayList<>();
        for (Event event : events) {
            // Its assumptions are those of today's grid over again, so only its errors are passed on.
            List<FailureMode> own = Change.harmful(
                    Exposure.modesOf(assets::contains, works.grid(), event.field(), parameters, new Problems()));
            if (own.stream().flatMap(mode -> mode.levels().stream()).anyMatch(level -> Double.isNaN(level.repairH()))) {
                problems.error(
                        assets, "no repair time once rebuilt", "Give repair_h to the curves of their new class.");
            }
            modes.add(own);
        }
        return new Change(replaced, modes, -1, measure.moreCrews(), measure.repairFactor());
    }
}
