package org.gridhold.events.loss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.feeder.DamageFunction;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.model.Grid;
import org.gridhold.model.Sector;
import org.gridhold.storm.StormCase;
import org.gridhold.storm.StormSimulator;
import org.gridhold.storm.damage.Damage;
import org.gridhold.storm.damage.SampledStorm;
import org.gridhold.storm.distribution.DistributionModel;

/**
 * The losses of a transmission grid, by the storm engine.
 *
 * @param customers by load
 * @param damage by load, the damage function of its sector, or null if it is priced by the MWh
 */
public record NetworkLosses(StormCase storm, double[] customers, DamageFunction[] damage, double crewCostPerH)
        implements LossModel {
    /**
     * Reads a grid. The exception holds all that is lacking.
     *
     * @param ofCustomers takes what is assumed of the loads' customers
     */
    public static NetworkLosses of(
            Grid grid, HazardField field, Parameters parameters, Problems problems, Problems ofCustomers)
            throws InputException {
        StormCase storm = StormCase.of(grid, field, parameters, problems);
        Map<String, DamageFunction> bySector = grid.getSectors().stream()
                .filter(sector -> sector.getDurationsMin().size() >= 2)
                .collect(Collectors.toMap(Sector::getId, DamageFunction::of));
        problems.add(
                Problem.Severity.ASSUMED,
                grid.getLoads().stream()
                        .filter(load -> !grid.getSectors().isEmpty() && !bySector.containsKey(load.getSector()))
                        .toList(),
                "no sector with a damage function, so the loss is priced by the MWh",
                "");
        if (storm.exposure().modes().stream()
                .flatMap(mode -> mode.levels().stream())
                .anyMatch(level -> Double.isNaN(level.repairCost()))) {
            problems.assumed(
                    Place.NOWHERE,
                    "only the crews' time is counted for the parts whose fragility curve has no repair_cost");
        }
        return new NetworkLosses(
                storm,
                DistributionModel.customers(grid, parameters, ofCustomers),
                grid.getLoads().stream()
                        .map(load -> bySector.get(load.getSector()))
                        .toArray(DamageFunction[]::new),
                parameters.get(StormRules.CREW_COST));
    }

    /** The cases of some models. */
    public static List<StormCase> cases(List<LossModel> models) {
        return models.stream()
                .filter(NetworkLosses.class::isInstance)
                .map(model -> ((NetworkLosses) model).storm)
                .toList();
    }

    @Override
    public void check(HazardField field, Problems problems) {
        storm.check(field, problems);
    }

    @Override
    public double severityMwh(HazardField field) {
        return storm.under(field, 1).severityMwh();
    }

    @Override
    public Function<HazardField, Simulation> newWorker() {
        StormSimulator shared = new StormSimulator(storm);
        NetworkBlame blame = new NetworkBlame(storm.intactState());
        return field -> {
            StormCase event = storm.under(field, 1);
            StormSimulator simulator = shared.under(event);
            return (random, ledger, cancelled) -> {
                SampledStorm sampled = event.sample(random, cancelled);
                return new NetworkMeter(this, sampled, ledger.isDetailed() ? blame : null)
                        .run(simulator, ledger, cancelled);
            };
        };
    }

    /** The loss of one storm, with no breakdown. */
    public Loss measure(SampledStorm sampled, StormSimulator simulator, Ledger counts, BooleanSupplier cancelled) {
        return new NetworkMeter(this, sampled, null).run(simulator, counts, cancelled);
    }

    /** What the repairs of a storm cost. */
    public double repairCost(SampledStorm sampled) {
        return DoubleStream.of(repairCosts(sampled)).sum();
    }

    /** By failure. One crew mends all of an asset's damage from an event, in the time of the longest part. */
    double[] repairCosts(SampledStorm sampled) {
        Map<Long, Integer> worked = new HashMap<>();
        double[] costs = new double[sampled.damage().size()];
        for (int i = 0; i < costs.length; i++) {
            Damage failure = sampled.damage().get(i);
            long job = failure.mode().assetKey() + failure.event();
            int moreSteps = Math.max(0, failure.workSteps() - worked.getOrDefault(job, 0));
            worked.merge(job, moreSteps, Integer::sum);
            costs[i] = sampled.repairCost(failure) + crewCostPerH * moreSteps * storm.stepH();
        }
        return costs;
    }
}
