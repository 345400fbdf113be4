package org.gridhold.network.ac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Problems;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;
import org.gridhold.network.topology.Topology;
import org.gridhold.testing.SharedData;
import org.gridhold.testing.Studies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against MATPOWER's Newton solutions. */
class ReferenceAcFlowTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "case9",
                "case14",
                "case24_ieee_rts",
                "case30",
                "case33bw",
                "case69",
                "case118",
                "case300",
                "case_RTS_GMLC",
                "case_ACTIVSg200",
                "GBreducednetwork",
                "case1354pegase",
                "case_ACTIVSg2000",
                "case2869pegase",
                "case9241pegase"
            })
    void matchesEveryVoltageAngleAndFlow(String name) throws InputException {
        Network network = Network.of(Studies.grid(SharedData.matpowerCase(name)), new Problems());
        AcFlow flow = AcFlow.solve(
                network,
                Topology.of(network),
                new GridState(network),
                SetPoints.of(network, network.units().outputMw()),
                AcFlow.Settings.PLAIN);
        List<Map<String, String>> buses = SharedData.rows("public/reference/powerflow/" + name + "_bus.csv");
        List<Map<String, String>> branches = SharedData.rows("public/reference/powerflow/" + name + "_branch.csv");
        assertThat(flow.voltagePu()).containsExactly(numbers(buses, "ac_vm_pu"), within(1e-6));
        assertThat(flow.angleDeg()).containsExactly(numbers(buses, "ac_va_deg"), within(1e-5));
        assertThat(flow.flows())
                .containsExactly(
                        numbers(branches, "ac_p_from_mw", "ac_q_from_mvar", "ac_p_to_mw", "ac_q_to_mvar"),
                        within(1e-3));
    }

    private static double[] numbers(List<Map<String, String>> rows, String... columns) {
        return rows.stream()
                .flatMap(row -> Stream.of(columns).map(row::get))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
