package org.gridhold.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.Exporter;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.model.Element;
import org.gridhold.model.Grid;
import org.gridhold.model.GridPackage;
import org.gridhold.model.io.GridFileException;
import org.gridhold.model.io.GridFiles;
import org.gridhold.tables.TextFiles;

/** Gridhold's own grid files, offered like any other format. */
public final class GridFormat implements Importer, Exporter {
    @Override
    public void read(Path source, ImportContext context) throws InputException {
        context.requireFirstSource(source);
        Place file = Place.of(source);
        try {
            GridFiles.Loaded loaded = GridFiles.read(TextFiles.bytes(source));
            for (EStructuralFeature feature : GridPackage.Literals.GRID.getEAllStructuralFeatures()) {
                Object value = loaded.grid().eGet(feature);
                context.grid().eSet(feature, value instanceof List<?> members ? List.copyOf(members) : value);
            }
            loaded.lines().forEach((object, line) -> {
                if (object instanceof Element element) {
                    context.readAt(element, file.atLine(line));
                }
            });
        } catch (GridFileException e) {
            e.faults()
                    .forEach(fault ->
                            context.problems().error(file.atLine(fault.line()), fault.cause(), fault.remedy()));
            context.problems().throwIfErrors();
        }
    }

    @Override
    public void write(Grid grid, Path target, Problems problems) throws IOException {
        GridFiles.save(grid, target);
    }
}
