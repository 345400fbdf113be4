package org.gridhold.formats.opendss;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.formats.opendss.script.Circuit;
import org.gridhold.formats.opendss.script.Interpreter;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;

/** Reads an OpenDSS script as a balanced grid. */
public final class OpenDssImporter implements Importer {
    private static final int SAMPLE_BYTES = 1 << 16;

    private static final Pattern COMMAND = Pattern.compile(
            "^[ \\t]*(new[ \\t]+(object[ \\t]*=[ \\t]*)?\"?[a-z_]+\\.\\S|(redirect|compile)[ \\t]+([\"'(\\[]|\\S+\\.\\w+\\s*($|!|//)))",
            Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);

    @Override
    public List<Parameter<?>> parameters() {
        return Options.ALL;
    }

    @Override
    public boolean recognises(Path source) throws IOException {
        if (Names.extension(source).equals("dss")) {
            return true;
        }
        try (InputStream in = Files.newInputStream(source)) {
            return COMMAND.matcher(TextFiles.decode(in.readNBytes(SAMPLE_BYTES), Place.of(source), new Problems()))
                    .find();
        } catch (InputException e) {
            return false;
        }
    }

    @Override
    public void read(Path source, ImportContext context) throws InputException {
        context.requireFirstSource(source);
        Circuit circuit = Interpreter.run(source, context.problems(), context::alsoRead);
        Mapping mapping = new Mapping(source, circuit, context);
        context.grid().setName(circuit.name());
        Topology topology = new Topology(mapping);
        new BranchMapper(mapping, topology).map();
        new InjectionMapper(mapping).map();
        Feeders feeders = new Feeders(mapping, topology);
        new DeviceMapper(mapping, topology).map(feeders);
        feeders.label();
        new FailureRates(mapping, feeders).map(topology);
        new Positions(mapping, topology).map();
        mapping.report();
    }
}
