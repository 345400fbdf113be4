package org.gridhold.bench;

import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import com.powsybl.openloadflow.network.SlackBusSelectionMode;
import java.util.List;
import org.gridhold.model.BusRole;
import org.gridhold.network.Network;

/** A network in PowSyBl's model, and its power flow with our settings: one slack, no limits, and the stored start. */
final class OpenLoadFlow {
    /** With a base of 100 MVA, a p.u. of impedance is then as many ohms. */
    private static final double KV = 100;

    private final Network ours;
    private final com.powsybl.iidm.network.Network peer =
            NetworkFactory.findDefault().createNetwork("peer", "gridhold");
    private final VoltageLevel[] levels;
    private final LoadFlowParameters parameters = new LoadFlowParameters();

    OpenLoadFlow(Network network, double tolerancePu) {
        ours = network;
        Network.Buses buses = network.buses();
        var station = peer.newSubstation().setId("station").add();
        levels = new VoltageLevel[buses.count()];
        double[] mw = network.byBus(network.loads().demandMw());
        double[] mvar = network.byBus(network.loads().demandMvar());
        for (int i = 0; i < levels.length; i++) {
            levels[i] = station.newVoltageLevel()
                    .setId("v" + i)
                    .setNominalV(KV)
                    .setTopologyKind(TopologyKind.BUS_BREAKER)
                    .add();
            levels[i].getBusBreakerView().newBus().setId("b" + i).add();
            if (mw[i] != 0 || mvar[i] != 0) {
                levels[i]
                        .newLoad()
                        .setId("l" + i)
                        .setBus("b" + i)
                        .setP0(mw[i])
                        .setQ0(mvar[i])
                        .add();
            }
            if (buses.shuntMw()[i] != 0 || buses.shuntMvar()[i] != 0) {
                levels[i]
                        .newShuntCompensator()
                        .setId("s" + i)
                        .setBus("b" + i)
                        .setSectionCount(1)
                        .newLinearModel()
                        .setGPerSection(buses.shuntMw()[i] / (KV * KV))
                        .setBPerSection(buses.shuntMvar()[i] / (KV * KV))
                        .setMaximumSectionCount(1)
                        .add()
                        .add();
            }
        }
        Network.Units units = network.units();
        for (int u = 0; u < units.count(); u++) {
            levels[units.bus()[u]]
                    .newGenerator()
                    .setId("g" + u)
                    .setBus("b" + units.bus()[u])
                    .setMinP(-9999)
                    .setMaxP(9999)
                    .setTargetP(units.outputMw()[u])
                    .setTargetV(KV * units.voltagePu()[u])
                    .setVoltageRegulatorOn(true)
                    .add();
        }
        Network.Branches branches = network.branches();
        double ohms = KV * KV / network.baseMva();
        for (int b = 0; b < branches.count(); b++) {
            var branch = station.newTwoWindingsTransformer()
                    .setId("t" + b)
                    .setBus1("b" + branches.from()[b])
                    .setBus2("b" + branches.to()[b])
                    .setRatedU1(KV * branches.ratio()[b])
                    .setRatedU2(KV)
                    .setR(ohms * branches.resistancePu()[b])
                    .setX(ohms * branches.reactancePu()[b])
                    .setG(0)
                    .setB(branches.chargingPu()[b] / ohms)
                    .add();
            if (branches.shiftDeg()[b] != 0) {
                branch.newPhaseTapChanger()
                        .setTapPosition(0)
                        .beginStep()
                        .setAlpha(-branches.shiftDeg()[b])
                        .endStep()
                        .add();
            }
        }
        parameters
                .setDistributedSlack(false)
                .setUseReactiveLimits(false)
                .setTwtSplitShuntAdmittance(true)
                .setReadSlackBus(false)
                .setWriteSlackBus(false)
                .setVoltageInitMode(LoadFlowParameters.VoltageInitMode.PREVIOUS_VALUES);
        OpenLoadFlowParameters.create(parameters)
                .setSlackBusSelectionMode(SlackBusSelectionMode.NAME)
                .setSlackBusId("v" + List.of(buses.role()).indexOf(BusRole.SLACK) + "_0")
                .setNewtonRaphsonConvEpsPerEq(tolerancePu);
    }

    /** Puts the stored voltages back, and times one solve. */
    double seconds() throws Exception {
        for (int i = 0; i < levels.length; i++) {
            levels[i]
                    .getBusBreakerView()
                    .getBus("b" + i)
                    .setV(KV * ours.buses().voltagePu()[i])
                    .setAngle(ours.buses().angleDeg()[i]);
        }
        return Bench.seconds(() -> {
            if (!LoadFlow.run(peer, parameters).isFullyConverged()) {
                throw new IllegalStateException("Open Load Flow did not converge");
            }
        });
    }

    double voltagePu(int bus) {
        return levels[bus].getBusBreakerView().getBus("b" + bus).getV() / KV;
    }
}
