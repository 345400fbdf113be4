package org.gridhold.storm.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.FailureMode;

/**
 * One yes-or-no of a scenario: an asset fails by any of its parts, or the towers that several circuits share fall.
 *
 * @param subject names its random numbers
 * @param probability of failing in each step, by realisation of the hazard
 */
public record Peril(Family family, int[] assets, long subject, double[][] probability) implements Serializable {
    /** Joins the independent modes that take out the same assets. */
    static List<Peril> of(Exposure exposure) {
        record Victims(Family family, List<Integer> assets) {}
        HazardField field = exposure.field();
        Map<Victims, Peril> perils = new LinkedHashMap<>();
        for (FailureMode mode : exposure.modes()) {
            Peril peril = perils.computeIfAbsent(
                    new Victims(
                            mode.family(), IntStream.of(mode.assets()).boxed().toList()),
                    key -> new Peril(
                            mode.family(),
                            mode.assets(),
                            mode.subject(),
                            new double[field.realisations()][field.stepCount()]));
            for (int realisation = 0; realisation < field.realisations(); realisation++) {
                double[] either = peril.probability[realisation];
                FailureMode.Course course = mode.courses().get(realisation);
                Arrays.setAll(either, step -> either[step] + (1 - either[step]) * course.failsIn(step));
            }
        }
        return perils.values().stream()
                .sorted(Comparator.comparing(Peril::family).thenComparingInt(peril -> peril.assets[0]))
                .toList();
    }

    /** Whether any of its assets is still in service. */
    public boolean canStrike(GridState state) {
        return IntStream.of(assets)
                .anyMatch(asset -> family == Family.BRANCH
                        ? state.isBranchLive(asset)
                        : family == Family.BUS ? state.isBusLive(asset) : state.isUnitLive(asset));
    }

    public void strike(GridState state) {
        for (int asset : assets) {
            state.setOut(family, asset, true);
        }
    }

    /** The ends of its branches, or where its assets stand. */
    public IntStream buses(Network network) {
        return IntStream.of(assets)
                .flatMap(asset -> family == Family.BRANCH
                        ? IntStream.of(
                                network.branches().from()[asset],
                                network.branches().to()[asset])
                        : IntStream.of(
                                family == Family.BUS ? asset : network.units().bus()[asset]));
    }

    /** A branch's id, or another asset's noun and id; several are joined by a plus. */
    public String name(Network network) {
        return IntStream.of(assets)
                .mapToObj(asset -> family == Family.BRANCH
                        ? network.branches().ids().get(asset)
                        : family.noun() + " "
                                + (family == Family.BUS
                                                ? network.buses().ids()
                                                : network.units().ids())
                                        .get(asset))
                .collect(Collectors.joining("+"));
    }
}
