package org.gridhold.hazards;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.AssetRef;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.gridded.NodeValues;
import org.gridhold.model.Grid;
import org.gridhold.model.meta.Family;

/** Tells the user which assets a gridded hazard has no values for. */
final class Coverage {
    private Coverage() {}

    /** The buses, branches and service areas. */
    static List<Site> sitesOf(Grid grid) {
        return Stream.of(
                        grid.getBuses().stream().map(Site::of),
                        grid.getBranches().stream().map(Site::of),
                        grid.getServiceAreas().stream().map(Site::of))
                .flatMap(Function.identity())
                .toList();
    }

    /** Refuses data that reach no part of a grid that has coordinates. */
    static void requireOverlap(NodeValues values, Grid grid, Place place) throws InputException {
        List<Site.Position> positions = Coordinates.of(grid);
        if (values.nodes().length == 0 && !positions.isEmpty()) {
            throw new InputException(
                    place,
                    "the whole grid lies outside this file's map; its first position is at latitude "
                            + Numbers.brief(positions.getFirst().latitudeDeg()) + " and longitude "
                            + Numbers.brief(positions.getFirst().longitudeDeg()),
                    Coordinates.remedyOfMiss(grid, values::reaches));
        }
    }

    /**
     * Reports the sites that lack a value.
     *
     * @param calm what they are taken to be, such as "dry"
     */
    static void check(NodeValues values, List<Site> sites, Place file, String calm, Problems problems) {

        Map<NodeValues.Cover, Map<Family, List<AssetRef>>> byCover = sites.stream()
                .collect(Collectors.groupingBy(
                        values::cover,
                        TreeMap::new,
                        Collectors.mapping(
                                Site::asset,
                                Collectors.groupingBy(AssetRef::family, TreeMap::new, Collectors.toList()))));
        byCover.remove(NodeValues.Cover.WHOLE);
        byCover.forEach((cover, families) -> families.forEach((family, assets) -> problems.add(new Problem(
                Problem.Severity.WARNING,
                file,
                assets,
                assets.size() + " of "
                        + sites.stream()
                                .filter(site -> site.asset().family() == family)
                                .count() + " " + family.pluralNoun()
                        + (assets.size() == 1 ? " lies" : " lie") + " wholly or partly "
                        + (cover == NodeValues.Cover.OUTSIDE ? "outside the data" : "on missing values")
                        + ", where it was taken to be " + calm + ": "
                        + Problems.few(assets.stream().map(AssetRef::id).toList()),
                cover == NodeValues.Cover.OUTSIDE
                        ? "Use a file that covers the whole grid."
                        : "Check that this is what the file means by a missing value."))));
    }
}
