package org.gridhold.storm;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Configured;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.OperatingConditions;
import org.gridhold.network.Shedding;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.SolutionStatus;
import org.gridhold.network.cascade.CascadeModel;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.damage.DamageSampler;
import org.gridhold.storm.damage.RepairRules;
import org.gridhold.storm.damage.SampledStorm;
import org.gridhold.storm.damage.StormSource;
import org.gridhold.storm.distribution.DistributionModel;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.FailureMode;
import org.gridhold.storm.exposure.FailureProbabilities;
import org.gridhold.storm.exposure.Vulnerability;
import org.gridhold.storm.operation.CutOut;
import org.gridhold.storm.operation.RedispatchPolicy;
import org.gridhold.storm.operation.StorageModel;
import org.gridhold.storm.operation.TimeProfiles;
import org.gridhold.storm.repair.RepairPrioritiser;
import org.gridhold.storm.repair.RepairScheduler;

/**
 * All that a trial of a storm needs: the network with its demand over time, what can fail, how it is repaired, and who
 * operates it. It is immutable and holds no EMF object, so threads and machines can share it.
 */
public final class StormCase implements StormSource {
    /** The intact grid is checked over so many hours from the onset. */
    private static final double CHECKED_H = 168;

    private final CaseReader.Fixed fixed;
    private final Exposure exposure;

    /** Null if nothing is repaired. */
    private final RepairRules repair;

    private final BitSet unitsOut;
    private final Operator operator;

    private StormCase(
            CaseReader.Fixed fixed, Exposure exposure, RepairRules repair, BitSet unitsOut, Operator operator) {
        this.fixed = fixed;
        this.exposure = exposure;
        this.repair = repair;
        this.unitsOut = unitsOut;
        this.operator = operator;
    }

    /**
     * The case of a grid under a hazard, with repair and the study's policy. It reads {@link Vulnerability#OF_ASSETS},
     * {@link StormParameters#ALL} and {@link StormParameters#OF_DISTRIBUTION}; those that an analysis does not declare keep their defaults.
     *
     * @throws InputException with all that is lacking
     */
    public static StormCase of(Grid grid, HazardField field, Parameters parameters, Problems problems)
            throws InputException {
        CaseReader reader = new CaseReader(grid, field, parameters, problems);
        RepairRules repair = RepairRules.of(parameters, problems);
        Exposure exposure = reader.exposure(true);
        Optional<Configured<OperatingPolicy>> policy = parameters.find(StormParameters.POLICY);
        boolean acts = policy.isPresent() && !(policy.get().contribution() instanceof RedispatchPolicy);
        StormCase passive = new StormCase(
                reader.fixed(reader.cascades(policy), acts, true), exposure, repair, new BitSet(), Operator.passive());
        return policy.isEmpty()
                ? passive
                : passive.withOperator(policy.get()
                        .contribution()
                        .prepare(passive, policy.get().parameters(), problems));
    }

    /**
     * The case of the hazard's own steps alone, with no repair and a passive operator. Each step's failures are judged at
     * that step's demand. With cascades, storage takes no part.
     *
     * @throws InputException with all that is lacking
     */
    public static StormCase unrepaired(
            Grid grid, HazardField field, boolean cascades, Parameters parameters, Problems problems)
            throws InputException {
        CaseReader reader = new CaseReader(grid, field, parameters, problems);
        Exposure exposure = reader.exposure(false);
        return new StormCase(reader.fixed(cascades, false, false), exposure, null, new BitSet(), Operator.passive());
    }

    /**
     * The same grid under another hazard with the same step, quantities and kind of wind. Its modes are those of the grid as it
     * was read, less those that this hazard cannot cause.
     *
     * @param robustness stretches every curve further
     */
    public StormCase under(HazardField other, double robustness) {
        List<FailureMode> modes = fixed.fragilities().possibleModes(other, robustness);
        return new StormCase(fixed.under(other), new Exposure(other, modes), repair, unitsOut, operator);
    }

