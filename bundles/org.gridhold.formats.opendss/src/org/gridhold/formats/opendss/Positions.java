package org.gridhold.formats.opendss;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.Parameters;
import org.gridhold.formats.opendss.Options.Coordinates;
import org.gridhold.formats.opendss.script.Circuit.Position;
import org.gridhold.model.Bus;

/** Gives the buses their places on the earth, or on a diagram. */
final class Positions {
    /** The semi-major axis and the squared eccentricity of WGS 84. */
    private static final double EQUATOR_M = 6_378_137;

    private static final double ECCENTRICITY_2 = 0.00669437999014;

    /** No feeder spans more degrees than this, or lies this near to latitude and longitude 0, which is in the sea. */
    private static final double FEEDER_DEG = 3;

    private final Mapping mapping;
    private final Topology topology;
    private final Parameters options;
    private final Map<String, Position> known = new LinkedHashMap<>();

    Positions(Mapping mapping, Topology topology) {
        this.mapping = mapping;
        this.topology = topology;
        options = mapping.options();
    }

    void map() throws InputException {
        Map<String, Position> given = mapping.circuit().positions();
        topology.buses().stream().filter(given::containsKey).forEach(bus -> known.put(bus, given.get(bus)));
        given.forEach((bus, position) -> {
            if (!known.containsKey(bus)) {
                mapping.remarks()
                        .add(
                                Problem.Severity.IGNORED,
                                position.place(),
                                bus,
                                "coordinates of buses that are not in the grid are not used",
                                "");
            }
        });
        Coordinates meaning = meaning();
        Optional<List<Double>> origin =
                options.find(Options.ORIGIN).filter(any -> meaning == Coordinates.PLANE && !known.isEmpty());
        for (Parameter<?> option : List.of(Options.ORIGIN, Options.COORDINATE_UNIT)) {
            if (origin.isEmpty() && options.find(option).isPresent()) {
                mapping.problems()
                        .ignored(
                                options.placeOf(option),
                                "'" + option.key()
                                        + "' has no effect, because it applies only when import.origin places coordinates on a plane");
            }
        }
        if (known.isEmpty()) {
            return;
        }
        if (meaning != Coordinates.PLANE) {
            // Many files write 0, 0 for a place that is unknown.
            known.values().removeIf(position -> position.x() == 0 && position.y() == 0);
        }
        UnaryOperator<Position> toDegrees = origin.isPresent()
                ? projection(origin.get())
                : position -> meaning == Coordinates.PLANE
                        ? position
                        : meaning == Coordinates.LATITUDE_LONGITUDE
                                ? new Position(position.y(), position.x(), true, position.place())
                                : new Position(position.x(), position.y(), true, position.place());
        known.replaceAll((bus, position) -> position.degrees() ? position : toDegrees.apply(position));
        fill();
        known.forEach(this::place);
    }

    private Coordinates meaning() {
        Coordinates meaning = options.get(Options.COORDINATES);
        List<Position> unsure = known.values().stream()
                .filter(own -> !own.degrees() && (own.x() != 0 || own.y() != 0))
                .toList();
        if (meaning != Coordinates.AUTO || unsure.isEmpty()) {
            return meaning != Coordinates.AUTO
                    ? meaning
                    : known.values().stream().anyMatch(Position::degrees)
                            ? Coordinates.LONGITUDE_LATITUDE
                            : Coordinates.PLANE;
        }
        DoubleSummaryStatistics x = unsure.stream().mapToDouble(Position::x).summaryStatistics();
        DoubleSummaryStatistics y = unsure.stream().mapToDouble(Position::y).summaryStatistics();
        double farX = Math.max(x.getMax(), -x.getMin());
        double farY = Math.max(y.getMax(), -y.getMin());
        boolean degrees = Math.max(x.getMax() - x.getMin(), y.getMax() - y.getMin()) <= FEEDER_DEG
                && Math.max(farX, farY) > FEEDER_DEG
                && Math.max(farX, farY) <= 180
                && Math.min(farX, farY) <= 90
                && unsure.stream().anyMatch(own -> own.x() != Math.rint(own.x()));
        meaning = !degrees
                ? Coordinates.PLANE
                : farY > 90 ? Coordinates.LATITUDE_LONGITUDE : Coordinates.LONGITUDE_LATITUDE;
        if (degrees) {
            mapping.assume(
                    "the numbers of Buscoords are "
                            + (farY > 90 ? "latitudes and longitudes" : "longitudes and latitudes"),
                    "To change that, set import.coordinates.");
        } else if (options.find(Options.ORIGIN).isEmpty()) {
            mapping.assume(
                    "the numbers of Buscoords are on a plane, so they give a diagram and no place on the earth",
                    "For a hazard such as a hurricane, set import.origin and import.coordinate_unit.");
        }
        return meaning;
    }

