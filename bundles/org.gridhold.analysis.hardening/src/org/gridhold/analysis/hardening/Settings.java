package org.gridhold.analysis.hardening;

import java.util.List;
import java.util.stream.Stream;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.table.InputColumn;
import org.gridhold.api.table.InputTable;
import org.gridhold.storm.StormModel;
import org.gridhold.storm.exposure.Vulnerability;

/** The parameters of the planner, and the columns of its tables. */
final class Settings {
    /** What the plan minimises. */
    enum Objective {
        MEAN,
        CVAR
    }

    /** How the plan is sought. */
    enum Method {
        AUTO,
        HEURISTIC
    }

    static final InputColumn<String> NAME = InputColumn.text("name", "id").optional();
    static final InputColumn<Double> PER_YEAR =
            InputColumn.real("per_year", "", Bounds.POSITIVE.atMost(100), "frequency");
    static final InputColumn<Integer> WHICH =
            InputColumn.whole("hazard", Bounds.between(1, 3)).optional();
    static final InputColumn<Double> FACTOR =
            InputColumn.real("factor", "", Bounds.POSITIVE).optional();
    static final InputColumn<String> KIND = InputColumn.text("kind", "measure");
    static final InputColumn<String> TARGET =
            InputColumn.text("target", "asset").optional();
    static final InputColumn<Double> AMOUNT =
            InputColumn.real("amount", "", Bounds.POSITIVE).optional();
    static final InputColumn<Double> COST =
            InputColumn.real("cost", "", Bounds.NON_NEGATIVE).optional();
    static final InputColumn<Double> COST_PER_KM =
            InputColumn.real("cost_per_km", "", Bounds.NON_NEGATIVE).optional();

    static final Parameter<Double> BUDGET = Parameter.real("budget", "Budget", "", Bounds.NON_NEGATIVE)
            .withDefault(1e8)
            .withHelp("In the grid's currency, as are all costs.");
    static final Parameter<InputTable> MEASURES = Parameter.table(
                    "measures", "Catalogue of measures", KIND, TARGET, AMOUNT, COST, COST_PER_KM, NAME)
            .optional("built-in")
            .withHelp("A row with no target stands for a candidate at every place where it applies.");
    static final Parameter<InputTable> EVENTS = Parameter.table("events", "Events", NAME, PER_YEAR, WHICH, FACTOR)
            .optional("assumed")
            .withHelp(
                    "Each is the first, second or third hazard, with its intensity times a factor, and how often that comes. By default each hazard comes once in five years.");
    static final List<Parameter<HazardField>> HAZARDS = List.of(
            Vulnerability.HAZARD,
            Parameter.hazard("second_hazard", "Second hazard", "flood")
                    .optional("none")
                    .withHelp("For events of another kind."),
            Parameter.hazard("third_hazard", "Third hazard", "earthquake")
                    .optional("none")
                    .withHelp("For events of a third kind."));
    static final Parameter<Objective> OBJECTIVE = Parameter.choice("objective", "Objective", Objective.MEAN)
            .withHelp("The mean of a year's energy not supplied, or its mean in the worst years.");
    static final Parameter<Double> RISK_LEVEL = Parameter.real(
                    "risk_level", "Risk level", "", Bounds.between(0.5, 0.999))
            .withDefault(0.95)
            .withHelp("The worst years are those beyond this share.");
    static final Parameter<Integer> YEARS = Parameter.whole(
                    "horizon_yr", "Life of the measures", Bounds.between(1, 200))
            .withDefault(30)
            .withHelp("In years.");
    static final Parameter<Double> DISCOUNT = Parameter.real("discount_rate", "Discount rate", "", Bounds.SHARE)
            .withDefault(0.05)
            .withHelp("Real, per year.");
    static final Parameter<Double> LOST_LOAD = Parameter.real(
                    "value_of_lost_load", "Value of lost load", "per MWh", Bounds.NON_NEGATIVE)
            .withDefault(5000.0)
            .withHelp("Prices the benefit.");
    static final Parameter<Integer> TRIALS = Parameter.whole("trials", "Trials", Bounds.between(2, 100_000))
            .withDefault(300)
            .withHelp("Of each event, in the search. As many fresh ones measure the benefit.");
    static final Parameter<Long> SEED = Parameter.seed();
    static final Parameter<Integer> CANDIDATES = Parameter.whole(
                    "max_candidates", "Most candidates", Bounds.between(1, 5000))
            .withDefault(100)
            .withHelp("Of those made by rule, the ones nearest to the losses are kept.");
    static final Parameter<Method> METHOD = Parameter.choice("search", "Search", Method.AUTO)
            .withHelp("'auto' tries every portfolio where there are no more than may be tried.");
    static final Parameter<Integer> EFFORT = Parameter.whole(
                    "max_portfolios", "Portfolios to try", Bounds.between(1, 100_000))
            .withDefault(500)
            .withHelp("The search stops improving its plan after so many.");

    static final List<Parameter<?>> ALL = Stream.of(
                    List.of(BUDGET, MEASURES, EVENTS),
                    HAZARDS,
                    List.of(
                            OBJECTIVE,
                            RISK_LEVEL,
                            YEARS,
                            DISCOUNT,
                            LOST_LOAD,
                            TRIALS,
                            SEED,
                            CANDIDATES,
                            METHOD,
                            EFFORT),
                    Vulnerability.OF_ASSETS,
                    StormModel.PARAMETERS)
            .<Parameter<?>>flatMap(List::stream)
            .toList();

    private Settings() {}
}
