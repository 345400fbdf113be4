package org.gridhold.formats.powsybl;

import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.impl.NetworkFactoryImpl;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.function.Predicate;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.format.ImportContext;
import org.gridhold.api.format.Importer;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Asset;
import org.gridhold.model.Line;

/** One import through PowSyBl: a converter makes its network of the file, and the mappers make our grid of that. */
final class Conversion {
    static final Parameter<Boolean> SOLVED_STATE = Parameter.flag(
                    Importer.PREFIX + "solved_state", "Use the solved state", true)
            .withHelp(
                    "Whether outputs, demands, tap positions and shunt sections are those of the solved state, where the file"
                            + " stores one. Otherwise they are the set points from which that state was solved.");

    private static final int MAX_CAUSE_LENGTH = 300;
    private static final String REMEDY = "Check that the file is whole, and of a version that PowSyBl reads.";

    private final GridAssembler grid;
    private final XmlIndex index;
    private final ConverterReports reports;
    private final boolean solvedState;
    private final Map<String, Line> lines = new HashMap<>();
    private final Set<Asset> moved = new LinkedHashSet<>();
    private Network network;
    private BusMapper buses;

    Conversion(ImportContext context, Place file, XmlIndex index) {
        this.index = index;
        grid = new GridAssembler(context, file);
        reports = new ConverterReports(index);
        solvedState = context.parameters().get(SOLVED_STATE);
    }

    /** What an exception of PowSyBl's says, on one line. */
    static String cause(RuntimeException e) {
        if (e instanceof NullPointerException) {
            return "a required value, or an object that it refers to, is missing";
        }
        String cause = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName())
                .replaceAll("(\\w+\\.)+\\w+Exception: ", "")
                .replaceAll("\\s+", " ")
                .replaceFirst("[. ]+$", "");
        return cause.substring(0, Math.min(cause.length(), MAX_CAUSE_LENGTH));
    }

    void convert(com.powsybl.iidm.network.Importer converter, ReadOnlyDataSource data) throws InputException {
        try {
            ReportNode root = ReportNode.newRootReportNode()
                    .withAllResourceBundlesFromClasspath()
                    .withLocale(Locale.US)
                    .withMessageTemplate("core.cgmes.conversion.applyingPreprocessors")
                    .build();
            inPowsybl(() -> {
                if (converter.exists(data)) {
                    network = converter.importData(data, new NetworkFactoryImpl(), new Properties(), root);
                }
            });
            reports.addAll(root);
        } catch (RuntimeException e) {
            throw failure(e);
        }
        if (network == null) {
            throw new InputException(
                    grid.file(), "this is not " + converter.getFormat() + " of a version that PowSyBl reads", REMEDY);
        }
    }

    void map() throws InputException {
        try {
            inPowsybl(() -> {
                buses = new BusMapper(this);
                new BranchMapper(this).map();
                new InjectionMapper(this).map();
            });
        } catch (com.powsybl.commons.PowsyblException e) {
            throw failure(e);
        }
        if (grid.grid().getBuses().isEmpty()) {
            throw new InputException(
                    grid.file(),
                    "the file has no AC bus with anything connected to it",
                    "Check that the file is whole.");
        }
    }

    void finish() throws InputException {
        reports.report(grid.problems(), grid.file());
        grid.assumed(
                moved,
                "the values of the solved state replace the set points, from which they differ, for %s; import.solved_state=false keeps the set points");
        grid.finish();
    }

    GridAssembler grid() {
        return grid;
    }

    Network network() {
        return network;
    }

    XmlIndex index() {
        return index;
    }

    BusMapper buses() {
        return buses;
    }

    /** Our lines by PowSyBl's ids. */
    Map<String, Line> lines() {
        return lines;
    }

    boolean usesSolvedState() {
        return solvedState;
    }

    /** Notes that an asset has a value of the solved state that is not its set point. */
    void moved(Asset asset) {
        moved.add(asset);
    }

    GridAssembler.Origin origin(Identifiable<?> source) {
        return new GridAssembler.Origin(
                source.getId(),
                source.getOptionalName().orElse(""),
                index.find(source.getId()).map(XmlIndex.Entry::place).orElse(grid.file()));
    }

    /** Maps the parts of a kind, and enters them in the ledger. The mapper says whether a part went into the grid. */
    <T extends Identifiable<?>> void forEach(String kind, Iterable<T> parts, Predicate<T> mapper) {
        for (T part : parts) {
            grid.ledger().read(kind, 1);
            if (mapper.test(part)) {
                grid.ledger().used(kind, 1);
            }
        }
    }

    /** Enters a kind of part that the grid has no place for. */
    void leaveOut(String kind, int count, String reason) {
        grid.ledger().read(kind, count);
        grid.ledger().leftOut(kind, count, reason);
    }

    private InputException failure(RuntimeException e) {
        return new InputException(
                reports.placeOf(cause(e)).orElse(grid.file()),
                "it cannot be read: " + reports.withNames(cause(e)),
                REMEDY);
    }

    /** PowSyBl finds its parts through the thread's class loader, and reports through a log. */
    private void inPowsybl(Runnable work) {
        Thread thread = Thread.currentThread();
        ClassLoader former = thread.getContextClassLoader();
        thread.setContextClassLoader(Conversion.class.getClassLoader());
        try {
            ConverterLog.listen(reports::add, work);
        } finally {
            thread.setContextClassLoader(former);
        }
    }
}
