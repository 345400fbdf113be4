package org.gridhold.network.topology;

import java.util.HashMap;
import java.util.Map;

/** Groups of things that have been joined. */
public final class DisjointSets<T> {
    private final Map<T, T> parents = new HashMap<>();

    /** Joins the groups of two things, and says whether they were apart. */
    public boolean join(T one, T other) {
        T root = find(one);
        T otherRoot = find(other);
        if (root.equals(otherRoot)) {
            return false;
        }
        parents.put(otherRoot, root);
        return true;
    }

    /** The member that stands for the group of this one. */
    public T find(T member) {
        T at = member;
        for (T parent = parents.get(at); parent != null; parent = parents.get(at)) {
            T above = parents.getOrDefault(parent, parent);
            parents.put(at, above);
            at = above;
        }
        return at;
    }
}
