package org.gridhold.analysis.feederstorm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.trial.TrialSink;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.storm.Figure;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.ZoneTree;
import org.gridhold.scenarios.RunningMean;
import org.gridhold.scenarios.Sample;
import org.gridhold.storm.trapezoid.CurveBand;

/** Merges the trials. */
final class StormStatistics implements TrialSink<StormRecord> {
    /** Of all feeders together. */
    final Map<Figure, Sample> figures = new EnumMap<>(Figure.class);

    final CurveBand curve = new CurveBand();
    /** By feeder. */
    final List<Map<Figure, RunningMean>> feederFigures = new ArrayList<>();

    final List<CurveBand> feederCurves = new ArrayList<>();
    /** The hours out in every trial, for the zones that have a critical load. */
    final Map<Integer, Sample> criticalZones = new HashMap<>();
    /** By the number of crews needed, in how many trials. */
    final SortedMap<Integer, Integer> crewsNeeded = new TreeMap<>();

    /** Whether any customer loses supply, as 100 or 0 for each storm. */
    final Sample outagePercent = new Sample();

    private final double[] hoursOut;
    private final int[] trialsOut;
    private final long[] faults;
    private final SortedMap<Integer, Double> customerMinutes = new TreeMap<>();

    StormStatistics(Feeder layout, StormStudy study) {
        Stream.of(Figure.values()).forEach(figure -> figures.put(figure, new Sample()));
        for (int i = 0; i < study.network().feeders().size(); i++) {
            feederFigures.add(new EnumMap<>(Figure.class));
            feederCurves.add(new CurveBand(1));
        }
        ZoneTree zones = study.network().zones();
        layout.loads().stream()
                .filter(point -> StormRules.isCritical(point.load()))
                .forEach(point -> criticalZones.put(zones.zoneOf()[point.vertex()], new Sample()));
        hoursOut = new double[zones.size()];
        trialsOut = new int[zones.size()];
        faults = new long[zones.zoneOf().length];
    }

    @Override
    public void accept(int trial, StormRecord storm) {
        figures.forEach((figure, sample) -> sample.add(storm.figures().getFirst()[figure.ordinal()]));
        outagePercent.add(storm.figures().getFirst()[Figure.PEAK_CUSTOMERS_OUT.ordinal()] > 0 ? 100 : 0);
        curve.add(storm.curves().getFirst());
        for (int feeder = 0; feeder < feederFigures.size(); feeder++) {
            for (Figure figure : figures.keySet()) {
                feederFigures
                        .get(feeder)
                        .computeIfAbsent(figure, key -> new RunningMean())
                        .add(storm.figures().get(1 + feeder)[figure.ordinal()]);
            }
            feederCurves.get(feeder).add(storm.curves().get(1 + feeder));
        }
        for (int i = 0; i < storm.zonesOut().length; i++) {
            hoursOut[storm.zonesOut()[i]] += storm.hoursOut()[i];
            trialsOut[storm.zonesOut()[i]]++;
        }
        criticalZones.forEach((zone, sample) -> {
            int found = Arrays.binarySearch(storm.zonesOut(), zone);
            sample.add(found < 0 ? 0 : storm.hoursOut()[found]);
        });
        IntStream.of(storm.faultVertices()).forEach(vertex -> faults[vertex]++);
        crewsNeeded.merge(storm.crewsNeeded(), 1, Integer::sum);
        customerMinutes.put(trial, storm.figures().getFirst()[Figure.CUSTOMER_MINUTES.ordinal()]);
    }

    int trials() {
        return customerMinutes.size();
    }

    double mean(Figure figure) {
        return figures.get(figure).mean();
    }

    double mean(int feeder, Figure figure) {
        return feederFigures.get(feeder).get(figure).mean();
    }

    double meanHoursOut(int zone) {
        return hoursOut[zone] / trials();
    }

    double percentOut(int zone) {
        return 100.0 * trialsOut[zone] / trials();
    }

    double meanFaults(int vertex) {
        return (double) faults[vertex] / trials();
    }

    /** The first trial with the median customer-minutes. */
    int medianTrial() {
        double median = figures.get(Figure.CUSTOMER_MINUTES).quantile(0.5);
        return customerMinutes.entrySet().stream()
                .filter(entry -> entry.getValue() == median)
                .findFirst()
                .orElseThrow()
                .getKey();
    }
}
