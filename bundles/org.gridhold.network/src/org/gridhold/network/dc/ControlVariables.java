package org.gridhold.network.dc;

import java.util.stream.DoubleStream;
import org.gridhold.network.GridState;
import org.gridhold.network.Network;
import org.gridhold.network.SetPoints;

/**
 * What a dispatcher can move in one group of islands: each bus's generation, and how much of each load, shunt and DC
 * link is given up. With every control at zero, nothing is generated and nothing is given up.
 */
final class ControlVariables {
    /** So far above 1 that breaking ties adds less to the total than a hundred-millionth of the capacity. */
    static final double SHEDDING_COST = 1e8;
    /** Negative loads are small generators: they give way before any load is shed. */
    private static final double CURTAILING_COST = 1e2;

    /** The injection at each bus with every control at zero. */
    final double[] restMw;
    /** An index that is the same in every state: buses' generation, then loads, then shunts, then links. */
    final int[] key;

    final double[] sizeMw;
    final double[] cost;
    final int[] bus;
    final double[] effect;
    /** Only a link acts at a second bus. */
    final int[] otherBus;

    final double[] otherEffect;
    int count;

    private final DcNetwork dc;
    private final Network network;
    private final int buses;
    private final double[] tierCost;

    ControlVariables(DcNetwork dc) {
        this.dc = dc;
        network = dc.network;
        buses = network.buses().count();
        int capacity = 2 * buses + network.loads().count() + network.links().count();
        restMw = new double[buses];
        key = new int[capacity];
        sizeMw = new double[capacity];
        cost = new double[capacity];
        bus = new int[capacity];
        effect = new double[capacity];
        otherBus = new int[capacity];
        otherEffect = new double[capacity];
        tierCost = DoubleStream.of(network.loads().tierWeights())
                .map(weight -> SHEDDING_COST * weight)
                .toArray();
    }

    boolean isGeneration(int control) {
        return key[control] < buses;
    }

    /** Links are listed last. */
    boolean isLink(int control) {
        return key[control] >= 2 * buses + network.loads().count();
    }

    /** The load that a control sheds, or -1. */
    int shedLoad(int control) {
        int load = key[control] - buses;
        return load >= 0 && load < network.loads().count() && effect[control] > 0 ? load : -1;
    }

    /** Notes in a schedule what a control gives up of a load or a link. */
    void curtail(int control, double mw, SetPoints schedule) {
        int load = key[control] - buses;
        int link = load - buses - network.loads().count();
        double share = Math.max(0, 1 - mw / sizeMw[control]);
        if (link >= 0) {
            schedule.linkShare()[link] = share;
        } else if (load >= 0 && load < network.loads().count()) {
            schedule.loadShare()[load] = share;
        }
    }

    void addBus(int at, double capacityMw, GridState state) {
        restMw[at] = 0;
        if (capacityMw > 0) {
            add(at, capacityMw, 0, at, 1);
        }
        Network.Loads loads = network.loads();
        for (int e = dc.loadsAt.start()[at]; e < dc.loadsAt.start()[at + 1]; e++) {
            int load = dc.loadsAt.items()[e];
            addDemand(buses + load, at, state.demandMw(load), tierCost[loads.tier()[load]]);
        }
        addDemand(buses + loads.count() + at, at, network.buses().shuntMw()[at], lastResortCost());
    }

    /** Call it after the buses of both ends. */
    void addLink(int link) {
        Network.Links links = network.links();
        double sent = links.sentMw()[link];
        double received = links.receivedMw()[link];
        double size = Math.max(Math.abs(sent), Math.abs(received));
        restMw[links.from()[link]] -= sent;
        restMw[links.to()[link]] += received;
        add(2 * buses + network.loads().count() + link, size, lastResortCost(), links.from()[link], sent / size);
        otherBus[count - 1] = links.to()[link];
        otherEffect[count - 1] = -received / size;
    }

    private double lastResortCost() {
        return 100 * tierCost[tierCost.length - 1];
    }

    private void addDemand(int controlKey, int at, double demandMw, double sheddingCost) {
        if (demandMw != 0) {
            restMw[at] -= demandMw;
            add(
                    controlKey,
                    Math.abs(demandMw),
                    demandMw > 0 ? sheddingCost : CURTAILING_COST,
                    at,
                    Math.signum(demandMw));
        }
    }

    private void add(int controlKey, double size, double controlCost, int at, double controlEffect) {
        key[count] = controlKey;
        sizeMw[count] = size;
        cost[count] = controlCost;
        bus[count] = at;
        effect[count] = controlEffect;
        otherBus[count] = at;
        otherEffect[count++] = 0;
    }
}
