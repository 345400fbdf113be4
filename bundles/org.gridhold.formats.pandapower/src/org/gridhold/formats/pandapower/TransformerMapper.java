package org.gridhold.formats.pandapower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.equipment.Circuit;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Branch;
import org.gridhold.model.BranchEnd;
import org.gridhold.model.Bus;
import org.gridhold.model.GridFactory;
import org.gridhold.model.Transformer;

/** Transformers of two and three windings, from their nameplates, with the equations of pandapower's manual. */
final class TransformerMapper {
    private static final List<String> SIDES = List.of("hv", "mv", "lv");

    private record Step(String characteristic, double position) {}

    private final Net net;
    private final Topology topology;
    private final GridAssembler grid;
    private final Frame.Row options;
    private final Map<Step, Frame.Row> steps = new HashMap<>();
    private final List<String> unknownTaps = new ArrayList<>();
    private final List<Branch> parallel = new ArrayList<>();

    TransformerMapper(Net net, Topology topology) {
        this.net = net;
        this.topology = topology;
        grid = net.grid();
        options = net.file().flowOptions();
    }

    void map() throws InputException {
        for (Frame.Row row : net.tables().get("trafo_characteristic_table").rows()) {
            steps.put(new Step(row.reference("id_characteristic"), row.number("step", Double.NaN)), row);
        }
        net.tables().forEach("trafo", this::twoWindings);
        net.tables().forEach("trafo3w", this::threeWindings);
        grid.assumed(parallel, "the parallel transformers of one row are one branch, and fail together: %s");
        if (!unknownTaps.isEmpty()) {
            grid.problems()
                    .warning(
                            grid.file(),
                            "the tap changer is at its neutral step, as in pandapower's power flow, because its type is not Ratio,"
                                    + " Symmetrical or Ideal and it has no table: " + Problems.few(unknownTaps),
                            "Correct tap_changer_type.");
        }
    }

    private void twoWindings(Frame.Row row) throws InputException {
        net.applyStandardType(row);
        List<Bus> at = List.of(topology.at(row, "hv_bus"), topology.at(row, "lv_bus"));
        double mva = row.positive("sn_mva", Double.NaN);
        double units = row.positive("parallel", 1);
        Circuit circuit = rated(
                        shortCircuit(row, "", mva)
                                .magnetised(row.number("pfe_kw", 0), row.number("i0_percent", 0), mva),
                        row.positive("vn_hv_kv", Double.NaN) / at.getFirst().getNominalKv(),
                        row.positive("vn_lv_kv", Double.NaN) / at.getLast().getNominalKv(),
                        row)
                .turned(1, row.number("shift_degree", 0))
                .scaled(1 / units);
        for (Tap tap :
                List.of(tap(row), Tap.of(row, "tap2", net.tables().get("trafo").has("tap2_changer_type")))) {
            if (tap.side().equals("hv") || tap.side().equals("lv")) {
                circuit = tap.applyTo(circuit, tap.side().equals("hv"));
            }
        }
        Transformer branch = GridFactory.eINSTANCE.createTransformer();
        if (topology.connect(branch, row, List.of("hv_bus", "lv_bus"), at, circuit)
                .isPresent()) {
            GridAssembler.rate(branch, mva * units * LineMapper.derating(row));

            if (units > 1) {
                parallel.add(branch);
            }
        }
    }

    private void threeWindings(Frame.Row row) throws InputException {
        net.applyStandardType(row);
        List<Bus> at = List.of(topology.at(row, "hv_bus"), topology.at(row, "mv_bus"), topology.at(row, "lv_bus"));
        double[] mva = {
            row.positive("sn_hv_mva", Double.NaN),
            row.positive("sn_mv_mva", Double.NaN),
            row.positive("sn_lv_mva", Double.NaN)
        };
        // The columns hv, mv and lv give the tests from hv to mv, from mv to lv and from lv to hv, each at the lesser
        // rating.
        Circuit[] pairs = new Circuit[3];
        for (int i = 0; i < 3; i++) {
            pairs[i] = shortCircuit(row, "_" + SIDES.get(i), Math.min(mva[i], mva[(i + 1) % 3]));
        }
        Bus star = grid.innerBus(
                Net.origin(row).part("star"), at.getFirst(), at.getFirst().getNominalKv());
        star.setInService(Net.inService(row));
        double starPu = row.positive("vn_hv_kv", Double.NaN) / star.getNominalKv();
        String lossSide = Stream.of(row.text("loss_side"), options.text("trafo3w_losses"), "hv")
                .filter(side -> !side.isEmpty())
                .findFirst()
                .orElseThrow()
                .toLowerCase(Locale.ROOT);
        double ironKw = row.number("pfe_kw", 0);
        double noLoadPercent = row.number("i0_percent", 0);
        Tap tap = tap(row);
        for (int i = 0; i < 3; i++) {
            String side = SIDES.get(i);
            Circuit leg = Circuit.pi(
                    (pairs[i].r() + pairs[(i + 2) % 3].r() - pairs[(i + 1) % 3].r()) / 2,
                    (pairs[i].x() + pairs[(i + 2) % 3].x() - pairs[(i + 1) % 3].x()) / 2,
                    0,
                    0);
            leg = rated(
                            lossSide.equals(side) ? leg.magnetised(ironKw, noLoadPercent, mva[i]) : leg,
                            starPu,
                            row.positive("vn_" + side + "_kv", Double.NaN)
                                    / at.get(i).getNominalKv(),
                            row)
                    .turned(1, i == 0 ? 0 : row.number("shift_" + side + "_degree", 0));
            if (tap.side().equals(side)) {
                leg = row.flag("tap_at_star_point", false)
                        ? tap.inverse().applyTo(leg, i != 0)
                        : tap.applyTo(leg, i == 0);
            }
            Transformer branch = grid.connect(
                    GridFactory.eINSTANCE.createTransformer(),
                    Net.origin(row).part(side),
                    i == 0 ? at.get(i) : star,
                    i == 0 ? star : at.get(i),
                    Net.inService(row) && !topology.isOpen(row, side + "_bus"),
                    leg);
            topology.guard(row, side + "_bus", branch, i == 0 ? BranchEnd.FROM : BranchEnd.TO);
            GridAssembler.rate(branch, mva[i] * LineMapper.derating(row));
        }
        if (lossSide.equals("star")) {
            Circuit core = Circuit.pi(0, 0, 0, 0)
                    .magnetised(ironKw, noLoadPercent, mva[0])
                    .scaled(starPu * starPu);
            grid.shunt(Net.origin(row), star, 2 * core.g1(), 2 * core.b1(), Net.inService(row));
        }
        grid.assumed("a three-winding transformer is three transformers around a star bus");
    }

