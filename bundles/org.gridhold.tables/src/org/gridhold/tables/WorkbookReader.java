package org.gridhold.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;

/** Reads the sheets of an XLSX workbook, with formulas as their saved values. */
final class WorkbookReader {
    private WorkbookReader() {}

    static List<Sheet> read(Path file, byte[] content) throws InputException {
        List<Sheet> sheets = new ArrayList<>();
        try (ReadableWorkbook workbook = new ReadableWorkbook(new ByteArrayInputStream(content))) {
            for (org.dhatim.fastexcel.reader.Sheet sheet : workbook.getSheets().toList()) {
                try (Stream<Row> rows = sheet.openStream()) {
                    Place place = new Place(file + "#" + sheet.getName(), 0);
                    sheets.add(new Sheet(
                            sheet.getName(),
                            place,
                            rows.map(WorkbookReader::row).toList(),
                            NumberStyle.DECIMAL_POINT));
                }
            }
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    Place.of(file),
                    "the workbook is damaged, cut off or protected by a password",
                    "Open it in a spreadsheet and save it again as .xlsx or CSV.");
        }
        return sheets;
    }

    private static Sheet.Row row(Row row) {
        return new Sheet.Row(
                row.getRowNum(), row.stream().map(WorkbookReader::text).toList());
    }

    private static String text(Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        return cell.getValue() instanceof BigDecimal number
                ? Numbers.exact(number.doubleValue())
                : cell.getValue().toString();
    }
}
