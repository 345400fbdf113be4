package org.gridhold.network.imports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.model.BusRole;
import org.gridhold.network.GridState;
import org.gridhold.network.Islands;
import org.gridhold.network.Network;
import org.gridhold.network.ac.AcCheck;
import org.gridhold.network.ac.AcData;
import org.gridhold.network.ac.OperatingPoint;
import org.gridhold.network.topology.Slacks;

/**
 * Sums the power at each bus at the stored voltages. As in a power flow, the active power of a slack bus and the
 * reactive power of a regulated bus are free.
 */
final class BusBalances {
    /** The usual tolerance of the programs that write such files. A small grid gets a share of its demand instead. */
    private static final double SOLVER_TOLERANCE_MVA = 0.1;

    private static final double SOLVER_TOLERANCE_SHARE = 1e-3;
    /** Across less than this, rounded voltages say nothing of the flow, so the two buses are balanced as one. */
    private static final double JUMPER_PU = 1.5e-4;

    /** Many programs write impedances with five decimals. */
    private static final double IMPEDANCE_ERROR_PU = 1e-5;

    private static final double MAX_IMPEDANCE_ERROR_SHARE = 0.02;
    private static final double SET_POINT_TOLERANCE_PU = 5e-4;

    /** The sums of one bus, or of the buses that jumpers join. */
    private static final class Sum {
        double mw;
        double mvar;
        double minMvar;
        double maxMvar;
        double toleranceMva;
        boolean regulated;
        boolean slack;
    }

    private final Network network;
    private final GridState intact;
    private final OperatingPoint stored;
    private final Islands nodes;
    private final Islands islands;
    private final int[] slacks;
    private final Sum[] sums;
    private final double[] setPointPu;
    private final double voltageErrorPu;

    BusBalances(Network network) {
        this.network = network;
        intact = new GridState(network);
        islands = new Islands(network).find(intact);
        slacks = Slacks.choose(network, intact, islands);
        voltageErrorPu = lastDigit(network.buses().voltagePu(), 3, 5)
                + Math.toRadians(lastDigit(network.buses().angleDeg(), 2, 4));
        stored = OperatingPoint.of(network);
        Arrays.setAll(stored.voltagePu(), bus -> network.buses().voltagePu()[bus]);
        Arrays.setAll(stored.angleRad(), bus -> Math.toRadians(network.buses().angleDeg()[bus]));
        double demandMw = network.demandMw();
        nodes = new Islands(network)
                .find(intact.copy()
                        .without(IntStream.range(0, network.branches().count())
                                .filter(b -> !isJumper(b, demandMw))
                                .toArray()));
        sums = new Sum[nodes.count()];
        Arrays.setAll(sums, node -> new Sum());
        setPointPu = new double[network.buses().count()];
        Arrays.fill(setPointPu, Double.NaN);

        addBranches();
        addUnits();
        addLinks();
        Network.Loads loads = network.loads();
        for (int load = 0; load < loads.count(); load++) {
            inject(loads.bus()[load], -loads.demandMw()[load], -loads.demandMvar()[load]);
        }
        Network.Buses buses = network.buses();
        for (int bus = 0; bus < buses.count(); bus++) {
            double squared = buses.voltagePu()[bus] * buses.voltagePu()[bus];
            inject(bus, -squared * buses.shuntMw()[bus], squared * buses.shuntMvar()[bus]);
        }
    }

    StoredState state() {
        double solverMva = Math.min(SOLVER_TOLERANCE_MVA, SOLVER_TOLERANCE_SHARE * network.demandMw());
        List<StoredState.Mismatch> mismatches = new ArrayList<>();
        List<StoredState.Deviation> deviations = new ArrayList<>();
        int checked = 0;
        int unchecked = 0;
        int atLimit = 0;
        double largestMva = 0;
        for (int node = 0; node < sums.length; node++) {
            Sum sum = sums[node];
            if (!isSupplied(nodes.bus(node, 0))) {
                continue;
            }
            if (Double.isNaN(sum.mw)) {
                unchecked += nodes.size(node);
                continue;
            }
            checked += nodes.size(node);
            double toleranceMva = solverMva + sum.toleranceMva;
            StoredState.Mismatch mismatch =
                    new StoredState.Mismatch(nodes.bus(node, 0), sum.slack ? 0 : sum.mw, sum.regulated ? 0 : sum.mvar);
            largestMva = Math.max(largestMva, mismatch.mva());
            if (mismatch.mva() > toleranceMva) {
                mismatches.add(mismatch);
            }
            for (int bus : nodes.buses(node)) {
                double excessPu = network.buses().voltagePu()[bus] - setPointPu[bus];
                if (Math.abs(excessPu) > SET_POINT_TOLERANCE_PU + voltageErrorPu / 4) {
                    if (!sum.slack && Math.abs(sum.mvar + (excessPu < 0 ? sum.maxMvar : sum.minMvar)) <= toleranceMva) {
                        atLimit++;
                    } else {
                        deviations.add(new StoredState.Deviation(
                                bus, setPointPu[bus], network.buses().voltagePu()[bus]));
                    }
                }
            }
        }
        mismatches.sort(Comparator.comparingDouble(mismatch -> -mismatch.mva()));
        deviations.sort(
                Comparator.comparingDouble(deviation -> -Math.abs(deviation.storedPu() - deviation.setPointPu())));
        return new StoredState(
                checked,
                unchecked,
                largestMva,
                mismatches,
                deviations,
                atLimit,
                IntStream.range(0, network.links().count())
                        .filter(link -> intact.isLinkLive(link) && !carries(link))
                        .toArray());
    }

