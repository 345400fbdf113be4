package org.gridhold.api.trial;

import java.io.Serializable;

/**
 * Work that splits into independent, numbered trials. It is immutable and holds no EMF object, because it is shared
 * between threads and may be sent to other machines.
 *
 * @param <R> the outcome of one trial: a record of numbers, strings, enums, and arrays, lists and records of those, so that it can be
 *     stored as plain data
 */
public interface Trials<R extends Record> extends Serializable {
    /** The class of the outcomes. */
    Class<R> outcomeType();

    /** A worker with solvers and buffers of its own. One thread uses it, for many trials. */
    TrialWorker<R> newWorker();
}
