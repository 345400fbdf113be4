package org.gridhold.analysis.hardening.evaluation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.analysis.hardening.measure.Measure;
import org.gridhold.analysis.hardening.measure.MeasureApplier;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.events.Event;
import org.gridhold.events.EventSet;
import org.gridhold.events.RiskModel;
import org.gridhold.events.Scope;
import org.gridhold.events.loss.FeederLosses;
import org.gridhold.events.loss.NetworkLosses;
import org.gridhold.feeder.Feeder;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.model.Grid;
import org.gridhold.storm.StormParameters;
import org.gridhold.storm.damage.RepairRules;

/**
 * Today's grid under the study's events.
 *
 * @param layout present if the study is of feeders
 * @param parameters as the simulation of that kind of grid declares them
 */
public record PlanningCase(
        Grid grid, Optional<Feeder> layout, Parameters parameters, EventSet events, RiskModel model) {
    public static final Parameter<Scope> NETWORK = Scope.parameter(Scope.TRANSMISSION, Scope.FEEDERS);

    /** The exception holds all that is lacking. */
    public static PlanningCase of(AnalysisInput input) throws InputException {
        Grid grid = input.grid();
        Problems problems = input.problems();
        EventSet events = EventSet.of(input.parameters(), problems);
        Scope scope = Scope.of(input, NETWORK);
        if (scope == Scope.AREAS) {
            throw new InputException(
                    Place.NOWHERE,
                    "the grid has only service areas, so there is nothing to harden",
                    "Give a network, or run the analysis annual-risk.");
        }
        Parameters own =
                scope == Scope.FEEDERS ? Scope.forFeeders(grid, input.parameters(), problems) : input.parameters();
        Optional<Feeder> layout =
                scope == Scope.FEEDERS ? Optional.of(Feeder.layout(grid, own, problems)) : Optional.empty();
        RiskModel model = read(grid, layout, own, events, problems);
        if (layout.isEmpty()) {
            StormParameters.reportUnused(NetworkLosses.cases(model.byKind()), own, problems);
        }
        return new PlanningCase(grid, layout, own, events, model);
    }

    public boolean hasTracks() {
        return events.events().stream().anyMatch(Event::catalogued);
    }

    /** The exception names the rebuilt assets that lack data. */
    public Planning with(Catalogue catalogue, BitSet measures, RunContext context) throws InputException {
        return layout.isPresent()
                ? FeederPlanning.of(this, catalogue, measures, context)
                : NetworkPlanning.of(this, catalogue, measures, context);
    }

    /** The same case on the grid with some measures carried out. That grid has their crews and repair times as its study defaults. */
    public PlanningCase built(List<Measure> measures) throws InputException {
        MeasureApplier applier = applier();
        measures.forEach(applier::apply);
        Grid hardened = applier.finish();
        Parameter<Integer> declared = layout.isPresent() ? StormRules.CREWS : RepairRules.CREWS;
        Optional<Integer> crews = parameters
                .find(declared)
                .map(today ->
                        today + measures.stream().mapToInt(Measure::moreCrews).sum());
        double timeFactor = measures.stream()
                .mapToDouble(Measure::repairFactor)
                .reduce(parameters.get(RepairRules.TIME_FACTOR), (a, b) -> a * b);
        crews.ifPresent(count -> hardened.getStudyDefaults().put(declared.key(), count.toString()));
        if (timeFactor != 1) {
            hardened.getStudyDefaults().put(RepairRules.TIME_FACTOR.key(), Numbers.exact(timeFactor));
        }
        Parameters own = parameters.with(declared, crews, Place.NOWHERE).with(RepairRules.TIME_FACTOR, timeFactor);
        Optional<Feeder> changed = layoutOf(hardened, own);
        return new PlanningCase(hardened, changed, own, events, read(hardened, changed, own, events, new Problems()));
    }

    MeasureApplier applier() throws InputException {
        return new MeasureApplier(grid, layout.isPresent(), parameters);
    }

    /** Of a changed copy of the grid. */
    RiskModel modelOf(Grid changed, Parameters own) throws InputException {
        return read(changed, layoutOf(changed, own), own, events, new Problems());
    }

    private Optional<Feeder> layoutOf(Grid changed, Parameters own) throws InputException {
        return layout.isPresent() ? Optional.of(Feeder.layout(changed, own, new Problems())) : Optional.empty();
    }

    private static RiskModel read(
            Grid grid, Optional<Feeder> layout, Parameters parameters, EventSet events, Problems problems)
            throws InputException {
        return RiskModel.of(
                events,
                field -> layout.isPresent()
                        ? FeederLosses.of(grid, layout.get(), field, parameters, problems)
                        : NetworkLosses.of(grid, field, parameters, problems, new Problems()),
                problems);
    }
}
