package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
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
    public static PartExposure of(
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
        return new PartExposure(
                field,
                parts.stream().map(part -> group(part, field, parameters)).toList());
    }

    private static Group group(ExposureReader.Part part, HazardField field, Parameters parameters) {
        Family family = Family.of(part.asset());
        int count = count(part, parameters);
        List<FailureMode.Level> ofOne = part.levels().stream()
                .map(level ->
                        new FailureMode.Level(level.state(), level.curve(), level.parts() / count, level.repairH()))
                .toList();
        Site site = part.site();
        int readings = part.quantity() == Intensity.WIND_SPEED
                ? Math.clamp((long) Math.ceil(site.lengthKm() / WIND_READING_KM), 1, count)
                : count;
        List<Site> places = count > 1 ? FailureProbabilities.placesAlong(field, site, readings) : List.of(site);
        return new Group(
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
                IntStream.range(0, ofOne.size())
                        .mapToObj(level -> new Repair(
                                ofOne.get(level).repairH(),
                                Objects.requireNonNullElse(
                                        part.curves().get(level).getRepairCost(), Double.NaN)))
                        .toList(),
                IntStream.range(0, field.realisations())
                        .mapToObj(realisation -> risk(field, part.quantity(), places, ofOne, realisation))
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
