package org.gridhold.formats.pypsa;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gridhold.api.InputException;
import org.gridhold.api.hazard.Site;
import org.gridhold.equipment.Circuit;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Branch;
import org.gridhold.model.Bus;
import org.gridhold.model.Construction;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;
import org.gridhold.model.Transformer;

/** Lines, which PyPSA gives in ohms and siemens, and transformers, which it gives per unit of their own rating. */
final class BranchMapper {
    private static final Pattern PAIR = Pattern.compile("(-?\\d+(?:\\.\\d+)?) +(-?\\d+(?:\\.\\d+)?)(?= *[,)])");

    private final FrameSet tables;
    private final Snapshot snapshot;
    private final BusMapper buses;
    private final GridAssembler grid;
    private final List<Branch> unrated = new ArrayList<>();
    private final List<Branch> parallel = new ArrayList<>();
    private final List<Line> unmounted = new ArrayList<>();

    BranchMapper(FrameSet tables, Snapshot snapshot, BusMapper buses, GridAssembler grid) {
        this.tables = tables;
        this.snapshot = snapshot;
        this.buses = buses;
        this.grid = grid;
    }

    void map() throws IOException, InputException {
        Frame lineTypes = CsvFolder.builtIn("line_types");
        Frame transformerTypes = CsvFolder.builtIn("transformer_types");
        tables.forEach("lines", row -> line(row, type(row, lineTypes)));
        tables.forEach("transformers", row -> transformer(row, type(row, transformerTypes)));
        grid.assumed(unmounted, "a line is overhead if neither its type nor a column underground says otherwise: %s");
        grid.assumed(parallel, "the parallel circuits of one row are one branch, and fail together: %s");
        grid.assumed(unrated, "a rating of 0 is no limit, though PyPSA's optimisation would allow no flow: %s");
    }

    /** What an optimisation has built, or else what there is. */
    static double capacity(Frame.Row row, String column) throws InputException {
        double given = row.number(column, 0);
        double built = row.number(column + "_opt", 0);
        return row.flag(column + "_extendable", false) && built > 0 ? built : given;
    }

    private void line(Frame.Row row, Optional<Frame.Row> type) throws InputException {
        Bus from = buses.at(row, "bus0").orElseThrow();
        double km = row.number("length", 0);
        double circuits = row.number("num_parallel", 1);
        double mva = capacity(row, "s_nom");
        Circuit ohms = Circuit.pi(row.number("r", 0), row.number("x", 0), 0, row.number("b", 0));
        if (type.isPresent()) {
            Frame.Row data = type.get();
            double count = circuits > 0 ? circuits : 1;
            ohms = Circuit.perKm(
                            data.number("r_per_length"),
                            data.number("x_per_length"),
                            0,
                            data.number("c_per_length", 0),
                            data.number("f_nom", 50))
                    .times(row.positive("length", Double.NaN))
                    .scaled(1 / count);
            if (mva == 0) {
                mva = Math.sqrt(3) * data.number("i_nom", 0) * from.getNominalKv() * count;
                grid.assumed("a line with a type and no s_nom is rated at the current of its type");
            }
        }
        Circuit circuit = buses.isDirectCurrent(from)
                ? Circuit.pi(0, ohms.r(), 0, 0)
                : Circuit.pi(ohms.r(), ohms.x(), row.number("g", 0), 2 * ohms.b1());
        Line line = GridFactory.eINSTANCE.createLine();
        if (connect(line, row, circuit.scaled(1 / grid.baseOhm(from)), mva, type.isEmpty() || circuits > 0)) {
            String mounting = type.map(data -> data.text("mounting")).orElse("");
            line.setLengthKm(km > 0 ? km : null);
            line.setConstruction(
                    row.flag("underground", mounting.equals("cs")) ? Construction.CABLE : Construction.OVERHEAD);
            if (mounting.isEmpty() && row.text("underground").isEmpty()) {
                unmounted.add(line);
            }
            if (from.getLatitude() != null) {
                GridAssembler.route(
                        line,
                        PAIR.matcher(row.text("geometry"))
                                .results()
                                .map(pair -> new Site.Position(
                                        Double.parseDouble(pair.group(2)), Double.parseDouble(pair.group(1))))
                                .toList());
            }
        }
    }

    private void transformer(Frame.Row row, Optional<Frame.Row> type) throws InputException {
        Frame.Row data = type.orElse(row);
        double mva = data.positive("s_nom", Double.NaN);
        Circuit circuit = Circuit.pi(row.number("r", 0), row.number("x", 0), row.number("g", 0), row.number("b", 0))
                .scaled(1 / mva);
        double ratio = row.number("tap_ratio", 1) == 0 ? 1 : row.positive("tap_ratio", 1);
        if (type.isPresent()) {
            circuit = Circuit.shortCircuit(data.number("vsc"), data.number("vscr", 0), mva)
                    .magnetised(data.number("pfe", 0), data.number("i0", 0), mva)
                    .scaled(1 / row.positive("num_parallel", 1));
            ratio = 1
                    + (row.number("tap_position", 0) - data.number("tap_neutral", 0))
                            * data.number("tap_step", 0)
                            / 100;
        }
        circuit = (row.text("model").equals("pi") ? circuit : circuit.asTee(0.5, 0.5))
                .scaled(grid.grid().getBaseMva())
                .turned(1, type.isPresent() ? data.number("phase_shift", 0) : snapshot.value(row, "phase_shift", 0));
        connect(
                GridFactory.eINSTANCE.createTransformer(),
                row,
                data.number("tap_side", 0) == 0
                        ? circuit.turned(ratio, 0)
                        : circuit.turned(1 / ratio, 0).scaled(ratio * ratio),
                type.isPresent() ? mva : capacity(row, "s_nom"),
                true);
    }

    private boolean connect(Branch branch, Frame.Row row, Circuit circuit, double mva, boolean built)
            throws InputException {
        Bus from = buses.at(row, "bus0").orElseThrow();
        Bus to = buses.at(row, "bus1").orElseThrow();
        if (from == to) {
            tables.leaveOut(row, "both ends are at one bus");
            return false;
        }
        GridAssembler.Origin origin = BusMapper.origin(row);
        if (branch instanceof Transformer && tables.get("lines").row(row.id()).isPresent()) {
            origin = new GridAssembler.Origin("transformer_" + row.id(), origin.name(), row.place());
            grid.assumed("a transformer with the name of a line has transformer_ before its id");
        }
        grid.connect(branch, origin, from, to, built && row.flag("active", true), circuit);
        GridAssembler.rate(branch, mva * snapshot.value(row, "s_max_pu", 1));
        if (branch.getRatingMva() == null) {
            unrated.add(branch);
        }
        if (row.number("num_parallel", 1) > 1) {
            parallel.add(branch);
        }
        return true;
    }

    /** A row's standard type: the folder's own, or else PyPSA's. */
    private Optional<Frame.Row> type(Frame.Row row, Frame builtIn) throws InputException {
        String name = row.text("type");
        Optional<Frame.Row> type = tables.get(builtIn.name()).row(name).or(() -> builtIn.row(name));
        if (type.isEmpty() && !name.isEmpty()) {
            throw row.error(
                    "its type '" + name + "' is neither one of PyPSA's nor in " + builtIn.name() + ".csv",
                    "Add the type to that file, or leave the type empty and give the impedance.");
        }
        return type;
    }
}
