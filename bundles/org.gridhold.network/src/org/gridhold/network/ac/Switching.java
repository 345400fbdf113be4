package org.gridhold.network.ac;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What has been switched out so that the voltages can be held.
 *
 * @param shunts the buses whose shunts are out
 * @param charging the branches whose charging is out, while they still carry power
 */
public record Switching(BitSet shunts, BitSet charging) {
    public static Switching none() {
        return new Switching(new BitSet(), new BitSet());
    }

    /** Switches all of a subgrid's back in. */
    public void restore(Subgrid grid) {
        IntStream.of(grid.buses).forEach(shunts::clear);
        IntStream.of(grid.branches).forEach(charging::clear);
    }
}
