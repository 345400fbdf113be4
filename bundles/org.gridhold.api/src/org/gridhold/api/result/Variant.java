package org.gridhold.api.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/**
 * A named variant of a study, or a point of its sweep, with what it gave.
 *
 * @param name the name that people see
 * @param group the named variant that it belongs to; empty for a sweep point of the base run
 * @param settings the parameters that it overrides, as written
 * @param sweptKeys those of the settings that come from the sweep
 * @param outcome what it gave
 */
public record Variant(
        String name, String group, SequencedMap<String, String> settings, List<String> sweptKeys, Outcome outcome) {
    /** Copies the collections. */
    public Variant {
        settings = Collections.unmodifiableSequencedMap(new LinkedHashMap<>(settings));
        sweptKeys = List.copyOf(sweptKeys);
    }
}
