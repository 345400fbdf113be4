package org.gridhold.api.hazard;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.AssetRef;
import org.gridhold.model.meta.Assets;

/**
 * An asset as a hazard sees it.
 *
 * @param asset which asset it is
 * @param regions the weather regions that it lies in; it takes the highest of their intensities
 * @param route its position, or for a line its ends and bends in order; empty without coordinates
 */
public record Site(AssetRef asset, List<String> regions, List<Position> route) implements Serializable {
    /**
     * A point on WGS 84.
     *
     * @param latitudeDeg north positive
     * @param longitudeDeg east positive
     */
    public record Position(double latitudeDeg, double longitudeDeg) implements Serializable {}

    /** Copies the lists. */
    public Site {
        regions = List.copyOf(regions);
        route = List.copyOf(route);
    }

    /** The site of a bus. */
    public static Site of(Bus bus) {
        return new Site(AssetRef.of(bus), Stream.ofNullable(bus.getRegion()).toList(), position(bus).stream().toList());
    }

    /** The site of a branch. */
    public static Site of(Branch branch) {
        List<Position> route = new ArrayList<>();
        Optional<Position> from = position(branch.getFrom());
        Optional<Position> to = position(branch.getTo());
        if (from.isPresent() && to.isPresent()) {
            route.add(from.get());
            List<Double> bends = branch instanceof Line line ? line.getRoute() : List.of();
            for (int i = 0; i + 1 < bends.size(); i += 2) {
                route.add(new Position(bends.get(i), bends.get(i + 1)));
            }
            route.add(to.get());
        }
        return new Site(AssetRef.of(branch), Assets.regionsOf(branch), route);
    }

    private static Optional<Position> position(Bus bus) {
        return bus.getLatitude() == null || bus.getLongitude() == null
                ? Optional.empty()
                : Optional.of(new Position(bus.getLatitude(), bus.getLongitude()));
    }
}