    /** From per unit of 1 MVA and the rated voltages, which are given in per unit of the buses', to the grid's per unit. */
    private Circuit rated(Circuit circuit, double firstPu, double secondPu, Frame.Row row) throws InputException {
        Circuit scaled =
                circuit.turned(firstPu / secondPu, 0).scaled(grid.grid().getBaseMva() * secondPu * secondPu);
        return options.text("trafo_model").equals("pi")
                ? scaled
                : scaled.asTee(
                        row.number("leakage_resistance_ratio_hv", 0.5), row.number("leakage_reactance_ratio_hv", 0.5));
    }

    private Circuit shortCircuit(Frame.Row row, String pair, double mva) throws InputException {

        String total = "vk" + pair + "_percent";
        String resistive = "vkr" + pair + "_percent";
        double percent = atTap(row, total);
        double resistivePercent = atTap(row, resistive);
        if (Math.abs(resistivePercent) > Math.abs(percent)) {
            throw row.error(resistive + " is above " + total + ", of which it is a part", "Correct one of the two.");
        }
        return Circuit.shortCircuit(percent, resistivePercent, mva);
    }

    private Tap tap(Frame.Row row) throws InputException {
        Optional<Frame.Row> step = step(row);
        Tap tap = step.isPresent()
                ? new Tap(
                        row.text("tap_side"),
                        step.get().positive("voltage_ratio", 1),
                        step.get().number("angle_deg", 0))
                : Tap.of(row, "tap", net.tables().get(row.table()).has("tap_changer_type"));
        if (tap.side().equals(Tap.UNKNOWN)) {
            unknownTaps.add(row.table() + " " + row.label());
        } else if (!tap.side().isEmpty()) {
            grid.assumed("tap changers stay at their present steps");
        }
        return tap;
    }

    /** The row of the table of characteristics for the present tap position, if the transformer has such a table. */
    private Optional<Frame.Row> step(Frame.Row row) throws InputException {
        if (!row.flag("tap_dependency_table", false)) {
            return Optional.empty();
        }
        return Optional.of(Optional.ofNullable(
                        steps.get(new Step(row.reference("id_characteristic_table"), row.number("tap_pos"))))
                .orElseThrow(() -> row.error(
                        "trafo_characteristic_table has no row for its tap position",
                        "Add the row, or set tap_dependency_table to false.")));
    }

    /** A short-circuit voltage at the present tap position: from the table, or before version 3 from a characteristic. */
    private double atTap(Frame.Row row, String column) throws InputException {
        Optional<Frame.Row> step = step(row);
        if (step.isPresent()) {
            return step.get().number(column, row.number(column));
        }
        if (!row.flag("tap_dependent_impedance", false)
                || row.text(column + "_characteristic").isEmpty()) {
            return row.number(column);
        }
        Frame.Row curve = net.tables()
                .get("characteristic")
                .row(row.reference(column + "_characteristic"))
                .orElseThrow(() -> row.error(
                        column + "_characteristic is not in the table characteristic",
                        "Correct it, or leave it empty."));
        double[] positions = NetFile.numbers(curve, "object", "x_vals");
        double[] values = NetFile.numbers(curve, "object", "y_vals");
        if (positions.length < 2 || positions.length != values.length) {
            throw curve.error(
                    "x_vals and y_vals do not pair up", "Give a value for each of at least two tap positions.");
        }
        double position = row.number("tap_pos");
        int upper = 1;
        while (upper < positions.length - 1 && positions[upper] < position) {
            upper++;
        }
        double share = (position - positions[upper - 1]) / (positions[upper] - positions[upper - 1]);
        if (share != 0 && share != 1) {
            grid.assumed(
                    "a transformer's impedance is linear between the points of its characteristic, where pandapower has a spline");
        }
        return values[upper - 1] + share * (values[upper] - values[upper - 1]);
    }
}
