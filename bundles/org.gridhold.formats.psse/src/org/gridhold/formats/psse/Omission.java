package org.gridhold.formats.psse;

/** Thrown by the mapping of a record that cannot go into the grid. Its message is the reason. */
final class Omission extends Exception {
    /** Whether the user should be warned, because the grid now lacks something that may carry power. */
    final boolean matters;

    /** What to call the record, if not by its id; otherwise empty. */
    final String subject;

    Omission(String reason, boolean matters) {
        this(reason, matters, "");
    }

    private Omission(String reason, boolean matters, String subject) {
        super(reason, null, false, false);
        this.matters = matters;
        this.subject = subject;
    }

    /** A record refers to a bus, a node or a substation that the file does not define. */
    static Omission unknown(String kind, int number) {
        return new Omission("the file does not define that " + kind, true, kind + " " + number);
    }
}
