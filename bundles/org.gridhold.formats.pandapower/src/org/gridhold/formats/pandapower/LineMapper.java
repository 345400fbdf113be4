package org.gridhold.formats.pandapower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridhold.api.InputException;
import org.gridhold.api.Problem;
import org.gridhold.equipment.Circuit;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;
import org.gridhold.model.Construction;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Line;

/** Lines, and the impedances and series compensators that stand between two buses as lines do. */
final class LineMapper {
    private static final List<String> ENDS = List.of("from_bus", "to_bus");
    /** A few lines may well be 1 km each. */
    private static final int FEW_LINES = 4;

    private final Net net;
    private final Topology topology;
    private final GridAssembler grid;
    private final Map<String, Line> lines = new LinkedHashMap<>();
    private final List<Line> untyped = new ArrayList<>();
    private final List<Line> parallel = new ArrayList<>();
    private final List<Line> asymmetric = new ArrayList<>();

    LineMapper(Net net, Topology topology) {
        this.net = net;
        this.topology = topology;
        grid = net.grid();
    }

    /** A line of no length, which no storm can damage. */
    static Line lumped() {
        Line line = GridFactory.eINSTANCE.createLine();
        line.setConstruction(Construction.CABLE);
        line.setLengthKm(0.0);
        return line;
    }

    /** Returns the lines by their index. */
    Map<String, Line> map() throws InputException {
        double hertz = net.file().settings().positive("f_hz", 50);
        if (net.file().settings().text("f_hz").isEmpty()) {
            grid.assumed("the network gives no f_hz, so the frequency is 50 Hz");
        }
        net.tables().forEach("line", row -> line(row, hertz));
        net.tables().forEach("impedance", this::impedance);
        net.tables().forEach("tcsc", this::compensator);
        grid.assumed(untyped, "a line whose type is neither ol nor cs is overhead: %s");
        grid.assumed(parallel, "the parallel circuits of one row are one branch, and fail together: %s");
        grid.report(
                Problem.Severity.WARNING,
                asymmetric,
                "the impedance of %s differs between the two directions, and that from from_bus to to_bus is used for both",
                "Check the flows near it.");
        if (lines.size() > FEW_LINES && lines.values().stream().allMatch(line -> line.getLengthKm() == 1)) {
            grid.problems()
                    .warning(
                            grid.file(),
                            "every line is 1 km long, which pandapower's converters write when they do not know the lengths",
                            "Before a storm or reliability study, give length_km in a table of branches, as a later source.");
        }
        return lines;
    }

    private void line(Frame.Row row, double hertz) throws InputException {
        net.applyStandardType(row);
        List<Bus> at = ends(row);
        double km = row.number("length_km");
        double circuits = row.positive("parallel", 1);
        Circuit circuit = Circuit.perKm(
                        row.number("r_ohm_per_km"),
                        row.number("x_ohm_per_km"),
                        row.number("g_us_per_km", 0),
                        row.number("c_nf_per_km", 0),
                        hertz)
                .times(km)
                .scaled(1 / circuits / grid.baseOhm(at.getFirst()));
        Line line = GridFactory.eINSTANCE.createLine();
        if (topology.connect(line, row, ENDS, at, circuit).isEmpty()) {
            return;
        }
        lines.put(row.id(), line);
        line.setLengthKm(km);
        line.setConstruction(row.text("type").equals("cs") ? Construction.CABLE : Construction.OVERHEAD);
        if (!Set.of("ol", "cs").contains(row.text("type"))) {
            untyped.add(line);
        }
        if (circuits > 1) {
            parallel.add(line);
        }
        GridAssembler.rate(
                line,
                Math.sqrt(3) * row.number("max_i_ka", 0) * at.getFirst().getNominalKv() * circuits * derating(row));
    }

    /** The share of its rating that a branch may carry. */
    static double derating(Frame.Row row) throws InputException {
        return row.number("df", 1) * row.number("max_loading_percent", 100) / 100;
    }

    private void impedance(Frame.Row row) throws InputException {
        List<Bus> at = ends(row);
        double r = row.number("rft_pu", row.number("r_pu", 0));
        double x = row.number(row.text("x_pu").isEmpty() ? "xft_pu" : "x_pu");
        Circuit circuit = new Circuit(
                1,
                0,
                r,
                x,
                row.number("gf_pu", 0),
                row.number("bf_pu", 0),
                row.number("gt_pu", 0),
                row.number("bt_pu", 0));
        Line line = lumped();
        boolean uneven = row.number("rtf_pu", r) != r || row.number("xtf_pu", x) != x;
        if (topology.connect(
                                line,
                                row,
                                ENDS,
                                at,
                                circuit.scaled(grid.grid().getBaseMva() / row.positive("sn_mva", Double.NaN)))
                        .isPresent()
                && uneven) {
            asymmetric.add(line);
            at.forEach(bus ->
                    grid.suspect(bus, "an impedance that differs between its two directions is taken as symmetric"));
        }
    }

    private void compensator(Frame.Row row) throws InputException {
        List<Bus> at = ends(row);
        topology.connect(
                lumped(),
                row,
                ENDS,
                at,
                Circuit.pi(0, ConverterMapper.reactanceOhm(net, row) / grid.baseOhm(at.getFirst()), 0, 0));
        grid.assumed("series compensators stay at their stored firing angles");
    }

    private List<Bus> ends(Frame.Row row) throws InputException {
        return List.of(topology.at(row, ENDS.getFirst()), topology.at(row, ENDS.getLast()));
    }
}
