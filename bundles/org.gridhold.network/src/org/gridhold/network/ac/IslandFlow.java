package org.gridhold.network.ac;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gridhold.model.BusRole;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;

/** Poses the power flow of one island, and works through its starts and its reactive limits. */
final class IslandFlow {
    private static final int MAX_ITERATIONS = 20;
    private static final int MAX_DAMPED_ITERATIONS = 50;
    private static final double DAMPED_STEP = 0.3;
    private static final double VECTOR_GROUP_DEG = 30;
    /** A bus takes its voltage back this often at most, so that two buses cannot pass a limit to and fro for ever. */
    private static final int MAX_RETURNS = 2;

    private final Subgrid grid;
    private final Network network;
    private final AcFlow.Settings settings;
    private final Optional<OperatingPoint> before;
    private final int slack;
    private final AcEquations equations;
    private final Newton newton;
    private final double[] setPoint;
    /** The range of Q that each regulated bus can inject, net of what is fixed there. */
    private final double[] minQ;

    private final double[] maxQ;

    IslandFlow(
            Subgrid grid,
            int slackBus,
            SetPoints schedule,
            int[] links,
            AcFlow.Settings settings,
            Optional<OperatingPoint> before) {
        this.before = before;
        this.grid = grid;
        this.settings = settings;
        network = grid.network;
        slack = grid.local(slackBus);
        equations = new AcEquations(grid, before.map(OperatingPoint::out).orElseGet(Switching::none));
        newton = new Newton(equations, slack);
        setPoint = new double[grid.size()];
        minQ = new double[grid.size()];
        maxQ = new double[grid.size()];
        Arrays.setAll(setPoint, bus -> storedVoltage(grid.buses[bus]));
        addUnits(schedule);
        boolean[] byUnits = newton.regulated.clone();
        for (int link : links) {
            addTerminal(
                    network.links().from()[link],
                    -schedule.linkShare()[link] * network.links().sentMw()[link],
                    network.links().fromEnd().get(link),
                    byUnits);
            addTerminal(
                    network.links().to()[link],
                    schedule.linkShare()[link] * network.links().receivedMw()[link],
                    network.links().toEnd().get(link),
                    byUnits);
        }
        Network.Loads loads = network.loads();
        for (int load : grid.loads) {
            double served = schedule.loadShare()[load];
            inject(grid.local(loads.bus()[load]), -served * grid.demandMw(load), -served * grid.demandMvar(load));
        }
        for (int bus = 0; bus < grid.size(); bus++) {
            minQ[bus] = minQ[bus] / network.baseMva() + newton.injection[2 * bus + 1];
            maxQ[bus] = maxQ[bus] / network.baseMva() + newton.injection[2 * bus + 1];
        }
    }

    /** Solves, and writes the voltages and flows into the whole network's result. */
    AcFlow.Island solve(AcFlow flow, double demandMw) {
        boolean[] regulating = newton.regulated.clone();
        start(true);
        boolean solved = newton.solve(settings.tolerancePu(), MAX_ITERATIONS, Double.POSITIVE_INFINITY);
        boolean collapsed = solved && isCollapsed();
        int lowest = lowestBus();
        if (!solved || collapsed) {
            start(false);
            solved = solveDamped();
        }
        int[] returns = new int[grid.size()];
        while (solved && settings.reactiveLimits() && switchLimits(regulating, returns)) {
            solved = solveDamped();
        }
        if (solved) {
            collapsed = isCollapsed();
            lowest = lowestBus();
            solved = !collapsed;
        }
        for (int bus = 0; bus < grid.size() && solved; bus++) {
            flow.angleDeg()[grid.buses[bus]] = Math.toDegrees(newton.voltage[2 * bus]);
            flow.voltagePu()[grid.buses[bus]] = newton.voltage[2 * bus + 1];
        }
        for (int k = 0; k < equations.flow.length; k++) {
            flow.flows()[4 * grid.branches[k / 4] + k % 4] =
                    solved ? equations.flow[k] * network.baseMva() : Double.NaN;
        }
        return new AcFlow.Island(
                grid.buses,
                grid.buses[slack],
                solved ? AcFlow.Ending.SOLVED : collapsed ? AcFlow.Ending.COLLAPSED : AcFlow.Ending.DIVERGED,
                demandMw,
                solved ? newton.imbalance() * network.baseMva() : Double.NaN,
                newton.iterations(),
                newton.mismatch() * network.baseMva(),
                grid.buses[collapsed ? lowest : newton.worstBus()],
                IntStream.range(0, grid.size())
                        .filter(bus -> regulating[bus] && !newton.regulated[bus])
                        .map(bus -> grid.buses[bus])
                        .sorted()
                        .toArray());
    }

    private boolean isCollapsed() {
        return newton.voltage[2 * lowestBus() + 1] < AcFlow.COLLAPSED_PU;
    }

    private int lowestBus() {
        int lowest = 0;
        for (int bus = 1; bus < grid.size(); bus++) {
            lowest = newton.voltage[2 * bus + 1] < newton.voltage[2 * lowest + 1] ? bus : lowest;
        }
        return lowest;
    }

    private boolean solveDamped() {
        return newton.solve(settings.tolerancePu(), MAX_DAMPED_ITERATIONS, DAMPED_STEP);
    }

