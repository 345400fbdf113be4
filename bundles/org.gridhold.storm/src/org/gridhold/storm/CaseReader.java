package org.gridhold.storm;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.GridData;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.CommonParameters;
import org.gridhold.api.parameter.Configured;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Generator;
import org.gridhold.model.GeneratorKind;
import org.gridhold.model.Grid;
import org.gridhold.model.Line;
import org.gridhold.model.Load;
import org.gridhold.model.ProfileStep;
import org.gridhold.network.BranchOutages;
import org.gridhold.network.FlowModel;
import org.gridhold.network.Network;
import org.gridhold.network.ScalingFactors;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.cascade.CascadeModel;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.storm.distribution.DistributionModel;
import org.gridhold.storm.exposure.Exposure;
import org.gridhold.storm.exposure.Fragilities;
import org.gridhold.storm.operation.CutOut;
import org.gridhold.storm.operation.StorageModel;
import org.gridhold.storm.operation.TimeProfiles;

/** Reads what all variants of a {@link StormCase} share, and says what the grid lacks. */
final class CaseReader {
    /**
     * The network, and how it behaves over time.
     *
     * @param storage null if there is none that takes part
     * @param distribution null if damage to distribution is left out
     * @param customers by load; empty if they are not known
     */
    record Fixed(
            Network network,
            FlowModel model,
            SheddingSolver.Factory solvers,
            DcNetwork dcSolvers,
            TimeProfiles profiles,
            CutOut cutOut,
            Fragilities fragilities,
            StorageModel storage,
            DistributionModel distribution,
            double[] customers,
            CascadeModel protection,
            boolean cascades,
            double[] valuePerMwh,
            int[] lines,
            int[] branchesOut,
            int horizonStep)
            implements Serializable {
        Fixed under(HazardField other) {
            return new Fixed(
                    network,
                    model,
                    solvers,
                    dcSolvers,
                    profiles,
                    cutOut.under(other),
                    fragilities,
                    storage,
                    distribution == null ? null : distribution.under(other, horizonStep),
                    customers,
                    protection,
                    cascades,
                    valuePerMwh,
                    lines,
                    branchesOut,
                    horizonStep);
        }
    }

    private final Grid grid;
    private final HazardField field;
    private final Parameters parameters;
    private final Problems problems;
    private Fragilities fragilities;

    CaseReader(Grid grid, HazardField field, Parameters parameters, Problems problems) {
        this.grid = grid;
        this.field = field;
        this.parameters = parameters;
        this.problems = problems;
        if (Stream.of(GridData.DEVICES, GridData.TIES)
                .anyMatch(data -> !data.holders(grid).isEmpty())) {
            problems.warning(
                    Place.NOWHERE,
                    "this analysis ignores the grid's breakers, fuses, switches and ties: a failure cuts off only what it disconnects, and no tie brings load back",
                    "For a storm on distribution feeders, run the analysis feeder-storm.");
        }
    }

    /** Null if it cannot be had. What the network lacks is then reported in the same breath, by {@link #fixed}. */
    Exposure exposure(boolean repaired) {
        try {
            fragilities = Fragilities.of(asset -> true, grid, field, parameters, problems);
            Exposure exposure = new Exposure(field, fragilities.modes(field));
            if (repaired) {
                exposure.requireRepairTimes(grid, problems);
            }
            return exposure;
        } catch (InputException e) {
            problems.addAll(e.problems());
            return null;
        }
    }

    /** Whether a study with this policy runs cascades. */
    boolean cascades(Optional<Configured<OperatingPolicy>> policy) {
        if (policy.isEmpty()
                || !policy.get().contribution().guardsAgainstCascades()
                || parameters.get(StormParameters.CASCADES)) {
            return parameters.get(StormParameters.CASCADES);
        }
        if (parameters.isSet(StormParameters.CASCADES)) {
            problems.warning(
                    parameters.placeOf(StormParameters.CASCADES),
                    "the policy '" + policy.get().id()
                            + "' guards against cascades, which are turned off, so it can gain nothing",
                    "Set cascades=true.");
            return false;
        }
        problems.assumed(
                Place.NOWHERE,
                "thermal cascades are simulated, because the policy '"
                        + policy.get().id() + "' guards against them");
        return true;
    }

