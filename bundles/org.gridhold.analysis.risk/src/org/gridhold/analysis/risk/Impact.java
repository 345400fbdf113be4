package org.gridhold.analysis.risk;

import java.io.Serializable;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.gridhold.network.FlowModel;
import org.gridhold.network.GridState;
import org.gridhold.network.Shedding;
import org.gridhold.network.SheddingSolver;
import org.gridhold.network.cascade.Cascade;
import org.gridhold.network.cascade.CascadeModel;
import org.gridhold.network.cascade.Dispatch;
import org.gridhold.network.cascade.Dispatcher;

/** How the loss in a scenario is found. */
sealed interface Impact extends Serializable {
    /** Judges the scenarios of one outlook after another. One thread uses it. */
    interface Judge {
        /** What is shed in each state that can follow this one. It does not depend on earlier calls. */
        Function<GridState, Shedding> after(GridState now, BooleanSupplier cancelled);
    }

    Judge newJudge();

    /** Stored with each result, because indices by different models do not compare. */
    String label();

    /** The operator redispatches to shed least. */
    record Redispatch(FlowModel model, SheddingSolver.Factory solvers) implements Impact {
        @Override
        public Judge newJudge() {
            SheddingSolver solver = solvers.newSolver();
            return (now, cancelled) -> {
                solver.reset();
                return state -> solver.solve(state, cancelled);
            };
        }

        @Override
        public String label() {
            return model + " least shedding";
        }
    }

    /** Overloads trip before anyone can act. */
    record Cascading(CascadeModel rules) implements Impact {
        @Override
        public Judge newJudge() {
            Dispatcher dispatcher = new Dispatcher(rules);
            Cascade cascade = new Cascade(rules);
            return (now, cancelled) -> {
                Dispatch dispatch = dispatcher.dispatch(now, cancelled);
                return state -> cascade.run(dispatch, state).shedding();
            };
        }

        @Override
        public String label() {
            return rules.model() + " thermal cascade";
        }
    }
}
