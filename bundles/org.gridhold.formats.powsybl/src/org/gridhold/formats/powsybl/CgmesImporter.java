package org.gridhold.formats.powsybl;

import com.powsybl.cgmes.conversion.CgmesImport;
import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.tables.Names;

/** Reads the profiles of a CGMES model, which may be spread over several sources. */
public final class CgmesImporter implements Importer {
    private static final String BOUNDARY_REMEDY =
            "Name the boundary set (the profiles EQ_BD and TP_BD) as a source next to the model,"
                    + " as in 'gridhold import model.zip boundary.zip'.";

    @Override
    public boolean recognises(Path source) throws IOException {
        return ProfileFiles.isCgmes(source);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Conversion.SOLVED_STATE);
    }

    @Override
    public void read(Path source, ImportContext context) throws IOException, InputException {
        readAll(List.of(source), context);
    }

    @Override
    public void readAll(List<Path> sources, ImportContext context) throws IOException, InputException {

        List<ProfileFiles.Profile> profiles = new ProfileFiles(context).gather(sources);
        context.requireFirstSource(sources.getFirst());
        XmlIndex index = new XmlIndex();
        for (ProfileFiles.Profile profile : profiles) {
            index.scan(profile.content(), profile.place());
        }
        Path model = profiles.stream()
                .filter(profile -> !profile.isBoundary())
                .findFirst()
                .map(ProfileFiles.Profile::source)
                .orElse(sources.getFirst());
        Place file = Place.of(model);
        context.grid().setName(Names.stem(model));
        if (index.all("Terminal").isEmpty() || profiles.stream().allMatch(ProfileFiles.Profile::isBoundary)) {
            throw new InputException(
                    file,
                    "there is no equipment profile (EQ) of a CGMES model here, so there is no network to read",
                    "Name the model's own files. A boundary set, a difference model or a single other profile is not enough.");
        }
        ReadOnlyMemDataSource data = new ReadOnlyMemDataSource("");
        profiles.forEach(profile -> data.putData(profile.name(), MandatoryLimits.fillIn(profile.content(), index)));
        Conversion conversion = new Conversion(context, file, index);
        Optional<String> gap = boundaryGap(index);
        try {
            conversion.convert(new CgmesImport(), data);
        } catch (InputException e) {
            throw gap.map(missing -> new InputException(file, missing, BOUNDARY_REMEDY))
                    .orElse(e);
        }
        gap.ifPresent(missing -> context.problems().warning(file, missing, BOUNDARY_REMEDY));
        if (profiles.stream().noneMatch(ProfileFiles.Profile::givesSetPoints)) {
            context.problems()
                    .warning(
                            file,
                            "the model has no steady-state hypothesis (the profile SSH), which says what is connected and gives the demands and the outputs. Without it, buses may fall apart and loads and generators may be missing",
                            "Add the SSH file to the model's folder or archive.");
        }
        conversion.map();
        new CgmesGeography(conversion).map();
        new CgmesAccount(conversion).enter();
        conversion.finish();
    }

    /** The boundary set defines the base voltages, and the nodes that a model shares with its neighbours. */
    private static Optional<String> boundaryGap(XmlIndex index) {
        List<String> missing = Stream.concat(
                        index.all("VoltageLevel").stream().map(level -> level.value("VoltageLevel.BaseVoltage")),
                        index.all("Terminal").stream()
                                .map(terminal -> terminal.value("Terminal.TopologicalNode")
                                                .isEmpty()
                                        ? terminal.value("Terminal.ConnectivityNode")
                                        : terminal.value("Terminal.TopologicalNode")))
                .filter(id -> !id.isEmpty() && index.find(id).isEmpty())
                .distinct()
                .toList();
        return missing.isEmpty()
                ? Optional.empty()
                : Optional.of("the boundary set is missing or is of another version: the model"
                        + " refers to base voltages or nodes that no file defines (" + Problems.few(missing) + ")");
    }
}
