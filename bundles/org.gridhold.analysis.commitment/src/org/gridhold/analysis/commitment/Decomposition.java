package org.gridhold.analysis.commitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.function.Consumer;
import org.gridhold.milp.Limits;
import org.gridhold.milp.Model;
import org.gridhold.milp.Solution;

/** Column-and-constraint generation (Zeng and Zhao, 2013): schedule against the patterns known, find a worse one, and repeat. */
final class Decomposition {
    /** How the worst pattern is sought. */
    enum Search {
        AUTOMATIC,
        DUAL_MILP
    }

    /** The part of the gap that the master problem may use. The search for the worst pattern has the rest. */
    static final double MASTER_SHARE = 0.9;

    private static final double LEAST_GAP = 1e-9;
    /** The schedule of a stopped search is still assessed for so long, to give it a useful bound. */
    private static final double LAST_LOOK_S = 1.5;

    /** One schedule tried: what its worst pattern found costs, and the bounds on the optimum after it. */
    record Round(double lower, double upper, double cost, Outages pattern) {}

    private final Plausibility plausible;
    private final Search search;
    private final Limits limits;
    private final SequencedSet<Outages> patterns = new LinkedHashSet<>();
    private final List<Round> rounds = new ArrayList<>();
    private double lower;
    private double innerGap;
    private Threat best;

    /** Starts from a schedule, and a cost that no schedule can beat on a day with no failure. */
    Decomposition(
            Plausibility plausible,
            Search search,
            Limits limits,
            Schedule blind,
            double blindBound,
            Consumer<String> activity) {
        this.plausible = plausible;
        this.search = search;
        this.limits = limits;
        lower = blindBound;
        innerGap = Math.max(LEAST_GAP, limits.gap());
        Schedule schedule = blind;
        while (schedule != null) {
            activity.accept("round " + (rounds.size() + 1) + ", the worst pattern");
            Threat threat = assess(schedule);
            keepBetter(threat);
            rounds.add(new Round(lower, best.bound(), threat.cost(), threat.pattern()));
            if (!patterns.add(threat.pattern()) && !isProven()) {
                innerGap /= 4;
            }
            if (isProven() || limits.isOver() || innerGap < LEAST_GAP) {
                break;
            }
            activity.accept("round " + (rounds.size() + 1) + ", the schedule");
            schedule = reschedule().map(next -> next.alignedWith(blind)).orElse(null);
        }
    }

    Threat best() {
        return best;
    }

    List<Round> rounds() {
        return rounds;
    }

    double threshold() {
        return plausible.threshold();
    }

    double lower() {
        return Math.min(lower, best.cost());
    }

    /** As a share of the upper bound; 1 with none. */
    double gap() {
        return Double.isInfinite(best.bound())
                ? 1
                : Math.rint((best.bound() - lower()) / Math.max(1, Math.abs(best.bound())) / LEAST_GAP) * LEAST_GAP;
    }

    boolean isProven() {
        return closes(best.bound());
    }

    /** The master problem with every pattern met. */
    Model master() {
        return new Master(plausible.day(), patterns).model();
    }

    private boolean closes(double upper) {
        return Double.isFinite(upper) && upper - lower <= (limits.gap() + LEAST_GAP) * Math.max(1, Math.abs(upper));
    }

    private Optional<Schedule> reschedule() {
        Master master = new Master(plausible.day(), patterns);
        // Some time is kept back to assess the schedule.
        Solution solution = master.solve(
                Optional.of(best.schedule()),
                limits.withGap(MASTER_SHARE * innerGap).withShareOfTime(0.7));
        lower = Math.max(lower, solution.bound());
        return solution.exists() ? Optional.of(master.schedule(solution)) : Optional.empty();
    }

    private Threat assess(Schedule schedule) {
        Threat threat = new Threat(schedule);
        Limits inner = (limits.isOver() ? Limits.of(0, LAST_LOOK_S, () -> false) : limits)
                .withGap((1 - MASTER_SHARE) * innerGap);
        try (Dispatcher dispatcher = new Dispatcher(schedule)) {
            threat.consider(dispatcher, Outages.none(plausible.day().hours()));
            patterns.forEach(pattern -> threat.consider(dispatcher, pattern));
            DualSearch dual = new DualSearch(plausible, dispatcher, threat);
            if (search == Search.AUTOMATIC && plausible.earliest().lost().size() <= PathSearch.MOST_BRANCHES) {
                PathSearch paths = new PathSearch(plausible, dispatcher, threat, inner);
                paths.guess();
                if (needsProof(threat, inner)) {
                    paths.prove();
                }
            } else {
                dual.guess(inner.withShareOfTime(0.3));
            }
            if (Double.isInfinite(threat.bound())) {
                dual.bound();
            }
            if (needsProof(threat, inner)) {
                dual.prove(inner.withShareOfTime(0.6));
            }
        }
        return threat;
    }

    /** A proof is wasted on a schedule that a new pattern has already shown to be too dear. */
    private boolean needsProof(Threat threat, Limits inner) {
        return !limits.isOver()
                && !threat.isWithin(inner.gap())
                && !closes(threat.bound())
                && (closes(threat.cost()) || patterns.contains(threat.pattern()));
    }

    /** Short of a proof, bounds can be loose, so schedules are ranked by the worst that has been found for them. */
    private void keepBetter(Threat threat) {
        if (best != null) {
            try (Dispatcher dispatcher = new Dispatcher(best.schedule())) {
                best.consider(dispatcher, threat.pattern());
            }
            if (Arrays.deepEquals(best.schedule().on(), threat.schedule().on())) {
                best.limitDispatch(threat.bound() - threat.schedule().cost());
            }
        }
        // A schedule that was hardly assessed may look better than it is, so it displaces only the blind one.
        boolean assessed = rounds.size() <= 1 || !limits.isOver() || threat.bound() < best.bound();
        if (best == null || closes(threat.bound()) || !isProven() && assessed && threat.cost() < best.cost()) {
            best = threat;
        }
    }
}
