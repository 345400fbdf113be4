package org.gridhold.analysis.commitment;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Milp;
import org.gridhold.milp.Model;
import org.gridhold.milp.Solution;

/** The master problem: the cheapest schedule against a list of patterns, each with a dispatch of its own. */
final class Master {
    private final Day day;
    private final Model model = new Model();
    private final int[][] on;
    private final int[][] start;
    private final int[][] stop;

    Master(Day day, Collection<Outages> patterns) {
        this.day = day;
        on = new int[day.units().size()][day.hours()];
        start = new int[on.length][day.hours()];
        stop = new int[on.length][day.hours()];
        IntStream.range(0, on.length).forEach(this::addUnit);
        for (int hour = 0; hour < day.hours(); hour++) {
            Model.Row capacity = model.row();
            for (int i = 0; i < on.length; i++) {
                capacity.plus(day.units().get(i).maxMw(), on[i][hour]);
            }
            capacity.atLeast(day.capacityMw()[hour]);
        }
        int worst = model.variable(-Model.INFINITY, Model.INFINITY, 1);
        patterns.forEach(pattern -> addDispatch(pattern, worst));
    }

    Model model() {
        return model;
    }

    Solution solve(Optional<Schedule> known, Limits limits) {
        Milp search = new Milp(model);
        known.ifPresent(schedule -> {
            for (int i = 0; i < on.length; i++) {
                for (int hour = 0; hour < day.hours(); hour++) {
                    search.suggest(on[i][hour], schedule.runs(i, hour));
                }
            }
        });
        return search.solve(limits);
    }

    Schedule schedule(Solution solution) {
        boolean[][] runs = new boolean[on.length][day.hours()];
        for (int i = 0; i < on.length; i++) {
            for (int hour = 0; hour < day.hours(); hour++) {
                runs[i][hour] = solution.isSet(on[i][hour]);
            }
        }
        return new Schedule(day, runs);
    }

    private void addUnit(int i) {
        Unit unit = day.units().get(i);
        double initial = unit.initiallyOn() ? 1 : 0;
        for (int hour = 0; hour < day.hours(); hour++) {
            on[i][hour] = model.binary(unit.costPerH());
            model.setName(on[i][hour], "on_" + unit.id() + "_" + (hour + 1));
            start[i][hour] = model.variable(0, 1, unit.startCost());
            stop[i][hour] = model.variable(0, 1, unit.stopCost());
            if (hour < unit.heldH()) {
                model.fix(on[i][hour], initial);
            }
            Model.Row change =
                    model.row().plus(on[i][hour]).minus(start[i][hour]).plus(stop[i][hour]);
            (hour == 0 ? change : change.minus(on[i][hour - 1])).equalTo(hour == 0 ? initial : 0);
            recent(start[i], hour, unit.minUpH()).minus(on[i][hour]).atMost(0);
            recent(stop[i], hour, unit.minDownH()).plus(on[i][hour]).atMost(1);
        }
    }

    private Model.Row recent(int[] markers, int hour, int hours) {
        Model.Row row = model.row();
        Arrays.stream(markers, Math.max(0, hour - hours + 1), hour + 1).forEach(row::plus);
        return row;
    }

    private void addDispatch(Outages pattern, int worst) {
        Model.Row cost = model.row().minus(worst);
        int[] before = IntStream.range(0, on.length)
                .map(i -> model.variable(
                        day.units().get(i).initialMw(), day.units().get(i).initialMw(), 0))
                .toArray();
        for (int hour = 0; hour < day.hours(); hour++) {
            HourModel dispatch = new HourModel(model, day);
            dispatch.set(hour, pattern.byHour().get(hour));
            dispatch.forEachCost((variable, price) -> cost.plus(price, variable));
            for (int i = 0; i < on.length; i++) {
                tie(i, hour, dispatch.output[i], before[i]);
            }
            before = dispatch.output;
        }
        cost.atMost(0);
    }

    /** Ties an output to the schedule. The start and stop markers in the rows keep the relaxation tight. */
    private void tie(int i, int hour, int output, int before) {
        Unit unit = day.units().get(i);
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
        if (unit.isSlow() || hour == 0) {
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
