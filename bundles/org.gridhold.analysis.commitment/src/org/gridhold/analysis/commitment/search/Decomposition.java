package org.gridhold.analysis.commitment.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.function.Consumer;
import org.gridhold.analysis.commitment.day.OutagePattern;
import org.gridhold.analysis.commitment.dispatch.Schedule;
import org.gridhold.analysis.commitment.dispatch.ScheduleDispatcher;
import org.gridhold.analysis.commitment.search.RobustSchedule.Proof;
import org.gridhold.analysis.commitment.search.RobustSchedule.Round;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Solution;

/**
 * Column-and-constraint generation (Zeng and Zhao, 2013): schedule against the patterns known, find a worse one, and repeat. Where
 * the upper bound comes from screening, some rounds schedule {@linkplain MasterProblem#hourByHour hour by hour} to lower that bound.
 */
public final class Decomposition {
    /** How the worst pattern is sought. */
    public enum Search {
        AUTOMATIC,
        DUAL_MILP
    }

    /** The part of the gap that the master problem may use. The search for the worst pattern has the rest. */
    public static final double MASTER_SHARE = 0.9;

    static final double LEAST_GAP = 1e-9;
    /** The schedule of a search that ran out of time is still assessed for so long, to give it a useful bound. */
    private static final double LAST_LOOK_S = 1.5;
    /** The same after Cancel, which must be obeyed within two seconds. */
    private static final double CANCELLED_LOOK_S = 0.25;
    /** In a large case, a master problem need be no more exact than this share of the gap that is still open. */
    private static final double EXACTNESS = 0.2;

    private static final double LOOSEST_GAP = 0.01;

    private final UncertaintySet uncertainty;
    private final Limits limits;
    private final boolean isLarge;
    private final boolean byPath;
    private final Optional<ScreeningSearch> screening;
    private final SequencedSet<OutagePattern> patterns = new LinkedHashSet<>();
    private final List<Round> rounds = new ArrayList<>();
    private double lower;
    /** No schedule's screened bound is less than this. */
    private double leastScreened;

    private double innerGap;
    private WorstCase best;
    private boolean brokeDown;

    private Decomposition(UncertaintySet uncertainty, Search search, Limits limits, double blindBound) {
        this.uncertainty = uncertainty;
        this.limits = limits;
        int exposed = uncertainty.earliest().lost().size();
        isLarge = exposed > PathSearch.MOST_BRANCHES;
        byPath = search == Search.AUTOMATIC && !isLarge;
        screening = search == Search.AUTOMATIC && isLarge && exposed <= ScreeningSearch.MOST_BRANCHES
                ? Optional.of(new ScreeningSearch(uncertainty))
                : Optional.empty();
        lower = blindBound;
        innerGap = Math.max(LEAST_GAP, limits.gap());
    }

    /** Starts from a schedule, and a cost that no schedule can beat on a day with no failure. */
    public static RobustSchedule solve(
            UncertaintySet uncertainty,
            Search search,
            Limits limits,
            Schedule blind,
            double blindBound,
            Consumer<String> activity) {
        return new Decomposition(uncertainty, search, limits, blindBound).run(blind, activity);
    }

    private RobustSchedule run(Schedule blind, Consumer<String> activity) {
        Schedule schedule = blind;
        boolean hourByHour = false;
        while (schedule != null) {
            activity.accept("round " + (rounds.size() + 1) + ", the worst pattern");
            WorstCase worstCase = assess(schedule);
            keepBetter(worstCase);
            rounds.add(new Round(lower, upper(), worstCase.cost(), worstCase.pattern()));
            boolean learnt = hourByHour ? screening.orElseThrow().hasNewSets() : patterns.add(worstCase.pattern());
            if (!learnt && !isClosed()) {
                innerGap /= 4;
            }
            if (isClosed() || limits.isOver() || innerGap < LEAST_GAP) {
                break;
            }
            activity.accept("round " + (rounds.size() + 1) + ", the schedule");
            hourByHour = rounds.size() > 1 && screeningCanGain();
            schedule =
                    reschedule(hourByHour).map(next -> next.alignedWith(blind)).orElse(null);
        }
        Proof proof = closes(best.rigorousBound())
                ? Proof.RIGOROUS
                : isClosed() ? Proof.CHECKED_BIG_M : brokeDown ? Proof.SOLVER_FAILED : Proof.UNFINISHED;
        return new RobustSchedule(
                uncertainty,
                best.schedule(),
                best.pattern(),
                best.cost(),
                Math.min(lower, best.cost()),
                upper(),
                proof,
                List.copyOf(rounds));
    }

    /** A bound that rests on the big M is given only where it alone closes the gap, and the finding then says so. */
    private double upper() {
        return isClosed() && !closes(best.rigorousBound()) ? best.bound() : best.rigorousBound();
    }

    private boolean isClosed() {
        return closes(best.bound());
    }

