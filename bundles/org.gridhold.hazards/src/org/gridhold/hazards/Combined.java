package org.gridhold.hazards;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.model.Grid;
import org.gridhold.model.Intensity;
import org.gridhold.model.WindAveraging;

/** Two hazards in one study, such as a storm and its flood. Either may be a combination itself. */
public final class Combined implements Hazard {
    private static final Parameter<HazardField> FIRST = Parameter.hazard("first", "First hazard", "wind-series")
            .withHelp("Its own parameters follow under hazard.first.");
    private static final Parameter<HazardField> SECOND = Parameter.hazard("second", "Second hazard", "flood")
            .withHelp("Its own parameters follow under hazard.second.");

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FIRST, SECOND);
    }

    @Override
    public HazardField create(Grid grid, Parameters parameters, Problems problems) throws InputException {
        List<HazardField> parts = List.of(parameters.get(FIRST), parameters.get(SECOND));
        if (parts.getFirst().stepH() != parts.getLast().stepH()) {
            throw new InputException(
                    parameters.placeOf(SECOND),
                    "the two hazards have different time steps",
                    "Give both the same step_h.");
        }
        List<WindAveraging> winds = parts.stream()
                .filter(part -> part.quantities().contains(Intensity.WIND_SPEED))
                .map(HazardField::windAveraging)
                .distinct()
                .toList();
        if (winds.size() > 1) {
            throw new InputException(
                    parameters.placeOf(SECOND),
                    "the two hazards give different kinds of wind",
                    "Give both the same averaging.");
        }
        List<HazardEvent> events = new ArrayList<>();
        for (HazardEvent event : parts.stream()
                .flatMap(part -> part.events().stream())
                .sorted(Comparator.comparingInt(HazardEvent::startStep))
                .toList()) {
            HazardEvent joined =
                    !events.isEmpty() && event.startStep() <= events.getLast().endStep() ? events.removeLast() : event;
            events.add(new HazardEvent(
                    joined.startStep(), Math.max(joined.endStep(), event.endStep()) - joined.startStep()));
        }
        return new Field(
                parts,
                parts.getFirst().stepH(),
                events,
                winds.isEmpty() ? WindAveraging.UNSPECIFIED : winds.getFirst());
    }

    /** Events that overlap or touch become one. Where both parts give a quantity, the higher counts. */
    private record Field(List<HazardField> parts, double stepH, List<HazardEvent> events, WindAveraging windAveraging)
            implements HazardField {
        @Override
        public Set<Intensity> quantities() {
            return parts.stream().flatMap(part -> part.quantities().stream()).collect(Collectors.toSet());
        }

        @Override
        public boolean variesAlongRoute() {
            return parts.stream().anyMatch(HazardField::variesAlongRoute);
        }

        @Override
        public int realisations() {
            return parts.getFirst().realisations() * parts.getLast().realisations();
        }

        @Override
        public void check(List<Site> sites, Problems problems) {
            parts.forEach(part -> part.check(sites, problems));
        }

        @Override
        public double[] intensity(Intensity quantity, Site site, int realisation) {
            double[] values = new double[stepCount()];
            int rest = realisation;
            for (HazardField part : parts) {
                if (part.quantities().contains(quantity)) {
                    double[] own = part.intensity(quantity, site, rest % part.realisations());
                    int read = 0;
                    for (HazardEvent event : part.events()) {
                        int first = events.stream()
                                .mapToInt(whole -> Math.clamp(event.startStep() - whole.startStep(), 0, whole.steps()))
                                .sum();
                        for (int step = first; step < first + event.steps(); step++) {
                            values[step] = Math.max(values[step], own[read++]);
                        }
                    }
                }
                rest /= part.realisations();
            }
            return values;
        }
    }
}
