package org.gridhold.analysis.hardening;

import java.util.List;
import org.gridhold.api.Analysis;
import org.gridhold.api.AnalysisInput;
import org.gridhold.api.Computation;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.parameter.Parameter;

/** Chooses, within a budget, the measures that leave least energy unsupplied. */
public final class HardeningAnalysis implements Analysis {
    @Override
    public List<Parameter<?>> parameters() {
        return Settings.ALL;
    }

    @Override
    public Computation prepare(AnalysisInput input) throws InputException {
        List<Event> events = Event.of(input.parameters(), input.problems());
        List<Measure> catalogue = Catalogue.of(input);
        World today = World.of(input.grid(), events, List.of(), input.parameters(), input.problems(), () -> {});
        if (!input.parameters().isSet(Settings.LOST_LOAD)) {
            input.problems()
                    .assumed(
                            Place.NOWHERE,
                            "a value of lost load of "
                                    + Numbers.exact(input.parameters().get(Settings.LOST_LOAD)) + " per MWh");
        }
        return context -> {
            try {
                new Planner(input.grid(), input.parameters(), events, today, context).run(catalogue);
            } catch (InputException e) {
                // Only the shortlist shows which rebuilt assets need data.
                context.problems().addAll(e.problems());
            }
        };
    }
}
