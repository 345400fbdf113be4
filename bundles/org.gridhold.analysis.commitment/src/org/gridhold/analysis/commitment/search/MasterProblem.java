package org.gridhold.analysis.commitment.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.analysis.commitment.day.Day;
import org.gridhold.analysis.commitment.day.OutagePattern;
import org.gridhold.analysis.commitment.day.Unit;
import org.gridhold.analysis.commitment.dispatch.HourModel;
import org.gridhold.analysis.commitment.dispatch.OutputLimits;
import org.gridhold.analysis.commitment.dispatch.Schedule;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Milp;
import org.gridhold.milp.Model;
import org.gridhold.milp.Solution;

/** The master problem: the cheapest schedule against a list of patterns, each with a dispatch of its own. */
public final class MasterProblem {
    private final Day day;
    private final Model model = new Model();
    /** The indices of the units in each pool. Variables go by pool and hour, and count units. */
    private final List<List<Integer>> pools;

    private final int[][] on;
    private final int[][] start;
    private final int[][] stop;

    /** The cost of the dearest day's dispatch. */
    private final int worst;
    /** Only for a problem {@link #hourByHour}. By hour: the outputs, by unit, of each of its dispatches. */
    private final List<List<int[]>> outputs = new ArrayList<>();

    public MasterProblem(Day day, Collection<OutagePattern> patterns) {
        this.day = day;
        pools = List.copyOf(IntStream.range(0, day.units().size())
                .boxed()
                .collect(Collectors.groupingBy(i -> day.units().get(i).pool(), LinkedHashMap::new, Collectors.toList()))
                .values());
        on = new int[pools.size()][day.hours()];
        start = new int[on.length][day.hours()];
        stop = new int[on.length][day.hours()];
        IntStream.range(0, on.length).forEach(this::addPool);
        for (int hour = 0; hour < day.hours(); hour++) {
            Model.Row capacity = model.row();
            for (int i = 0; i < on.length; i++) {
                capacity.plus(unit(i).maxMw(), on[i][hour]);
            }
            capacity.atLeast(day.capacityMw()[hour]);
        }
        worst = model.variable(-Model.INFINITY, Model.INFINITY, 1);
        patterns.forEach(
                pattern -> addDay(pattern.byHour().stream().map(List::of).toList()));
    }

    /**
     * The cheapest schedule if each hour may meet any of its sets of outages, whatever the other hours meet. That asks more than the
     * patterns do, so its optimum is no lower bound. It is the schedule for which a bound that takes the hours apart is least.
     */
    static MasterProblem hourByHour(Day day, List<? extends Collection<BitSet>> setsByHour) {
        MasterProblem master = new MasterProblem(day, List.of());
        master.outputs.addAll(master.addDay(setsByHour));
        return master;
    }

    Model model() {
        return model;
    }

    public Solution solve(Optional<Schedule> known, Limits limits) {
        return solve(new Milp(model), known, limits);
    }

    /** The relaxation is tight, so rounding it is far quicker than branch and cut where the model is large and the gap is loose. */
    Solution dive(Schedule known, Limits limits) {
        return solve(new Milp(model).diveFirst(), Optional.of(known), limits);
    }

    /** For a problem {@link #hourByHour}: the output limits that keep every ramp of a schedule and suit the sets best. */
    Optional<OutputLimits> boxes(Schedule schedule, Limits limits) {
        forEachCount(schedule, model::fix);
        Solution solution = dive(schedule, limits);
        if (!solution.exists()) {
            return Optional.empty();
        }
        int units = day.units().size();
        OutputLimits used = new OutputLimits(new double[day.hours()][units], new double[day.hours()][units]);
        for (int hour = 0; hour < day.hours(); hour++) {
            for (int i = 0; i < units; i++) {
                int unit = i;
                DoubleSummaryStatistics mw = outputs.get(hour).stream()
                        .mapToDouble(output -> solution.value(output[unit]))
                        .summaryStatistics();
                used.leastMw()[hour][i] = mw.getMin();
                used.mostMw()[hour][i] = mw.getMax();
            }
        }
        return Optional.of(schedule.boxesAbout(used));
    }

    /** Within a pool, the unit that has rested longest starts first, and the one that has run longest stops first. That keeps the minimum times. */
    public Schedule schedule(Solution solution) {
        boolean[][] runs = new boolean[day.units().size()][day.hours()];
        for (int i = 0; i < on.length; i++) {
            Deque<Integer> running = new ArrayDeque<>();
            Deque<Integer> resting = new ArrayDeque<>();
            pools.get(i).forEach(member -> (day.units().get(member).initiallyOn() ? running : resting).add(member));
            for (int hour = 0; hour < day.hours(); hour++) {
                long wanted = Math.round(solution.value(on[i][hour]));
                while (running.size() < wanted) {
                    running.add(resting.remove());
                }
                while (running.size() > wanted) {
                    resting.add(running.remove());
                }
                for (int member : running) {
                    runs[member][hour] = true;
                }
            }
        }
        return new Schedule(day, runs);
    }

    private Solution solve(Milp search, Optional<Schedule> known, Limits limits) {
        known.ifPresent(schedule -> forEachCount(schedule, search::suggest));
        return search.solve(limits);
    }

    /** Hands over each pool's variable in each hour, with the number of its units that a schedule runs. */
    private void forEachCount(Schedule schedule, BiConsumer<Integer, Long> sink) {
        for (int i = 0; i < on.length; i++) {
            for (int hour = 0; hour < day.hours(); hour++) {
                int now = hour;
                sink.accept(
                        on[i][hour],
                        pools.get(i).stream()
                                .filter(member -> schedule.runs(member, now))
                                .count());
            }
        }
    }

