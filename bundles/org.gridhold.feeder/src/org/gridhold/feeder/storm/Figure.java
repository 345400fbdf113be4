package org.gridhold.feeder.storm;

import java.util.Locale;
import java.util.Objects;

/** The figures of one storm, for all feeders or for one. Results use the name in lower case as the id. */
public enum Figure {
    CUSTOMER_MINUTES("Customer-minutes lost", ""),
    SAIDI_H("Storm SAIDI", "h"),
    SAIFI("Storm SAIFI", ""),
    MAIFI("Storm MAIFI", ""),
    PEAK_CUSTOMERS_OUT("Most customers out at once", ""),
    RESTORED_50_H("Time to restore 50 %", "h"),
    RESTORED_90_H("Time to restore 90 %", "h"),
    RESTORED_99_H("Time to restore 99 %", "h"),
    RESTORED_100_H("Time to restore all", "h"),
    CRITICAL_LOAD_HOURS("Hours out at critical loads", "h"),
    WEIGHTED_CUSTOMER_MINUTES("Customer-minutes, weighted by priority", ""),
    ENS_KWH("Energy not supplied", "kWh"),
    INTERRUPTION_COST("Interruption cost", null),
    FAULTS("Faults", ""),
    CREW_HOURS("Crew hours", "h"),
    REPAIRS_DONE_H("Last repair ends at hour", "h"),
    REPAIR_COST("Repair cost", null),
    LONGEST_INTERRUPTION_H("Longest interruption", "h");

    private final String title;
    private final String unit;

    /** @param unit null for money */
    Figure(String title, String unit) {
        this.title = title;
        this.unit = unit;
    }

    /** The name that scripts use. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name that people see. */
    public String title() {
        return title;
    }

    /** Its unit, where costs are in the given currency. */
    public String unit(String currency) {
        return Objects.requireNonNullElse(unit, currency);
    }
}
