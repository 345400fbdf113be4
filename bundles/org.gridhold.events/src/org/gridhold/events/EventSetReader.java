package org.gridhold.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardCatalogue;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardSource;
import org.gridhold.api.hazard.HazardTemplate;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.scenarios.TrialRandom;

/** Gathers the events of a study from its table and its file of tracks. */
final class EventSetReader {
    private static final double USUAL_PER_YEAR = 0.2;

    /** With more events in a year, one would meet the damage of the last, and the chance of a calm year would underflow. */
    private static final double MOST_PER_YEAR = 500;

    /** The hazard of a row, which is made at once so that it is checked. */
    private record Given(HazardField field) implements HazardSource {
        @Override
        public Made make() {
            return new Made(field, true);
        }
    }

    private final Parameters parameters;
    private final Problems problems;
    private final List<EventSet.Origin> origins = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final List<HazardField> kinds = new ArrayList<>();
    private final Map<String, Integer> kindOf = new HashMap<>();
    private final Map<String, Integer> timesNamed = new HashMap<>();

    EventSetReader(Parameters parameters, Problems problems) {
        this.parameters = parameters;
        this.problems = problems;
    }

    EventSet read() throws InputException {
        boolean hasFile = parameters.find(EventSet.FILE).isPresent();
        double years = parameters.find(EventSet.RECORD_YEARS).orElse(Double.NaN);
        if (parameters.find(EventTable.EVENTS).isPresent()) {
            for (EventTable.Row row : new EventTable(parameters, problems).rows()) {
                boolean counted = !hasFile && !row.isLevel() && years > 0;
                addRow(
                        row.name(),
                        row.perYear(),
                        counted ? row.perYear() * years : Double.POSITIVE_INFINITY,
                        row.milder(),
                        row.field());
            }
        } else if (!hasFile) {
            for (Parameter<HazardTemplate> hazard : EventSet.HAZARDS) {
                if (parameters.find(hazard).isPresent()) {
                    addRow(
                            hazard.label(),
                            USUAL_PER_YEAR,
                            Double.POSITIVE_INFINITY,
                            -1,
                            new ScaledHazard(
                                            parameters.get(hazard),
                                            parameters
                                                    .get(hazard)
                                                    .type()
                                                    .orElse(EventSet.USUAL_TYPES.get(EventSet.HAZARDS.indexOf(hazard))),
                                            Map.of(),
                                            parameters.get(EventSet.INTENSITY_FACTOR))
                                    .create(Place.NOWHERE));
                }
            }
            problems.assumed(Place.NOWHERE, "each hazard comes once in five years");
        } else {
            EventSet.HAZARDS.stream()
                    .skip(1)
                    .filter(parameters::isSet)
                    .forEach(hazard -> problems.ignored(
                            parameters.placeOf(hazard),
                            "'" + hazard.key() + "' has no effect, because there is no table of events"));
        }
        if (hasFile) {
            years = addTracks();
        } else if (years > 0 && origins.stream().allMatch(origin -> Double.isInfinite(origin.timesRecorded()))) {
            problems.ignored(
                    parameters.placeOf(EventSet.RECORD_YEARS),
                    "'record_years' has no effect, because no event has a per_year");
            years = Double.NaN;
        }
        double perYear = events.stream().mapToDouble(Event::perYear).sum();
        if (perYear > MOST_PER_YEAR) {
            problems.error(
                    Place.NOWHERE,
                    "the events come " + Numbers.rough(perYear) + " times a year in all, and the limit is "
                            + Numbers.exact(MOST_PER_YEAR),
                    "Check per_year, record_years and frequency_factor.");
        }
        problems.throwIfErrors();
        return new EventSet(List.copyOf(origins), List.copyOf(events), List.copyOf(kinds), years);
    }

    private void addRow(String name, double perYear, double timesRecorded, int milder, HazardField field) {
        String kind = Stream.of(
                        field.stepH(),
                        new TreeSet<>(field.quantities()),
                        field.windAveraging(),
                        field.windOrigin(),
                        field.track(0).isEmpty(),
                        field.events().size())
                .toList()
                .toString();
        add(name, perYear, timesRecorded, kind, milder, false, List.of(new Given(field)));
    }

