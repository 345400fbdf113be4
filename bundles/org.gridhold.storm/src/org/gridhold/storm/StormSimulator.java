package org.gridhold.storm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.model.meta.Family;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.OperatingConditions;
import org.gridhold.network.Shedding;
import org.gridhold.network.SolutionStatus;
import org.gridhold.network.SolverStatistics;
import org.gridhold.network.cascade.CascadeResult;
import org.gridhold.network.cascade.Dispatch;
import org.gridhold.storm.damage.Damage;
import org.gridhold.storm.damage.SampledStorm;
import org.gridhold.storm.distribution.DistributionOutages;
import org.gridhold.storm.exposure.Contingency;
import org.gridhold.storm.operation.Reclosing;
import org.gridhold.storm.operation.StorageDispatch;
import org.gridhold.storm.repair.OutageCounter;

/**
 * Steps a grid through the storm of a trial, and solves it whenever anything changes. In each step of the hazard, turbines
 * cut out, the operator prepares, the failures strike, and the grid either cascades or is redispatched. One thread uses it.
 */
public final class StormSimulator {
    private static final double[] NONE = {};

    /** The loss of a cascade in a state, which lasts until the reconnection, the next failure or the next repair. */
    private record Hold(CascadeResult cascade, GridState state, int untilStep) {}

    private final StormCase storm;
    private final StateSolver solver;
    private final OutageCounter outages;
    private final Shedding nothing;

    /** The step from which the damage of each step of the hazard counts. */
    private final int[] hazardEnds;

    private Reclosing reclosing;
    private Hold hold;
    private Optional<DistributionOutages> distribution;
    private double[] distributionMw;

    /** A simulator with solvers of its own, for many trials of a case. */
    public StormSimulator(StormCase storm) {
        this(storm, new StateSolver(storm));
    }

    private StormSimulator(StormCase storm, StateSolver solver) {
        this.storm = storm;
        this.solver = solver;
        outages = new OutageCounter(storm.intactState());
        nothing = new Shedding(0, new double[storm.network().loads().count()], SolutionStatus.DC);
        hazardEnds = storm.hazardEnds();
    }

    /** One with the same solvers, for this case {@linkplain StormCase#under under another hazard}. The same thread uses it. */
    public StormSimulator under(StormCase other) {
        return new StormSimulator(other, solver);
    }

    /** Runs a trial under the case's own operator. */
    public SolverStatistics run(SampledStorm sampled, BooleanSupplier cancelled, Consumer<Interval> observer) {
        return run(sampled, storm.operator(), cancelled, observer);
    }

    /**
     * Runs a trial under any operator. The observer is told of every interval from step 0 to the horizon, in order.
     *
     * @return how the trial's states were solved
     */
    public SolverStatistics run(
            SampledStorm sampled, Operator operator, BooleanSupplier cancelled, Consumer<Interval> observer) {
        solver.reset(0, cancelled);
        outages.clear();
        reclosing = new Reclosing(storm.reconnectionSteps());
        hold = null;
        distribution = storm.distribution()
                .map(model -> new DistributionOutages(model, sampled.random(), sampled.realisation()));
        Operator own = operator.forTrial();
        boolean everyStep = own != Operator.passive() || storm.cutOut().canHappen();
        Deque<Damage> failures = new ArrayDeque<>(sampled.damage());
        Queue<Damage> repairs = new PriorityQueue<>(Comparator.comparingInt(Damage::returnStep));
        for (int step = 0; step < storm.horizonStep(); ) {
            while (!repairs.isEmpty() && repairs.peek().returnStep() == step) {
                outages.mend(repairs.poll().mode());
                hold = null;
            }
            int found = Arrays.binarySearch(hazardEnds, step);
            int hazardStep = Math.max(-1, found);
            GridState state = begin(step);
            if (hazardStep >= 0) {
                storm.cutOut().apply(sampled.realisation(), hazardStep, state);
                prepare(own, new StormStep(sampled, hazardStep, state, solver), step);
            }
            List<Contingency> striking = new ArrayList<>();
            while (!failures.isEmpty() && failures.peek().failedStep() == step) {
                repairs.add(failures.peek());
                outages.fail(failures.peek().mode());
                striking.add(Contingency.of(failures.pop().mode()));
            }
            striking = striking.isEmpty() ? striking : strike(striking, state, step);

            int nextHazard =
                    found >= 0 ? step + 1 : -found - 1 < hazardEnds.length ? hazardEnds[-found - 1] : Damage.NEVER;
            int until = Math.min(storm.horizonStep(), everyStep ? nextHazard : Damage.NEVER);
            until = Math.min(until, failures.isEmpty() ? until : failures.peek().failedStep());
            until = Math.min(until, repairs.isEmpty() ? until : repairs.peek().returnStep());
            until = Math.min(until, Math.min(reclosing.nextClosing(), hold == null ? until : hold.untilStep()));
            until = Math.min(
                    until, distribution.isEmpty() ? until : distribution.get().nextChange(step));
            boolean untouched =
                    outages.isIntact() && reclosing.nextClosing() == Damage.NEVER && !(everyStep && hazardStep >= 0);
            until = untouched && distributionMw.length == 0
                    ? until
                    : storm.profiles().nextChange(step, until);
            Interval interval = untouched
                    ? new Interval(
                            step,
                            until,
                            hazardStep,
                            striking,
                            state,
                            new BitSet(),
                            new BitSet(),
                            nothing,
                            withDistribution(nothing),
                            distributionMw,
                            NONE,
                            0)
                    : operate(step, until, hazardStep, striking, state);
            observer.accept(interval);
            step = interval.untilStep();
        }
        return solver.statistics();
    }

