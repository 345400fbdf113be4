package org.gridhold.formats.powsybl;

import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.iidm.serde.XMLImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.network.imports.ImportLedger;
import org.gridhold.tables.ForeignFormats;
import org.gridhold.tables.Names;
import org.gridhold.tables.TextFiles;

/** Reads PowSyBl's own XML format. */
public final class XiidmImporter implements Importer {
    private static final Set<String> USED_EXTENSIONS =
            Set.of("slackTerminal", "substationPosition", "linePosition", "referencePriorities");

    static boolean isXiidm(Path file) throws IOException {
        return ForeignFormats.start(file).contains("/schema/iidm/")
                && !ForeignFormats.start(file).contains("rdf:RDF");
    }

    @Override
    public boolean recognises(Path source) throws IOException {
        return !Names.extension(source).equals("xml") || isXiidm(source);
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Conversion.SOLVED_STATE);
    }

    @Override
    public void read(Path source, ImportContext context) throws InputException {
        context.requireFirstSource(source);
        byte[] xml = TextFiles.bytes(source);
        XmlIndex index = new XmlIndex();
        index.scan(xml, Place.of(source));
        ReadOnlyMemDataSource data = new ReadOnlyMemDataSource(Names.stem(source));
        data.putData(Names.stem(source) + ".xiidm", xml);
        Conversion conversion = new Conversion(context, Place.of(source), index);
        conversion.convert(new XMLImporter(), data);
        conversion.map();
        ImportLedger ledger = conversion.grid().ledger();
        conversion
                .network()
                .getIdentifiables()
                .forEach(part -> part.getExtensions().forEach(extension -> {
                    ledger.read("extensions", 1);
                    if (USED_EXTENSIONS.contains(extension.getName())) {
                        ledger.used("extensions", 1);
                    } else {
                        ledger.leftOut("extensions", 1, "Gridhold reads only those of positions and of the slack");
                    }
                }));
        conversion.finish();
    }
}
