package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Asset;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/**
 * A grid under a hazard: every way in which its assets can fail, with the probabilities step by step. Steps count
 * through all the hazard's events, as {@link HazardField#intensity} does. It is immutable and holds no EMF object.
 *
 * @param field the hazard
 * @param modes the ways to fail, which are independent within a realisation of the hazard
 */
public record Exposure(HazardField field, List<FailureMode> modes) implements Serializable {
    /** The families that can fail. */
    public static final List<Family> FAMILIES = List.of(Family.BRANCH, Family.BUS, Family.GENERATOR);

    /** How much of a mode's risk in one step of one realisation is kept. */
    @FunctionalInterface
    public interface Share {
        /** From 0, for none, to 1. */
        double of(FailureMode mode, int realisation, int step);
    }

    /** Under the hazard of the parameters in {@link Vulnerability}. The exception names the assets that lack data. */
    public static Exposure of(Grid grid, Parameters parameters, Problems problems) throws InputException {
        return of(grid, parameters.get(Vulnerability.HAZARD), parameters, problems);
    }

    /** Under a given hazard. */
    public static Exposure of(Grid grid, HazardField field, Parameters parameters, Problems problems)
            throws InputException {
        return new Exposure(field, modesOf(asset -> true, grid, field, parameters, problems));
    }

    /** The modes of some assets alone, for those who change a few assets of a large grid. */
    public static List<FailureMode> modesOf(
            Predicate<Asset> wanted, Grid grid, HazardField field, Parameters parameters, Problems problems)
            throws InputException {
        return Fragilities.of(wanted, grid, field, parameters, problems).modes(field);
    }

    /** The same with a share of each step's risk, as when only some hours or some assets count. */
    public Exposure restricted(Share share) {
        return new Exposure(
                field,
                modes.stream()
                        .map(mode -> new FailureMode(
                                mode.family(),
                                mode.assets(),
                                mode.component(),
                                mode.quantity(),
                                mode.streamKey(),
                                mode.assetKey(),
                                mode.levels(),
                                IntStream.range(0, field.realisations())
                                        .mapToObj(realisation -> mode.realisations()
                                                .get(realisation)
                                                .scaled(field, step -> share.of(mode, realisation, step)))
                                        .toList()))
                        .toList());
    }

    /** What may fail in one step of one realisation: branches, then buses, then generators, each in the grid's order. */
    public List<ProbableContingency> contingencies(int realisation, int step) {
        Map<Long, ProbableContingency> byAssets = new LinkedHashMap<>();
        for (FailureMode mode : modes) {
            double probability = mode.realisations().get(realisation).failsIn(step);
            if (probability > 0) {
                byAssets.merge(
                        mode.assetKey(),
                        new ProbableContingency(Contingency.of(mode), probability),
                        (one, other) -> new ProbableContingency(
                                one.contingency(), either(one.probability(), other.probability())));
            }
        }
        return byAssets.values().stream()
                .sorted(Comparator.comparing(
                                (ProbableContingency one) -> one.contingency().family())
                        .thenComparingInt(one -> one.contingency().assets()[0]))
                .toList();
    }

    /** By asset and step: the probability of failing in that step, for an asset that is whole when it begins. */
    public double[][] failsIn(Family family, int assets) {
        return combine(family, assets, FailureProbabilities::failsIn);
    }

    /** By asset and step: the probability of having failed since that step's event began. */
    public double[][] failedBy(Family family, int assets) {
        return combine(family, assets, FailureProbabilities::failedBy);
    }

    /** By asset: the probability of failing in any event, which is the closed form that the sampler must meet. */
    public double[] failsAtAll(Family family, int assets) {
        int[] ends = new int[field.events().size()];
        Arrays.setAll(
                ends,
                event -> (event == 0 ? -1 : ends[event - 1])
                        + field.events().get(event).steps());
        double[][] whole = combine(
                family,
                assets,
                (probabilities, step) -> step > 0
                        ? 0
                        : IntStream.of(ends)
                                .mapToDouble(probabilities::failedBy)
                                .reduce(0, Exposure::either));
        return Stream.of(whole).mapToDouble(steps -> steps[0]).toArray();
    }

    /** The indices of the assets of a family that have a curve for this hazard. */
    public int[] exposed(Family family) {
        return modes.stream()
                .filter(mode -> mode.family() == family)
                .flatMapToInt(mode -> IntStream.of(mode.assets()))
                .distinct()
                .sorted()
                .toArray();
    }

    /** Reports the assets of a grid that can fail and have no repair time. */
    public void requireRepairTimes(Grid grid, Problems problems) {
        for (Family family : FAMILIES) {
            List<Element> members = family.members(grid);
            problems.error(
                    modes.stream()
                            .filter(mode -> mode.family() == family
                                    && mode.levels().stream().anyMatch(level -> Double.isNaN(level.repairH())))
                            .map(mode -> members.get(mode.assets()[0]))
                            .toList(),
                    "no repair time",
                    "Give repair_h to the fragility curve, the asset or its class.");
        }
    }

    /** Modes are independent within a realisation, and realisations are equally likely. */
    private double[][] combine(
            Family family, int assets, ToDoubleBiFunction<FailureProbabilities, Integer> probability) {
        int steps = field.stepCount();
        double[][] mean = new double[assets][steps];
        for (int realisation = 0; realisation < field.realisations(); realisation++) {
            double[][] any = new double[assets][steps];
            for (FailureMode mode : modes) {
                FailureProbabilities probabilities = mode.realisations().get(realisation);
                for (int asset : mode.family() == family && probabilities.isPossible() ? mode.assets() : new int[0]) {
                    Arrays.setAll(
                            any[asset],
                            step -> either(any[asset][step], probability.applyAsDouble(probabilities, step)));
                }
            }
            for (int asset = 0; asset < assets; asset++) {
                for (int step = 0; step < steps; step++) {
                    mean[asset][step] += any[asset][step] / field.realisations();
                }
            }
        }
        return mean;
    }

    static double either(double a, double b) {
        return a + b - a * b;
    }
}
