package org.gridhold.analysis.commitment.dispatch;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.analysis.commitment.day.OutagePattern;
import org.gridhold.analysis.commitment.day.Unit;
import org.gridhold.milp.Simplex;
import org.gridhold.milp.Solution;

/**
 * The cheapest dispatch of a schedule under any pattern. Hours are first solved apart, and are joined only where that breaks a
 * ramp; a relaxation whose answer keeps every ramp is exact. Patterns share most of their pieces, which are remembered.
 */
public final class ScheduleDispatcher implements AutoCloseable {
    private static final int MOST_REMEMBERED = 100_000;
    private static final double SLACK_MW = 1e-6;

    /**
     * The dispatch of some hours.
     *
     * @param cost of fuel, shedding and spill
     * @param outputMw by hour and unit
     */
    public record Dispatch(double cost, double shedMwh, double spillMwh, List<double[]> outputMw) {
        Dispatch then(Dispatch next) {
            return new Dispatch(
                    cost + next.cost,
                    shedMwh + next.shedMwh,
                    spillMwh + next.spillMwh,
                    Stream.concat(outputMw.stream(), next.outputMw.stream()).toList());
        }
    }

    /** The cost of one hour's dispatch, and its flows by branch. */
    public record HourFlows(double cost, double[] flowMw) {}

    private record Piece(int firstHour, List<BitSet> out) {}

    private final Schedule schedule;
    private final OutputLimits limits;
    private final boolean warm;
    private final Map<Integer, MultiPeriodDispatch> programmes = new HashMap<>();
    private final Map<MultiPeriodDispatch, Simplex> solvers = new HashMap<>();
    private final Map<Piece, Dispatch> known = new HashMap<>();

    public ScheduleDispatcher(Schedule schedule) {
        this(schedule, schedule.limits());
    }

    public ScheduleDispatcher(Schedule schedule, OutputLimits limits) {
        this(schedule, limits, true);
    }

    private ScheduleDispatcher(Schedule schedule, OutputLimits limits, boolean warm) {
        this.schedule = schedule;
        this.limits = limits;
        this.warm = warm;
    }

    /** One whose answers do not depend on what it solved before, as a trial's must not. It keeps no solver, and need not be closed. */
    public static ScheduleDispatcher repeatable(Schedule schedule) {
        return new ScheduleDispatcher(schedule, schedule.limits(), false);
    }

    /** The cost of one hour, with no ramps to its neighbours. */
    public double hourCost(int hour, BitSet out) {
        return piece(hour, List.of(out)).cost();
    }

    /** The same with its flows, which are too large to remember. */
    public HourFlows hourFlows(int hour, BitSet out) {
        Solution solution = solve(new Piece(hour, List.of(out)));
        return new HourFlows(
                solution.objective(),
                IntStream.of(programmes.get(1).hours.getFirst().flow)
                        .mapToDouble(solution::value)
                        .toArray());
    }

    public Dispatch dispatch(OutagePattern outages) {
        int hours = outages.byHour().size();
        BitSet joinedToLast = new BitSet();
        while (true) {
            Dispatch day = new Dispatch(0, 0, 0, List.of());
            for (int first = 0; first < hours; first = day.outputMw().size()) {
                day = day.then(piece(first, outages.byHour().subList(first, joinedToLast.nextClearBit(first + 1))));
            }
            List<double[]> outputMw = day.outputMw();
            int[] broken = IntStream.range(1, hours)
                    .filter(hour -> !joinedToLast.get(hour)
                            && breaksRamp(hour, outputMw, outages.byHour().get(hour)))
                    .toArray();
            if (broken.length == 0) {
                return day;
            }
            IntStream.of(broken).forEach(joinedToLast::set);
        }
    }

    @Override
    public void close() {
        solvers.values().forEach(Simplex::close);
    }

    private boolean breaksRamp(int hour, List<double[]> outputMw, BitSet out) {
        return IntStream.range(0, schedule.on().length)
                .filter(i ->
                        schedule.isRamped(i, hour) && !out.get(schedule.day().unitBit(i)))
                .anyMatch(i -> {
                    Unit.Ramps ramps = schedule.day().units().get(i).ramps();
                    double riseMw = outputMw.get(hour)[i] - outputMw.get(hour - 1)[i];
                    return riseMw > ramps.upMw() + SLACK_MW || -riseMw > ramps.downMw() + SLACK_MW;
                });
    }

    private Dispatch piece(int firstHour, List<BitSet> out) {
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(new Piece(firstHour, List.copyOf(out)), this::summarise);
    }

    private Solution solve(Piece piece) {
        MultiPeriodDispatch programme =
                programmes.computeIfAbsent(piece.out().size(), length -> new MultiPeriodDispatch(schedule, length));
        programme.set(piece.firstHour(), piece.out(), limits);
        Solution solution;
        if (warm) {
            solution = solvers.computeIfAbsent(programme, own -> new Simplex(own.model))
                    .solve();
        } else {
            try (Simplex cold = new Simplex(programme.model)) {
                solution = cold.solve();
            }
        }
        if (!solution.exists()) {
            throw new IllegalStateException("hour " + (piece.firstHour() + 1)
                    + " has no dispatch; a phase shifter may force more flow than a rating allows");
        }
        return solution;
    }

    private Dispatch summarise(Piece piece) {
        Solution solution = solve(piece);
        MultiPeriodDispatch programme = programmes.get(piece.out().size());
        return new Dispatch(
                solution.objective(),
                programme.hours.stream()
                        .mapToDouble(hour -> hour.shedMw(solution, bus -> true))
                        .sum(),
                programme.hours.stream()
                        .mapToDouble(hour -> hour.spillMw(solution))
                        .sum(),
                programme.hours.stream()
                        .map(hour -> IntStream.of(hour.output)
                                .mapToDouble(solution::value)
                                .toArray())
                        .toList());
    }
}
