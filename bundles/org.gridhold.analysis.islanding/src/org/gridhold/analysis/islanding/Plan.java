package org.gridhold.analysis.islanding;

import java.util.List;
import org.gridhold.network.GridState;
import org.gridhold.network.cascade.Dispatch;
import org.gridhold.storm.risk.Outlook;
import org.gridhold.storm.risk.Peril;

/**
 * A cut, or none, with the islands dispatched.
 *
 * @param outlook with the cut open
 */
record Plan(Cut cut, Outlook outlook, Dispatch dispatch) {
    /** What is shed before anything fails. */
    double formingMwh() {
        return dispatch.shedding().totalMw() * outlook.stepH();
    }

    /** The grid just after these failures. A branch that was opened can still be damaged. */
    GridState struckBy(List<Peril> failures) {
        GridState state = outlook.state().copy();
        failures.forEach(peril -> peril.strike(state));
        return state;
    }
}
