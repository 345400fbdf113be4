package org.gridhold.events;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.HazardCatalogue;
import org.gridhold.api.hazard.HazardField;
import org.gridhold.api.hazard.HazardTemplate;

/**
 * A hazard with its intensity multiplied. A hurricane takes the factor as its own {@code wind_factor}, since a stronger storm
 * also reaches farther and lasts longer.
 *
 * @param type the id of the hazard, with the changes made
 */
record ScaledHazard(HazardTemplate template, String type, Map<String, String> changes, double factor) {
    static final String HURRICANE = "hurricane";

    private static final String WIND_FACTOR = "wind_factor";

    HazardField create(Place place) throws InputException {
        return type.equalsIgnoreCase(HURRICANE)
                ? template.create(withWindFactor(), place)
                : ScaledField.of(template.create(changes, place), factor);
    }

    /** For a hurricane. */
    HazardCatalogue createAll() throws InputException {
        return template.createAll(withWindFactor(), Place.NOWHERE);
    }

    private Map<String, String> withWindFactor() {
        String own = Optional.ofNullable(changes.get(WIND_FACTOR))
                .or(() -> template.setting(WIND_FACTOR))
                .orElse("1");
        Map<String, String> changed = new LinkedHashMap<>(changes);
        try {
            if (factor != 1) {
                changed.put(WIND_FACTOR, Numbers.exact(factor * Double.parseDouble(own)));
            }
            return changed;
        } catch (NumberFormatException e) {
            // The hazard refuses this, so the factor cannot be lost in silence.
            changed.put(WIND_FACTOR, factor + " × " + own);
            return changed;
        }
    }
}
