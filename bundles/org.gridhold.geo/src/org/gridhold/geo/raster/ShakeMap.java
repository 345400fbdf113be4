package org.gridhold.geo.raster;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.BinaryFile;
import org.gridhold.geo.gridded.AxesLattice;
import org.gridhold.geo.gridded.Lattice;
import org.gridhold.geo.gridded.NodeValues;
import org.gridhold.geo.gridded.Ticks;

/** Reads the peak ground acceleration from the grid.xml of a ShakeMap of the US Geological Survey. */
final class ShakeMap {
    private final BinaryFile file;
    private final List<Site> sites;
    private final List<String> fields = new ArrayList<>();
    private final StringBuilder word = new StringBuilder();
    private String event = "";
    private String unit = "";
    private NodeValues cells;
    private double[] row;
    private long words;

    private ShakeMap(BinaryFile file, List<Site> sites) {
        this.file = file;
        this.sites = sites;
    }

    static Raster read(BinaryFile file, List<Site> sites) throws InputException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            // The parser prints a complaint of bytes that it cannot decode, so it is given characters.
            int mark = file.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
            Reader text = new InputStreamReader(file.stream(mark, file.size() - mark), StandardCharsets.UTF_8);
            return new ShakeMap(file, sites).read(factory.createXMLStreamReader(text));
        } catch (XMLStreamException | IOException e) {
            throw file.damaged("it is not well-formed XML");
        }
    }

    private Raster read(XMLStreamReader xml) throws XMLStreamException, InputException {
        while (xml.hasNext()) {
            int kind = xml.next();
            if (kind == XMLStreamConstants.START_ELEMENT) {
                start(xml);
            } else if (row != null && xml.isCharacters()) {
                for (char letter : xml.getText().toCharArray()) {
                    take(letter);
                }
            }
        }
        if (row != null) {
            take(' ');
        }
        if (row == null
                || words != (long) cells.lattice().rows() * cells.lattice().columns() * row.length) {
            throw file.damaged("it does not have the number of values that its header states");
        }
        return new Raster(
                cells, Optional.of(unit).filter(stated -> !stated.isEmpty()), ("the ShakeMap " + event).strip());
    }

    private void start(XMLStreamReader xml) throws InputException {
        UnaryOperator<String> text = name -> Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
        switch (xml.getLocalName()) {
            case "event" ->
                event = "of magnitude " + text.apply("magnitude") + ", " + text.apply("event_description") + ", "
                        + text.apply("event_timestamp");
            case "grid_specification" -> {
                ToDoubleFunction<String> number = name -> Double.parseDouble(text.apply(name));
                int rows = Integer.parseInt(text.apply("nlat"));
                int columns = Integer.parseInt(text.apply("nlon"));
                if (Math.min(rows, columns) < 2 || (double) rows * columns > file.size()) {
                    throw file.damaged("it claims " + columns + " by " + rows + " nodes");
                }
                // The nominal spacing is rounded, and a map across the date line ends at a negative longitude.
                double span = number.applyAsDouble("lon_max") - number.applyAsDouble("lon_min");
                cells = Raster.cellsAround(
                        sites,
                        new AxesLattice(
                                new Ticks.Even(
                                        number.applyAsDouble("lat_max"),
                                        (number.applyAsDouble("lat_min") - number.applyAsDouble("lat_max"))
                                                / (rows - 1),
                                        rows),
                                new Ticks.Even(
                                        number.applyAsDouble("lon_min"),
                                        (span > 0 ? span : span + 360) / (columns - 1),
                                        columns),
                                AxesLattice.DEGREES),
                        file);
            }
            case "grid_field" -> {
                int index = Integer.parseInt(text.apply("index"));
                if (index < 1 || index > 100) {
                    throw file.damaged("a field claims the column " + index);
                }
                fields.addAll(Collections.nCopies(Math.max(0, index - fields.size()), ""));
                fields.set(index - 1, text.apply("name").toUpperCase(Locale.ROOT));
                unit = fields.get(index - 1).equals("PGA") ? text.apply("units") : unit;
            }
            case "grid_data" -> {
                if (cells == null || !fields.containsAll(List.of("LON", "LAT", "PGA"))) {
                    throw new InputException(
                            Place.of(file.path()),
                            "this ShakeMap has no grid of LON, LAT and PGA",
                            "Give the event's grid.xml, and not its uncertainty.xml.");
                }
                row = new double[fields.size()];
            }
            default -> {
                // The other elements describe the uncertainty.
            }
        }
    }

    private void take(char letter) {
        if (!Character.isWhitespace(letter)) {
            word.append(letter);
        } else if (!word.isEmpty()) {
            int column = (int) (words++ % row.length);
            if (List.of("LON", "LAT", "PGA").contains(fields.get(column))) {
                row[column] =
                        word.toString().equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(word.toString());
            }
            word.setLength(0);
            if (column == row.length - 1) {
                Lattice.Spot spot = cells.lattice()
                        .locate(new Site.Position(row[fields.indexOf("LAT")], row[fields.indexOf("LON")]));
                int index = Arrays.binarySearch(
                        cells.nodes(), cells.lattice().node(Math.round(spot.row()), Math.round(spot.column())));
                if (index >= 0) {
                    cells.values()[index] = (float) row[fields.indexOf("PGA")];
                }
            }
        }
    }
}
