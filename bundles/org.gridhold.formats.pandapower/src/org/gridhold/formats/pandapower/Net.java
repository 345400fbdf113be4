package org.gridhold.formats.pandapower;

import java.util.Optional;
import org.gridhold.api.InputException;
import org.gridhold.equipment.Frame;
import org.gridhold.equipment.FrameSet;
import org.gridhold.equipment.GridAssembler;
import org.gridhold.model.Bus;

/** A pandapower network on its way into a grid. */
record Net(NetFile file, FrameSet tables, GridAssembler grid) {
    /** Each table has its own index, so an id starts with the table's name, as in line_3. */
    static GridAssembler.Origin origin(Frame.Row row) {
        return new GridAssembler.Origin(row.table() + "_" + row.id(), row.text("name"), row.place());
    }

    static boolean inService(Frame.Row row) throws InputException {
        return row.flag("in_service", true);
    }

    /** A stored result of a record, or a default where there is none. */
    double result(Frame.Row row, String column, double otherwise) throws InputException {
        Optional<Frame.Row> result = tables.get("res_" + row.table()).row(row.id());
        return result.isPresent() ? result.get().number(column, otherwise) : otherwise;
    }

    /** Notes the cause of a mismatch if the stored result of a record is not its set point. */
    void compare(Frame.Row row, Bus bus, double setMw) throws InputException {
        if (inService(row) && Math.abs(result(row, "p_mw", setMw) - setMw) > 1e-6 + 1e-4 * Math.abs(setMw)) {
            grid.suspect(
                    bus,
                    "the stored results of the table " + row.table()
                            + " differ from its set points, as after an optimal flow or a later edit");
        }
    }

    /** Fills the gaps of a row from its standard type. */
    void applyStandardType(Frame.Row row) {
        file.standardType(row.table(), row.text("std_type")).ifPresent(row::inherit);
    }
}