    private void addUnits(SetPoints schedule) {
        Network.Units units = network.units();
        double capacity = 0;
        for (int unit : grid.units) {
            int bus = grid.local(units.bus()[unit]);
            boolean regulates =
                    bus == slack || before.isPresent() || network.buses().role()[units.bus()[unit]] != BusRole.PQ;
            inject(bus, schedule.unitMw()[unit], regulates ? 0 : units.outputMvar()[unit]);
            if (regulates) {
                regulate(bus, units.voltagePu()[unit], units.minMvar()[unit], units.maxMvar()[unit]);
            }
            if (settings.sharedSlack()) {
                double size = Math.max(
                        0, Double.isFinite(units.maxMw()[unit]) ? units.maxMw()[unit] : schedule.unitMw()[unit]);
                newton.share[bus] += size;
                capacity += size;
            }
        }
        for (int bus = 0; bus < grid.size(); bus++) {
            newton.share[bus] = capacity > 0 ? newton.share[bus] / capacity : bus == slack ? 1 : 0;
        }
    }

    private void addTerminal(int at, double mw, Network.Terminal terminal, boolean[] byUnits) {
        if (!grid.contains(at)) {
            return;
        }
        int bus = grid.local(at);
        // An optimiser's dispatch has no reactive support from links.
        boolean regulates = before.isEmpty() && !Double.isNaN(terminal.voltagePu());
        inject(bus, mw, regulates || before.isPresent() ? 0 : terminal.mvar());
        if (regulates) {
            regulate(bus, byUnits[bus] ? Double.NaN : terminal.voltagePu(), terminal.minMvar(), terminal.maxMvar());
        }
    }

    private void regulate(int bus, double voltagePu, double minMvar, double maxMvar) {
        newton.regulated[bus] = true;
        setPoint[bus] = before.isPresent() ? setPoint[bus] : AcData.or(voltagePu, setPoint[bus]);
        minQ[bus] += minMvar;
        maxQ[bus] += maxMvar;
    }

    private void inject(int bus, double mw, double mvar) {
        newton.injection[2 * bus] += mw / network.baseMva();
        newton.injection[2 * bus + 1] += mvar / network.baseMva();
    }

    private double storedVoltage(int bus) {
        double stored =
                before.map(OperatingPoint::voltagePu).orElse(network.buses().voltagePu())[bus];
        return stored > 0 ? stored : 1;
    }

    private void start(boolean stored) {
        for (int bus = 0; bus < grid.size(); bus++) {
            int like = grid.buses[stored ? bus : slack];
            newton.voltage[2 * bus] = before.isPresent()
                    ? before.get().angleRad()[like]
                    : Math.toRadians(network.buses().angleDeg()[like]);
            newton.voltage[2 * bus + 1] = stored || newton.regulated[bus] ? setPoint[bus] : 1;
        }
        if (!stored) {
            turnByVectorGroups();
        }
    }

    /** Behind a winding that turns the voltage by 150 degrees, say, equal angles lead to the collapsed solution. */
    private void turnByVectorGroups() {
        double[] turnRad = IntStream.of(grid.branches)
                .mapToDouble(branch -> network.branches().shiftDeg()[branch])
                .map(deg -> Math.abs(deg) < VECTOR_GROUP_DEG ? 0 : Math.toRadians(deg))
                .toArray();
        if (DoubleStream.of(turnRad).allMatch(rad -> rad == 0)) {
            return;
        }
        Map<Integer, List<Integer>> endsAt = IntStream.range(0, 2 * turnRad.length)
                .boxed()
                .collect(Collectors.groupingBy(end -> (end % 2 == 0 ? grid.from : grid.to)[end / 2]));
        boolean[] reached = new boolean[grid.size()];
        reached[slack] = true;
        for (Deque<Integer> queue = new ArrayDeque<>(List.of(slack)); !queue.isEmpty(); ) {
            int bus = queue.remove();
            for (int end : endsAt.get(bus)) {
                int other = (end % 2 == 0 ? grid.to : grid.from)[end / 2];
                if (!reached[other]) {
                    reached[other] = true;
                    newton.voltage[2 * other] = newton.voltage[2 * bus] + (end % 2 == 0 ? -1 : 1) * turnRad[end / 2];
                    queue.add(other);
                }
            }
        }
    }

    /** Holds buses at the limits that they pass, and frees those whose voltage has come back. The slack has no limit. */
    private boolean switchLimits(boolean[] regulating, int[] returns) {
        boolean switched = false;
        for (int bus = 0; bus < grid.size(); bus++) {
            int row = 2 * bus + 1;
            if (!regulating[bus] || bus == slack) {
                continue;
            }
            if (newton.regulated[bus]) {
                newton.injection[row] = Math.clamp(equations.outflow[row], minQ[bus], maxQ[bus]);
                newton.regulated[bus] =
                        Math.abs(newton.injection[row] - equations.outflow[row]) <= settings.tolerancePu();
                switched |= !newton.regulated[bus];
            } else if (returns[bus] < MAX_RETURNS
                    && minQ[bus] < maxQ[bus]
                    && newton.injection[row] == maxQ[bus] == newton.voltage[row] > setPoint[bus]) {
                returns[bus]++;
                newton.regulated[bus] = true;
                newton.voltage[row] = setPoint[bus];
                switched = true;
            }
        }
        return switched;
    }
}
