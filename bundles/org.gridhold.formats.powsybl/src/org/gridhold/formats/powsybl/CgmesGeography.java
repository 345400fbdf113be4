package org.gridhold.formats.powsybl;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridhold.api.hazard.Site;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.Line;

/** The lengths of the lines, and the positions and routes of the geographical profile (GL). */
final class CgmesGeography {
    /** WGS 84, and ETRS89, which is within a metre of it. */
    private static final Pattern DEGREES = Pattern.compile("(?i)|.*(4326|4258|CRS:*84|WGS.?84).*");
    /** A line has 0.05 to 0.5 ohm per km, so less than this for each unit of length shows that the unit is the metre. */
    private static final double OHM_PER_METRE = 0.002;

    private final Conversion conversion;
    private final XmlIndex index;
    private final GridAssembler grid;
    private final Map<String, List<Site.Position>> paths = new HashMap<>();
    private final Set<String> used = new HashSet<>();

    CgmesGeography(Conversion conversion) {
        this.conversion = conversion;
        index = conversion.index();
        grid = conversion.grid();
    }

    void map() {
        Map<String, List<XmlIndex.Entry>> points = index.all("PositionPoint").stream()
                .collect(Collectors.groupingBy(point -> point.value("PositionPoint.Location")));
        List<XmlIndex.Entry> locations = index.all("Location");
        Map<XmlIndex.Entry, String> unusable = new IdentityHashMap<>();
        for (XmlIndex.Entry location : locations) {
            List<Site.Position> path = points.getOrDefault(location.id(), List.of()).stream()
                    .sorted(Comparator.comparingDouble(point -> point.number("PositionPoint.sequenceNumber")))
                    .map(point -> new Site.Position(
                            point.number("PositionPoint.yPosition"), point.number("PositionPoint.xPosition")))
                    .toList();
            String system = index.find(location.value("Location.CoordinateSystem"))
                    .map(entry -> entry.value("CoordinateSystem.crsUrn"))
                    .orElse("");
            if (!DEGREES.matcher(system).matches()) {
                unusable.put(location, "their coordinate system is " + system + " and not WGS 84");
            } else if (path.isEmpty()
                    || !path.stream()
                            .allMatch(point ->
                                    Math.abs(point.latitudeDeg()) <= 90 && Math.abs(point.longitudeDeg()) <= 180)) {
                unusable.put(location, "they have no points, or points that are no longitude and latitude");
            } else {
                paths.put(location.value("Location.PowerSystemResources"), path);
            }
        }
        conversion.buses().levels().forEach(this::locate);
        lines();
        grid.ledger().read("locations", locations.size());
        for (XmlIndex.Entry location : locations) {
            if (!unusable.containsKey(location) && used.contains(location.value("Location.PowerSystemResources"))) {
                grid.ledger().used("locations", 1);
            } else {
                grid.ledger()
                        .leftOut(
                                "locations",
                                1,
                                unusable.getOrDefault(
                                        location, "they are not those of a substation or a line of the grid"));
            }
        }
    }

    private void locate(Bus bus, String level) {
        Stream.of(
                        index.find(level)
                                .map(entry -> entry.value("VoltageLevel.Substation"))
                                .orElse(""),
                        level,
                        bus.getId())
                .filter(paths::containsKey)
                .findFirst()
                .ifPresent(id -> {
                    used.add(id);
                    // Several points are the outline of the substation.
                    bus.setLatitude(paths.get(id).stream()
                            .mapToDouble(Site.Position::latitudeDeg)
                            .average()
                            .orElseThrow());
                    bus.setLongitude(paths.get(id).stream()
                            .mapToDouble(Site.Position::longitudeDeg)
                            .average()
                            .orElseThrow());
                });
    }

    private void lines() {
        List<XmlIndex.Entry> segments = index.all("ACLineSegment");
        double[] ohmPerUnit = segments.stream()
                .mapToDouble(segment -> segment.number("ACLineSegment.x") / segment.number("Conductor.length"))
                .filter(ohm -> ohm > 0 && Double.isFinite(ohm))
                .sorted()
                .toArray();
        boolean metres = ohmPerUnit.length > 0 && ohmPerUnit[ohmPerUnit.length / 2] < OHM_PER_METRE;
        if (metres) {
            grid.assumed("the lengths of the lines are in metres, since in km they would not fit the reactances");
        }
        Map<String, Long> siblings = segments.stream()
                .collect(Collectors.groupingBy(
                        segment -> segment.value("Equipment.EquipmentContainer"), Collectors.counting()));
        for (XmlIndex.Entry segment : segments) {
            Line line = conversion.lines().get(segment.id());
            if (line != null) {
                double length = segment.number("Conductor.length");
                line.setLengthKm(length > 0 ? length / (metres ? 1000 : 1) : null);
                // The route may be that of the CIM Line, which holds the segments.
                String container = segment.value("Equipment.EquipmentContainer");
                String id = paths.containsKey(segment.id()) || siblings.get(container) > 1 ? segment.id() : container;
                if (paths.containsKey(id)) {
                    used.add(id);
                    GridAssembler.route(line, paths.get(id));
                }
            }
        }
    }
}
