package org.gridhold.formats.geojson;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.vector.Shapes;
import org.gridhold.model.Bus;
import org.gridhold.model.Line;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Joins the parts of a drawn line, and lays it between a branch's buses. */
final class Routes {
    /**
     * Parts in the order in which they follow each other.
     *
     * @param widestGapKm between the end of one part and the start of the next
     */
    record Chain(List<Site.Position> points, double widestGapKm) {
        /** How far its ends are from two buses at most, whichever way round. A bus with no position is no distance away. */
        double missKm(Bus from, Bus to) {
            return Math.min(missKm(points, from, to), missKm(points.reversed(), from, to));
        }

        private static double missKm(List<Site.Position> points, Bus from, Bus to) {
            return Math.max(
                    position(from).map(points.getFirst()::distanceKm).orElse(0.0),
                    position(to).map(points.getLast()::distanceKm).orElse(0.0));
        }
    }

    private Routes() {}

    /** The order and the direction of parts have no meaning in a GIS, so the nearest end is joined on each time. */
    static Chain chain(List<LineString> parts) {
        List<List<Site.Position>> left =
                new ArrayList<>(merged(parts).stream().map(Shapes::positions).toList());
        // A line of no length merges into nothing.
        List<Site.Position> points =
                new ArrayList<>(left.isEmpty() ? Shapes.positions(parts.getFirst()) : left.removeFirst());
        double widestKm = 0;
        while (!left.isEmpty()) {
            int best = 0;
            double bestKm = Double.POSITIVE_INFINITY;
            for (int way = 0; way < 4 * left.size(); way++) {
                List<Site.Position> part = left.get(way / 4);
                double km = (way % 2 == 0 ? points.getLast() : points.getFirst())
                        .distanceKm(way % 4 < 2 ? part.getFirst() : part.getLast());
                best = km < bestKm ? way : best;
                bestKm = Math.min(km, bestKm);
            }
            if (best % 2 == 1) {
                Collections.reverse(points);
            }
            List<Site.Position> part = left.remove(best / 4);
            points.addAll(best % 4 < 2 ? part : part.reversed());
            widestKm = Math.max(widestKm, bestKm);
        }
        return new Chain(points, widestKm);
    }

    /** Sews together the parts that meet where no third part does. */
    static List<LineString> merged(List<LineString> parts) {
        if (parts.size() == 1) {
            return parts;
        }
        LineMerger merger = new LineMerger();
        merger.add(parts);
        Collection<?> lines = merger.getMergedLineStrings();
        return lines.stream().map(LineString.class::cast).toList();
    }

    /** A line's ends are its buses, so only the bends are kept. It says whether a bus with no position took that of an end. */
    static boolean lay(Line line, Chain chain) {
        List<Site.Position> drawn = chain.points();
        List<Site.Position> points = Chain.missKm(drawn.reversed(), line.getFrom(), line.getTo())
                        < Chain.missKm(drawn, line.getFrom(), line.getTo())
                ? drawn.reversed()
                : drawn;
        boolean placed = false;
        for (Bus end : List.of(line.getFrom(), line.getTo())) {
            if (position(end).isEmpty()) {
                locate(end, end == line.getFrom() ? points.getFirst() : points.getLast());
                placed = true;
            }
        }
        line.getRoute().clear();
        points.subList(1, points.size() - 1)
                .forEach(bend -> line.getRoute().addAll(List.of(bend.latitudeDeg(), bend.longitudeDeg())));
        return placed;
    }

    static Optional<Site.Position> position(Bus bus) {
        return Site.of(bus).route().stream().findFirst();
    }

    static void locate(Bus bus, Site.Position position) {
        bus.setLatitude(position.latitudeDeg());
        bus.setLongitude(position.longitudeDeg());
    }
}
