package org.gridhold.geo.vector;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.table.InputColumn;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.Header;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.Units;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;

/**
 * One feature of a GIS layer.
 *
 * @param layer its layer's name, if the file can hold several
 * @param number its position in the layer, from 1
 * @param geometry with longitude as x and latitude as y, on WGS 84; empty if it has none
 * @param properties its id and properties as text, by normalised name
 */
public record Feature(Path file, String layer, int number, Geometry geometry, Map<String, String> properties) {
    /** Names the feature in a list. */
    public String label() {
        return (layer.isEmpty() ? "" : layer + " ") + number;
    }

    /** Names the feature in a message. */
    public Place place() {
        return new Place(file + ", feature " + label(), 0);
    }

    /** The first of these properties that it has, cleaned as a cell of a table is. Letter case and separators make no difference. */
    public Optional<String> text(String... names) {
        return Stream.of(names)
                .flatMap(name -> properties.entrySet().stream()
                        .filter(property -> property.getKey().replace("_", "").equals(name.replace("_", ""))))
                .map(property -> Sheet.Row.clean(property.getValue()))
                .findFirst();
    }

    /** The same feature with only one property, and any that gives its unit. */
    public Feature only(String name) {
        Map<String, String> kept = new LinkedHashMap<>();
        text(name).ifPresent(value -> kept.put(name, value));
        text("units", "unit").ifPresent(unit -> kept.putIfAbsent("units", unit));
        return new Feature(file, layer, number, geometry, kept);
    }

    /** The parts of its geometry that are of one kind. */
    public <G extends Geometry> List<G> parts(Class<G> kind) {
        List<G> parts = new ArrayList<>();
        geometry.apply((GeometryFilter) part -> Optional.of(part)
                .filter(kind::isInstance)
                .filter(own -> !own.isEmpty())
                .map(kind::cast)
                .ifPresent(parts::add));
        return parts;
    }

    /**
     * A property that is declared like a table's column: under its key or an alias, in any unit that converts. The unit may
     * end its name, or stand in a property {@code units}.
     */
    public Optional<Double> number(InputColumn<Double> column, Problems problems) throws InputException {
        List<String> names = new ArrayList<>(properties.keySet());
        Optional<Header.Match> match =
                Header.find(sheet(names), List.of(column)).match(column);
        if (match.isEmpty()) {
            return Optional.empty();
        }
        Optional<String> unit = text("units", "unit").filter(any -> !match.get().unitStated());
        if (unit.isPresent() && Units.factor(unit.get(), column.unit()).isPresent()) {
            names.set(match.get().index(), names.get(match.get().index()) + " (" + unit.get() + ")");
        }
        Problems own = new Problems();
        Optional<Double> value = CheckedTable.read(sheet(names), List.of(column), true, own).rows().stream()
                .findFirst()
                .flatMap(row -> row.find(column));
        // An error is of this feature, and any other remark holds for them all.
        own.list()
                .forEach(problem -> problems.add(
                        problem.severity() == Problem.Severity.ERROR
                                ? problem
                                : new Problem(
                                        problem.severity(),
                                        Place.of(file),
                                        List.of(),
                                        problem.message(),
                                        problem.remedy())));
        return value;
    }

    private Sheet sheet(List<String> names) {
        return new Sheet(
                "",
                place(),
                List.of(new Sheet.Row(0, names), new Sheet.Row(0, List.copyOf(properties.values()))),
                NumberStyle.DECIMAL_POINT);
    }
}
