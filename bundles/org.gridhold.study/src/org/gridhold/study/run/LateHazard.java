package org.gridhold.study.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.hazard.HazardCatalogue;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardTemplate;
import org.gridhold.study.file.Study;
import org.gridhold.study.file.StudyParameter;
import org.gridhold.study.file.Value;
import org.gridhold.study.registry.ContributionChoice;

/** A hazard whose values are bound only when an analysis asks for an event, since each event may replace some of them. */
record LateHazard(Binder study, StudyParameter slot, ContributionChoice<Hazard> choice, Optional<String> type)
        implements HazardTemplate {
    @Override
    public Optional<String> setting(String key) {
        return study.text(slot.stem() + "." + Study.key(key));
    }

    @Override
    public HazardField create(Map<String, String> changes, Place place) throws InputException {
        return study.make(slot, choice, values(changes, place), Hazard::create);
    }

    @Override
    public HazardCatalogue createAll(Map<String, String> changes, Place place) throws InputException {
        return study.make(slot, choice, values(changes, place), Hazard::createAll);
    }

    private Map<String, Value> values(Map<String, String> changes, Place place) {
        boolean inFile = !place.source().isEmpty() && !place.source().startsWith("--");
        Path folder = inFile ? Path.of(place.source()).resolveSibling("") : Path.of("");
        Map<String, Value> values = new LinkedHashMap<>();
        changes.forEach(
                (key, text) -> values.put(slot.stem() + "." + Study.key(key), new Value.Scalar(text, place, folder)));
        return values;
    }
}
