package org.gridhold.analysis.hardening.evaluation;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.api.RunContext;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.Loss;

/** Gives the losses of portfolios in the same storms, and remembers them. */
public final class Evaluator {
    /** How much work was done, and how much of it fell short. */
    public static final class Counts {
        public final Ledger states = new Ledger(false);
        public long trials;
        public long simulated;
    }

    private final Planning planning;
    private final Storms storms;
    private final Counts counts;
    private final RunContext context;
    private final SequencedMap<BitSet, Losses> known = new LinkedHashMap<>();

    public Evaluator(Planning planning, Storms storms, Counts counts, RunContext context) {
        this.planning = planning;
        this.storms = storms;
        this.counts = counts;
        this.context = context;
    }

    /** The portfolios tried, in order. */
    public SequencedSet<BitSet> tried() {
        return known.sequencedKeySet();
    }

    public Losses of(BitSet portfolio) {
        evaluate("evaluating", Catalogue.NOTHING, List.of(portfolio));
        return known.get(portfolio);
    }

    /** What would be lost without each measure of a portfolio, the rest being kept. They come in the portfolio's order. */
    public List<Losses> missed(String activity, BitSet portfolio) {
        Losses whole = of(portfolio);
        List<BitSet> smaller = Catalogue.eachLeftOut(portfolio);
        evaluate(activity, portfolio, smaller);
        return smaller.stream().map(less -> of(less).minus(whole)).toList();
    }

    /** Evaluates those that are new, together. The nearer they are to the reference, the less work it is. */
    public void evaluate(String activity, BitSet reference, Collection<BitSet> portfolios) {
        List<BitSet> wanted = portfolios.stream()
                .distinct()
                .filter(portfolio -> !known.containsKey(portfolio))
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        Optional<Losses> base = Optional.ofNullable(known.get(reference));
        List<Losses> found = Stream.generate(() -> new Losses(storms, new Loss[storms.size()], new BitSet()))
                .limit(wanted.size())
                .toList();
        storms.run(activity, planning.trials(storms, base.map(any -> reference), wanted), context, (outcome, draw) -> {
            for (int i = 0; i < wanted.size(); i++) {
                Loss own = outcome.losses()[i];
                Loss same = outcome.simulated()[i] ? own : base.orElseThrow().byDraw()[draw];
                found.get(i).byDraw()[draw] = Double.isNaN(own.repairCost()) || same.repairCost() == own.repairCost()
                        ? same
                        : new Loss(same.energyMwh(), same.customerHours(), same.lostLoadCost(), own.repairCost());
                found.get(i).simulated().set(draw, outcome.simulated()[i]);
            }
            counts.states.add(outcome.counts(), 1);
        });
        IntStream.range(0, wanted.size()).forEach(i -> known.put(wanted.get(i), found.get(i)));
        counts.trials += (long) wanted.size() * storms.size();
        counts.simulated += found.stream()
                .mapToLong(losses -> losses.simulated().cardinality())
                .sum();
    }
}
