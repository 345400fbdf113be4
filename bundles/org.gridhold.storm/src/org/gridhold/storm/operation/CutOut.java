package org.gridhold.storm.operation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.storm.exposure.Curve;

/**
 * The turbines that stop because the wind is too strong.
 *
 * @param stopped by realisation and step of the hazard, the indices of those generators; empty if none ever stops
 */
public record CutOut(List<Turbine> turbines, List<List<BitSet>> stopped) implements Serializable {
    /** A generator, by its index, that stops at a 10-minute mean wind at the height of the hazard's. */
    public record Turbine(int unit, Site site, double cutOutMS) implements Serializable {}

    public static CutOut of(Grid grid, HazardField field, Problems problems) {
        List<Turbine> turbines = new ArrayList<>();
        List<Generator> unplaced = new ArrayList<>();
        for (int i = 0; i < grid.getGenerators().size() && field.quantities().contains(Intensity.WIND_SPEED); i++) {
            Generator unit = grid.getGenerators().get(i);
            if (unit.isInService() && unit.getCutOutMS() != null) {
                turbines.add(new Turbine(i, Site.of(unit), unit.getCutOutMS()));
                if (!isPlaced(Site.of(unit), field)) {
                    unplaced.add(unit);
                }
            }
        }
        problems.add(
                Problem.Severity.WARNING,
                unplaced,
                "the hazard gives no wind here, so the turbine never cuts out",
                "Give its bus a region or coordinates.");
        return new CutOut(turbines, List.of()).under(field);
    }

    /** The same turbines under another hazard of the same kind. */
    public CutOut under(HazardField field) {
        List<List<BitSet>> steps = Stream.generate(() ->
                        Stream.generate(BitSet::new).limit(field.stepCount()).toList())
                .limit(field.realisations())
                .toList();
        double toMean = Curve.windRatio(field.windAveraging(), WindAveraging.TEN_MINUTE);
        for (Turbine turbine :
                turbines.stream().filter(one -> isPlaced(one.site(), field)).toList()) {
            for (int realisation = 0; realisation < field.realisations(); realisation++) {
                double[] wind = field.intensity(Intensity.WIND_SPEED, turbine.site(), realisation);
                for (int step = 0; step < wind.length; step++) {
                    steps.get(realisation).get(step).set(turbine.unit(), toMean * wind[step] >= turbine.cutOutMS());
                }
            }
        }
        return new CutOut(turbines, steps.stream().flatMap(List::stream).allMatch(BitSet::isEmpty) ? List.of() : steps);
    }

    private static boolean isPlaced(Site site, HazardField field) {
        Problems lacking = new Problems();
        field.check(List.of(site), lacking);
        return !lacking.hasErrors();
    }

    public boolean canHappen() {
        return !stopped.isEmpty();
    }

    /** Takes out the turbines that one step of the hazard stops. */
    public void apply(int realisation, int hazardStep, GridState state) {
        if (canHappen()) {
            stopped.get(realisation).get(hazardStep).stream()
                    .forEach(unit -> state.setOut(Family.GENERATOR, unit, true));
        }
    }
}