    private boolean closes(double upper) {
        return Double.isFinite(upper) && upper - lower <= (limits.gap() + LEAST_GAP) * Math.max(1, Math.abs(upper));
    }

    /** Whether a schedule that is made for the screened bound may still close a good part of the gap. */
    private boolean screeningCanGain() {
        return screening.isPresent() && best.bound() - leastScreened > 2 * EXACTNESS * (best.bound() - lower);
    }

    private Optional<Schedule> reschedule(boolean hourByHour) {
        MasterProblem master =
                hourByHour ? screening.orElseThrow().master() : new MasterProblem(uncertainty.day(), patterns);
        // Some time is kept back to assess the schedule.
        Limits own = limits.withGap(MASTER_SHARE * innerGap).withShareOfTime(0.7);
        double above = hourByHour
                ? best.bound()
                : Math.min(best.cost(), rounds.getLast().cost());
        double looseGap = Math.min(LOOSEST_GAP, EXACTNESS * (1 - lower / Math.max(1, above)));
        Solution solution = isLarge
                ? master.dive(best.schedule(), own.withGap(Math.max(own.gap(), looseGap)))
                : master.solve(Optional.of(best.schedule()), own);
        if (hourByHour) {
            leastScreened = solution.bound();
        } else {
            lower = Math.max(lower, solution.bound());
        }
        brokeDown = solution.ending() == Solution.Ending.FAILED;
        return solution.exists() ? Optional.of(master.schedule(solution)) : Optional.empty();
    }

    private WorstCase assess(Schedule schedule) {
        WorstCase worstCase = new WorstCase(schedule);
        Limits inner = orLastLook().withGap((1 - MASTER_SHARE) * innerGap);
        try (ScheduleDispatcher dispatcher = new ScheduleDispatcher(schedule)) {
            worstCase.consider(dispatcher, OutagePattern.none(uncertainty.day().hours()));
            patterns.stream()
                    .takeWhile(pattern -> !inner.isOver())
                    .forEach(pattern -> worstCase.consider(dispatcher, pattern));
            DualSearch dual = new DualSearch(uncertainty, dispatcher, worstCase);
            if (byPath) {
                PathSearch paths = new PathSearch(uncertainty, dispatcher, worstCase, inner);
                paths.guess();
                if (needsProof(worstCase, inner)) {
                    paths.prove();
                }
            } else {
                screening.ifPresent(search -> search.bound(dispatcher, worstCase, inner));
                dual.guess(inner.withShareOfTime(0.3));
            }
            if (Double.isInfinite(worstCase.bound())) {
                dual.bound(orLastLook());
            }
            // Beside a screened bound, the dual is the last resort.
            if (needsProof(worstCase, inner)
                    && (screening.isEmpty() || best != null && closes(worstCase.cost()) && !screeningCanGain())) {
                dual.prove(inner.withShareOfTime(0.6));
            }
        }
        return worstCase;
    }

    private Limits orLastLook() {
        if (limits.cancelled().getAsBoolean()) {
            return Limits.of(0, CANCELLED_LOOK_S, () -> false);
        }
        return limits.isOver() ? Limits.of(0, LAST_LOOK_S, limits.cancelled()) : limits;
    }

    /** A proof is wasted on a schedule that a new pattern has already shown to be too dear. */
    private boolean needsProof(WorstCase worstCase, Limits inner) {
        return !limits.isOver()
                && !worstCase.isWithin(inner.gap())
                && !closes(worstCase.bound())
                && (closes(worstCase.cost()) || patterns.contains(worstCase.pattern()));
    }

    private void keepBetter(WorstCase worstCase) {
        if (best != null) {
            try (ScheduleDispatcher dispatcher = new ScheduleDispatcher(best.schedule())) {
                best.consider(dispatcher, worstCase.pattern());
            }
            if (Arrays.deepEquals(best.schedule().on(), worstCase.schedule().on())) {
                best.limitDispatch(
                        worstCase.rigorousBound() - worstCase.schedule().cost());
                best.limitDispatchByDual(
                        worstCase.bound() - worstCase.schedule().cost());
            }
        }
        boolean bestStands = best != null && closes(best.rigorousBound()) && best.rigorousBound() <= worstCase.bound();
        if (best == null || closes(worstCase.bound()) && !bestStands || !isClosed() && isBetter(worstCase)) {
            best = worstCase;
        }
    }

    /** Screened bounds are tight enough to rank schedules. Others can be loose, so the worst that has been found ranks them. */
    private boolean isBetter(WorstCase worstCase) {
        boolean lowerCost = worstCase.cost() < best.cost();
        boolean lowerBound = worstCase.bound() < best.bound();
        if (limits.isOver()) {
            // A schedule that was hardly assessed may look better than it is, so it displaces only the blind one.
            return lowerCost && rounds.size() <= 1 || lowerBound && (lowerCost || screening.isPresent());
        }
        return screening.isPresent() ? lowerBound : lowerCost;
    }
}
