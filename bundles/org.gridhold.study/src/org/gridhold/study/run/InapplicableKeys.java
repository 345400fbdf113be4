package org.gridhold.study.run;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import org.gridhold.api.parameter.Condition;
import org.gridhold.api.parameter.Parameters;

/** The keys of the parameters that have no effect in one run, and why. */
final class InapplicableKeys {
    private final Map<String, String> reasons = new LinkedHashMap<>();
    /** Found in spite of errors in other values. A form hides them, but they are not reported. */
    private final Set<String> unreported = new HashSet<>();

    void add(String key, String reason) {
        reasons.put(key, reason);
    }

    /** Judges the keys that a condition governs, where every value could be had. */
    void judge(List<String> keys, Condition condition, Parameters parameters) {
        if (!condition.holds(parameters)) {
            keys.forEach(key -> add(key, "it applies only when " + condition.text()));
        }
    }

    /** The same where the values of some keys are unsettled. A condition that needs one of them is not judged. */
    void judgeDespite(List<String> unsettled, List<String> keys, Condition condition, Parameters parameters) {
        if (unsettled.stream().noneMatch(condition.text()::contains) && fails(condition, parameters)) {
            unreported.addAll(keys);
        }
    }

    /** Takes over what one event found of a key. A key has an effect if it has one in any event. */
    void adopt(String key, InapplicableKeys event, boolean isFirst) {
        reasons.compute(key, (same, reason) -> isFirst || reason != null ? event.reasons.get(key) : null);
    }

    /** Whether a key has no effect, as far as the run's errors let that be told. */
    boolean contains(String key) {
        return isReported(key) || unreported.contains(key);
    }

    boolean isReported(String key) {
        return reasons.containsKey(key);
    }

    Set<String> keys() {
        Set<String> keys = new HashSet<>(unreported);
        keys.addAll(reasons.keySet());
        return keys;
    }

    /** Gives each key that is to be reported, with its reason. */
    void forEachReported(BiConsumer<String, String> action) {
        reasons.forEach(action);
    }

    private static boolean fails(Condition condition, Parameters parameters) {
        try {
            return !condition.holds(parameters);
        } catch (NoSuchElementException e) {
            return false;
        }
    }
}
