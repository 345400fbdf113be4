package org.gridhold.analysis.hardening;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.RunContext;

/** Gives portfolios' energies, trial by trial, and remembers them. */
final class Evaluator {
    static final BitSet NOTHING = new BitSet();

    /** A portfolio's energy not supplied in each trial, and the trials in which it differed from its reference. */
    record Run(double[] mwh, BitSet changed) {}

    /** How much work was done, and how much of it fell short. */
    static final class Counts {
        long trials;
        long simulated;
        long unsolvedStates;
        long unrepaired;
    }

    private final World world;
    private final RunContext context;
    private final int skipped;
    private final Counts counts;
    private final SequencedMap<BitSet, Run> known = new LinkedHashMap<>();

    /** On the trials of the search, or on as many {@code fresh} ones that it has never seen. */
    Evaluator(World world, boolean fresh, Counts counts, RunContext context) {
        this.world = world;
        this.context = context;
        this.counts = counts;
        skipped = fresh ? world.trials() : 0;
    }

    /** The portfolios tried, in order. */
    SequencedSet<BitSet> tried() {
        return known.sequencedKeySet();
    }

    Run of(BitSet portfolio) {
        evaluate("evaluating", NOTHING, List.of(portfolio));
        return known.get(portfolio);
    }

    /** Evaluates those that are new, in one round. The nearer they are to the reference, the less work it is. */
    void evaluate(String activity, BitSet reference, Collection<BitSet> portfolios) {
        List<BitSet> wanted = portfolios.stream()
                .distinct()
                .filter(portfolio -> !known.containsKey(portfolio))
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        List<Run> runs = Stream.generate(() -> new Run(new double[world.size()], new BitSet()))
                .limit(wanted.size())
                .toList();
        Evaluation evaluation = new Evaluation(
                world,
                reference,
                known.containsKey(reference) ? known.get(reference).mwh() : new double[0],
                wanted,
                skipped);
        int done = context.runTrials(activity, evaluation, world.size(), (trial, energies) -> {
            for (int i = 0; i < wanted.size(); i++) {
                runs.get(i).mwh()[trial - 1] = energies.mwh()[i];
                runs.get(i).changed().set(trial - 1, energies.simulated()[i]);
            }
            counts.unsolvedStates += energies.unsolvedStates();
            counts.unrepaired += energies.unrepaired();
        });
        context.checkCancelled();
        if (done < world.size()) {
            throw new IllegalStateException("a plan cannot be judged with trials missing");
        }
        IntStream.range(0, wanted.size()).forEach(i -> known.put(wanted.get(i), runs.get(i)));
        counts.trials += (long) wanted.size() * world.size();
        counts.simulated +=
                runs.stream().mapToLong(run -> run.changed().cardinality()).sum();
    }

    static BitSet with(BitSet portfolio, int... more) {
        BitSet larger = (BitSet) portfolio.clone();
        IntStream.of(more).forEach(larger::set);
        return larger;
    }

    static BitSet without(BitSet portfolio, int measure) {
        BitSet smaller = (BitSet) portfolio.clone();
        smaller.clear(measure);
        return smaller;
    }
}
