package org.gridhold.network;

import org.gridhold.api.Problems;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.model.Grid;
import org.gridhold.network.ac.AcData;
import org.gridhold.network.dc.DcNetwork;
import org.gridhold.network.opf.AcShedding;

/** The equations by which power flows. */
public enum FlowModel {
    /** Active power only, with no losses and flat voltages. */
    DC,
    /** The full equations, with losses, voltages and reactive power. */
    AC;

    /** The parameter {@code model}. */
    public static Parameter<FlowModel> parameter(FlowModel defaultModel) {
        return Parameter.choice("model", "Network model", defaultModel)
                .withHelp("DC knows active power alone. AC adds losses, voltages and reactive power.");
    }

    /** Prepares least shedding on a network. */
    public SheddingSolver.Factory shedding(Network network) {
        DcNetwork dc = new DcNetwork(network);
        return this == AC ? new AcShedding.Solvers(dc) : dc;
    }

    /** Reports what a grid lacks, or what is assumed, for a dispatch under these equations. */
    public void check(Grid grid, Problems problems) {
        if (this == AC) {
            AcData.checkLimits(grid, problems);
        }
    }
}
