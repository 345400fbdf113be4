package org.gridhold.analysis.hardening;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.api.table.InputRow;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;

/** A hazard that comes so many times a year. */
record Event(String name, double perYear, HazardField field) {
    private static final double USUAL_PER_YEAR = 0.2;

    static List<Event> of(Parameters parameters, Problems problems) throws InputException {
        List<Event> events = new ArrayList<>();
        if (parameters.find(Settings.EVENTS).isEmpty()) {
            Settings.HAZARDS.forEach(hazard -> parameters
                    .find(hazard)
                    .ifPresent(field -> events.add(new Event(hazard.label(), USUAL_PER_YEAR, field))));
            problems.assumed(Place.NOWHERE, "each hazard comes once in five years");
            return events;
        }
        for (InputRow row : parameters.get(Settings.EVENTS).rows()) {
            Parameter<HazardField> hazard =
                    Settings.HAZARDS.get(row.find(Settings.WHICH).orElse(1) - 1);
            parameters
                    .find(hazard)
                    .ifPresentOrElse(
                            field -> events.add(new Event(
                                    row.find(Settings.NAME).orElse("Event " + (events.size() + 1)),
                                    row.get(Settings.PER_YEAR),
                                    new Scaled(field, row.find(Settings.FACTOR).orElse(1.0)))),
                            () -> problems.error(
                                    row.place(),
                                    "the study has no " + hazard.key(),
                                    "Give its parameters, or name another hazard."));
        }
        if (events.isEmpty()) {
            problems.error(parameters.placeOf(Settings.EVENTS), "there are no events", "Give at least one row.");
            problems.throwIfErrors();
        }
        return events;
    }

    private record Scaled(HazardField field, double factor) implements HazardField {
        @Override
        public double stepH() {
            return field.stepH();
        }

        @Override
        public List<HazardEvent> events() {
            return field.events();
        }

        @Override
        public Set<Intensity> quantities() {
            return field.quantities();
        }

        @Override
        public WindAveraging windAveraging() {
            return field.windAveraging();
        }

        @Override
        public boolean variesAlongRoute() {
            return field.variesAlongRoute();
        }

        @Override
        public int realisations() {
            return field.realisations();
        }

        @Override
        public void check(List<Site> sites, Problems problems) {
            field.check(sites, problems);
        }

        @Override
        public double[] intensity(Intensity quantity, Site site, int realisation) {
            return DoubleStream.of(field.intensity(quantity, site, realisation))
                    .map(value -> value * factor)
                    .toArray();
        }
    }
}
