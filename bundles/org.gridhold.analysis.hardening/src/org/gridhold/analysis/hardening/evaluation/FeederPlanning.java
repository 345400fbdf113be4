package org.gridhold.analysis.hardening.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.analysis.hardening.measure.MeasureApplier;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.gridhold.events.Event;
import org.gridhold.events.RiskModel;
import org.gridhold.events.loss.FeederLosses;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.Loss;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.storm.CrewDispatch;
import org.gridhold.feeder.storm.DrawnFaults;
import org.gridhold.feeder.storm.Repair;
import org.gridhold.feeder.storm.StormFault;
import org.gridhold.feeder.storm.StormFeeders;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.SupplySimulation;
import org.gridhold.model.Asset;
import org.gridhold.model.Device;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.scenarios.TrialRandom;
import org.gridhold.storm.damage.PartSampler;
import org.gridhold.storm.exposure.PartExposure;

/** Portfolios on feeders. One copy of the grid holds every candidate's equipment, and a portfolio puts its own in service. */
final class FeederPlanning implements Planning {
    /** The feeders under one event, and by measure what can break once it is built. */
    private record Struck(DrawnFaults faults, StormRules rules, Map<Integer, PartSampler> rebuilt) {}

    /** All that is the same for every portfolio. */
    private record Exposed(
            RiskModel today,
            Map<Integer, Effect<List<PartExposure.Source>>> effects,
            double robustness,
            PerEvent<Struck> struck)
            implements Serializable {
        Struck strike(int number) {
            Event event = today.events().get(number);
            HazardField field = event.hazard().make().field();
            FeederLosses model = (FeederLosses) today.byKind().get(event.kind());
            Map<Integer, PartSampler> rebuilt = new HashMap<>();
            effects.forEach((measure, effect) -> {
                if (!effect.rebuilt().isEmpty()) {
                    rebuilt.put(
                            measure,
                            new PartSampler(PartExposure.of(
                                    effect.rebuilt().get(event.kind()).stream()
                                            .filter(part -> effect.replaced()
                                                    .get(Effect.part(part.family(), part.asset(), part.component())))
                                            .toList(),
                                    field,
                                    robustness)));
                }
            });
            DrawnFaults faults = model.faults().under(field, robustness);
            return new Struck(faults, model.rules().later(faults.stormEndH()), rebuilt);
        }
    }

    /** The feeders with one portfolio. Those with the same equipment share their network. */
    private record Built(BitSet portfolio, StormFeeders network, Effect<List<PartExposure.Source>> effect)
            implements Serializable {}

    private final Exposed exposed;
    private final Grid grid;
    private final Feeder layout;
    private final Parameters parameters;
    private final Map<Integer, List<Asset>> equipment;

    private FeederPlanning(
            Exposed exposed, Grid grid, Feeder layout, Parameters parameters, Map<Integer, List<Asset>> equipment) {
        this.exposed = exposed;
        this.grid = grid;
        this.layout = layout;
        this.parameters = parameters;
        this.equipment = equipment;
    }

    static FeederPlanning of(PlanningCase study, Catalogue catalogue, BitSet measures, RunContext context)
            throws InputException {
        MeasureApplier all = study.applier();
        Parameters parameters = study.parameters();
        Map<Integer, List<Asset>> equipment = new TreeMap<>();
        measures.stream()
                .filter(measure -> catalogue.get(measure).kind().isEquipment())
                .forEach(measure -> equipment.put(measure, all.apply(catalogue.get(measure))));
        equipment.values().forEach(assets -> assets.forEach(asset -> asset.setInService(false)));
        Exposed exposed = new Exposed(
                study.modelOf(all.grid(), parameters),
                Effect.of(
                        study,
                        catalogue,
                        measures,
                        (changed, assets, field) -> PartExposure.read(
                                asset -> assets.contains(asset) && !(asset instanceof Generator),
                                changed,
                                field,
                                parameters.get(DrawnFaults.POLE_AGE),
                                parameters,
                                new Problems()),
                        context),
                1,
                new PerEvent<>());
        return new FeederPlanning(
                exposed, all.grid(), Feeder.layout(all.grid(), parameters, new Problems()), parameters, equipment);
    }

