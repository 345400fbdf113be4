package org.gridhold.formats.powsybl;

import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.ucte.network.io.UcteReader;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.network.imports.ImportLedger;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;

/** Reads the UCTE data exchange format. */
public final class UcteImporter implements Importer {
    private static final int NODE_WIDTH = 8;
    private static final int ELEMENT_WIDTH = 19;
    private static final Map<String, String> BLOCKS = Map.of(
            "N",
            "node records",
            "Z",
            "node records",
            "L",
            "line records",
            "T",
            "transformer records",
            "R",
            "regulation records",
            "TT",
            "records of tap tables",
            "E",
            "records of exchanges");

    @Override
    public void read(Path source, ImportContext context) throws IOException, InputException {
        context.requireFirstSource(source);
        Place file = Place.of(source);
        String text = TextFiles.read(source, context.problems());
        // The case's date comes from its name.
        ReadOnlyMemDataSource data = new ReadOnlyMemDataSource(Names.stem(source));
        data.putData(Names.stem(source) + ".uct", text.getBytes(StandardCharsets.UTF_8));
        Conversion conversion = new Conversion(context, file, new XmlIndex());
        try {
            conversion.convert(new com.powsybl.ucte.converter.UcteImporter(), data);
        } catch (InputException e) {
            locateError(text, file);
            throw e;
        }
        conversion.map();
        account(text, conversion);
        conversion.finish();
    }

    /** The parser does not count lines, so the text is parsed again through a reader that does. */
    private static void locateError(String text, Place file) throws IOException, InputException {
        try (LineNumberReader lines = new LineNumberReader(new StringReader(text))) {
            try {
                new UcteReader().read(lines, ReportNode.NO_OP);
            } catch (RuntimeException e) {
                throw new InputException(
                        file.atLine(lines.getLineNumber()),
                        "this record cannot be read: " + Conversion.cause(e),
                        "Check that the file starts with ##C 2007.05.01, and that each field stands in the columns that UCTE-DEF gives it.");
            }
        }
    }

    private static void account(String text, Conversion conversion) {
        ImportLedger ledger = conversion.grid().ledger();
        Set<String> known = new HashSet<>();
        conversion
                .network()
                .getIdentifiables()
                .forEach(part -> known.add(part.getId().strip()));
        conversion
                .network()
                .getBoundaryLines()
                .forEach(line -> known.add(String.valueOf(line.getPairingKey()).strip()));
        Set<String> seen = new HashSet<>();
        String block = "C";
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            if (line.startsWith("##")) {
                block = line.startsWith("##TT") ? "TT" : (line + " ").substring(2, 3);
            } else if (!line.isBlank() && !block.equals("C")) {
                String kind = BLOCKS.getOrDefault(block, "records of unknown blocks");
                String id = line.substring(
                                0, Math.min(line.length(), kind.equals("node records") ? NODE_WIDTH : ELEMENT_WIDTH))
                        .strip();
                Place place = conversion.grid().file().atLine(number);
                ledger.read(kind, 1);
                if (!block.matches("[NZLTR]")) {
                    ledger.leftOut(kind, 1, "the converter does not read this block");
                } else if (!seen.add(kind + id)) {
                    ledger.leftOut(kind, id, place, "another record has the same id, and the last one counts");
                } else if (known.contains(id)) {
                    ledger.used(kind, 1);
                } else {
                    ledger.leftOut(kind, id, place, "they connect nothing inside the grid");
                }
            }
        }
    }
}