    /** Reports what would keep it from being run {@linkplain #under under another hazard}. */
    public void check(HazardField other, Problems problems) {
        fixed.fragilities().check(other, problems);
        distribution()
                .ifPresent(model -> other.check(
                        model.areas().stream().map(DistributionModel.Area::site).toList(), problems));
        CaseReader.checkHorizon(other, horizonStep(), Place.NOWHERE, problems);
    }

    /**
     * A rough size of the storm in MWh, for sharing out trials: as if each failure cut off an average branch's share of the demand.
     * It is 0 only if the storm can do no harm.
     */
    public double severityMwh() {
        double[] demandMw = network().loads().demandMw();
        int[] ends = new int[field().events().size()];
        Arrays.setAll(
                ends,
                event -> (event == 0 ? -1 : ends[event - 1])
                        + field().events().get(event).steps());
        double hours = cutOut().canHappen() ? stepH() : 0;
        for (FailureMode mode : exposure.modes()) {
            for (FailureProbabilities probabilities : mode.realisations()) {
                hours += IntStream.of(ends).mapToDouble(probabilities::failedBy).sum()
                        * Math.max(stepH(), mode.levels().getFirst().repairH())
                        / field().realisations();
            }
        }
        double[] hoursOut =
                distribution().map(DistributionModel::centralHoursOut).orElse(new double[0]);
        return hours
                        * Math.max(1, network().demandMw())
                        / Math.max(1, network().branches().count())
                + IntStream.range(0, hoursOut.length)
                        .mapToDouble(load -> hoursOut[load] * Math.max(0, demandMw[load]))
                        .sum();
    }

    /** The same with other failure modes of the same assets under the same hazard. */
    public StormCase withModes(List<FailureMode> modes) {
        return new StormCase(fixed, new Exposure(exposure.field(), modes), repair, unitsOut, operator);
    }

    /** The same with other rules of repair. */
    public StormCase withRepair(RepairRules rules) {
        return new StormCase(fixed, exposure, rules, unitsOut, operator);
    }

    /** The same with these generators absent from the intact grid too, as those are that a plan has not built. */
    public StormCase withUnitsOut(BitSet units) {
        return new StormCase(fixed, exposure, repair, (BitSet) units.clone(), operator);
    }

    /** The same under another operator. */
    public StormCase withOperator(Operator other) {
        return new StormCase(fixed, exposure, repair, unitsOut, other);
    }

    /** The failures of a trial, with their repairs. */
    @Override
    public SampledStorm sample(TrialRandom random) {
        return sample(random, () -> false);
    }

    @Override
    public SampledStorm sample(TrialRandom random, BooleanSupplier cancelled) {
        SampledStorm storm = new DamageSampler(exposure).sample(random);
        return repair == null
                ? storm
                : RepairScheduler.schedule(
                        storm,
                        repair,
                        horizonStep(),
                        () -> new RepairPrioritiser(
                                intactState().setConditions(profiles().mean()),
                                fixed.dcSolvers().newSolver(),
                                fixed.valuePerMwh(),
                                repair.candidates(),
                                cancelled));
    }

    /** The network, with the study's factors on demand and ratings. */
    public Network network() {
        return fixed.network();
    }

    /** The equations by which power flows. */
    public FlowModel model() {
        return fixed.model();
    }

    /** What can fail. */
    public Exposure exposure() {
        return exposure;
    }

    /** The hazard. */
    public HazardField field() {
        return exposure.field();
    }

    /** The rules of repair, unless nothing is repaired. */
    public Optional<RepairRules> repair() {
        return Optional.ofNullable(repair);
    }

    /** Who acts ahead of each step of the hazard. */
    public Operator operator() {
        return operator;
    }

    /** Whether failures run a cascade before the grid is redispatched. */
    public boolean hasCascades() {
        return fixed.cascades();
    }

    /** Whether any storage takes part. */
    public boolean hasStorage() {
        return fixed.storage() != null;
    }

    /** Whether damage to distribution cuts off load too. */
    public boolean hasDistribution() {
        return fixed.distribution() != null;
    }

    /** Whether the customers of every load are known or assumed. */
    public boolean hasCustomers() {
        return fixed.customers().length > 0;
    }

