package org.gridhold.analysis.hardening.evaluation;

import java.util.function.IntFunction;
import org.gridhold.api.RunContext;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.gridhold.events.RiskModel;
import org.gridhold.events.loss.Ledger;
import org.gridhold.events.loss.LossModel;

/** The trials of a grid as it stands, with their losses by place and by asset. */
public record Survey(RiskModel model, Storms storms) implements Trials<Ledger.Page> {
    /** The losses of a mean year. */
    public Ledger run(String activity, RunContext context) {
        Ledger ledger = new Ledger(true);
        storms.run(activity, this, context, (page, draw) -> ledger.add(page, storms.weight(draw)));
        return ledger;
    }

    @Override
    public Class<Ledger.Page> outcomeType() {
        return Ledger.Page.class;
    }

    @Override
    public TrialWorker<Ledger.Page> newWorker() {
        IntFunction<LossModel.Simulation> simulations = model.newWorker();
        return (number, cancelled) -> {
            Ledger ledger = new Ledger(true);
            simulations.apply(storms.eventOf()[number - 1]).run(storms.random(number - 1), ledger, cancelled);
            return ledger.page();
        };
    }
}
