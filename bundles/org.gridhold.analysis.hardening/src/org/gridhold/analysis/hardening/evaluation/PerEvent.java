package org.gridhold.analysis.hardening.evaluation;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Something that is worked out once for each event, by whichever thread needs it first. It does not travel: another machine works it
 * out again.
 */
final class PerEvent<T> implements Serializable {
    private static final long serialVersionUID = 1;

    private transient Map<Integer, T> known;

    T get(int event, Function<Integer, T> make) {
        return known().computeIfAbsent(event, make);
    }

    private synchronized Map<Integer, T> known() {
        known = known == null ? new ConcurrentHashMap<>(1024) : known;
        return known;
    }
}
