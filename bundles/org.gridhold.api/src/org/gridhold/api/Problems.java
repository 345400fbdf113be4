package org.gridhold.api;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gridhold.api.Problem.Severity;
import org.gridhold.model.Element;
import org.gridhold.model.meta.Family;

/** Collects problems, so that the user gets them all at once. The same problem is kept once. */
public final class Problems {
    private static final int NAMES_SHOWN = 10;
    /** An id such as those of CGMES tells a reader nothing, so its name goes beside it. */
    private static final Pattern UUID_START = Pattern.compile("\\p{XDigit}{8}-?\\p{XDigit}{4}");

    private final Set<Problem> problems = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Function<AssetRef, Place> origins;

    /** A collector that knows assets by name only. */
    public Problems() {
        this(asset -> Place.NOWHERE);
    }

    /** A collector that can tell where each asset was read from. */
    public Problems(Function<AssetRef, Place> origins) {
        this.origins = origins;
    }

    /** Adds a problem. */
    public void add(Problem problem) {
        problems.add(problem);
    }

    /** Adds several problems. */
    public void addAll(Collection<Problem> more) {
        problems.addAll(more);
    }

    /** Reports an error. */
    public void error(Place place, String message, String remedy) {
        add(new Problem(Severity.ERROR, place, List.of(), message, remedy));
    }

    /** Reports an error in one asset, which the message is made to name. */
    public void error(Element asset, String message, String remedy) {
        AssetRef ref = AssetRef.of(asset);
        add(new Problem(
                Severity.ERROR, origins.apply(ref), List.of(ref), Family.describe(asset) + ": " + message, remedy));
    }

    /** Reports one error for several assets of a family, as in "branches 3, 4: no length". No assets, no error. */
    public void error(Collection<? extends Element> assets, String message, String remedy) {
        add(Severity.ERROR, assets, message, remedy);
    }

    /** Reports one problem for several assets of a family. No assets, no problem. */
    public void add(Severity severity, Collection<? extends Element> assets, String message, String remedy) {
        Map<AssetRef, String> labels = new HashMap<>();
        assets.stream()
                .filter(asset -> asset.getName() != null
                        && asset.getId() != null
                        && UUID_START.matcher(asset.getId()).lookingAt())
                .forEach(asset -> labels.put(AssetRef.of(asset), asset.getId() + " (" + asset.getName() + ")"));
        addByFamily(severity, assets.stream().map(AssetRef::of).toList(), labels, message, remedy);
    }

    /** Reports one error for the assets of each family among these. No assets, no error. */
    public void errorAt(Collection<AssetRef> assets, String message, String remedy) {
        addByFamily(Severity.ERROR, assets, Map.of(), message, remedy);
    }

    private void addByFamily(
            Severity severity,
            Collection<AssetRef> assets,
            Map<AssetRef, String> labels,
            String message,
            String remedy) {
        assets.stream()
                .distinct()
                .collect(Collectors.groupingBy(AssetRef::family, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(refs -> add(new Problem(
                        severity, origins.apply(refs.getFirst()), refs, names(refs, labels) + ": " + message, remedy)));
    }

    /** Reports a warning. */
    public void warning(Place place, String message, String remedy) {
        add(new Problem(Severity.WARNING, place, List.of(), message, remedy));
    }

    /** Records an assumption, which reports list. */
    public void assumed(Place place, String message) {
        add(new Problem(Severity.ASSUMED, place, List.of(), message, ""));
    }

    /** Records that part of the input was not used. */
    public void ignored(Place place, String message) {
        add(new Problem(Severity.IGNORED, place, List.of(), message, ""));
    }

    /** Whether any error was reported. */
    public boolean hasErrors() {
        return problems.stream().anyMatch(problem -> problem.severity() == Severity.ERROR);
    }

    /** Stops with all the problems so far, if any is an error. */
    public void throwIfErrors() throws InputException {
        if (hasErrors()) {
            throw new InputException(list());
        }
    }

    /** The problems, in the order reported. */
    public List<Problem> list() {
        return List.copyOf(problems);
    }

    /** The first few of some names, as in "1, 2, 3 and 40 more". */
    public static String few(Collection<String> names) {
        String shown = names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }

    private static String names(List<AssetRef> refs, Map<AssetRef, String> labels) {
        return refs.size() == 1
                ? refs.getFirst().family().noun() + " "
                        + labels.getOrDefault(refs.getFirst(), refs.getFirst().id())
                : refs.getFirst().family().pluralNoun() + " "
                        + few(refs.stream()
                                .map(ref -> labels.getOrDefault(ref, ref.id()))
                                .toList());
    }
}
