package org.gridhold.network;

import org.gridhold.api.parameter.Parameter;
import org.gridhold.network.dc.DcNetwork;

/** The equations by which power flows. */
public enum FlowModel {
    /** Active power only, with no losses and flat voltages. */
    DC,
    /** The full equations, with losses, voltages and reactive power. */
    AC;

    /** The parameter {@code model}. */
    public static Parameter<FlowModel> parameter(FlowModel defaultModel) {
        return Parameter.choice("model", "Network model", defaultModel).withHelp("The equations by which power flows.");
    }

    /** Prepares least shedding on a network. */
    public SheddingSolver.Factory shedding(Network network) {
        if (this == AC) {
            throw new UnsupportedOperationException("least shedding needs model=dc");
        }
        return new DcNetwork(network);
    }
}