    /** From a plane that touches the earth at the origin, by the radii of curvature there. */
    private UnaryOperator<Position> projection(List<Double> origin) throws InputException {
        if (origin.size() != 2
                || Math.abs(origin.getFirst()) > 85
                || options.find(Options.COORDINATE_UNIT).isEmpty()) {
            throw new InputException(
                    options.placeOf(Options.ORIGIN),
                    "'import.origin' needs a latitude from -85 to 85, a longitude, and the unit of the coordinates",
                    "Write, for example, import.origin=29.3,-94.8 and import.coordinate_unit=ft.");
        }
        Map.Entry<String, Position> anchor = known.entrySet().stream()
                .filter(own -> !own.getValue().degrees())
                .findFirst()
                .orElse(known.entrySet().iterator().next());
        Position zero = anchor.getValue();
        double latitude = Math.toRadians(origin.getFirst());
        double w = 1 - ECCENTRICITY_2 * Math.pow(Math.sin(latitude), 2);
        double metres = options.get(Options.COORDINATE_UNIT).metres();
        double north = Math.toDegrees(metres * Math.pow(w, 1.5) / (EQUATOR_M * (1 - ECCENTRICITY_2)));
        double east = Math.toDegrees(metres * Math.sqrt(w) / (EQUATOR_M * Math.cos(latitude)));
        mapping.assume(
                "the bus " + anchor.getKey() + " is at latitude " + Numbers.exact(origin.getFirst()) + " and longitude "
                        + Numbers.exact(origin.getLast()) + ", and the coordinates run to the east and the north",
                "");
        return own -> new Position(
                Math.IEEEremainder(origin.getLast() + east * (own.x() - zero.x()), 360),
                origin.getFirst() + north * (own.y() - zero.y()),
                true,
                own.place());
    }

    private void fill() {
        List<String> lacking =
                topology.buses().stream().filter(bus -> !known.containsKey(bus)).toList();
        if (options.get(Options.FILL_COORDINATES)) {
            // Buses before the first that has coordinates, as in a substation, take those of a bus below.
            Consumer<String> fromAbove = bus -> topology.feeding(bus)
                    .map(Section::from)
                    .or(() -> topology.acrossOpenLine(bus))
                    .map(known::get)
                    .ifPresent(above -> known.putIfAbsent(bus, above));
            lacking.forEach(fromAbove);
            lacking.reversed()
                    .forEach(bus -> topology.below(bus).stream()
                            .map(Section::to)
                            .map(known::get)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .ifPresent(next -> known.putIfAbsent(bus, next)));
            lacking.forEach(fromAbove);
        }
        boolean geographic = known.values().stream().anyMatch(Position::degrees);
        for (String bus : lacking) {
            Place place = topology.at(bus).getFirst().place();
            if (known.containsKey(bus)) {
                mapping.remarks()
                        .add(
                                Problem.Severity.ASSUMED,
                                place,
                                bus,
                                "buses with no coordinates are at the nearest bus that has them",
                                "");
            } else if (geographic) {
                mapping.remarks()
                        .add(
                                Problem.Severity.WARNING,
                                place,
                                bus,
                                "these buses have no coordinates",
                                "A hazard on a map needs them. Set import.fill_coordinates=true.");
            }
        }
    }

    private void place(String name, Position position) {
        Bus bus = mapping.bus(name);
        if (!position.degrees()) {
            bus.setDiagramX(position.x());
            bus.setDiagramY(0 - position.y());
        } else if (Math.abs(position.y()) <= 90 && Math.abs(position.x()) <= 180) {
            bus.setLatitude(position.y());
            bus.setLongitude(position.x());
        } else {
            mapping.remarks()
                    .add(
                            Problem.Severity.ERROR,
                            position.place(),
                            name,
                            "the coordinates of these buses are no place on the earth",
                            "Check their order, import.coordinates and import.coordinate_unit.");
        }
    }
}