    private Unit unit(int pool) {
        return day.units().get(pools.get(pool).getFirst());
    }

    private void addPool(int i) {
        Unit unit = unit(i);
        List<Unit> members = pools.get(i).stream().map(day.units()::get).toList();
        double initial = members.stream().filter(Unit::initiallyOn).count();
        for (int hour = 0; hour < day.hours(); hour++) {
            on[i][hour] = model.count(members.size(), unit.costPerH());
            model.setName(
                    on[i][hour],
                    members.stream().map(Unit::id).collect(Collectors.joining("+", "on_", "_")) + (hour + 1));
            start[i][hour] = model.variable(0, members.size(), unit.startCost());
            stop[i][hour] = model.variable(0, members.size(), unit.stopCost());
            if (hour < unit.heldH()) {
                model.fix(on[i][hour], initial);
            }
            Model.Row change =
                    model.row().plus(on[i][hour]).minus(start[i][hour]).plus(stop[i][hour]);
            (hour == 0 ? change : change.minus(on[i][hour - 1])).equalTo(hour == 0 ? initial : 0);
            recent(start[i], hour, unit.minUpH()).minus(on[i][hour]).atMost(0);
            recent(stop[i], hour, unit.minDownH()).plus(on[i][hour]).atMost(members.size());
        }
    }

    private Model.Row recent(int[] markers, int hour, int hours) {
        Model.Row row = model.row();
        Arrays.stream(markers, Math.max(0, hour - hours + 1), hour + 1).forEach(row::plus);
        return row;
    }

    /** Each hour costs as much as its dearest set, and the ramps hold from each of its dispatches to each of the next hour's. */
    private List<List<int[]>> addDay(List<? extends Collection<BitSet>> setsByHour) {
        Model.Row total = model.row().minus(worst);
        List<List<int[]>> byHour = new ArrayList<>();
        List<int[]> before = List.of(day.units().stream()
                .mapToInt(unit -> model.variable(unit.initialMw(), unit.initialMw(), 0))
                .toArray());
        for (int hour = 0; hour < day.hours(); hour++) {
            List<int[]> now = new ArrayList<>();
            Collection<BitSet> sets = setsByHour.get(hour);
            if (sets.size() == 1) {
                now.add(addHour(hour, sets.iterator().next(), before, total));
            } else {
                int dearest = model.free();
                total.plus(dearest);
                for (BitSet out : sets) {
                    Model.Row cost = model.row().minus(dearest);
                    now.add(addHour(hour, out, before, cost));
                    cost.atMost(0);
                }
            }
            byHour.add(now);
            before = now;
        }
        total.atMost(0);
        return byHour;
    }

    /** Adds a dispatch, and its cost to a row. Returns its outputs. */
    private int[] addHour(int hour, BitSet out, List<int[]> before, Model.Row cost) {
        HourModel dispatch = new HourModel(model, day);
        dispatch.set(hour, out);
        dispatch.forEachCost((variable, price) -> cost.plus(price, variable));
        for (int i = 0; i < on.length; i++) {
            // The first unit's output stands for the whole pool's.
            int first = pools.get(i).getFirst();
            pools.get(i).forEach(member -> model.fix(dispatch.output[member], 0));
            model.setBounds(dispatch.output[first], 0, pools.get(i).size() * unit(i).maxMw());
            tie(i, hour, dispatch.output[first]);
            for (int[] earlier : before) {
                ramp(i, hour, dispatch.output[first], earlier[first]);
            }
        }
        return dispatch.output;
    }

    /** Ties an output to the schedule. The start and stop markers in the rows keep the relaxation tight. */
    private void tie(int i, int hour, int output) {
        Unit unit = unit(i);
        Unit.Ramps ramps = unit.ramps();
        model.row().plus(output).plus(-unit.minMw(), on[i][hour]).atLeast(0);
        Model.Row most = model.row()
                .plus(output)
                .plus(-unit.maxMw(), on[i][hour])
                .plus(unit.maxMw() - ramps.startMw(), start[i][hour]);
        if (hour + 1 < day.hours() && ramps.stopMw() < unit.maxMw()) {
            if (unit.minUpH() == 1) {
                // A run of one hour is both first and last, so the two limits need a row each.
                most.atMost(0);
                most = model.row().plus(output).plus(-unit.maxMw(), on[i][hour]);
            }
            most.plus(unit.maxMw() - ramps.stopMw(), stop[i][hour + 1]);
        }
        most.atMost(0);
    }

    private void ramp(int i, int hour, int output, int before) {
        Unit unit = unit(i);
        Unit.Ramps ramps = unit.ramps();
        if (unit.isSlow() || hour == 0 && ramps.stopMw() < unit.maxMw()) {
            double upMw = Math.min(ramps.upMw(), unit.maxMw());
            double downMw = Math.min(ramps.downMw(), unit.maxMw());
            model.row()
                    .plus(output)
                    .minus(before)
                    .plus(-upMw, on[i][hour])
                    .plus(upMw - ramps.startMw(), start[i][hour])
                    .plus(unit.minMw(), stop[i][hour])
                    .atMost(0);
            model.row()
                    .plus(before)
                    .minus(output)
                    .plus(-downMw, on[i][hour])
                    .plus(downMw + unit.minMw(), start[i][hour])
                    .plus(-ramps.stopMw(), stop[i][hour])
                    .atMost(0);
        }
    }
}
