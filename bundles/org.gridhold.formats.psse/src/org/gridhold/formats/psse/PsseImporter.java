package org.gridhold.formats.psse;

import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.formats.psse.records.CaseData;
import org.gridhold.formats.psse.records.RawReader;
import org.gridhold.formats.psse.records.RawxReader;
import org.gridhold.model.Line;
import org.gridhold.tables.TextFiles;

/** Reads a PSS/E power-flow case: RAW of versions 29 to 36, or RAWX. */
public final class PsseImporter implements Importer {
    /** RAW leaves the unit of its lengths to the user. */
    private enum LengthUnit {
        UNKNOWN(1),
        KM(1),
        MI(1.609344),
        M(0.001),
        FT(0.0003048),
        IGNORE(0);

        final double km;

        LengthUnit(double km) {
            this.km = km;
        }
    }

    private static final Parameter<LengthUnit> LENGTH_UNIT = Parameter.choice(
                    "import.length_unit", "Unit of line lengths", LengthUnit.UNKNOWN)
            .withHelp(
                    "A RAW file does not state the unit of its lengths. An unknown unit is taken as km, and the import says so. With ignore, the lengths are left out.");

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(LENGTH_UNIT);
    }

    @Override
    public void read(Path source, ImportContext context) throws InputException {
        context.requireFirstSource(source);
        Place file = Place.of(source);
        String text = TextFiles.read(source, context.problems());
        CaseData data = text.stripLeading().startsWith("{")
                ? RawxReader.read(text, file, context.problems())
                : RawReader.read(text, file, context.problems());
        LengthUnit unit = context.parameters().get(LENGTH_UNIT);
        Mapping mapping = new Mapping(data, context);
        mapping.run(unit.km);
        if (unit == LengthUnit.UNKNOWN
                && context.grid().getBranches().stream()
                        .anyMatch(branch ->
                                branch instanceof Line line && line.getLengthKm() != null && line.getLengthKm() > 0)) {
            context.problems()
                    .assumed(
                            file,
                            "the lengths of the lines are in km; the file does not say, so set " + LENGTH_UNIT.key()
                                    + "=mi if they are in miles");
        }
    }
}
