package org.gridhold.analysis.annualrisk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.events.Event;
import org.gridhold.events.loss.Loss;
import org.gridhold.scenarios.TrialRandom;

/**
 * Shares trials among events. The least error comes from shares in proportion to frequency times standard deviation (Neyman, 1934).
 * The deviations are first guessed from the events' severities, and then measured by a pilot.
 */
final class Allocation {
    /** A loss varies less than in proportion to the size of its storm, and more than a count of independent failures does. */
    private static final double SPREAD_EXPONENT = 0.75;

    /** Tracks of like severity pool their pilot until it has so many trials. */
    private static final int LEAST_PILOT = 20;

    /** This share of the trials follows the guess, since a pilot can miss an event's rare losses altogether. */
    private static final double GUESSED_SHARE = 0.15;

    /** A stratum needs two trials to show its variance. */
    private static final int LEAST_TRIALS = 2;

    private static final long PICK = TrialRandom.streamKey("event");

    private final List<Event> events;
    private final double[] severities;

    /** The events that can do harm: the rows of the table, and then the tracks from the mildest up. */
    private final List<Integer> harmful;

    Allocation(List<Event> events, double[] severities) {
        this.events = events;
        this.severities = severities;
        harmful = IntStream.range(0, events.size())
                .filter(event -> severities[event] > 0)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer event) -> events.get(event).catalogued())
                        .thenComparingDouble(event -> severities[event])
                        .thenComparingLong(event -> events.get(event).streamKey()))
                .toList();
    }

    int skipped() {
        return events.size() - harmful.size();
    }

    /** The trials that a pilot needs, of so many in all; 0 if it is not worth them. */
    int pilotTrials(int trials) {
        long rows = harmful.stream()
                .filter(event -> !events.get(event).catalogued())
                .count();
        long least = LEAST_PILOT * (rows + (rows < harmful.size() ? 3 : 0));
        return harmful.size() < 2 || 4 * least > trials ? 0 : (int) Math.max(least, trials / 10);
    }

    double[] equal() {
        return normalised(event -> 1);
    }

    double[] guessed() {
        return normalised(event -> events.get(event).perYear() * guess(event));
    }

    /** As guessed, but with enough for every row of the table, since rows need not be alike at all. */
    double[] forPilot(int trials) {
        double[] guessed = guessed();
        double rest = trials
                - LEAST_PILOT
                        * (double) harmful.stream()
                                .filter(event -> !events.get(event).catalogued())
                                .count();
        return normalised(event -> rest * guessed[event] + (events.get(event).catalogued() ? 0 : LEAST_PILOT));
    }

    /** By the spread of the energy and of the cost that some trials have shown. */
    double[] measured(AnnualSample pilot) {
        List<ToDoubleFunction<Loss>> figures = List.of(Loss::energyMwh, Loss::cost);
        double[] means = figures.stream().mapToDouble(pilot::mean).toArray();
        // By event: its trials, and over those the relative variance of the stratum and the square of the guess.
        double[][] seen = new double[events.size()][3];
        for (Stratum stratum : pilot.strata()) {
            double variance = IntStream.range(0, means.length)
                    .filter(f -> means[f] > 0)
                    .mapToDouble(f -> stratum.eventOf().length
                            * Math.pow(stratum.of(figures.get(f)).standardError() / means[f], 2))
                    .sum();
            for (int event : stratum.eventOf()) {
                seen[event][0]++;
                seen[event][1] += variance;
                seen[event][2] += guess(event) * guess(event);
            }
        }
        double[] deviation = new double[events.size()];
        for (List<Integer> band : bands(event -> seen[event][0])) {
            double ratio = band.stream().mapToDouble(event -> seen[event][1]).sum()
                    / band.stream().mapToDouble(event -> seen[event][2]).sum();
            band.forEach(event -> deviation[event] = ratio > 0 ? Math.sqrt(ratio) * guess(event) : 0);
        }
        double[] guessed = guessed();
        if (DoubleStream.of(deviation).allMatch(value -> value == 0)) {
            return guessed;
        }
        double[] best = normalised(event -> events.get(event).perYear() * deviation[event]);
        return normalised(event -> (1 - GUESSED_SHARE) * best[event] + GUESSED_SHARE * guessed[event]);
    }

    /** About so many trials in these shares. Neighbouring tracks that would get too few form one stratum. */
    List<Stratum> strata(double[] shares, int trials, TrialRandom random) {
        List<Stratum> strata = new ArrayList<>();
        List<Integer> members = new ArrayList<>();
        double due = 0;
        for (int i = 0; i < harmful.size(); i++) {
            members.add(harmful.get(i));
            due += trials * shares[harmful.get(i)];
            boolean alone = !events.get(harmful.get(i)).catalogued();
            if (alone
                    || due >= LEAST_TRIALS - 1e-9
                    || i + 1 == harmful.size()
                    || trials * shares[harmful.get(i + 1)] >= LEAST_TRIALS) {
                int count = Math.max(LEAST_TRIALS, (int) (due + 1e-6));
                long key = PICK + strata.size();
                // All tracks have the same frequency.
                int[] eventOf = IntStream.range(0, count)
                        .map(trial -> members.get((int) (random.uniform(key, trial) * members.size())))
                        .sorted()
                        .toArray();
                strata.add(new Stratum(
                        members.stream()
                                .mapToDouble(event -> events.get(event).perYear())
                                .sum(),
                        eventOf,
                        new Loss[count]));
                due -= count;
                members.clear();
            }
        }
        return strata;
    }

    /** Each row by itself, and the tracks in runs that have had enough trials, from the most severe down. */
    private List<List<Integer>> bands(IntToDoubleFunction trials) {
        List<List<Integer>> bands = new ArrayList<>();
        double count = LEAST_PILOT;
        double left = harmful.stream()
                .filter(event -> events.get(event).catalogued())
                .mapToDouble(trials::applyAsDouble)
                .sum();
        for (int event : harmful.reversed()) {
            if (bands.isEmpty() || !events.get(event).catalogued() || count >= LEAST_PILOT && left >= LEAST_PILOT) {
                bands.add(new ArrayList<>());
                count = 0;
            }
            bands.getLast().add(event);
            count += trials.applyAsDouble(event);
            left -= trials.applyAsDouble(event);
        }
        return bands;
    }

    private double guess(int event) {
        return Math.pow(severities[event], SPREAD_EXPONENT);
    }

    private double[] normalised(IntToDoubleFunction size) {
        double sum = harmful.stream().mapToDouble(size::applyAsDouble).sum();
        double[] shares = new double[events.size()];
        harmful.forEach(event -> shares[event] = size.applyAsDouble(event) / sum);
        return shares;
    }
}
