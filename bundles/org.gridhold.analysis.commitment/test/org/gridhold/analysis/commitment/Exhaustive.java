package org.gridhold.analysis.commitment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.milp.Model;
import org.gridhold.milp.Simplex;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Generator;
import org.gridhold.model.Grid;
import org.gridhold.model.Load;

/** The three levels by enumeration, from the grid itself and the equations as published. It shares only the LP solver with the product. */
public record Exhaustive(Grid grid, int hours, double[][] failure, double reserve, double voll) {
    /** A schedule is one string of digits for each unit. */
    public double optimum(double threshold) {
        List<int[]> patterns = patterns(threshold);
        int units = grid.getGenerators().size();
        double best = Double.POSITIVE_INFINITY;
        for (int bits = 0; bits < 1 << units * hours; bits++) {
            String digits = Integer.toBinaryString(bits | 1 << units * hours).substring(1);
            List<String> schedule = IntStream.range(0, units)
                    .mapToObj(i -> digits.substring(i * hours, (i + 1) * hours))
                    .toList();
            if (isLegal(schedule)) {
                double worst = 0;
                for (int i = 0; i < patterns.size() && worst < best; i++) {
                    worst = Math.max(worst, cost(schedule, patterns.get(i)));
                }
                best = Math.min(best, worst);
            }
        }
        return best;
    }

    /** A schedule's cost under its worst pattern. */
    public double worst(List<String> schedule, double threshold) {
        return patterns(threshold).stream()
                .mapToDouble(pattern -> cost(schedule, pattern))
                .max()
                .orElseThrow();
    }

    /** For each branch, the hour in which it fails, or the horizon. */
    public List<int[]> patterns(double threshold) {
        int branches = grid.getBranches().size();
        return IntStream.range(0, (int) Math.pow(hours + 1, branches))
                .mapToObj(code -> IntStream.range(0, branches)
                        .map(branch -> code / (int) Math.pow(hours + 1, branch) % (hours + 1))
                        .toArray())
                .filter(first -> IntStream.range(0, hours)
                        .allMatch(hour -> IntStream.range(0, branches)
                                        .filter(branch -> first[branch] == hour)
                                        .mapToDouble(branch -> failure[hour][branch])
                                        .reduce(1, (a, b) -> a * b)
                                > threshold))
                .toList();
    }

    /** Minimum times and reserve. */
    boolean isLegal(List<String> schedule) {
        for (int i = 0; i < schedule.size(); i++) {
            Generator unit = grid.getGenerators().get(i);
            String[] runs = ((unit.getInitiallyOn() ? "1" : "0")
                                    .repeat(unit.getInitialH().intValue())
                            + schedule.get(i))
                    .split("(?<=0)(?=1)|(?<=1)(?=0)");
            if (Arrays.stream(runs, 0, runs.length - 1)
                    .anyMatch(run -> run.length() < (run.startsWith("1") ? unit.getMinUpH() : unit.getMinDownH()))) {
                return false;
            }
        }
        return IntStream.range(0, hours)
                .allMatch(hour -> IntStream.range(0, schedule.size())
                                        .mapToDouble(i -> on(schedule, i, hour)
                                                * grid.getGenerators().get(i).getMaxMw())
                                        .sum()
                                + 1e-9
                        >= (1 + reserve)
                                * grid.getLoads().stream()
                                        .mapToDouble(load -> demandMw(load, hour))
                                        .sum());
    }

    /** Infinite if no dispatch keeps the ramps. */
    public double cost(List<String> schedule, int[] firstOut) {
        Model model = new Model();
        double switching = 0;
        int[] before = grid.getGenerators().stream()
                .mapToInt(unit -> model.variable(unit.getInitialMw(), unit.getInitialMw(), 0))
                .toArray();
        for (int hour = 0; hour < hours; hour++) {
            Map<Bus, Model.Row> balance =
                    grid.getBuses().stream().collect(Collectors.toMap(bus -> bus, bus -> model.row()));
            Map<Bus, Integer> angle =
                    grid.getBuses().stream().collect(Collectors.toMap(bus -> bus, bus -> model.variable(-50, 50, 0)));
            for (int i = 0; i < before.length; i++) {
                Generator unit = grid.getGenerators().get(i);
                int now = on(schedule, i, hour);
                int was = on(schedule, i, hour - 1);
                int output = model.variable(unit.getMinMw() * now, unit.getMaxMw() * now, unit.getCostPerMwh());
                switching += Math.max(0, now - was) * unit.getStartupCost();
                model.row()
                        .plus(output)
                        .minus(before[i])
                        .atMost(unit.getRampUpMw() * was
                                + unit.getStartupRampMw() * (now - was)
                                + unit.getMaxMw() * (1 - now));
                model.row()
                        .minus(output)
                        .plus(before[i])
                        .atMost(unit.getRampDownMw() * now
                                + unit.getShutdownRampMw() * (was - now)
                                + unit.getMaxMw() * (1 - was));
                balance.get(unit.getBus()).plus(output).minus(model.variable(0, Model.INFINITY, voll));
                before[i] = output;
            }
            for (Load load : grid.getLoads()) {
                double mw = demandMw(load, hour);
                balance.get(load.getBus()).plus(model.variable(0, mw, voll)).minus(model.variable(mw, mw, 0));
            }
            for (int l = 0; l < firstOut.length; l++) {
                Branch line = grid.getBranches().get(l);
                if (hour < firstOut[l]) {
                    int flow = model.variable(-line.getRatingMva(), line.getRatingMva(), 0);
                    model.row()
                            .plus(line.getReactancePu() / 100, flow)
                            .minus(angle.get(line.getFrom()))
                            .plus(angle.get(line.getTo()))
                            .equalTo(0);
                    balance.get(line.getFrom()).minus(flow);
                    balance.get(line.getTo()).plus(flow);
                }
            }
            grid.getBuses().forEach(bus -> balance.get(bus).equalTo(0));
        }
        try (Simplex simplex = new Simplex(model)) {
            return switching + simplex.solve().objective();
        }
    }

    private int on(List<String> schedule, int unit, int hour) {
        return (hour < 0
                        ? grid.getGenerators().get(unit).getInitiallyOn()
                        : schedule.get(unit).charAt(hour) == '1')
                ? 1
                : 0;
    }

    private static double demandMw(Load load, int hour) {
        return load.getDemandMw()
                * (load.getProfile() == null ? 1 : load.getProfile().getValues().get(hour));
    }
}
