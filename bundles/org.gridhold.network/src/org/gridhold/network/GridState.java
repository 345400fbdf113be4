package org.gridhold.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.gridhold.model.meta.Family;

/** What is out at one moment, and the level of demand. A simulation changes one of these as it goes. */
public final class GridState {
    private final Network network;
    private final BitSet branchesOut = new BitSet();
    private final BitSet busesOut = new BitSet();
    private final BitSet unitsOut = new BitSet();
    private final BitSet linksOut = new BitSet();
    private double demandFactor = 1;

    /** A value that equals another for the same state. */
    public record Key(BitSet branchesOut, BitSet busesOut, BitSet unitsOut, BitSet linksOut, double demandFactor) {}

    /** The intact network. */
    public GridState(Network network) {
        this.network = network;
    }

    /** Takes a branch, bus, generator or DC link out, or puts it back. */
    public GridState setOut(Family family, int index, boolean out) {
        BitSet set = switch (family) {
            case BRANCH -> branchesOut;
            case BUS -> busesOut;
            case GENERATOR -> unitsOut;
            case DC_LINK -> linksOut;
            default -> throw new IllegalArgumentException(family.pluralNoun() + " cannot be taken out");
        };
        set.set(index, out);
        return this;
    }

    /** Takes branches out. */
    public GridState without(int... branches) {
        IntStream.of(branches).forEach(branchesOut::set);
        return this;
    }

    public GridState without(BitSet branches) {
        branchesOut.or(branches);
        return this;
    }

    /** Becomes the same as another state of the network. */
    public GridState setTo(GridState other) {
        clear();
        busesOut.or(other.busesOut);
        unitsOut.or(other.unitsOut);
        linksOut.or(other.linksOut);
        return without(other.branchesOut).setDemandFactor(other.demandFactor);
    }

    public GridState copy() {
        return new GridState(network).setTo(this);
    }

    public GridState setDemandFactor(double factor) {
        demandFactor = factor;
        return this;
    }

    /** Back to the intact network. */
    public GridState clear() {
        branchesOut.clear();
        busesOut.clear();
        unitsOut.clear();
        linksOut.clear();
        return setDemandFactor(1);
    }

    public double demandFactor() {
        return demandFactor;
    }

    public boolean isBusLive(int bus) {
        return network.buses().inService()[bus] && !busesOut.get(bus);
    }

    /** A branch is lost with either of its buses. */
    public boolean isBranchLive(int branch) {
        Network.Branches branches = network.branches();
        return branches.inService()[branch]
                && !branchesOut.get(branch)
                && (busesOut.isEmpty()
                        || !busesOut.get(branches.from()[branch]) && !busesOut.get(branches.to()[branch]));
    }

    public boolean isUnitLive(int unit) {
        return network.units().inService()[unit]
                && !unitsOut.get(unit)
                && !busesOut.get(network.units().bus()[unit]);
    }

    public boolean isLinkLive(int link) {
        Network.Links links = network.links();
        return links.inService()[link]
                && !linksOut.get(link)
                && !busesOut.get(links.from()[link])
                && !busesOut.get(links.to()[link]);
    }

    /** Fills in the capacity of the live units at each bus. */
    public void capacityByBus(double[] capacityMw) {
        Arrays.fill(capacityMw, 0);
        Network.Units units = network.units();
        for (int unit = 0; unit < units.count(); unit++) {
            if (isUnitLive(unit) && units.maxMw()[unit] > 0) {
                capacityMw[units.bus()[unit]] += units.maxMw()[unit];
            }
        }
    }

    public Key key() {
        return new Key(
                (BitSet) branchesOut.clone(),
                (BitSet) busesOut.clone(),
                (BitSet) unitsOut.clone(),
                (BitSet) linksOut.clone(),
                demandFactor);
    }
}
