package org.gridhold.storm.exposure;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Asset;
import org.gridhold.model.Component;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.meta.Family;

/**
 * The ways in which some assets can fail, before any storm has come. They are read for one hazard, and then serve for any other of
 * the same kind: one with the same quantities and the same kind of wind. It is immutable and holds no EMF object.
 */
public final class Fragilities implements Serializable {
    private static final long serialVersionUID = 1;

    /** The equal parts of one asset. The hazard is read at so many positions. */
    record Member(Site site, int positions, List<FailureMode.Level> levels) implements Serializable {}

    /** What a {@link FailureMode} is made from. It has several members if circuits share towers. */
    record Structure(
            Family family,
            int[] assets,
            Component component,
            Intensity quantity,
            long streamKey,
            long assetKey,
            List<Member> members)
            implements Serializable {
        /** Shared towers are taken to be those of the circuit that is likeliest to lose them. */
        FailureMode under(HazardField field, double robustness) {
            return members.stream()
                    .map(member -> mode(field, member, FailureMode.Level.stronger(member.levels(), robustness)))
                    .max(Comparator.comparingDouble(mode -> mode.realisations().stream()
                            .mapToDouble(FailureProbabilities::expectedFailures)
                            .sum()))
                    .orElseThrow();
        }

        /** The intensity below which nothing fails. */
        double floor() {
            return members.stream()
                    .flatMap(member -> member.levels().stream())
                    .map(FailureMode.Level::curve)
                    .mapToDouble(curve -> curve.base() > 0 ? 0 : curve.critical() / curve.perIntensity())
                    .min()
                    .orElse(0);
        }

        private FailureMode mode(HazardField field, Member member, List<FailureMode.Level> levels) {
            return new FailureMode(
                    family,
                    assets,
                    component,
                    quantity,
                    streamKey,
                    assetKey,
                    levels,
                    IntStream.range(0, field.realisations())
                            .mapToObj(realisation -> FailureProbabilities.of(
                                    field, quantity, member.site(), member.positions(), levels, realisation))
                            .toList());
        }
    }

    private final Structure[] structures;

    private Fragilities(List<Structure> structures) {
        this.structures = structures.toArray(Structure[]::new);
    }

    /** Reads the wanted assets under the parameters in {@link Vulnerability}. The exception names those that lack data. */
    public static Fragilities of(
            Predicate<Asset> wanted, Grid grid, HazardField field, Parameters parameters, Problems problems)
            throws InputException {
        return new Fragilities(
                new ExposureReader(grid, field, parameters, Optional.empty(), problems).structures(wanted));
    }

    /** Reports the assets for which another hazard has no value. */
    public void check(HazardField field, Problems problems) {
        field.check(
                Stream.of(structures)
                        .flatMap(one -> one.members().stream())
                        .map(Member::site)
                        .distinct()
                        .toList(),
                problems);
    }

    /** The states of damage of all that can fail. */
    public Stream<FailureMode.Level> levels() {
        return Stream.of(structures).flatMap(one -> one.members().stream()).flatMap(member -> member.levels().stream());
    }

    /** The failure modes under a hazard. */
    public List<FailureMode> modes(HazardField field) {
        return Stream.of(structures).map(one -> one.under(field, 1)).toList();
    }

    /**
     * Only the modes that a hazard can cause, which is quicker. Their intensities may be understated where they do no harm.
     *
     * @param robustness stretches every curve further
     */
    public List<FailureMode> possibleModes(HazardField field, double robustness) {
        Map<Double, HazardField> byFloor = new HashMap<>();
        return Stream.of(structures)
                .map(one -> one.under(byFloor.computeIfAbsent(robustness * one.floor(), field::above), robustness))
                .filter(FailureMode::isPossible)
                .toList();
    }
}
