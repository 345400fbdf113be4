package org.gridhold.analysis.hardening;

import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import org.gridhold.analysis.hardening.evaluation.Criticality;
import org.gridhold.analysis.hardening.evaluation.Evaluator;
import org.gridhold.analysis.hardening.evaluation.EventTrapezoid;
import org.gridhold.analysis.hardening.evaluation.Losses;
import org.gridhold.analysis.hardening.evaluation.Objective;
import org.gridhold.analysis.hardening.evaluation.PlanningCase;
import org.gridhold.analysis.hardening.measure.Catalogue;
import org.gridhold.analysis.hardening.measure.Measure;
import org.gridhold.api.parameter.CommonParameters;
import org.gridhold.events.loss.Loss;
import org.gridhold.model.Grid;
import org.gridhold.scenarios.Sample;

/**
 * A plan with its worth. All losses are measured on trials that no search has seen.
 *
 * @param whyEmpty present if the plan buys nothing
 * @param bestValueMeasures those of the portfolio with the highest net present value
 * @param strategies doing nothing, the plan, the rules of thumb, and last the best value
 * @param frontier the best portfolios that the search met, by rising cost
 * @param cases the study's own assumptions first, and then others
 * @param trapezoids on a transmission grid, of the event that costs most in a year, before and after
 * @param feeders on feeders, the yearly losses of each, before and after
 * @param bestValueGrid present if it is not the plan's
 */
public record PlanResult(
        PlanningCase today,
        Catalogue catalogue,
        Objective objective,
        Optional<Reason> whyEmpty,
        List<Chosen> measures,
        List<Chosen> bestValueMeasures,
        List<Strategy> strategies,
        List<Strategy> frontier,
        List<Case> cases,
        Criticality criticality,
        List<EventTrapezoid> trapezoids,
        List<SequencedMap<String, Loss>> feeders,
        Grid hardened,
        Optional<Grid> bestValueGrid,
        Search search) {
    /** Why a plan is empty. */
    public enum Reason {
        NO_BUDGET,
        NO_LOSS,
        NOTHING_AFFORDABLE,
        NOTHING_HELPS,
        NOTHING_PAYS
    }

    /** A measure of a portfolio, with what would be lost if it alone were left out, and the present value of that. */
    public record Chosen(Measure measure, Losses missed, Sample benefit) {
        /** Its marginal benefit over its cost. */
        public double ratio() {
            return benefit.mean() / measure.cost();
        }

        /** Whether the trials show with 95 % confidence on which side of 1 the ratio lies. If it acted in none, they show nothing. */
        public boolean isClear() {
            return Math.abs(ratio() - 1) >= 1.645 * ratioError() && (ratio() != 0 || ratioError() > 0);
        }

        public double ratioError() {
            return benefit.standardError() / measure.cost();
        }
    }

    /** A portfolio, with the losses that it leaves and the present value of those that it avoids. */
    public record Strategy(String key, String title, List<Measure> measures, Losses losses, Sample benefit) {
        public double cost() {
            return measures.stream().mapToDouble(Measure::cost).sum();
        }

        public double netPresentValue() {
            return benefit.mean() - cost();
        }
    }

    /** The plan and the best value with lost load worth so many times as much, and with assets that stand so many times the intensity. */
    public record Case(double valueFactor, double robustness, Strategy plan, Strategy bestValue) {}

    /** How much was weighed, and what the plan gave on the search's own trials. */
    public record Search(
            boolean exhaustive,
            int candidates,
            int portfolios,
            double objectiveMwh,
            double netPresentValue,
            Evaluator.Counts counts) {}

    public Grid grid() {
        return today.grid();
    }

    public String currency() {
        return CommonParameters.currency(grid());
    }

    public Strategy plan() {
        return strategies.get(1);
    }

    public Strategy bestValue() {
        return strategies.getLast();
    }

    public Losses before() {
        return strategies.getFirst().losses();
    }

    public Losses after() {
        return plan().losses();
    }
}
