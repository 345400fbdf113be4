package org.gridhold.formats.pypsa;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.equipment.Frame;
import org.gridhold.model.meta.Family;
import org.gridhold.tables.CsvReader;
import org.gridhold.tables.ForeignFormats;
import org.gridhold.tables.Names;
import org.gridhold.tables.NumberStyle;
import org.gridhold.tables.Sheet;
import org.gridhold.tables.TableFiles;

/** The CSV files of a PyPSA folder. A component has one table, and one more for each attribute that varies in time. */
final class CsvFolder {
    private static final Set<String> KNOWN_COLUMNS = Set.of("name", "bus", "bus0", "v_nom", "snapshot");
    private static final int HEADER_ROWS = 5;

    private final Map<String, Frame> frames = new TreeMap<>();

    CsvFolder(Path folder, Problems problems) throws IOException, InputException {
        for (Path file : files(folder)) {
            Sheet sheet = TableFiles.readOne(file, Optional.empty(), List.of(), problems);
            frames.put(tableName(file), frame(tableName(file), sheet));
        }
    }

    /** Gridhold's own tables have the same names, so it takes a column that only PyPSA has to tell the two apart. */
    static boolean isPypsa(Path folder) throws IOException {
        for (Path file : files(folder)) {
            String sign = switch (tableName(file)) {
                case "network" -> "pypsa_version";
                case "lines", "transformers", "links" -> "bus1";
                case "loads" -> "p_set";
                default -> "";
            };
            if (!sign.isEmpty()
                    && ForeignFormats.start(file).toLowerCase(Locale.ROOT).contains(sign)) {
                return true;
            }
        }
        return false;
    }

    /** The standard types that PyPSA knows by heart, and so does not write. */
    static Frame builtIn(String table) throws IOException, InputException {
        try (InputStream content = CsvFolder.class.getResourceAsStream(table + ".csv")) {
            return frame(
                    table,
                    CsvReader.parse(table, Place.NOWHERE, new String(content.readAllBytes(), StandardCharsets.UTF_8)));
        }
    }

    Map<String, Frame> frames() {
        return frames;
    }

    private static Frame frame(String table, Sheet sheet) throws InputException {
        if (sheet.rows().isEmpty()) {
            if (table.equals("investment_periods") || table.equals("sub_networks")) {
                return Frame.empty(table, sheet.place());
            }
            throw new InputException(
                    sheet.place(), "the file is empty, and may be cut off", "Copy it again, or remove it.");
        }
        // The columns of a time series are the names of assets, in which the case counts.
        boolean series = table.contains("-");
        int widest = sheet.rows().stream()
                .limit(HEADER_ROWS)
                .mapToInt(Sheet.Row::filled)
                .max()
                .orElseThrow();
        Sheet.Row head = sheet.rows().stream()
                .limit(HEADER_ROWS)
                .filter(row -> series
                        ? row.filled() >= widest - 1
                        : row.cells().stream().map(Names::normalise).anyMatch(KNOWN_COLUMNS::contains))
                .findFirst()
                .orElse(sheet.rows().getFirst());
        List<String> header = head.cells().stream()
                .map(cell -> series ? Family.plainId(cell) : Names.normalise(cell))
                .toList();
        List<Sheet.Row> body = sheet.rows()
                .subList(sheet.rows().indexOf(head) + 1, sheet.rows().size());
        int index = series ? 0 : Math.max(0, header.indexOf("name"));
        NumberStyle proven = NumberStyle.provenBy(
                body.stream().flatMap(row -> row.cells().stream().skip(1)));
        Frame frame =
                new Frame(table, sheet.place(), header, proven == NumberStyle.UNKNOWN ? sheet.numberStyle() : proven);
        List<String> named = header.stream().filter(column -> !column.isEmpty()).toList();
        if (Set.copyOf(named).size() < named.size()) {
            throw new InputException(
                    sheet.place().atLine(head.line()), "two columns have the same header", "Remove or rename one.");
        }
        int width = header.lastIndexOf(named.isEmpty() ? "" : named.getLast()) + 1;
        for (Sheet.Row row : body) {
            if (row.cells().size() < width || row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                throw new InputException(
                        sheet.place().atLine(row.line()),
                        "the row has " + row.cells().size() + " cells, and the header has " + width,
                        "Check that the file is whole, and put quotes around any cell that holds the separator.");
            }
            frame.add(row.cell(index), row);
        }
        return frame;
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> Names.extension(file).equals("csv")
                            && !file.getFileName().toString().matches("[.~].*"))
                    .sorted()
                    .toList();
        }
    }

    private static String tableName(Path file) {
        return Names.stem(file).toLowerCase(Locale.ROOT);
    }
}
