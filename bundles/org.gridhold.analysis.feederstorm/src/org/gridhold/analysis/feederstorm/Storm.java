package org.gridhold.analysis.feederstorm;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.gridhold.feeder.storm.CrewDispatch;
import org.gridhold.feeder.storm.Figure;
import org.gridhold.feeder.storm.OutageTally;
import org.gridhold.feeder.storm.Restoration;
import org.gridhold.feeder.storm.StormFault;
import org.gridhold.feeder.storm.StormRules;
import org.gridhold.feeder.storm.SupplySimulation;
import org.gridhold.scenarios.TrialRandom;

/** The faults of one trial, which can be repaired with any number of crews. */
final class Storm {
    /** What {@link #crewsNeeded} gives if no number of crews meets the target. */
    static final int UNREACHABLE = -1;

    final StormStudy study;
    final List<StormFault> faults;
    private final CrewDispatch dispatch;
    private final SupplySimulation simulation;

    Storm(StormStudy study, int trial, SupplySimulation simulation) {
        this.study = study;
        this.simulation = simulation;
        faults = study.source().faults(new TrialRandom(study.seed(), trial));
        dispatch = new CrewDispatch(study.network(), faults, study.rules().order());
    }

    /** With the study's own crews. */
    Restoration restore() {
        return simulation.run(dispatch.repairs(study.rules()), study.rules());
    }

    /** The time from the end of the storm until 90 % are restored by so many crews. */
    double restored90H(int crews) {
        StormRules rules = study.rules().withCrews(crews);
        return OutageTally.of(study.network(), rules, simulation.run(dispatch.repairs(rules), rules))
                .getFirst()
                .get(Figure.RESTORED_90_H);
    }

    /** A number of crews that meets the target while one fewer does not, by doubling and then halving. */
    int crewsNeeded(BooleanSupplier cancelled) {
        IntPredicate enough = crews -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            return restored90H(crews) <= study.targetH() + 1e-9;
        };
        int tooFew = 0;
        int crews = Math.min(1, faults.size());
        while (!enough.test(crews)) {
            if (crews == faults.size()) {
                return UNREACHABLE;
            }
            tooFew = crews;
            crews = Math.min(2 * crews, faults.size());
        }
        while (crews - tooFew > 1) {
            int middle = (tooFew + crews) >>> 1;
            if (enough.test(middle)) {
                crews = middle;
            } else {
                tooFew = middle;
            }
        }
        return crews;
    }
}
