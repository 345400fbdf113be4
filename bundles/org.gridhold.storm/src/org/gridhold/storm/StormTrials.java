package org.gridhold.storm;

import java.io.Serializable;
import java.util.function.BooleanSupplier;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.damage.SampledStorm;
import org.gridhold.storm.damage.StormSource;

/**
 * The trials of any storm analysis: each draws its storm and hands it to a recorder. The runner spreads them over threads
 * or machines, and resumes them.
 *
 * @param source draws the storms
 * @param seed the study's
 * @param skipped how many storms to pass over; 0 for those that every analysis reports on, and more for a search or a
 *     calibration that must not meet them
 * @param outcomeType the class of the records
 * @param recorders makes a recorder for each thread
 * @param <R> the record of one trial
 */
public record StormTrials<R extends Record>(
        StormSource source, long seed, int skipped, Class<R> outcomeType, Recorders<R> recorders) implements Trials<R> {
    /** So many storms are skipped by a search or a calibration, which is more than any study reports on. */
    public static final int TRAINING = 1_000_000_000;

    /**
     * Finds what a storm does, usually with a {@link StormSimulator}. One thread uses it, for many trials.
     *
     * @param <R> the record of one trial
     */
    @FunctionalInterface
    public interface Recorder<R extends Record> {
        /** The record, which must depend on the storm alone. */
        R record(SampledStorm storm, BooleanSupplier cancelled);
    }

    /**
     * Makes recorders. It may be sent to other machines, so it holds no EMF object.
     *
     * @param <R> the record of one trial
     */
    @FunctionalInterface
    public interface Recorders<R extends Record> extends Serializable {
        /** A recorder with solvers of its own. */
        Recorder<R> newRecorder();
    }

    /** The trials from the first on. */
    public StormTrials(StormSource source, long seed, Class<R> outcomeType, Recorders<R> recorders) {
        this(source, seed, 0, outcomeType, recorders);
    }

    @Override
    public TrialWorker<R> newWorker() {
        Recorder<R> recorder = recorders.newRecorder();
        return (trial, cancelled) ->
                recorder.record(source.sample(new TrialRandom(seed, skipped + trial), cancelled), cancelled);
    }
}
