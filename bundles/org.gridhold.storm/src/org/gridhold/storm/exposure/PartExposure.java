package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Asset;
import org.gridhold.model.AssetGroup;
import org.gridhold.model.Component;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.Line;
import org.gridhold.model.meta.Assets;
import org.gridhold.model.meta.Family;
import org.gridhold.scenarios.TrialRandom;

/**
 * A grid under a hazard, pole by pole and span by span. {@link Exposure} asks whether a line is out; this asks how many of
 * its parts are broken, since each takes a repair. They read the same curves in the same way. The events of the hazard
 * count as one storm. It is immutable and holds no EMF object.
 *
 * @param field the hazard
 * @param groups the parts that can break, which do so independently within a realisation of the hazard
 */
public record PartExposure(HazardField field, List<Group> groups) implements Serializable {
    /** No wind field tells neighbouring poles apart, whereas a flood does. */
    private static final double WIND_READING_KM = 0.5;

    /**
     * The equal parts of one asset: a line's poles, its spans, or one piece of equipment.
     *
     * @param asset its index in the grid
     * @param count how many parts there are
     * @param streamKey names their random numbers. It comes from ids, so it survives changes to the rest of the grid
     * @param repairs one for each state of damage
     * @param realisations their risk in each realisation of the hazard
     */
    public record Group(
            Family family,
            int asset,
            Component component,
            Intensity quantity,
            int count,
            long streamKey,
            List<Repair> repairs,
            List<Risk> realisations)
            implements Serializable {}

    /**
     * What a {@link Group} is made from, before any storm has come.
     *
     * @param levels the states of damage of a single part
     */
    public record Source(
            Family family,
            int asset,
            Component component,
            Intensity quantity,
            int count,
            long streamKey,
            Site site,
            List<FailureMode.Level> levels)
            implements Serializable {}

    /**
     * What one broken part takes.
     *
     * @param hours the mean time
     * @param cost without the crew's time; NaN if not known
     */
    public record Repair(double hours, double cost) implements Serializable {}

    /**
     * The risk to a group's parts.
     *
     * @param reached by state of damage, the probability that a part reaches it, on each of some equal stretches of the route
     * @param brokenBy by step, the expected number of parts that have broken by its end, up to a factor
     */
    public record Risk(double[][] reached, float[] brokenBy) implements Serializable {}

    /**
     * Reads the wanted assets of a grid. The exception names those that lack data.
     *
     * @param poleAgeYr picks the library's curves for the overhead lines that state no age
     */
    public static List<Source> read(
            Predicate<Asset> wanted,
            Grid grid,
            HazardField field,
            double poleAgeYr,
            Parameters parameters,
            Problems problems)
            throws InputException {
        List<ExposureReader.Part> parts =
                new ExposureReader(grid, field, parameters, Optional.of(poleAgeYr), problems).parts(wanted);
        problems.error(
                parts.stream()
                        .filter(part -> part.levels().stream().anyMatch(level -> Double.isNaN(level.repairH())))
                        .map(ExposureReader.Part::asset)
                        .toList(),
                "no repair time",
                "Give repair_h to the fragility curve, the asset or its class.");
        problems.throwIfErrors();
        return parts.stream().map(part -> source(part, parameters)).toList();
    }

    /** Some parts under a hazard of the kind that they were read for, with every curve stretched by a further factor. */
    public static PartExposure of(List<Source> sources, HazardField field, double robustness) {
        return new PartExposure(
                field,
                sources.stream().map(source -> group(source, field, robustness)).toList());
    }

    private static Source source(ExposureReader.Part part, Parameters parameters) {
        Family family = Family.of(part.asset());
        int count = count(part, parameters);
        return new Source(
                family,
                part.index(),
                part.component(),
                part.quantity(),
                count,
                TrialRandom.streamKey(
                        family.key(),
                        part.asset().getId(),
                        part.component().getName(),
                        part.quantity().getName()),
                part.site(),
                part.levels().stream()
                        .map(level -> new FailureMode.Level(
                                level.state(),
                                level.curve(),
                                level.parts() / count,
                                level.repairH(),
                                level.repairCost()))
                        .toList());
    }

    private static Group group(Source source, HazardField field, double robustness) {
        Site site = source.site();
        int count = source.count();
        int readings = source.quantity() == Intensity.WIND_SPEED
                ? Math.clamp((long) Math.ceil(site.lengthKm() / WIND_READING_KM), 1, count)
                : count;
        List<Site> places = count > 1 ? FailureProbabilities.placesAlong(field, site, readings) : List.of(site);
        List<FailureMode.Level> levels = FailureMode.Level.stronger(source.levels(), robustness);
        return new Group(
                source.family(),
                source.asset(),
                source.component(),
                source.quantity(),
                count,
                source.streamKey(),
                levels.stream()
                        .map(level -> new Repair(level.repairH(), level.repairCost()))
                        .toList(),
                IntStream.range(0, field.realisations())
                        .mapToObj(realisation -> risk(field, source.quantity(), places, levels, realisation))
                        .toList());
    }

    /** An overhead line has a span for each of its poles. */
    private static int count(ExposureReader.Part part, Parameters parameters) {
        if (part.component() != Component.CONDUCTOR
                || !(part.asset() instanceof Line line)
                || Assets.groupOf(line) != AssetGroup.OVERHEAD_LINES) {
            return part.positions();
        }
        return Math.max(
                1,
                Optional.ofNullable(line.getSupports())
                        .or(() -> Optional.ofNullable(
                                        part.curves().getFirst().getAssetClass().getSupportSpacingM())
                                .flatMap(spacingM -> Vulnerability.lengthKm(line, parameters)
                                        .map(km -> ExposureReader.supports(km, spacingM))))
                        .orElse(part.positions()));
    }

    private static Risk risk(
            HazardField field, Intensity quantity, List<Site> places, List<FailureMode.Level> levels, int realisation) {
        double[][] reached = new double[levels.size()][places.size()];
        float[] brokenBy = new float[field.stepCount()];
        for (int place = 0; place < places.size(); place++) {
            FailureProbabilities probabilities =
                    FailureProbabilities.of(field, quantity, places.get(place), 1, levels, realisation);
            int step = 0;
            for (HazardEvent event : probabilities.isPossible() ? field.events() : List.<HazardEvent>of()) {
                double before = 0;
                for (double[] level : reached) {
                    before = Math.max(before, level[place]);
                }
                for (int end = step + event.steps(); step < end; step++) {
                    brokenBy[step] += (float) Exposure.either(before, probabilities.failedBy(step));
                }
                for (int level = 0; level < reached.length; level++) {
                    reached[level][place] =
                            Exposure.either(reached[level][place], probabilities.reached(level, step - 1));
                }
            }
        }
        return new Risk(reached, brokenBy);
    }
}
