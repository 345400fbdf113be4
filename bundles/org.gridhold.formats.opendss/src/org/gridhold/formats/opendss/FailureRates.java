package org.gridhold.formats.opendss;

import java.util.List;
import org.gridhold.api.Numbers;
import org.gridhold.formats.opendss.script.LineObject;
import org.gridhold.formats.opendss.script.ObjectClass;
import org.gridhold.formats.opendss.script.ScriptObject;

/** Gives the branches the failure rates and repair times of the script. The defaults of OpenDSS are not data, and are used only on request. */
final class FailureRates {
    /** The defaults of one class: faults a year, the percentage of them that is permanent, and hours to repair. */
    private record Defaults(double faults, double permanentPercent, double repairH) {
        static Defaults of(ScriptObject element) {
            return switch (element.type()) {
                case LINE -> new Defaults(0.1, 20, 3);
                case REACTOR, CAPACITOR -> new Defaults(0.0005, 100, 3);
                default -> new Defaults(0.007, 0, 0);
            };
        }
    }

    private final Mapping mapping;
    private final Feeders feeders;
    private final Options.Rates rule;

    FailureRates(Mapping mapping, Feeders feeders) {
        this.mapping = mapping;
        this.feeders = feeders;
        rule = mapping.options().get(Options.RATES);
    }

    void map(Topology topology) {
        if (rule != Options.Rates.NONE) {
            topology.sections().forEach(this::rate);
        }
        long unrated = mapping.grid().getBranches().stream()
                .filter(branch -> branch.getFailuresPerYr() == null)
                .count();
        if (rule == Options.Rates.OPENDSS) {
            mapping.assume(
                    "where the script gives no failure rate, a line has the 0.02 permanent faults a year of OpenDSS for each unit of its own length, be that a mile or a foot; branches above the energy meters never fail",
                    "");
        } else if (unrated > 0) {
            mapping.assume(
                    "the script gives no failure rate for " + unrated
                            + " of the branches, so an analysis uses that of their class or its own default",
                    "Add a table of classes or branches, or set import.failure_rates=opendss.");
        }
        mapping.circuit().all(ObjectClass.LINE_CODE).stream()
                .filter(code -> code.has("faultrate"))
                .forEach(
                        code -> mapping.remarks()
                                .ignore(
                                        code,
                                        "the failure rates of line codes are not used, because OpenDSS does not pass them on to lines"));
    }

    private void rate(Section section) {
        boolean defaults = rule == Options.Rates.OPENDSS;
        double perYr = 0;
        double hoursPerYr = 0;
        for (ScriptObject element : section.elements()) {
            Defaults usual = Defaults.of(element);
            // OpenDSS counts no fault of a transformer as permanent, which would wipe out a rate that the script
            // states.
            double percent = element.number(
                    "pctperm", defaults || usual.permanentPercent() > 0 ? usual.permanentPercent() : 100);
            double own = element.number("faultrate", usual.faults())
                    * percent
                    / 100
                    * (element instanceof LineObject line ? line.length() : 1);
            perYr += own;
            hoursPerYr += own * element.number("repair", usual.repairH());
            if (!defaults && own > 0 && element.has("faultrate") && !element.has("pctperm")) {
                mapping.remarks()
                        .assume(
                                element,
                                "where the script gives FaultRate and no PctPerm, " + Numbers.exact(percent)
                                        + " % of the faults are permanent",
                                "");
            }
        }
        if (defaults || all(section, "faultrate")) {
            section.branch().setFailuresPerYr(defaults && feeders.isUnmetered(section) ? 0 : perYr);
        }
        double repairH = perYr > 0 ? hoursPerYr / perYr : section.lead().number("repair", 3);
        if ((defaults || all(section, "repair")) && repairH > 0) {
            section.branch().setRepairH(repairH);
        }
    }

    private boolean all(Section section, String property) {
        List<ScriptObject> stating = section.elements().stream()
                .filter(element -> element.has(property))
                .toList();
        if (stating.size() < section.elements().size()) {
            stating.forEach(element -> mapping.remarks()
                    .ignore(element, "a failure rate or repair time is not used where a parallel element has none"));
        }
        return stating.size() == section.elements().size();
    }
}
