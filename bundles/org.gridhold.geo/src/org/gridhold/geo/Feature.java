package org.gridhold.geo;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problem;
import org.gridhold.api.Problems;
import org.gridhold.api.hazard.Site;
import org.gridhold.api.table.InputColumn;
import org.gridhold.tables.CheckedTable;
import org.gridhold.tables.Header;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;

/**
 * One feature of a GeoJSON file.
 *
 * @param number its position in the file, from 1
 * @param type its geometry's, such as "Point" or "MultiPolygon"; empty if it has none
 * @param paths its points: one list for a point or a line, and one for each ring of a polygon
 * @param properties its id and properties as text, by normalised name
 */
public record Feature(
        Path file, int number, String type, List<List<Site.Position>> paths, Map<String, String> properties) {
    /** Names the feature in a message. */
    public Place place() {
        return new Place(file + ", feature " + number, 0);
    }

    /** The first of these properties that it has. */
    public Optional<String> text(String... names) {
        return Stream.of(names).map(properties::get).filter(Objects::nonNull).findFirst();
    }

    /** A property that is declared like a table's column: under its key or an alias, in any unit that converts. */
    public Optional<Double> number(InputColumn<Double> column, Problems problems) throws InputException {
        Sheet sheet = new Sheet(
                "",
                place(),
                List.of(
                        new Sheet.Row(0, List.copyOf(properties.keySet())),
                        new Sheet.Row(0, List.copyOf(properties.values()))),
                NumberStyle.DECIMAL_POINT);
        if (Header.find(sheet, List.of(column)).matchCount() == 0) {
            return Optional.empty();
        }
        Problems own = new Problems();
        Optional<Double> value = CheckedTable.read(sheet, List.of(column), true, own).rows().stream()
                .findFirst()
                .flatMap(row -> row.find(column));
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
}