    /** The grid as a step finds it. */
    private GridState begin(int step) {
        reclosing.advance(step);
        hold = hold != null && step < hold.untilStep() ? hold : null;
        OperatingConditions conditions = connected(
                storm.conditions(step),
                distribution.map(outage -> outage.shareAt(step)).orElse(NONE));
        solver.advance(conditions);
        GridState state = outages.state().copy().setConditions(conditions);
        return reclosing.nextClosing() == Damage.NEVER
                ? state
                : state.without(reclosing.branches(true)).without(reclosing.branches(false));
    }

    /** The conditions with a share of each load cut off by damage to distribution, which is noted. */
    private OperatingConditions connected(OperatingConditions whole, double[] shareOut) {
        Network network = storm.network();
        distributionMw = new double[shareOut.length];
        Arrays.setAll(
                distributionMw,
                load -> shareOut[load]
                        * whole.loadFactor(load)
                        * Math.max(0, network.loads().demandMw()[load]));
        return shareOut.length == 0
                ? whole
                : whole.withFactors(
                        IntStream.range(0, shareOut.length)
                                .mapToDouble(load ->
                                        whole.loadFactor(load) * (distributionMw[load] > 0 ? 1 - shareOut[load] : 1))
                                .toArray(),
                        IntStream.range(0, network.units().count())
                                .mapToDouble(whole::availability)
                                .toArray());
    }

    private Shedding withDistribution(Shedding lost) {
        return distributionMw.length == 0
                ? lost
                : Shedding.of(
                        IntStream.range(0, distributionMw.length)
                                .mapToDouble(load -> lost.loadMw()[load] + distributionMw[load])
                                .toArray(),
                        lost.status());
    }

    private void prepare(Operator operator, StormStep coming, int step) {
        if (operator != Operator.passive()) {
            GridState before = coming.state().copy();
            operator.prepare(coming);
            BitSet opened = new BitSet();
            for (int branch = 0; branch < storm.network().branches().count(); branch++) {
                opened.set(branch, before.isBranchLive(branch) && coming.state().isOut(Family.BRANCH, branch));
            }
            reclosing.open(step, opened, false);
        }
    }

    /** Takes the failures out of the state, with whatever their cascade trips. Returns those that took out anything. */
    private List<Contingency> strike(List<Contingency> failures, GridState state, int step) {
        List<Contingency> felt = new ArrayList<>(failures);
        felt.removeIf(failure -> !failure.canStrike(state));
        Dispatch before = storm.hasCascades() && !felt.isEmpty() ? solver.dispatch(state) : null;
        failures.forEach(failure -> failure.strike(state));
        if (before != null) {
            CascadeResult cascade = solver.cascade(before, state);
            reclosing.open(step, cascade.tripped(), true);
            hold = new Hold(cascade, state.without(cascade.tripped()), step + storm.reconnectionSteps());
        }
        return felt;
    }

    private Interval operate(int step, int untilStep, int hazardStep, List<Contingency> failures, GridState state) {
        boolean asCascaded = hold != null && hold.state().key().equals(state.key());
        Shedding least = asCascaded && !solver.hasStoredEnergy() ? null : solver.withoutStorage(state);
        Shedding shedding = hold == null ? least : asCascaded ? hold.cascade().shedding() : held(state, least);
        int steps = untilStep - step;
        double storageMw = 0;
        Optional<StorageDispatch.Discharge> discharge =
                least == null ? Optional.empty() : solver.discharge(state, least);
        if (discharge.isPresent()) {
            steps = solver.drain(discharge.get(), steps);
            storageMw = DoubleStream.of(discharge.get().dischargeMw()).sum();
            shedding = hold == null
                    ? discharge.get().shedding()
                    : relieved(shedding, least, discharge.get().shedding());
        }
        return new Interval(
                step,
                step + steps,
                hazardStep,
                failures,
                state,
                reclosing.branches(true),
                reclosing.branches(false),
                shedding,
                withDistribution(solver.lost(shedding)),
                distributionMw,
                hold == null ? NONE : causes(shedding.totalMw()),
                storageMw);
    }

    /** Each load keeps off the share that the cascade took, unless the state itself now has to shed more. */
    private Shedding held(GridState state, Shedding least) {
        Shedding cascaded = hold.cascade().shedding();
        Shedding scaled = Shedding.of(
                IntStream.range(0, cascaded.loadMw().length)
                        .mapToDouble(load -> cascaded.loadMw()[load] == 0
                                ? 0
                                : cascaded.loadMw()[load]
                                        * state.demandMw(load)
                                        / hold.state().demandMw(load))
                        .toArray(),
                cascaded.status());
        return scaled.totalMw() >= least.totalMw() ? scaled : least;
    }

    /** The stores spare a cascade what they would spare a redispatch. */
    private static Shedding relieved(Shedding cascaded, Shedding without, Shedding with) {
        return Shedding.of(
                IntStream.range(0, cascaded.loadMw().length)
                        .mapToDouble(load ->
                                Math.max(0, cascaded.loadMw()[load] - without.loadMw()[load] + with.loadMw()[load]))
                        .toArray(),
                cascaded.status());
    }

    /** A loss, split among the causes as the cascade's own was. */
    private double[] causes(double totalMw) {
        double cascadedMw = hold.cascade().shedding().totalMw();
        double[] causeMw = DoubleStream.of(hold.cascade().causeMw())
                .map(mw -> mw == 0 ? 0 : mw * (totalMw / cascadedMw))
                .toArray();
        causeMw[CascadeResult.Cause.BEFORE.ordinal()] += cascadedMw == 0 ? totalMw : 0;
        return causeMw;
    }
}
