package org.gridhold.formats.geojson;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.geo.vector.Feature;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** Counts what became of a layer's features, so that a few messages can account for thousands. */
final class Outcomes {
    private static final String REMEDY =
            "Give each feature the id of its bus, branch or area, or name the property that holds it in import.id_property. "
                    + "Lines are also matched by their ends, within import.tolerance_km of buses that have coordinates.";

    final Place place;
    final Problems problems;
    /** Whether some features have ids of the grid, even if these were not followed. */
    boolean idsKnown;

    private final Grid grid;
    private final Map<Family, Map<String, Set<Element>>> matched = new EnumMap<>(Family.class);
    private final List<Feature> unmatched = new ArrayList<>();

    Outcomes(Path source, ImportContext context) {
        place = Place.of(source);
        problems = context.problems();
        grid = context.grid();
    }

    /** Records that some features describe these assets, which may be none. */
    void add(List<Feature> features, List<? extends Element> assets, String how) {
        if (assets.isEmpty()) {
            unmatched.addAll(features);
        }
        assets.forEach(asset -> matched.computeIfAbsent(Family.of(asset), family -> new TreeMap<>())
                .computeIfAbsent(how, key -> new HashSet<>())
                .add(asset));
    }

    void report(int features) {
        matched.forEach((family, ways) -> problems.assumed(
                place,
                "the features describe "
                        + ways.values().stream().mapToInt(Set::size).sum() + " of the "
                        + family.members(grid).size() + " " + family.pluralNoun() + ": "
                        + ways.entrySet().stream()
                                .map(way -> way.getValue().size() + " " + way.getKey())
                                .collect(Collectors.joining(", "))));
        String labels = Problems.few(unmatched.stream()
                .sorted(Comparator.comparing(Feature::layer).thenComparingInt(Feature::number))
                .map(feature -> feature.label()
                        + feature.text("id", "name")
                                .map(name -> " ('" + name + "')")
                                .orElse(""))
                .toList());
        if (matched.isEmpty() && !idsKnown) {
            problems.error(
                    place,
                    features == 0 ? "the layer has no feature" : "no feature matches an asset of the grid: " + labels,
                    REMEDY);
        } else if (!unmatched.isEmpty()) {
            problems.warning(
                    place,
                    unmatched.size() + " of its " + features
                            + " features match no asset of the grid, and were left out: " + labels,
                    REMEDY);
        }
    }
}
