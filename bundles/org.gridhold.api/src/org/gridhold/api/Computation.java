package org.gridhold.api;

/** The checked work of one variant of a study. */
@FunctionalInterface
public interface Computation {
    /** Computes, and adds the result's parts to the context. An exception fails this variant and no other. */
    void run(RunContext context);
}
