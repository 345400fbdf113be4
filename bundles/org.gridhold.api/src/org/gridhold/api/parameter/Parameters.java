package org.gridhold.api.parameter;

import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.gridhold.api.Place;

/** The values of some parameters. Immutable; a parameter that was not set has its default. */
public final class Parameters {
    /** Every parameter at its default. */
    public static final Parameters DEFAULTS = new Parameters(Map.of());

    private record Setting<T>(Parameter<T> parameter, Optional<T> value, Place place) {}

    private final Map<String, Setting<?>> settings;

    private Parameters(Map<String, Setting<?>> settings) {
        this.settings = settings;
    }

    /** These values, and one more. */
    public <T> Parameters with(Parameter<T> parameter, T value) {
        return with(parameter, Optional.of(value), Place.NOWHERE);
    }

    /** These values, and one more that was set, or cleared, at the given place. */
    public <T> Parameters with(Parameter<T> parameter, Optional<T> value, Place place) {
        Map<String, Setting<?>> more = new HashMap<>(settings);
        more.put(parameter.key(), new Setting<>(parameter, value, place));
        return new Parameters(more);
    }

    /** The value of a parameter that is required or has a default. */
    public <T> T get(Parameter<T> parameter) {
        return find(parameter).orElseThrow(() -> new NoSuchElementException(parameter.key() + " has no value"));
    }

    /** The value of an optional parameter. */
    @SuppressWarnings("unchecked") // The equal types are checked.
    public <T> Optional<T> find(Parameter<T> parameter) {
        Setting<?> setting = settings.get(parameter.key());
        if (setting == null) {
            return parameter.defaultValue();
        }
        if (!setting.parameter().type().equals(parameter.type())) {
            throw new IllegalArgumentException(parameter.key() + " was declared with another type");
        }
        return (Optional<T>) setting.value();
    }

    /** Whether the study set the parameter, rather than leaving its default. */
    public boolean isSet(Parameter<?> parameter) {
        return settings.containsKey(parameter.key());
    }

    /** Where the parameter was set, for a message about it. */
    public Place placeOf(Parameter<?> parameter) {
        return isSet(parameter) ? settings.get(parameter.key()).place() : Place.NOWHERE;
    }
}
