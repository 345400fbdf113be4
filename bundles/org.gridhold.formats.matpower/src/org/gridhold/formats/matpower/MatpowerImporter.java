package org.gridhold.formats.matpower;

import java.nio.file.Path;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.tables.TextFiles;

/** Reads a MATPOWER case, format 2. */
public final class MatpowerImporter implements Importer {
    @Override
    public void read(Path source, ImportContext context) throws InputException {
        context.requireFirstSource(source);
        Place file = Place.of(source);
        new CaseMapper(Script.run(TextFiles.read(source, context.problems()), file), file, context).map();
    }
}
