package org.gridhold.tables;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.Spelling;
import org.gridhold.api.table.InputColumn;

/** Opens CSV files and XLSX workbooks, telling them apart by content rather than by name. */
public final class TableFiles {
    private TableFiles() {}

    /** The sheets of a workbook that hold anything, or the one sheet of a text file. */
    public static List<Sheet> read(Path file, Problems problems) throws InputException {
        byte[] content = TextFiles.bytes(file);
        String start = HexFormat.of().formatHex(content, 0, Math.min(4, content.length));
        if (start.equals("504b0304")) {
            return WorkbookReader.read(file, content).stream()
                    .filter(sheet -> !sheet.rows().isEmpty())
                    .toList();
        }
        if (start.equals("d0cf11e0")) {
            throw new InputException(
                    Place.of(file),
                    "this is an old binary workbook, or one with a password",
                    "Save it as .xlsx with no password, or as CSV.");
        }
        Place place = Place.of(file);
        return List.of(CsvReader.parse(Names.stem(file), place, TextFiles.decode(content, place, problems)));
    }

    /** One table: the named sheet if a name is given, or else the sheet that has most of the columns. */
    public static Sheet readOne(Path file, Optional<String> sheetName, List<InputColumn<?>> columns, Problems problems)
            throws InputException {
        List<Sheet> sheets = read(file, problems);
        if (sheetName.isPresent()) {
            return sheets.stream()
                    .filter(sheet -> sheet.name().equalsIgnoreCase(sheetName.get()))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            Place.of(file),
                            "there is no sheet '" + sheetName.get() + "'",
                            Spelling.remedy(
                                    sheetName.get(),
                                    sheets.stream().map(Sheet::name).toList())));
        }
        Sheet best = sheets.stream()
                .max(Comparator.comparingInt(
                        sheet -> Header.find(sheet, columns).matchCount()))
                .orElseThrow(
                        () -> new InputException(Place.of(file), "the workbook is empty", "Check that it was saved."));
        if (sheets.size() > 1) {
            problems.assumed(Place.of(file), "the table is on sheet '" + best.name() + "'; name another as FILE#SHEET");
        }
        return best;
    }
}
