package org.gridhold.analysis.hardening.evaluation;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.api.RunContext;
import org.gridhold.api.trial.Trials;
import org.gridhold.events.Event;
import org.gridhold.events.RiskModel;
import org.gridhold.events.YearDistribution;
import org.gridhold.scenarios.Sample;
import org.gridhold.scenarios.TrialRandom;

/**
 * The storms on which portfolios are compared. Each row of the table of events has so many trials, and all the tracks of a file
 * together have as many. A draw is one of those trials: those of the first row come first.
 *
 * @param eventOf by draw
 * @param perYear by draw, how often a year it would come if it were the only trial of its row
 * @param skipped how many trials are passed over, so that a search and its appraisal meet different storms
 */
public record Storms(int[] eventOf, double[] perYear, int trials, int skipped, long seed) implements Serializable {
    private static final long TRACKS = TrialRandom.streamKey("tracks");

    /** Tracks are drawn at even steps along their summed severities, so that the worst come most often and weigh least. */
    public static Storms of(List<Event> events, double[] severities, int trials, int skipped, long seed) {
        IntStream.Builder eventOf = IntStream.builder();
        DoubleStream.Builder perYear = DoubleStream.builder();
        IntStream.range(0, events.size())
                .filter(event -> !events.get(event).catalogued())
                .forEach(event -> IntStream.range(0, trials).forEach(trial -> {
                    eventOf.add(event);
                    perYear.add(events.get(event).perYear());
                }));
        List<Integer> tracks = IntStream.range(0, events.size())
                .filter(event -> events.get(event).catalogued() && severities[event] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(event -> severities[event]))
                .toList();
        double all = tracks.stream().mapToDouble(event -> severities[event]).sum();
        double passed = 0;
        for (int trial = 0, next = -1; trial < trials && !tracks.isEmpty(); trial++) {
            double wanted = all * (trial + new TrialRandom(seed, skipped).uniform(TRACKS, trial)) / trials;
            while (passed < wanted && next + 1 < tracks.size()) {
                passed += severities[tracks.get(++next)];
            }
            eventOf.add(tracks.get(next));
            perYear.add(events.get(tracks.get(next)).perYear() * all / severities[tracks.get(next)]);
        }
        return new Storms(eventOf.build().toArray(), perYear.build().toArray(), trials, skipped, seed);
    }

    public int size() {
        return eventOf.length;
    }

    /** How often a year a draw's storm comes. */
    public double weight(int draw) {
        return perYear[draw] / trials;
    }

    /** The rows share their random numbers, so a quantity is added up trial by trial. */
    public Sample yearly(double[] byDraw) {
        double[] sums = new double[trials];
        for (int draw = 0; draw < byDraw.length; draw++) {
            sums[draw % trials] += perYear[draw] * byDraw[draw];
        }
        return Sample.of(sums);
    }

    public YearDistribution years(double[] byDraw) {
        return new YearDistribution(
                byDraw, IntStream.range(0, size()).mapToDouble(this::weight).toArray(), YearDistribution.FINE);
    }

    /** Those of {@code resilience} and {@code feeder-storm} with the same seed, if none are skipped. */
    TrialRandom random(int draw) {
        return new TrialRandom(seed, skipped + draw % trials + 1);
    }

    /** Runs one trial for each draw, and hands over the outcomes with the draws' numbers. */
    <R extends Record> void run(String activity, Trials<R> work, RunContext context, ObjIntConsumer<R> sink) {
        RiskModel.requireAll(
                size() == 0
                        ? 0
                        : context.runTrials(
                                activity, work, size(), (number, outcome) -> sink.accept(outcome, number - 1)),
                size(),
                context);
    }
}
