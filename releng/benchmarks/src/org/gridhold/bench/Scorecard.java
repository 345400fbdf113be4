package org.gridhold.bench;

import java.io.PrintStream;
import org.gridhold.api.Numbers;

/** Sets measured figures beside their targets, as the rows of a Markdown table. */
final class Scorecard {
    private final PrintStream out;
    private int missed;

    Scorecard(PrintStream out) {
        this.out = out;
    }

    void atLeast(String what, double value, String unit, double target, String detail) {
        row(what, value, unit, "at least " + Numbers.brief(target), value >= target, detail);
    }

    void atMost(String what, double value, String unit, double target, String detail) {
        row(what, value, unit, "at most " + Numbers.brief(target), value <= target, detail);
    }

    /** A figure with no target. */
    void figure(String what, double value, String unit, String detail) {
        row(what, value, unit, "", true, detail);
    }

    int missed() {
        return missed;
    }

    private void row(String what, double value, String unit, String target, boolean met, String detail) {
        missed += met ? 0 : 1;
        out.println("| " + what + " | " + (Numbers.rough(value) + " " + unit).strip() + " | " + target
                + (met ? "" : ": MISSED") + " | " + detail + " |");
    }
}
