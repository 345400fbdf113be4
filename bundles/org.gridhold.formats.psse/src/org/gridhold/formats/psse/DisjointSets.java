package org.gridhold.formats.psse;

import java.util.HashMap;
import java.util.Map;

/** Groups of things that have been joined. */
final class DisjointSets<T> {
    private final Map<T, T> parents = new HashMap<>();

    void join(T one, T other) {
        T root = find(one);
        T otherRoot = find(other);
        if (!root.equals(otherRoot)) {
            parents.put(otherRoot, root);
        }
    }

    /** The member that stands for the group of this one. */
    T find(T member) {
        T at = member;
        for (T parent = parents.get(at); parent != null; parent = parents.get(at)) {
            T above = parents.getOrDefault(parent, parent);
            parents.put(at, above);
            at = above;
        }
        return at;
    }
}
