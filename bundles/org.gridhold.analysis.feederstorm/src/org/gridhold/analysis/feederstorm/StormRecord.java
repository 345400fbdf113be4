package org.gridhold.analysis.feederstorm;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridhold.feeder.storm.Figure;
import org.gridhold.feeder.storm.OutageTally;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.StormFault;
import org.gridhold.storm.trapezoid.StepCurve;

/**
 * What is kept of one trial. Its first two lists hold all feeders together, and then each feeder.
 *
 * @param figures in the order of {@link Figure}
 * @param curves the customers out every {@link #STEP_H}, negated so that they fall as the other curves of a storm do
 * @param zonesOut the zones that lose supply, rising
 * @param hoursOut for each of those, in all
 * @param faultVertices where the faults are
 * @param crewsNeeded to meet the target; 0 if there is none
 */
record StormRecord(
        List<double[]> figures,
        List<StepCurve> curves,
        int[] zonesOut,
        double[] hoursOut,
        int[] faultVertices,
        int crewsNeeded) {
    /** The resolution of the mean curve. No figure depends on it. */
    static final double STEP_H = 0.25;
    /** Curves are drawn for ten years at most. */
    private static final int LAST_STEP = (int) (87_600 / STEP_H);

    static StormRecord of(Storm storm, BooleanSupplier cancelled) {
        StormStudy study = storm.study;
        Restoration restoration = storm.restore();
        List<OutageTally> tallies = OutageTally.of(study.network(), study.rules(), restoration);
        double[] hours = new double[study.network().zones().size()];
        restoration.interruptions().forEach(interruption -> hours[interruption.zone()] += interruption.hours());
        int[] zones =
                IntStream.range(0, hours.length).filter(zone -> hours[zone] > 0).toArray();
        return new StormRecord(
                tallies.stream().map(OutageTally::figures).toList(),
                tallies.stream().map(tally -> sampled(tally.curve())).toList(),
                zones,
                IntStream.of(zones).mapToDouble(zone -> hours[zone]).toArray(),
                storm.faults.stream().mapToInt(StormFault::vertex).toArray(),
                Double.isNaN(study.targetH()) ? 0 : storm.crewsNeeded(cancelled));
    }

    private static StepCurve sampled(List<OutageTally.Point> curve) {
        StepCurve.Builder builder = new StepCurve.Builder(0);
        for (int i = 0; i < curve.size(); i++) {
            if (i + 1 == curve.size() || step(curve.get(i + 1)) > step(curve.get(i))) {
                builder.add(step(curve.get(i)), -curve.get(i).customers());
            }
        }
        return builder.build();
    }

    private static int step(OutageTally.Point point) {
        return Math.clamp((long) Math.ceil(point.timeH() / STEP_H), 1, LAST_STEP);
    }
}
