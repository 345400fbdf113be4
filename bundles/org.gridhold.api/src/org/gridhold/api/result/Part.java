package org.gridhold.api.result;

/** One piece of a result. */
public sealed interface Part permits Indicator, Table, Chart, Overlay, Note {
    /** The name that scripts use: letters, digits, dots, dashes and underscores. */
    String id();

    /** The name that people see. */
    String title();
}
