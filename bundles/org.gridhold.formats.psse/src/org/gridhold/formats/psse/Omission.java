package org.gridhold.formats.psse;

/** Thrown by the mapping of a record that cannot go into the grid. Its message is the reason. */
final class Omission extends Exception {
    /** Whether the user should be warned, because the grid now lacks something that may carry power. */
    final boolean matters;

    Omission(String reason, boolean matters) {
        super(reason, null, false, false);
        this.matters = matters;
    }
}
