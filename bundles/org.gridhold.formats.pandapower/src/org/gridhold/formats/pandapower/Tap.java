package org.gridhold.formats.pandapower;

import java.util.Set;
import org.gridhold.api.InputException;
import org.gridhold.equipment.Circuit;
import org.gridhold.equipment.Frame;

/**
 * What a tap changer at its present step does to the rated voltage of a winding.
 *
 * @param side hv, mv or lv; empty if there is no tap changer
 */
record Tap(String side, double factor, double angleDeg) {
    /** The side of a tap changer whose type is not known. */
    static final String UNKNOWN = "unknown";

    static final Tap NONE = new Tap("", 1, 0);

    /** The tap changer whose columns start with a prefix, from its steps. */
    static Tap of(Frame.Row row, String prefix, boolean typed) throws InputException {
        String type = typed
                ? row.text(prefix + "_changer_type")
                : row.flag(prefix + "_phase_shifter", false) ? "Ideal" : "Ratio";
        String side = row.text(prefix + "_side");
        double steps = row.number(prefix + "_pos", Double.NaN) - row.number(prefix + "_neutral", Double.NaN);
        double change = steps * row.number(prefix + "_step_percent", 0) / 100;
        double stepDeg = row.number(prefix + "_step_degree", 0);
        if (type.isEmpty()
                || Double.isNaN(steps)
                || steps == 0 && !Set.of("Ideal", "Ratio", "Symmetrical").contains(type)) {
            return NONE;
        }
        double inPhase = 1 + change * Math.cos(Math.toRadians(stepDeg));
        double quadrature = change * Math.sin(Math.toRadians(stepDeg));
        return switch (type) {
            case "Ideal" ->
                new Tap(side, 1, stepDeg != 0 ? steps * stepDeg : 2 * Math.toDegrees(Math.asin(change / 2)));
            case "Ratio", "Symmetrical" ->
                new Tap(side, Math.hypot(inPhase, quadrature), Math.toDegrees(Math.atan2(quadrature, inPhase)));
            // pandapower's power flow passes over any other type.
            default -> new Tap(UNKNOWN, 1, 0);
        };
    }

    /** A circuit with this tap at its first or its second end. The impedance is referred to the second. */
    Circuit applyTo(Circuit circuit, boolean atFirstEnd) {
        return atFirstEnd
                ? circuit.turned(factor, angleDeg)
                : circuit.turned(1 / factor, -angleDeg).scaled(factor * factor);
    }

    /** The tap that gives the same ratio from the other end of the winding. */
    Tap inverse() {
        return new Tap(side, 1 / factor, -angleDeg);
    }
}
