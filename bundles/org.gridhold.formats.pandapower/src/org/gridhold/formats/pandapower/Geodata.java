package org.gridhold.formats.pandapower;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.api.hazard.Site;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.Line;

/** The positions of the buses and the routes of the lines. */
final class Geodata {
    /** A line's ends are this share of its length apart, at least and at most, in a grid whose positions are real. */
    private static final double LEAST_SHARE = 0.1;

    private static final double MOST_SHARE = 2;

    /** What x and y are. */
    enum Kind {
        AUTO,
        GEOGRAPHIC,
        DIAGRAM
    }

    private final Net net;
    private final Topology topology;
    private final Map<String, Line> lines;
    /** Each holds y as its latitude and x as its longitude, whatever they turn out to be. */
    private final Map<Bus, Site.Position> positions = new LinkedHashMap<>();

    Geodata(Net net, Topology topology, Map<String, Line> lines) {
        this.net = net;
        this.topology = topology;
        this.lines = lines;
    }

    void map(Kind asked) throws InputException {
        for (Frame.Row row : net.tables().get("bus").rows()) {
            path(row, "geo")
                    .forEach(point ->
                            positions.putIfAbsent(topology.find(row.id()).orElseThrow(), point));
        }
        net.tables().forEach("bus_geodata", row -> {
            Optional<Bus> bus = topology.find(row.id());
            if (bus.isEmpty() || row.optional("x") == null || row.optional("y") == null) {
                net.tables().leaveOut(row, "they give no position of a bus");
            } else {
                positions.putIfAbsent(bus.get(), new Site.Position(row.number("y"), row.number("x")));
            }
        });
        boolean geographic = asked == Kind.GEOGRAPHIC || asked == Kind.AUTO && fitLengths();
        if (asked == Kind.AUTO && !positions.isEmpty()) {
            net.grid()
                    .assumed(
                            geographic
                                    ? "x and y are longitude and latitude, since they fit the lengths of the lines; import.coordinates can say otherwise"
                                    : "x and y are positions on a diagram, since as longitude and latitude they would not fit the lengths of the lines;"
                                            + " import.coordinates can say otherwise");
        }
        positions.forEach((bus, position) -> {
            if (geographic) {
                bus.setLatitude(position.latitudeDeg());
                bus.setLongitude(position.longitudeDeg());
            } else {
                bus.setDiagramX(position.longitudeDeg());
                bus.setDiagramY(0 - position.latitudeDeg());
            }
        });
        if (geographic) {
            routes();
        }
    }

    private void routes() throws InputException {
        for (Frame.Row row : net.tables().get("line").rows()) {
            if (lines.containsKey(row.id())) {
                GridAssembler.route(lines.get(row.id()), path(row, "geo"));
            }
        }
        net.tables().forEach("line_geodata", row -> {
            if (lines.containsKey(row.id()) && lines.get(row.id()).getRoute().isEmpty()) {
                GridAssembler.route(lines.get(row.id()), path(row, "coords"));
            } else {
                net.tables().leaveOut(row, "their lines are not in the grid, or have a route already");
            }
        });
    }

    private boolean fitLengths() {
        double[] shares = lines.values().stream()
                .filter(line -> line.getLengthKm() > 0
                        && positions.containsKey(line.getFrom())
                        && positions.containsKey(line.getTo()))
                .mapToDouble(line ->
                        positions.get(line.getFrom()).distanceKm(positions.get(line.getTo())) / line.getLengthKm())
                .filter(share -> share > 0)
                .sorted()
                .toArray();
        return positions.values().stream()
                        .allMatch(point -> Math.abs(point.latitudeDeg()) <= 90 && Math.abs(point.longitudeDeg()) <= 180)
                && shares.length > 0
                && shares[shares.length / 2] >= LEAST_SHARE
                && shares[shares.length / 2] <= MOST_SHARE;
    }

    private static List<Site.Position> path(Frame.Row row, String column) throws InputException {
        return NetFile.points(row, column).stream()
                .map(point -> new Site.Position(point[1], point[0]))
                .toList();
    }
}
