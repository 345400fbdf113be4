package org.gridhold.formats.pandapower;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Generator;
import org.gridhold.model.Line;
import org.gridhold.tables.ForeignFormats;

/** Reads a network that pandapower has saved as JSON. */
public final class PandapowerImporter implements Importer {
    static final Parameter<Geodata.Kind> COORDINATES = Parameter.choice(
                    PREFIX + "coordinates", "Coordinates", Geodata.Kind.AUTO)
            .withHelp(
                    "Whether x and y are longitude and latitude, or positions on a diagram. The file does not say. With auto,"
                            + " they are geographic if the distances between the buses fit the lengths of the lines.");

    /** Equipment that carries power, so that a grid without it may give wrong answers. */
    private static final Set<String> DC_TABLES =
            Set.of("bus_dc", "line_dc", "load_dc", "source_dc", "b2b_vsc", "bi_vsc", "vsc_stacked", "vsc_bipolar");

    @Override
    public boolean recognises(Path source) throws IOException {
        return ForeignFormats.isPandapowerJson(source);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COORDINATES);
    }

    @Override
    public void read(Path source, ImportContext context) throws InputException {
        context.requireFirstSource(source);
        NetFile file = NetFile.read(source, context.problems());
        GridAssembler grid = new GridAssembler(context, Place.of(source));
        Net net = new Net(file, new FrameSet(file.frames(), grid), grid);
        if (net.tables().get("bus").rows().isEmpty()) {
            throw new InputException(
                    Place.of(source),
                    "this pandapower network has no buses",
                    "Save a network that has some, with pandapower.to_json.");
        }
        if (!file.settings().text("name").isEmpty()) {
            context.grid().setName(file.settings().text("name"));
        }
        Topology topology = new Topology(net);
        context.problems().throwIfErrors();
        Map<String, Line> lines = new LineMapper(net, topology).map();
        new TransformerMapper(net, topology).map();
        Map<String, Generator> units = new GeneratorMapper(net, topology).map();
        new LoadMapper(net, topology).map();
        new ConverterMapper(net, topology).map();
        new CostMapper(net, units).map();
        context.problems().throwIfErrors();
        topology.placeBusSwitches();
        new Geodata(net, topology, lines).map(context.parameters().get(COORDINATES));
        net.tables().account(PandapowerImporter::whyUnused);
        grid.finish();
    }

    private static String whyUnused(String table) {
        if (table.startsWith("res_")) {
            return "Gridhold computes these results itself";
        }
        if (table.equals("controller")) {
            return "taps and set points stay at their stored values";
        }
        return DC_TABLES.contains(table)
                ? "Gridhold has no model of a DC grid"
                : "Gridhold's model has no place for them";
    }
}