    /** Returns the years that the tracks stand for. */
    private double addTracks() throws InputException {
        HazardTemplate hazard = parameters.get(EventSet.HAZARDS.getFirst());
        if (hazard.type().filter(type -> !type.equals(ScaledHazard.HURRICANE)).isPresent()
                && parameters.find(EventTable.EVENTS).isEmpty()) {
            throw new InputException(
                    parameters.placeOf(EventSet.HAZARDS.getFirst()),
                    "an event_set holds hurricanes, and the hazard is '"
                            + hazard.type().orElseThrow() + "'",
                    "Leave hazard.type out, or list the other events in the table 'events'.");
        }
        Path file = parameters.get(EventSet.FILE);
        HazardCatalogue catalogue = new ScaledHazard(
                        hazard,
                        ScaledHazard.HURRICANE,
                        Map.of("type", ScaledHazard.HURRICANE, "track", file.toString()),
                        parameters.get(EventSet.INTENSITY_FACTOR))
                .createAll();
        int first = parameters.find(EventSet.FIRST_YEAR).orElse(catalogue.firstYear());
        int last = parameters.find(EventSet.LAST_YEAR).orElse(catalogue.lastYear());
        if (first > last || first > catalogue.lastYear() || last < catalogue.firstYear()) {
            throw new InputException(
                    parameters.placeOf(
                            parameters.isSet(EventSet.FIRST_YEAR) ? EventSet.FIRST_YEAR : EventSet.LAST_YEAR),
                    "the file has no years from " + first + " to " + last + "; its storms are of "
                            + catalogue.firstYear() + " to " + catalogue.lastYear(),
                    "Correct first_year and last_year.");
        }
        if (first < catalogue.firstYear() || last > catalogue.lastYear()) {
            first = Math.max(first, catalogue.firstYear());
            last = Math.min(last, catalogue.lastYear());
            problems.warning(
                    Place.of(file),
                    "the file's storms are of " + catalogue.firstYear() + " to " + catalogue.lastYear()
                            + ", so only the years " + first + " to " + last + " are counted",
                    "If the record is longer and its other years had no storm, give its length in record_years.");
        }
        double years = parameters.find(EventSet.RECORD_YEARS).orElse(last - first + 1.0);
        problems.assumed(
                Place.of(file),
                "the file holds every storm of the years " + first + " to " + last + ", and each comes once in "
                        + Numbers.exact(years) + (years == 1 ? " year" : " years")
                        + (parameters.isSet(EventSet.RECORD_YEARS) ? "" : " (record_years changes that)"));
        for (HazardCatalogue.Storm storm : catalogue.storms()) {
            if (storm.year() >= first && storm.year() <= last) {
                add(storm.name(), 1 / years, 1, storm.kind(), -1, true, storm.courses());
            }
        }
        if (events.isEmpty()) {
            throw new InputException(
                    Place.of(file),
                    "no storm of the years " + first + " to " + last + " comes near the grid",
                    "Take more years.");
        }
        return years;
    }

    private void add(
            String name,
            double perYear,
            double timesRecorded,
            String kind,
            int milder,
            boolean catalogued,
            List<HazardSource> courses) {
        double scaledPerYear = perYear * parameters.get(EventSet.FREQUENCY_FACTOR);

        int number = kindOf.computeIfAbsent(kind, key -> {
            kinds.add(courses.getFirst().make().field());
            return kinds.size() - 1;
        });
        String repeat = timesNamed.merge(name, 1, Integer::sum).toString();
        for (int course = 0; course < courses.size(); course++) {
            events.add(new Event(
                    origins.size(),
                    TrialRandom.streamKey(name, repeat, String.valueOf(course)),
                    scaledPerYear / courses.size(),
                    number,
                    milder,
                    catalogued,
                    courses.get(course)));
        }
        origins.add(new EventSet.Origin(name, scaledPerYear, timesRecorded));
    }
}