    /** The customers of a load, where {@linkplain #hasCustomers they are known}. */
    public double customers(int load) {
        return fixed.customers()[load];
    }

    /** The length of a step. */
    public double stepH() {
        return field().stepH();
    }

    /** Where a trial ends if its repairs have not. */
    public int horizonStep() {
        return fixed.horizonStep();
    }

    /** The indices of the branches that are lines, not transformers. */
    public IntStream lines() {
        return IntStream.of(fixed.lines());
    }

    /** A new state of the grid as the storm finds it, at the demand and the capacities of its data. */
    public GridState intactState() {
        GridState state = new GridState(network()).without(fixed.branchesOut());
        unitsOut.stream().forEach(unit -> state.setOut(Family.GENERATOR, unit, true));
        return state;
    }

    /** The levels of demand and the availability of the units during a step of the study. */
    public OperatingConditions conditions(int step) {
        return profiles().at(step);
    }

    /** Whether those are the same in every step. */
    public boolean hasConstantConditions() {
        return profiles().isConstant();
    }

    /** The cost of an hour in which each load loses so many MW, each at its own value. */
    public double costPerH(double[] lostMw) {
        double cost = 0;
        for (int load = 0; load < lostMw.length; load++) {
            cost += lostMw[load] * fixed.valuePerMwh()[load];
        }
        return Math.max(0, cost);
    }

    /** What a MWh not supplied costs at a load. */
    public double valuePerMwh(int load) {
        return fixed.valuePerMwh()[load];
    }

    /** One step of the hazard with nothing damaged yet, for a study of that step alone. It resets the solver. */
    public StormStep firstStep(SampledStorm storm, int hazardStep, StateSolver solver, BooleanSupplier cancelled) {
        int step = hazardEnds()[hazardStep];
        solver.reset(step, cancelled);
        GridState state = intactState().setConditions(conditions(step));
        cutOut().apply(storm.realisation(), hazardStep, state);
        return new StormStep(storm, hazardStep, state, solver);
    }

    /** Warns if the intact grid sheds load, or does not solve, in the week from the onset.  */
    public void checkIntactGrid(RunContext context) {
        StateSolver solver = new StateSolver(this);
        int onset = field().events().getFirst().startStep();
        solver.reset(onset, context::isCancelled);
        List<Shedding> sheddings = IntStream.range(onset, onset + (int) Math.ceil(CHECKED_H / stepH()))
                .mapToObj(this::conditions)
                .distinct()
                .map(conditions -> {
                    solver.advance(conditions);
                    return solver.intactShedding();
                })
                .toList();
        double mostMw = sheddings.stream().mapToDouble(Shedding::totalMw).max().orElseThrow();
        if (mostMw > 0) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            "the intact grid already sheds up to " + Numbers.brief(mostMw) + " MW; "
                                    + (repair == null
                                            ? "the risk index includes that, as already incurred"
                                            : "only what the storm adds is counted"),
                            "Check the demand, the capacities and the ratings.");
        }
        sheddings.stream()
                .map(Shedding::status)
                .filter(status -> status.isLowerEstimate() || status == SolutionStatus.AC_SWITCHED)
                .forEach(status -> context.problems()
                        .warning(
                                Place.NOWHERE,
                                "the intact grid does not solve as it is given (" + status.label() + ")",
                                "Run load-shedding on it to see why."));
    }

    /** The step from which the damage of each step of the hazard counts. */
    int[] hazardEnds() {
        return field().events().stream()
                .flatMapToInt(event -> IntStream.rangeClosed(event.startStep() + 1, event.endStep()))
                .toArray();
    }

    int reconnectionSteps() {
        return protection().reconnectionSteps(stepH());
    }

    SheddingSolver.Factory solvers() {
        return fixed.solvers();
    }

    CascadeModel protection() {
        return fixed.protection();
    }

    TimeProfiles profiles() {
        return fixed.profiles();
    }

    CutOut cutOut() {
        return fixed.cutOut();
    }

    Optional<DistributionModel> distribution() {
        return Optional.ofNullable(fixed.distribution());
    }

    Optional<StorageModel> storage() {
        return Optional.ofNullable(fixed.storage());
    }
}
