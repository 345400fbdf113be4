package org.gridhold.events;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.RunContext;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardSource;
import org.gridhold.api.trial.TrialWorker;
import org.gridhold.api.trial.Trials;
import org.gridhold.events.loss.LossModel;

/**
 * An event set against a grid. It is immutable and holds no EMF object.
 *
 * @param byKind the grid as each kind of event meets it
 */
public record RiskModel(List<Event> events, List<LossModel> byKind) implements Serializable {
    /** Reads a grid for one kind of hazard. */
    public interface Reader {
        /** The exception names the assets that lack data. */
        LossModel read(HazardField field) throws InputException;
    }

    /** The rough size of one event's loss. */
    record Severity(double mwh) {}

    private record Screening(RiskModel model) implements Trials<Severity> {
        @Override
        public Class<Severity> outcomeType() {
            return Severity.class;
        }

        @Override
        public TrialWorker<Severity> newWorker() {
            return (number, cancelled) -> {
                Event event = model.events.get(number - 1);
                HazardSource.Made made = event.hazard().make();
                return new Severity(
                        made.reachesGrid() ? model.byKind.get(event.kind()).severityMwh(made.field()) : 0);
            };
        }
    }

    /** Reads the grid for each kind of event, and checks it against each row of the table. */
    public static RiskModel of(EventSet set, Reader reader, Problems problems) throws InputException {
        List<LossModel> byKind = new ArrayList<>();
        for (HazardField field : set.kinds()) {
            byKind.add(reader.read(field));
        }
        set.events().stream()
                .filter(event -> !event.catalogued())
                .forEach(event ->
                        byKind.get(event.kind()).check(event.hazard().make().field(), problems));
        problems.throwIfErrors();
        return new RiskModel(set.events(), List.copyOf(byKind));
    }

    /** The {@linkplain LossModel#severityMwh severity} of every event. It is 0 for one that can break nothing. */
    public double[] screen(RunContext context) {
        double[] severities = new double[events.size()];
        int done = context.runTrials(
                "screening the events",
                new Screening(this),
                events.size(),
                (number, severity) -> severities[number - 1] = severity.mwh());
        requireAll(done, events.size(), context);
        if (events.stream().anyMatch(Event::catalogued)
                && DoubleStream.of(severities).allMatch(mwh -> mwh == 0)) {
            context.problems()
                    .warning(
                            Place.NOWHERE,
                            "no storm of the event_set can break anything on this grid",
                            "Check that the file is of the grid's ocean, and that latitude and longitude are not swapped.");
        }
        for (int i = 0; i < severities.length; i++) {
            int milder = events.get(i).milder();
            if (milder >= 0 && severities[i] < 0.9 * severities[milder]) {
                context.problems()
                        .warning(
                                Place.NOWHERE,
                                "event " + (i + 1) + " has a longer return period than event " + (milder + 1)
                                        + ", and yet does less harm",
                                "Check that the maps or the return periods of the table 'events' are not swapped.");
            }
        }
        return severities;
    }

    /** Gives the simulation of any event, by its index. The last is kept, and all share their solvers, so one thread uses them. */
    public IntFunction<LossModel.Simulation> newWorker() {
        Map<Integer, Function<HazardField, LossModel.Simulation>> workers = new HashMap<>();
        Map<Integer, LossModel.Simulation> last = new HashMap<>();
        return index -> {
            last.keySet().retainAll(Set.of(index));
            return last.computeIfAbsent(
                    index,
                    key -> workers.computeIfAbsent(
                                    events.get(index).kind(),
                                    kind -> byKind.get(kind).newWorker())
                            .apply(events.get(index).hazard().make().field()));
        };
    }

    /** Leaves the run unless a round has had all its trials, since a figure for a year would be biased without some. */
    public static void requireAll(int done, int count, RunContext context) {
        context.checkCancelled();
        if (done < count) {
            throw new IllegalStateException("a year's loss cannot be found with trials missing");
        }
    }
}
