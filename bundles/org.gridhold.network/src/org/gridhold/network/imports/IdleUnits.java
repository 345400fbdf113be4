package org.gridhold.network.imports;

import java.util.List;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.model.Generator;

/** Files often hold crossed limits for a unit that is off, since no program reads them. */
public final class IdleUnits {
    private IdleUnits() {}

    /** Lowers each lower limit of a unit that is out of service to its upper limit, if it is above it, and says so. */
    public static void mendLimits(Generator unit, Problems problems) {
        if (unit.isInService()) {
            return;
        }
        if (unit.getMaxMw() != null && unit.getMinMw() > unit.getMaxMw()) {
            unit.setMinMw(unit.getMaxMw());
            report(unit, "output", problems);
        }
        if (unit.getMaxMvar() != null && unit.getMinMvar() != null && unit.getMinMvar() > unit.getMaxMvar()) {
            unit.setMinMvar(unit.getMaxMvar());
            report(unit, "reactive output", problems);
        }
    }

    private static void report(Generator unit, String quantity, Problems problems) {
        problems.add(
                Problem.Severity.ASSUMED,
                List.of(unit),
                "the unit is off and its least " + quantity + " is above its most, so the least is lowered to the most",
                "");
    }
}
