package org.gridhold.formats.pandapower;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.equipment.Frame;
import org.gridhold.model.Generator;

/** The costs of the generators' active power. */
final class CostMapper {
    private final Net net;
    private final Map<String, Generator> units;

    CostMapper(Net net, Map<String, Generator> units) {
        this.net = net;
        this.units = units;
    }

    void map() {
        net.tables().forEach("poly_cost", this::polynomial);
        net.tables().forEach("pwl_cost", this::piecewise);
    }

    private void polynomial(Frame.Row row) throws InputException {
        Optional<Generator> unit = unit(row);
        if (unit.isPresent()) {
            unit.get().setCostPerH(row.number("cp0_eur", 0));
            unit.get().setCostPerMwh(row.number("cp1_eur_per_mw", 0));
            unit.get().setCostPerMw2h(row.number("cp2_eur_per_mw2", 0));
        }
    }

    /** Each segment is its first output, its last output and its cost per MW. */
    private void piecewise(Frame.Row row) throws InputException {
        if (row.text("power_type").equals("q")) {
            net.tables().leaveOut(row, "reactive power has no cost in Gridhold");
            return;
        }
        Optional<Generator> unit = unit(row);
        for (double[] segment : unit.isPresent() ? NetFile.points(row, "points") : List.<double[]>of()) {
            if (segment.length != 3) {
                throw row.error(
                        "a segment of points does not have three numbers",
                        "Give its first and last output, and its cost per MW.");
            }
            List<Double> mw = unit.get().getCostPointsMw();
            List<Double> cost = unit.get().getCostPointsPerH();
            if (mw.isEmpty()) {
                mw.add(segment[0]);
                cost.add(segment[0] * segment[2]);
            }
            cost.add(cost.getLast() + (segment[1] - segment[0]) * segment[2]);
            mw.add(segment[1]);
        }
    }

    private Optional<Generator> unit(Frame.Row row) {
        Generator unit = units.get(row.text("et") + "_" + row.reference("element"));
        if (unit == null) {
            net.tables().leaveOut(row, "they are not the costs of a generator or an external grid");
        }
        return Optional.ofNullable(unit);
    }
}
