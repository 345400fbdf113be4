package org.gridhold.formats.pypsa;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;

/** Reads one snapshot of a network that PyPSA has saved as a folder of CSV files. */
public final class PypsaImporter implements Importer {
    static final Parameter<String> SNAPSHOT = Parameter.text(PREFIX + "snapshot", "Snapshot")
            .optional("peak")
            .withHelp(
                    "The snapshot to import, as snapshots.csv names it. Unless given, it is the one with the highest demand.");

    @Override
    public boolean recognises(Path source) throws IOException {
        return CsvFolder.isPypsa(source);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SNAPSHOT);
    }

    @Override
    public void read(Path source, ImportContext context) throws IOException, InputException {
        context.requireFirstSource(source);
        GridAssembler grid = new GridAssembler(context, Place.of(source));
        CsvFolder folder = new CsvFolder(source, context.problems());
        FrameSet tables = new FrameSet(folder.frames(), grid);
        if (tables.get("buses").rows().isEmpty()) {
            throw new InputException(
                    Place.of(source),
                    "this PyPSA folder has no buses.csv, or that file has no rows",
                    "Save the network again with export_to_csv_folder.");
        }
        if (folder.frames().containsKey("scenarios")) {
            throw new InputException(
                    Place.of(source),
                    "this PyPSA network has several scenarios",
                    "Take one with get_scenario, and save that with export_to_csv_folder.");
        }
        Snapshot snapshot = new Snapshot(folder.frames(), tables, grid, context.parameters());
        BusMapper buses = new BusMapper(tables, snapshot, grid);
        context.problems().throwIfErrors();
        new BranchMapper(tables, snapshot, buses, grid).map();
        new InjectionMapper(tables, snapshot, buses, grid).map();
        snapshot.account();
        tables.account(table -> "Gridhold's model has no place for them");
        grid.finish();
    }
}
