package org.gridhold.equipment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.BusRole;
import org.gridhold.model.Grid;
import org.gridhold.model.Shunt;
import org.gridhold.model.Transformer;
import org.gridhold.model.meta.Assets;

/** Completes the voltages that a file stores, where our model has more buses or more phase shifts than its solver had. */
final class StoredVoltages {
    /** The least shift of a vector group is 30 degrees. Those of phase shifters are mostly smaller. */
    private static final double VECTOR_GROUP_DEG = 29;

    private static final int ITERATIONS = 20;
    private static final int SWEEPS = 100;

    private final Grid grid;
    private final Map<Bus, List<Branch>> branches = new HashMap<>();

    StoredVoltages(Grid grid) {
        this.grid = grid;
        grid.getBuses().forEach(bus -> branches.put(bus, new ArrayList<>()));
        grid.getBranches().stream().filter(Assets::isLive).forEach(branch -> {
            branches.get(branch.getFrom()).add(branch);
            branches.get(branch.getTo()).add(branch);
        });
    }

    /**
     * Turns the angles behind each transformer whose vector group they leave out, as solvers of radial grids do. A power
     * flow that started 150 degrees away would not converge. Returns whether a stored voltage was turned.
     */
    boolean addVectorGroups(Set<Bus> inner) {
        Map<Bus, Double> turnDeg = new HashMap<>();
        Deque<Bus> queue = new ArrayDeque<>();
        for (Bus root : grid.getBuses().stream()
                .sorted(Comparator.comparing((Bus bus) -> bus.getVoltagePu() == null)
                        .thenComparing(bus -> bus.getRole() != BusRole.SLACK))
                .toList()) {
            if (turnDeg.putIfAbsent(root, 0.0) == null) {
                queue.add(root);
            }
            while (!queue.isEmpty()) {
                Bus near = queue.remove();
                for (Branch branch : branches.get(near)) {
                    Bus far = otherEnd(branch, near);
                    if (!turnDeg.containsKey(far)) {
                        double lagDeg = near == branch.getFrom() ? shiftDeg(branch) : -shiftDeg(branch);
                        if (far.getVoltagePu() == null) {
                            far.setAngleDeg(near.getAngleDeg()
                                    - (inner.contains(far) && near.getVoltagePu() != null ? lagDeg : 0));
                        }
                        double storedDeg = near.getAngleDeg() - far.getAngleDeg();
                        boolean leftOut = distanceDeg(lagDeg) > VECTOR_GROUP_DEG
                                && distanceDeg(storedDeg) < distanceDeg(storedDeg - lagDeg) / 2;
                        turnDeg.put(far, turnDeg.get(near) - (leftOut ? lagDeg : 0));
                        queue.add(far);
                    }
                }
            }
        }
        turnDeg.values().removeIf(degrees -> degrees == 0);
        turnDeg.forEach((bus, degrees) -> bus.setAngleDeg(bus.getAngleDeg() + degrees));
        return turnDeg.keySet().stream().anyMatch(bus -> bus.getVoltagePu() != null);
    }

    /** Gives each of these buses the voltage at which its currents balance, if its neighbours have voltages. */
    void complete(List<Bus> inner) {
        Map<Bus, Complex> demandPu = new HashMap<>();
        Map<Bus, Complex> shuntPu = new HashMap<>();
        grid.getLoads().stream()
                .filter(load -> load.isInService() && load.getDemandMw() != null)
                .forEach(load -> demandPu.merge(
                        load.getBus(),
                        new Complex(load.getDemandMw(), load.getDemandMvar()).divide(grid.getBaseMva()),
                        Complex::add));
        grid.getShunts().stream()
                .filter(Shunt::isInService)
                .forEach(shunt -> shuntPu.merge(
                        shunt.getBus(),
                        new Complex(shunt.getConductanceMw(), shunt.getSusceptanceMvar()).divide(grid.getBaseMva()),
                        Complex::add));
        Set<Bus> open = inner.stream()
                .filter(bus -> !branches.get(bus).isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Deque<Bus> unknown = new ArrayDeque<>(grid.getBuses().stream()
                .filter(bus -> bus.getVoltagePu() == null && !open.contains(bus))
                .toList());
        while (!unknown.isEmpty()) {
            Bus bus = unknown.remove();
            branches.get(bus).stream()
                    .map(branch -> otherEnd(branch, bus))
                    .filter(open::remove)
                    .forEach(unknown::add);
        }
        // Most have only stored voltages around them. Those next to each other take turns, as in the Gauss-Seidel
        // method.
        List<Bus> coupled = open.stream()
                .filter(bus -> branches.get(bus).stream().anyMatch(branch -> open.contains(otherEnd(branch, bus))))
                .toList();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (Bus bus : sweep == 0 ? open : coupled) {
                List<Branch> known = branches.get(bus).stream()
                        .filter(branch -> otherEnd(branch, bus).getVoltagePu() != null)
                        .toList();
                if (!known.isEmpty()) {
                    balance(
                            bus,
                            known,
                            demandPu.getOrDefault(bus, Complex.ZERO),
                            shuntPu.getOrDefault(bus, Complex.ZERO));
                }
            }
        }
    }

    private void balance(Bus bus, List<Branch> around, Complex demandPu, Complex shuntPu) {
        Complex own = shuntPu;
        Complex driven = Complex.ZERO;
        for (Branch branch : around) {
            Complex series = new Complex(branch.getResistancePu(), branch.getReactancePu()).reciprocal();
            Complex end = series.add(new Complex(branch.getConductancePu(), branch.getChargingPu()).divide(2));
            double ratio = branch instanceof Transformer transformer ? Math.abs(transformer.getRatio()) : 1;
            Complex tap = ComplexUtils.polar2Complex(ratio, Math.toRadians(shiftDeg(branch)));
            Bus other = otherEnd(branch, bus);
            Complex voltage =
                    ComplexUtils.polar2Complex(Math.abs(other.getVoltagePu()), Math.toRadians(other.getAngleDeg()));
            boolean first = bus == branch.getFrom();
            own = own.add(first ? end.divide(ratio * ratio) : end);
            driven = driven.add(series.multiply(voltage).divide(first ? tap.conjugate() : tap));
        }
        Complex voltage = driven.divide(own);
        for (int i = 0; i < ITERATIONS; i++) {
            voltage = driven.subtract(demandPu.divide(voltage).conjugate()).divide(own);
        }
        if (Double.isFinite(voltage.abs())) {
            bus.setVoltagePu(voltage.abs());
            bus.setAngleDeg(Math.toDegrees(voltage.getArgument()));
        }
    }

    private static double distanceDeg(double degrees) {
        return Math.abs(Math.IEEEremainder(degrees, 360));
    }

    private static double shiftDeg(Branch branch) {
        return branch instanceof Transformer transformer ? transformer.getShiftDeg() : 0;
    }

    private static Bus otherEnd(Branch branch, Bus bus) {
        return branch.getFrom() == bus ? branch.getTo() : branch.getFrom();
    }
}
