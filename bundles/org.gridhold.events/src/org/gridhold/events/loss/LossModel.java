package org.gridhold.events.loss;

import java.io.Serializable;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.scenarios.TrialRandom;

/** A grid, ready for any hazard of the kind that it was read for. It is immutable and holds no EMF object. */
public sealed interface LossModel extends Serializable permits NetworkLosses, FeederLosses, AreaLosses {
    /** Runs the trials of one event. */
    interface Simulation {
        /** The loss of the storm that these random numbers give, which is also entered in the ledger. */
        Loss run(TrialRandom random, Ledger ledger, BooleanSupplier cancelled);
    }

    /** Reports the assets for which another hazard has no value. */
    void check(HazardField field, Problems problems);

    /** A rough size of an event's loss that needs no trial. It is 0 only if the event can do no harm. */
    double severityMwh(HazardField field);

    /** Gives the simulation of one event after another. They share their solvers, so one thread uses them. */
    Function<HazardField, Simulation> newWorker();
}