    @Override
    public Planning stronger(double factor) {
        return new FeederPlanning(
                new Exposed(exposed.today, exposed.effects, exposed.robustness * factor, new PerEvent<>()),
                grid,
                layout,
                parameters,
                equipment);
    }

    @Override
    public Trials<Planning.Draw> trials(Storms storms, Optional<BitSet> reference, List<BitSet> portfolios) {
        Map<List<Asset>, StormFeeders> networks = new HashMap<>();
        Function<BitSet, Built> build = portfolio -> new Built(
                portfolio,
                networks.computeIfAbsent(
                        portfolio.stream()
                                .boxed()
                                .flatMap(measure -> equipment.getOrDefault(measure, List.of()).stream())
                                .toList(),
                        this::network),
                Effect.together(exposed.effects, portfolio));
        return new Work(
                exposed,
                storms,
                reference.map(build).orElse(null),
                portfolios.stream().map(build).toList());
    }

    private StormFeeders network(List<Asset> bought) {
        bought.forEach(asset -> asset.setInService(true));
        List<Device> devices = bought.stream()
                .filter(Device.class::isInstance)
                .map(Device.class::cast)
                .toList();
        StormFeeders network = StormFeeders.of(grid, layout.with(devices), parameters, new Problems());
        bought.forEach(asset -> asset.setInService(false));
        return network;
    }

    /** @param reference null if there is none */
    private record Work(Exposed exposed, Storms storms, Built reference, List<Built> portfolios)
            implements Trials<Planning.Draw> {
        @Override
        public Class<Draw> outcomeType() {
            return Draw.class;
        }

        @Override
        public TrialWorker<Planning.Draw> newWorker() {
            Map<StormFeeders, SupplySimulation> simulations = new IdentityHashMap<>();
            return (number, cancelled) -> {
                Struck struck = exposed.struck.get(storms.eventOf()[number - 1], exposed::strike);
                Function<Built, List<StormFault>> faultsOf = faults(struck, storms.random(number - 1));
                List<StormFault> known = reference == null ? null : faultsOf.apply(reference);
                Loss[] losses = new Loss[portfolios.size()];
                boolean[] simulated = new boolean[losses.length];

                for (int i = 0; i < losses.length; i++) {
                    if (cancelled.getAsBoolean()) {
                        throw new CancellationException();
                    }
                    Built built = portfolios.get(i);
                    List<StormFault> faults = faultsOf.apply(built);
                    StormRules rules = struck.rules.withCrews(
                            (int) Math.min(Integer.MAX_VALUE, (long) struck.rules.crews() + built.effect.moreCrews()));
                    simulated[i] = !faults.equals(known)
                            || built.network != reference.network
                            || built.effect.moreCrews() != reference.effect.moreCrews();
                    if (simulated[i]) {
                        List<Repair> repairs = new CrewDispatch(built.network, faults, rules.order()).repairs(rules);
                        losses[i] = FeederLosses.measure(
                                built.network,
                                simulations
                                        .computeIfAbsent(built.network, SupplySimulation::new)
                                        .run(repairs, rules),
                                rules);

                    } else {
                        losses[i] = new Loss(0, 0, 0, Double.NaN);
                    }
                }
                return new Draw(losses, simulated, new Ledger(false).page());
            };
        }

        /** Parts break independently, so each measure's are drawn once for all portfolios. */
        private static Function<Built, List<StormFault>> faults(Struck struck, TrialRandom random) {
            List<PartSampler.Broken> today = struck.faults.sampler().sample(random);
            Map<Integer, List<PartSampler.Broken>> rebuilt = new HashMap<>();
            return built -> {
                List<PartSampler.Broken> broken = new ArrayList<>(today);
                broken.removeIf(part -> built.effect
                        .replaced()
                        .get(Effect.part(
                                part.group().family(),
                                part.group().asset(),
                                part.group().component())));
                built.portfolio.stream()
                        .filter(struck.rebuilt::containsKey)
                        .forEach(measure -> broken.addAll(rebuilt.computeIfAbsent(
                                measure, key -> struck.rebuilt.get(key).sample(random))));
                broken.sort(PartSampler.Broken.OLDEST_FIRST);
                return struck.faults.faults(broken, random, built.effect.repairFactor());
            };
        }
    }
}