    /**
     * @param acts whether an operator may open branches
     * @param repaired false for a study that ends with the hazard, and judges each of its steps at that step's own demand
     */
    Fixed fixed(boolean cascades, boolean acts, boolean repaired) throws InputException {
        int endStep = field.events().getLast().endStep();
        int horizonStep = repaired
                ? (int) Math.floor(parameters.get(StormParameters.HORIZON) / field.stepH() + 1e-9)
                : endStep + 1;
        checkHorizon(field, horizonStep, parameters.placeOf(StormParameters.HORIZON), problems);
        List<Double> hourlyDemand = parameters.get(StormParameters.HOURLY_DEMAND);
        if (hourlyDemand.isEmpty()) {
            problems.error(
                    parameters.placeOf(StormParameters.HOURLY_DEMAND),
                    "there are no hourly demand factors",
                    "Give at least one, or leave the parameter out.");
        }
        FlowModel model = parameters.get(StormParameters.MODEL);
        model.check(grid, problems);
        Network network = ScalingFactors.apply(Network.dispatchable(grid, problems), parameters);
        reportProfiles();
        DistributionModel distribution = parameters.get(DistributionModel.ON)
                ? DistributionModel.of(grid, field, horizonStep, parameters, problems)
                : null;
        boolean counted = grid.getLoads().stream()
                .filter(DistributionModel::serves)
                .allMatch(load -> load.getCustomers() != null);
        SheddingSolver.Factory solvers = model.shedding(network);
        return new Fixed(
                network,
                model,
                solvers,
                solvers instanceof DcNetwork dc ? dc : new DcNetwork(network),
                new TimeProfiles(
                        grid, hourlyDemand, parameters.get(CommonParameters.MONTH), field.stepH(), repaired ? 0 : 1),
                CutOut.of(grid, field, problems),
                fragilities,
                // A risk index by cascades knows no storage, so the outcome that it is set beside has none either.
                repaired || !cascades
                        ? StorageModel.of(grid, network, model, parameters, problems)
                                .orElse(null)
                        : null,
                distribution,
                distribution != null
                        ? distribution.customers()
                        : counted
                                ? grid.getLoads().stream()
                                        .mapToDouble(load -> DistributionModel.serves(load) ? load.getCustomers() : 0)
                                        .toArray()
                                : new double[0],
                new CascadeModel(grid, network, model, parameters, cascades || acts ? problems : new Problems()),
                cascades,
                CommonParameters.valuesOfLostLoad(
                        grid, CommonParameters.VALUE_OF_LOST_LOAD, parameters, repaired ? problems : new Problems()),
                IntStream.range(0, grid.getBranches().size())
                        .filter(i -> grid.getBranches().get(i) instanceof Line)
                        .toArray(),
                new BranchOutages(network).branches(parameters, problems),
                horizonStep);
    }

    static void checkHorizon(HazardField field, int horizonStep, Place place, Problems problems) {
        int endStep = field.events().getLast().endStep();
        if (horizonStep <= endStep) {
            problems.error(
                    place,
                    "the hazard lasts until hour " + Numbers.brief(endStep * field.stepH())
                            + ", which is not before the horizon",
                    "Raise horizon_h.");
        }
    }

    private void reportProfiles() {
        List<Generator> units =
                grid.getGenerators().stream().filter(Generator::isInService).toList();
        problems.add(
                Problem.Severity.ASSUMED,
                units.stream()
                        .filter(unit -> unit.getKind() != GeneratorKind.DISPATCHABLE && unit.getAvailability() == null)
                        .toList(),
                "the whole capacity is available, because this wind or PV plant has no availability profile",
                "");
        if (parameters.isSet(StormParameters.HOURLY_DEMAND)) {
            problems.add(
                    Problem.Severity.IGNORED,
                    grid.getLoads().stream()
                            .filter(load -> load.getProfile() != null)
                            .toList(),
                    "hourly_demand does not apply to a load that has a profile of its own",
                    "");
        }
        boolean monthly = Stream.concat(
                        grid.getLoads().stream().map(Load::getProfile),
                        units.stream().map(Generator::getAvailability))
                .anyMatch(profile -> profile != null && profile.getStep() == ProfileStep.MONTH);
        if (monthly && !parameters.isSet(CommonParameters.MONTH)) {
            problems.assumed(Place.NOWHERE, "the month is January, for the profiles that are given by month");
        } else if (!monthly && parameters.isSet(CommonParameters.MONTH)) {
            problems.ignored(
                    parameters.placeOf(CommonParameters.MONTH),
                    "'month' has no effect, because no profile is given by month");
        }
    }
}
