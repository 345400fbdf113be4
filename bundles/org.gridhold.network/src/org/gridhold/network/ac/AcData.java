package org.gridhold.network.ac;

import java.util.List;
import java.util.Objects;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.model.Bus;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Assets;
import org.gridhold.network.Network;

/** Checks the data that the AC equations need beyond the DC ones, and says what stands in for any that is missing. */
public final class AcData {
    private static final double MIN_VOLTAGE_PU = 0.9;
    private static final double MAX_VOLTAGE_PU = 1.1;

    private AcData() {}

    /** For a power flow. */
    public static void checkImpedances(Grid grid, Problems problems) {
        problems.add(
                Problem.Severity.ASSUMED,
                grid.getBranches().stream()
                        .filter(branch -> Assets.isLive(branch) && branch.getResistancePu() == null)
                        .toList(),
                "no resistance is given, so there are no losses",
                "");
    }

    /** For an optimiser. */
    public static void checkLimits(Grid grid, Problems problems) {
        checkImpedances(grid, problems);
        List<Bus> buses = grid.getBuses().stream().filter(Bus::isInService).toList();
        problems.add(
                Problem.Severity.ASSUMED,
                buses.stream()
                        .filter(bus -> bus.getMinVoltagePu() == null || bus.getMaxVoltagePu() == null)
                        .toList(),
                "a voltage limit is not given, and is taken from the range " + MIN_VOLTAGE_PU + " to " + MAX_VOLTAGE_PU
                        + " p.u",
                "");
        problems.error(
                buses.stream()
                        .filter(bus -> Objects.requireNonNullElse(bus.getMinVoltagePu(), MIN_VOLTAGE_PU)
                                > Objects.requireNonNullElse(bus.getMaxVoltagePu(), MAX_VOLTAGE_PU))
                        .toList(),
                "the lowest voltage is above the highest",
                "Give both min_voltage_pu and max_voltage_pu.");
    }

    public static double resistancePu(Network network, int branch) {
        return or(network.branches().resistancePu()[branch], 0);
    }

    public static double minVoltagePu(Network network, int bus) {
        return or(network.buses().minVoltagePu()[bus], MIN_VOLTAGE_PU);
    }

    public static double maxVoltagePu(Network network, int bus) {
        return or(network.buses().maxVoltagePu()[bus], MAX_VOLTAGE_PU);
    }

    static double or(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
