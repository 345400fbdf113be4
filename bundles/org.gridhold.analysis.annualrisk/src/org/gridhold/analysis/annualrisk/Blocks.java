package org.gridhold.analysis.annualrisk;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.gridhold.events.Event;
import org.gridhold.events.RiskModel;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.Loss;
import org.gridhold.events.loss.LossModel;
import org.gridhold.scenarios.TrialRandom;

/** The trials of one round, in blocks of one event each, so that a worker seldom has to expose the grid to a new hazard. */
record Blocks(RiskModel model, List<Block> blocks, long seed, int round) implements Trials<Blocks.Losses> {
    /** So many trials of a stratum, from one of them on. */
    record Block(int stratum, int event, int first, int count) implements Serializable {}

    /** What a block's trials lose, one by one and by place and asset. */
    record Losses(Loss[] losses, Ledger.Page page) {}

    private static final int MOST_TRIALS = 16;

    static Blocks of(RiskModel model, List<Stratum> strata, long seed, int round) {
        List<Block> blocks = new ArrayList<>();
        // The most severe come first, so that no thread is left alone with them at the end.
        for (int stratum = strata.size() - 1; stratum >= 0; stratum--) {
            int[] eventOf = strata.get(stratum).eventOf();
            for (int first = 0, end = 1; first < eventOf.length; end++) {
                if (end == eventOf.length || eventOf[end] != eventOf[first] || end - first == MOST_TRIALS) {
                    blocks.add(new Block(stratum, eventOf[first], first, end - first));
                    first = end;
                }
            }
        }
        return new Blocks(model, blocks, seed, round);
    }

    @Override
    public Class<Losses> outcomeType() {
        return Losses.class;
    }

    @Override
    public TrialWorker<Losses> newWorker() {
        IntFunction<LossModel.Simulation> simulations = model.newWorker();
        return (number, cancelled) -> {
            Block block = blocks.get(number - 1);
            Event event = model.events().get(block.event());
            LossModel.Simulation simulation = simulations.apply(block.event());
            // Each event has random numbers of its own in each round, so that the errors of the strata are independent.
            long own = seed ^ TrialRandom.streamKey(Long.toString(event.streamKey()), Integer.toString(round));
            Ledger ledger = new Ledger(true);
            Loss[] losses = new Loss[block.count()];
            for (int i = 0; i < losses.length; i++) {
                if (cancelled.getAsBoolean()) {
                    throw new CancellationException();
                }
                losses[i] = simulation.run(new TrialRandom(own, block.first() + i + 1), ledger, cancelled);
            }
            return new Losses(losses, ledger.page());
        };
    }
}