    private void addBranches() {

        Network.Branches branches = network.branches();
        for (int b = 0; b < branches.count(); b++) {
            if (intact.isBranchLive(b)) {
                double[] flow = AcCheck.flows(network, stored, b);
                inject(branches.from()[b], -flow[0], -flow[1]);
                inject(branches.to()[b], -flow[2], -flow[3]);
                // The rounding of the two voltages, and of the impedance, drives a false flow through the branch.
                double falseMva = network.baseMva() * voltageErrorPu / impedancePu(b)
                        + flowMva(flow) * Math.min(MAX_IMPEDANCE_ERROR_SHARE, IMPEDANCE_ERROR_PU / impedancePu(b));
                boolean inside = nodes.of(branches.from()[b]) == nodes.of(branches.to()[b]);
                at(branches.from()[b]).toleranceMva += inside ? falseMva * voltageErrorPu : falseMva;
                at(branches.to()[b]).toleranceMva += inside ? 0 : falseMva;
            }
        }
    }

    private void addUnits() {
        Network.Units units = network.units();
        for (int unit = 0; unit < units.count(); unit++) {
            int bus = units.bus()[unit];
            if (intact.isUnitLive(unit)) {
                boolean slack = slacks[islands.of(bus)] == bus;
                at(bus).slack |= slack;
                inject(bus, Double.isNaN(units.outputMw()[unit]) ? 0 : units.outputMw()[unit], 0);
                if (slack || network.buses().role()[bus] != BusRole.PQ) {
                    regulate(bus, units.voltagePu()[unit], units.minMvar()[unit], units.maxMvar()[unit]);
                } else {
                    inject(bus, 0, units.outputMvar()[unit]);
                }
            }
        }
    }

    private void addLinks() {
        Network.Links links = network.links();
        for (int link = 0; link < links.count(); link++) {
            if (carries(link)) {
                addTerminal(
                        links.from()[link],
                        -links.sentMw()[link],
                        links.fromEnd().get(link));
                addTerminal(
                        links.to()[link],
                        links.receivedMw()[link],
                        links.toEnd().get(link));
            }
        }
    }

    private void addTerminal(int bus, double mw, Network.Terminal terminal) {
        boolean regulates = !Double.isNaN(terminal.voltagePu());
        inject(bus, mw, regulates ? 0 : terminal.mvar());
        if (regulates) {
            regulate(
                    bus,
                    Double.isNaN(setPointPu[bus]) ? terminal.voltagePu() : Double.NaN,
                    terminal.minMvar(),
                    terminal.maxMvar());
        }
    }

    private void regulate(int bus, double voltagePu, double minMvar, double maxMvar) {
        at(bus).regulated = true;
        at(bus).minMvar += minMvar;
        at(bus).maxMvar += maxMvar;
        if (!Double.isNaN(voltagePu)) {
            setPointPu[bus] = voltagePu;
        }
    }

    private void inject(int bus, double mw, double mvar) {
        at(bus).mw += mw;
        at(bus).mvar += mvar;
    }

    private Sum at(int bus) {
        return sums[nodes.of(bus)];
    }

    private boolean carries(int link) {
        return intact.isLinkLive(link)
                && isSupplied(network.links().from()[link])
                && isSupplied(network.links().to()[link]);
    }

    /** A branch of almost no impedance, unless its ends differ by more than the whole demand could make them. */
    private boolean isJumper(int branch, double demandMw) {
        return impedancePu(branch) <= JUMPER_PU
                && flowMva(AcCheck.flows(network, stored, branch))
                        <= demandMw + network.baseMva() * 2 * voltageErrorPu / impedancePu(branch);
    }

    private static double flowMva(double[] flow) {
        return Math.hypot(flow[0], flow[1]);
    }

    private boolean isSupplied(int bus) {
        return slacks[islands.of(bus)] >= 0;
    }

    private double impedancePu(int branch) {
        return Math.hypot(
                AcData.resistancePu(network, branch), network.branches().reactancePu()[branch]);
    }

    /** One unit in the last decimal place that the values use, taken within a range of places. */
    private static double lastDigit(double[] values, int fewest, int most) {
        for (int places = fewest; places < most; places++) {
            double scale = Math.pow(10, places);
            if (DoubleStream.of(values).noneMatch(value -> Math.abs(value * scale - Math.rint(value * scale)) > 1e-6)) {
                return 1 / scale;
            }
        }
        return Math.pow(10, -most);
    }
}
