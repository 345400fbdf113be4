package org.gridhold.hazards;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.model.Grid;

/** What the hazards that work on the map ask of a grid's coordinates. */
final class Coordinates {
    private Coordinates() {}

    static void require(List<Site> sites, Problems problems) {
        problems.errorAt(
                sites.stream()
                        .filter(site -> site.route().isEmpty())
                        .map(Site::asset)
                        .toList(),
                "no coordinates",
                "Add a table of bus, latitude and longitude to the grid's sources. For OpenDSS coordinates on a plane, set import.origin and import.coordinate_unit.");
    }

    /** The positions of the buses and service areas that have one, each once. */
    static List<Site.Position> of(Grid grid) {
        return Stream.concat(
                        grid.getBuses().stream().map(Site::of),
                        grid.getServiceAreas().stream().map(Site::of))
                .flatMap(site -> site.route().stream())
                .distinct()
                .toList();
    }

    /** Warns that a hazard reaches no bus or service area, and says so if it would with latitude and longitude swapped. */
    static void warnOfMiss(
            String message, Grid grid, Predicate<Site.Position> reaches, Place place, Problems problems) {
        problems.warning(place, message, remedyOfMiss(grid, reaches));
    }

    static String remedyOfMiss(Grid grid, Predicate<Site.Position> reaches) {
        boolean swapped = of(grid).stream()
                .map(point -> new Site.Position(point.longitudeDeg(), point.latitudeDeg()))
                .anyMatch(reaches);
        return swapped
                ? "It would reach it with latitude and longitude swapped; check their order in both."
                : "Check that the two belong together.";
    }
}
