package org.gridhold.analysis.wildfire;

import java.io.Serializable;
import java.util.List;
import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Bounds;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;

/** The prices, limits and aim under which the feeder is run. */
record Terms(
        Aim aim,
        double retailPerMwh,
        double exchangeLimit,
        double finalSoc,
        double shortfallPerMwh,
        double interruptibleShare,
        double interruptionPerMwh)
        implements Serializable {
    enum Aim {
        SOCIAL_COST,
        SHEDDING
    }

    static final Parameter<Double> VOLL = Parameter.real(
                    "voll", "Value of lost load", "money/MWh", Bounds.POSITIVE.atMost(1e6))
            .withDefault(1000.0)
            .withHelp("For loads with no value of their own.");
    private static final Parameter<Aim> AIM = Parameter.choice("minimise", "Minimise", Aim.SOCIAL_COST)
            .withHelp("All costs less the retail revenue; or shedding alone, with the plan priced afterwards.");
    private static final Parameter<Double> RETAIL = Parameter.real(
                    "retail_price", "Retail price", "money/MWh", Bounds.between(0, 1e6))
            .withDefault(300.0)
            .withHelp("Earned on what is served, and so lost with what is shed.");
    private static final Parameter<Double> EXCHANGE = Parameter.real(
                    "exchange_limit_mw", "Exchange limit", "MW", Bounds.between(0, 1e5))
            .withDefault(20.0)
            .withHelp("At the substation, either way; and as many Mvar.");
    private static final Parameter<Double> FINAL_SOC = Parameter.real(
                    "final_soc", "Charge at the end", "", Bounds.SHARE)
            .withDefault(0.3)
            .withHelp("Each store should end with this. A shortfall costs twice what shedding does.");
    private static final Parameter<Double> SHARE = Parameter.real(
                    "interruptible.share", "Interruptible share", "", Bounds.SHARE)
            .withDefault(0.0)
            .withHelp("Of every load, which may be interrupted by contract.");
    private static final Parameter<Double> PRICE = Parameter.real(
                    "interruptible.price", "Price of interruption", "money/MWh", Bounds.between(0, 1e6))
            .withDefault(200.0)
            .withHelp("Paid to the customer. It must be below the value of lost load.");
    static final List<Parameter<?>> PARAMETERS = List.of(AIM, VOLL, RETAIL, EXCHANGE, FINAL_SOC, SHARE, PRICE);

    static Terms of(Parameters parameters, Problems problems) {
        if (parameters.get(SHARE) > 0 && parameters.get(PRICE) >= parameters.get(VOLL)) {
            problems.error(
                    parameters.placeOf(PRICE),
                    "an interruption costs as much as lost load, or more",
                    "Lower interruptible.price below voll.");
        }
        return new Terms(
                parameters.get(AIM),
                parameters.get(RETAIL),
                parameters.get(EXCHANGE),
                parameters.get(FINAL_SOC),
                2 * (parameters.get(VOLL) + parameters.get(RETAIL)),
                parameters.get(SHARE),
                parameters.get(PRICE));
    }

    /** What fuel, starts and trade count for in the search. */
    double moneyWeight() {
        return aim == Aim.SHEDDING ? 0 : 1;
    }
}
